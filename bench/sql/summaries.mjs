// Times groups, totals, choices and cursors, through HTTP, beside SQL that was written for each by itself.
import assert from 'node:assert/strict';
import { Kysely, PostgresDialect } from 'kysely';
import { markdownTable } from '../report.mjs';
import { ordersHandler } from './orders.mjs';
import { BLOCK, millis, race, RACE_HEADINGS, raceCells, serve, verdict } from './timing.mjs';

const aggregates = { amount: { field: 'amount', aggregate: 'sum' } };
const byDate = { sort: [{ field: 'placed', direction: 'desc' }] };
const FIELDS = 'id, customer, status, quantity, amount, placed::text, paid';

/** Each has one or more statements that give the reply's values. The quickest of them is raced. */
const CASES = [
  {
    name: 'Totals: a sum and the latest date',
    query: { ask: 'totals', aggregates: { ...aggregates, placed: { field: 'placed', aggregate: 'max' } } },
    byHand: [
      'select sum(amount), max(placed)::text, count(*) from orders',
      'select sum(amount), (select max(placed)::text from orders), count(*) from orders',
    ],
  },
  {
    name: 'Totals: distinct names',
    query: { ask: 'totals', aggregates: { names: { field: 'customer', aggregate: 'distinct' } } },
    byHand: ['select count(customer), sum(n) from (select customer, count(*) as n from orders group by 1) as names'],
  },
  {
    name: 'Groups by status, with a sum',
    query: { ask: 'groups', aggregates, groupBy: { field: 'status' } },
    byHand: ['select status, count(*), sum(amount) from orders group by 1 order by 1'],
  },
  {
    name: 'Groups by month inside a status, with a sum',
    query: {
      ask: 'groups',
      aggregates,
      within: [{ field: 'status', key: 'New' }],
      groupBy: { field: 'placed', period: 'month' },
    },
    byHand: [
      `select month::date::text, n, amount from (select date_trunc('month', placed::timestamp) as month, count(*) as n,
        sum(amount) as amount from orders where status = 'New' group by 1) as months order by months.month limit ${BLOCK}`,
      `select date_trunc('month', placed::timestamp)::date::text, sum(n), sum(amount) from (select placed, count(*) as n,
        sum(amount) as amount from orders where status = 'New' group by 1) as days group by 1 order by 1 limit ${BLOCK}`,
    ],
  },
  {
    name: 'Groups by name, largest sum first',
    query: { ask: 'groups', aggregates, groupBy: { field: 'customer', orderBy: 'amount', direction: 'desc' } },
    byHand: [`select customer, count(*), sum(amount) from orders group by 1 order by 3 desc, 1 limit ${BLOCK}`],
  },
  {
    name: "A group's first rows",
    query: { within: [{ field: 'status', key: 'Packed' }] },
    byHand: [`select ${FIELDS} from orders where status = 'Packed' order by id limit ${BLOCK}`],
  },
  {
    name: 'Choices of status, counted under a filter',
    query: { ask: 'choices', choicesOf: { fields: ['status'] }, filters: { quantity: { min: 10 } } },
    byHand: ['select status, count(*) from orders where quantity >= 10 group by 1 order by 1'],
  },
];

/** A reply's values, as the rows of a statement. */
function valuesIn({ rows, groups, choices, totals, total }) {
  if (totals) return [[...Object.values(totals), total]];
  if (groups) return groups.map((group) => [group.key, group.count, ...Object.values(group.totals)]);
  return (rows ?? choices).map(Object.values);
}

const asTexts = (rows) => rows.map((row) => row.map(String));

async function compare({ pool, repeats }, ask, { name, query, byHand }) {
  console.error(name);
  const works = byHand.map((text) => () => pool.query({ text, rowMode: 'array' }));
  const expected = asTexts(valuesIn(await ask(query)));
  assert.ok(expected.length);
  for (const work of works) assert.deepEqual(asTexts((await work()).rows), expected);
  const trial = works.length > 1 ? (await race(works, { least: 2, most: 2 })).medians : [0];
  const quickest = works[trial.indexOf(Math.min(...trial))];
  return [name, ...raceCells(await race([quickest, () => ask(query)], repeats))];
}

/** The query that follows a jump to the middle, and the same by hand. */
async function scrollingOn(ask, middle) {
  const { rows, next } = await ask({ ...byDate, offset: middle - BLOCK });
  const { id, placed } = rows.at(-1);
  const order = `order by orders.placed desc nulls last, id limit ${BLOCK}`;
  return {
    name: `Scrolling on from row ${middle.toLocaleString('en')}, by date`,
    query: { ...byDate, offset: middle, cursor: next },
    byHand: [
      `select ${FIELDS} from orders where placed <= '${placed}' and (placed < '${placed}' or id > ${id}) ${order}`,
    ],
  };
}

export async function summariesReport(bench) {
  const { ask, close } = await serve(ordersHandler(new Kysely({ dialect: new PostgresDialect({ pool: bench.pool }) })));
  try {
    const scrolling = await scrollingOn(ask, Math.floor(bench.size / 2));
    const lines = [];
    for (const one of [...CASES, scrolling]) lines.push(await compare(bench, ask, one));
    // From its second row on, a view reuses its count.
    const {
      medians: [first, later],
    } = await race([() => ask({ ...byDate, offset: 1 }), () => ask(scrolling.query)], bench.repeats);
    return `Groups, totals, choices and cursors at ${bench.size.toLocaleString('en')} rows, by \`npm run bench:sql\`. "SQL by hand" is
the quickest of the statements in \`bench/sql/summaries.mjs\` that give the same values, sent straight to the same pool. It
knows that the data has no blank text and one spelling of each value. Times are medians of interleaved repeats.

${markdownTable([['Request', 'SQL by hand', ...RACE_HEADINGS], ...lines])}

${scrolling.name}, takes ${millis(later)}, and the first block without its count ${millis(first)}. That is
${(later / first).toFixed(2)} times as long; at most twice: ${verdict(later <= 2 * first)}.`;
  } finally {
    close();
  }
}
