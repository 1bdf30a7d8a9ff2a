// Times the SQL handler on PostgreSQL. `--only blocks` or `--only summaries` runs one half; downloads are in the second.
// Usage: node bench/sql/run.mjs [--quick] [--rows N] [--only HALF] [--write]
import { parseArgs } from 'node:util';
import { Kysely, PostgresDialect } from 'kysely';
import pg from 'pg';
import { startPostgres } from '../../scripts/postgres.mjs';
import { hardware, writeBlock } from '../report.mjs';
import { blocksReport } from './blocks.mjs';
import { downloadsReport } from './downloads.mjs';
import { seed } from './orders.mjs';
import { summariesReport } from './summaries.mjs';
import { timed } from './timing.mjs';

/** Each half's reports, and its block in docs/performance.md. */
const HALVES = {
  blocks: { block: 'sql', reports: [blocksReport] },
  summaries: { block: 'sql-summaries', reports: [summariesReport, downloadsReport] },
};
const SETTINGS = { shared_buffers: '1GB', work_mem: '64MB', maintenance_work_mem: '512MB', random_page_cost: 1.1 };

const { values: flags } = parseArgs({
  options: {
    quick: { type: 'boolean' },
    rows: { type: 'string' },
    only: { type: 'string' },
    write: { type: 'boolean' },
  },
});
const size = Number(flags.rows ?? (flags.quick ? 20_000 : 5_000_000));
if (!Number.isInteger(size) || size < 1000) throw new Error(`--rows is "${flags.rows}". Give 1000 or more.`);
if (flags.only && !Object.hasOwn(HALVES, flags.only))
  throw new Error(`--only is "${flags.only}". Give blocks or summaries.`);
if (flags.quick && flags.write) throw new Error('A quick run measures nothing worth writing. Leave out one flag.');
const repeats = flags.quick ? { least: 3, most: 3, ms: 0 } : { least: 11, most: 201, ms: 20_000 };

const postgres = await startPostgres({ ...SETTINGS, wal_level: 'minimal', max_wal_senders: 0 });
const pool = new pg.Pool({ connectionString: postgres.url });
// A dropped idle connection ends the process unless something listens. A query that it fails still throws.
pool.on('error', () => {});
try {
  const version = (await pool.query('show server_version')).rows[0].server_version.split(' ')[0];
  const settings = Object.entries(SETTINGS).map(([name, value]) => `\`${name}=${value}\``);
  const setting = `PostgreSQL ${version} with ${settings.join(', ')}, on the same machine: ${hardware()}.`;

  console.error(`Seeding and indexing ${size.toLocaleString('en')} rows…`);
  const db = new Kysely({ dialect: new PostgresDialect({ pool }) });
  const seeding = await timed(() => seed(db, size, { indexesNames: flags.only !== 'summaries' }));
  console.error(`That took ${Math.round(seeding / 1000)} s.`);

  for (const { block, reports } of flags.only ? [HALVES[flags.only]] : Object.values(HALVES)) {
    const parts = [];
    for (const report of reports) parts.push(await report({ pool, address: postgres.url, size, repeats }));
    const text = [...parts, setting].join('\n\n');
    console.log(`${text}\n`);
    if (flags.write) await writeBlock(block, text);
  }
} finally {
  await pool.end();
  await postgres.stop();
}
