// Times blocks of rows, through HTTP, beside the very statements that the handler ran, sent straight to the same pool.
import assert from 'node:assert/strict';
import { Kysely, PostgresDialect } from 'kysely';
import { markdownTable } from '../report.mjs';
import { ordersHandler } from './orders.mjs';
import { BLOCK, race, RACE_HEADINGS, raceCells, serve } from './timing.mjs';

const byDate = { sort: [{ field: 'placed', direction: 'desc' }] };
const byName = { sort: [{ field: 'customer', direction: 'asc' }] };

function casesFor(size) {
  const end = { offset: size - BLOCK };
  const inMarch = { placed: { min: '2024-03-01', max: '2024-03-31' } };
  return [
    { name: 'First block, with its count', query: {} },
    { name: 'A later block', query: { offset: 5 * BLOCK } },
    { name: 'First block by name, with its count', query: byName },
    { name: 'Filter: a name contains "kowal"', query: { filters: { customer: { value: 'kowal' } } } },
    { name: 'Filter: one month, by date', query: { ...byDate, filters: inMarch } },
    { name: 'Filter: two statuses, no index', query: { filters: { status: { values: ['New', 'Packed'] } } } },
    { name: 'Jump to the end', query: end },
    { name: 'Jump to the end, by name', query: { ...byName, ...end } },
    { name: 'Jump to the end, with a new count', query: end, options: { countCache: false } },
    { name: 'Jump to the middle, by date', query: { ...byDate, offset: Math.floor(size / 2) } },
  ];
}

async function compare({ pool, size, repeats }, { name, query, options }) {
  const log = [];
  // A handler looks its columns' types up once a minute. That counts in its time, but is no statement of a case.
  const record = ({ query: { sql, parameters } }) => void (sql.includes('pg_typeof') || log.push({ sql, parameters }));
  const { ask, close } = await serve(
    ordersHandler(new Kysely({ dialect: new PostgresDialect({ pool }), log: record }), options),
  );
  try {
    // As a table does, it starts at the top.
    await ask({ ...query, offset: 0 });
    log.length = 0;
    const { rows, total } = await ask(query);
    assert.ok(total > 0 && (query.filters || total === size));
    assert.equal(rows.length, Math.min(BLOCK, total - (query.offset ?? 0)));
    const statements = log.splice(0);

    async function directly() {
      for (const { sql, parameters } of statements) await pool.query(sql, parameters);
    }
    const result = await race([directly, () => ask(query)], repeats);
    assert.deepEqual(log, Array.from({ length: result.repeats }, () => statements).flat());
    return [name, total.toLocaleString('en'), ...raceCells(result)];
  } finally {
    close();
  }
}

export async function blocksReport(bench) {
  const lines = [];
  for (const one of casesFor(bench.size)) {
    console.error(one.name);
    lines.push(await compare(bench, one));
  }
  return `Blocks of ${BLOCK} from ${bench.size.toLocaleString('en')} rows, by \`npm run bench:sql\`. Times are medians of
interleaved repeats with a warm cache. "Handler" includes HTTP on loopback and reading the reply's JSON; "SQL directly"
is the same statements through the same \`pg\` pool. A negative difference is noise.

${markdownTable([['Request', 'Rows that match', 'SQL directly', ...RACE_HEADINGS], ...lines])}`;
}
