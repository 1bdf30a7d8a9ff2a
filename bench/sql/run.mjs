// Times the SQL handler, through HTTP, beside the very statements that it ran, sent straight to the same pool.
// Usage: node bench/sql/run.mjs [--quick] [--rows N] [--write]
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { parseArgs } from 'node:util';
import { Kysely, PostgresDialect } from 'kysely';
import pg from 'pg';
import { createTableHandler } from '../../dist/server/sql/index.js';
import { startPostgres } from '../../scripts/postgres.mjs';
import { hardware, markdownTable, median, writeBlock } from '../report.mjs';
import { COLUMNS, seed } from './orders.mjs';

const { values: flags } = parseArgs({
  options: { quick: { type: 'boolean' }, rows: { type: 'string' }, write: { type: 'boolean' } },
});
const SIZE = Number(flags.rows ?? (flags.quick ? 20_000 : 5_000_000));
if (!Number.isInteger(SIZE) || SIZE < 1000) throw new Error(`--rows is "${flags.rows}". Give 1000 or more.`);
if (flags.quick && flags.write) throw new Error('A quick run measures nothing worth writing. Leave out one flag.');
/** Each case repeats until it has used its time, within these counts. */
const REPEATS = flags.quick ? { least: 3, most: 3, ms: 0 } : { least: 7, most: 201, ms: 12_000 };
const BLOCK = 100;
const SETTINGS = { shared_buffers: '1GB', work_mem: '64MB', maintenance_work_mem: '512MB', random_page_cost: 1.1 };

const byDate = { sort: [{ field: 'placed', direction: 'desc' }] };
const byName = { sort: [{ field: 'customer', direction: 'asc' }] };
const end = { offset: SIZE - BLOCK };
/** A name, a query, and the handler to ask if not the one that keeps counts. */
const CASES = [
  ['First block, with its count', {}],
  ['A later block', { offset: 5 * BLOCK }],
  ['First block by name, with its count', byName],
  ['Filter: a name contains "kowal"', { filters: { customer: { value: 'kowal' } } }],
  ['Filter: one month, by date', { ...byDate, filters: { placed: { min: '2024-03-01', max: '2024-03-31' } } }],
  ['Filter: two statuses, no index', { filters: { status: { values: ['New', 'Packed'] } } }],
  ['Jump to the end', end],
  ['Jump to the end, by name', { ...byName, ...end }],
  ['Jump to the end, with a new count', end, 'uncached'],
  ['Jump to the middle, by date', { ...byDate, offset: Math.floor(SIZE / 2) }],
];

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function compare({ url, pool, log }, query) {
  async function viaHandler(asked = query) {
    log.length = 0;
    const body = JSON.stringify({ limit: BLOCK, ...asked });
    const reply = await fetch(url, { method: 'POST', headers: { 'content-type': 'application/json' }, body });
    const page = await reply.json();
    assert.equal(reply.status, 200, page.error);
    return page;
  }
  // As a table does, it starts at the top.
  await viaHandler({ ...query, offset: 0 });
  const { rows, total } = await viaHandler();
  assert.ok(total > 0 && (query.filters || total === SIZE));
  assert.equal(rows.length, Math.min(BLOCK, total - (query.offset ?? 0)));
  const statements = log.map(({ sql, parameters }) => [sql, parameters]);

  async function directly() {
    for (const [sql, parameters] of statements) await pool.query(sql, parameters);
  }
  const sides = [directly, viaHandler].map((work) => ({ work, times: [] }));
  const deadline = performance.now() + REPEATS.ms;
  let repeats = 0;
  for (; repeats < REPEATS.least || (repeats < REPEATS.most && performance.now() < deadline); repeats++) {
    for (const { work, times } of repeats % 2 ? sides.toReversed() : sides) times.push(await timed(work));
    assert.deepEqual(
      log.map(({ sql, parameters }) => [sql, parameters]),
      statements,
    );
  }
  const [direct, handler] = sides.map(({ times }) => median(times));
  return { total, repeats, direct, handler, isMet: handler - direct <= Math.max(5, direct / 10) };
}

async function measure(pool) {
  const log = [];
  // A handler looks its columns' types up once a minute. That counts in its time, but is no statement of a case.
  const record = ({ query }) => void (query.sql.includes('pg_typeof') || log.push(query));
  const db = new Kysely({ dialect: new PostgresDialect({ pool }), log: record });
  console.error(`Seeding and indexing ${SIZE.toLocaleString('en')} rows…`);
  console.error(`That took ${Math.round((await timed(() => seed(db, SIZE))) / 1000)} s.`);

  const options = { db, select: () => db.selectFrom('orders').selectAll(), columns: COLUMNS };
  const handlers = {
    // A count is kept throughout, so that every repeat of a case runs the same statements.
    '/cached': createTableHandler({ ...options, countCache: { slowerThan: 0, maxAge: Infinity } }),
    '/uncached': createTableHandler({ ...options, countCache: false }),
  };
  const server = createServer((request, response) => handlers[request.url](request, response));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    const results = [];
    for (const [name, query, path = 'cached'] of CASES) {
      console.error(name);
      const url = `http://127.0.0.1:${server.address().port}/${path}`;
      results.push({ name, ...(await compare({ url, pool, log }, query)) });
    }
    return results;
  } finally {
    server.close().closeAllConnections();
  }
}

function reportOf(results, version) {
  const ms = (time) => `${time.toLocaleString('en', { minimumFractionDigits: 1, maximumFractionDigits: 1 })} ms`;
  const table = markdownTable([
    ['Request', 'Rows that match', 'SQL directly', 'Handler', 'Added', 'Repeats', 'At most 10% or 5 ms'],
    ...results.map(({ name, total, direct, handler, repeats, isMet }) => [
      name,
      total.toLocaleString('en'),
      ...[direct, handler, handler - direct].map(ms),
      repeats,
      isMet ? 'met' : 'missed',
    ]),
  ]);
  const settings = Object.entries(SETTINGS).map(([name, value]) => `\`${name}=${value}\``);
  return `Blocks of ${BLOCK} from ${SIZE.toLocaleString('en')} rows, by \`npm run bench:sql\`. Times are medians of
interleaved repeats with a warm cache. "Handler" includes HTTP on loopback and reading the reply's JSON; "SQL directly"
is the same statements through the same \`pg\` pool. A negative difference is noise.

${table}

PostgreSQL ${version} with ${settings.join(', ')}, on the same machine: ${hardware()}.`;
}

const postgres = await startPostgres({ ...SETTINGS, wal_level: 'minimal', max_wal_senders: 0 });
const pool = new pg.Pool({ connectionString: postgres.url });
// A dropped idle connection ends the process unless something listens. A query that it fails still throws.
pool.on('error', () => {});
try {
  const version = (await pool.query('show server_version')).rows[0].server_version.split(' ')[0];
  const report = reportOf(await measure(pool), version);
  console.log(report);
  if (flags.write) await writeBlock('sql', report);
} finally {
  await pool.end();
  await postgres.stop();
}
