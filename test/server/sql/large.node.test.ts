// What keeps a large table quick: few counts, short skips, and indexes that the statements can use.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { sql } from 'kysely';
import { matchText, sortText } from '../../../src/server/sql/index.js';
import { pageOf } from '../../../src/server/sql/rows/page.js';
import { ask, idsOf, openDatabase, replyTo } from './harness.js';

const { db, log, run, handlerFor } = await openDatabase();
const counts = () => log.filter((statement) => statement.sql.includes('count(*)')).length;
const range = (length, from = 0) => Array.from({ length }, (_, i) => from + i);

describe('blocks', () => {
  const SIZE = 120_000;

  it('are the same from either end, with ties and blanks', async () => {
    await run(`create table large as select id, nullif(id % 7, 3) as rank from generate_series(0, ${SIZE - 1}) as id`);
    const handler = handlerFor('large', { id: 'number', rank: 'number' }, { key: ['id'] });
    for (const [direction, ranks] of [
      ['asc', [0, 1, 2, 4, 5, 6, 3]],
      ['desc', [6, 5, 4, 2, 1, 0, 3]],
    ]) {
      const order = ranks.flatMap((rank) => range(SIZE).filter((id) => id % 7 === rank));
      // The blanks begin at 102,857.
      for (const offset of [9950, 17_100, 102_800, SIZE - 30, SIZE]) {
        const { rows, total } = await ask(handler, { sort: [{ field: 'rank', direction }], offset, limit: 100 });
        assert.deepEqual([rows.map(({ id }) => id), total], [order.slice(offset, offset + 100), SIZE]);
      }
    }
  });

  it('skip no rows at the end', async () => {
    const handler = handlerFor('large', { id: 'number' });
    assert.deepEqual(await idsOf(handler, { offset: SIZE - 100, limit: 100 }), range(100, SIZE - 100));
    assert.deepEqual(log.at(-1).parameters, [100, 0, 100]);
  });

  it('equal a slice of the view, for any size, offset and limit', async () => {
    const near = (...marks) => fc.tuple(fc.constantFrom(...marks), fc.nat(12)).map(([mark, more]) => mark + more);
    const places = near(0, 99_994, 199_994, 249_994);
    const property = fc.asyncProperty(places, places, fc.nat(8), fc.boolean(), async (total, offset, limit, isKept) => {
      const slice = (from, length) => range(Math.max(0, Math.min(length, total - from)), from);
      const source = {
        async rows({ offset, limit, fromEnd }) {
          const positions = slice(offset, limit);
          return fromEnd ? positions.map((position) => total - 1 - position).reverse() : positions;
        },
        count: async () => total,
        recentCount: () => (isKept ? total : undefined),
        forgetCount() {},
      };
      assert.deepEqual(await pageOf(source, { offset, limit }), { rows: slice(offset, limit), total });
    });
    await fc.assert(property, { seed: 1, numRuns: 3000 });
  });
});

describe('the count', () => {
  /** A view of the ids 1 to `size`, whose size can change behind the handler's back. */
  async function growing(size, countCache = { slowerThan: 0 }) {
    await run(`create table if not exists sizes (size integer)`);
    const resize = (to) => run(`with gone as (delete from sizes) insert into sizes values ($1)`, to);
    await resize(size);
    const select = (request) =>
      sql`select id from generate_series(1, (select size from sizes)) as id where id > ${request.headers.get('x-after') ?? 0}`;
    const handler = handlerFor('', { id: 'number' }, { select, countCache });
    const totalAt = async (offset, query = {}, headers = {}) =>
      (await ask(handler, { offset, limit: 10, ...query }, headers)).total;
    log.length = 0;
    return { handler, resize, totalAt };
  }

  it('is not needed for the last block', async () => {
    const { totalAt } = await growing(10, false);
    assert.deepEqual([await totalAt(0), await totalAt(5), counts()], [10, 10, 0]);
  });

  it('is taken once for the blocks of a view, in any order, and again for its first block', async () => {
    const { totalAt, resize } = await growing(100);
    const sort = [{ field: 'id', direction: 'desc' }];
    assert.deepEqual([await totalAt(0), await totalAt(10), await totalAt(20, { sort }), counts()], [100, 100, 100, 1]);
    await resize(101);
    assert.deepEqual([await totalAt(10), await totalAt(0), await totalAt(10)], [100, 101, 101]);
  });

  it('is not shared between users or filters', async () => {
    const { totalAt } = await growing(100);
    assert.equal(await totalAt(10), 100);
    assert.equal(await totalAt(10, {}, { 'x-after': '30' }), 70);
    assert.equal(await totalAt(10, { filters: { id: { max: 50 } } }), 50);
    assert.equal(await totalAt(10, { filters: { id: { max: 60 } } }), 60);
  });

  it('expires', async (context) => {
    context.mock.timers.enable({ apis: ['Date'] });
    const { totalAt, resize } = await growing(100);
    await totalAt(0);
    await resize(200);
    context.mock.timers.tick(29_999);
    assert.equal(await totalAt(10), 100);
    context.mock.timers.tick(1);
    assert.equal(await totalAt(10), 200);
  });

  it('is not kept if it was quick, or if that is turned off', async () => {
    for (const countCache of [{ slowerThan: Infinity }, false]) {
      const { totalAt, resize } = await growing(100, countCache);
      await totalAt(0);
      await resize(200);
      assert.equal(await totalAt(10), 200);
    }
  });

  it('is put right as soon as the rows contradict it', async () => {
    const { handler, totalAt, resize } = await growing(100);
    await totalAt(0);
    for (const [size, offset] of [
      [150, 90],
      [55, 50],
      [30, 40],
      [100_050, 100_040],
    ]) {
      await resize(size);
      assert.deepEqual([await totalAt(offset), await totalAt(1)], [size, size]);
    }
    await resize(3);
    assert.deepEqual(await ask(handler, { offset: 100_040, limit: 10 }), { rows: [], total: 3 });
  });
});

it('uses the indexes that the manual describes', async () => {
  await run(`create extension if not exists pg_trgm`);
  await run(`create table orders as
    select id, md5(id::text)::varchar as customer, id * 3 as quantity, id / 8.0 as amount, date '2020-01-01' + id as placed
    from generate_series(1, 1000) as id`);
  const indexes = {
    by_key: sql`(id)`,
    by_customer: sql`(${sortText('customer')}, id)`,
    by_customer_desc: sql`(${sortText('customer')} desc nulls last, id)`,
    customer_starts: sql`(${matchText('customer')})`,
    customer_contains: sql`using gin (${matchText('customer')} gin_trgm_ops)`,
    by_quantity: sql`(quantity, id)`,
    by_amount: sql`(amount, id)`,
    by_placed: sql`(placed, id)`,
  };
  for (const [name, on] of Object.entries(indexes)) await sql`create index ${sql.id(name)} on orders ${on}`.execute(db);
  await run(`analyze orders`);
  await run(`set enable_seqscan = off`);
  const handler = handlerFor('orders', {
    id: 'number',
    customer: 'text',
    quantity: 'number',
    amount: 'number',
    placed: 'date',
  });

  async function planOf(query) {
    await ask(handler, { limit: 5, ...query });
    const { sql: text, parameters } = log.findLast((statement) => !statement.sql.includes('count(*)'));
    return (await run(`explain ${text}`, ...parameters)).map((line) => line['QUERY PLAN']).join('\n');
  }
  for (const [field, direction, index] of [
    ['id', 'desc', 'by_key'],
    ['customer', 'asc', 'by_customer'],
    ['customer', 'desc', 'by_customer_desc'],
    ['placed', 'asc', 'by_placed'],
  ]) {
    const plan = await planOf({ sort: [{ field, direction }] });
    assert.match(plan, new RegExp(`Limit.*\\n.*Index Scan (Backward )?using ${index} `));
  }

  // Now an index is used only if it can find the rows.
  await run(`set enable_indexscan = off`);
  for (const [query, index] of [
    [{ filters: { customer: { value: 'C4CA4' } } }, 'customer_contains'],
    [{ filterValue: 'C4CA4' }, 'customer_contains'],
    [{ filters: { customer: { value: 'c4ca4', matchMode: 'startsWith' } } }, 'customer_starts'],
    [{ filters: { customer: { values: ['a', 'b', null] } } }, 'customer_starts'],
    [{ filters: { quantity: { values: [3, 6] } } }, 'by_quantity'],
    [{ filters: { quantity: { min: 3, max: 6 } } }, 'by_quantity'],
    [{ filters: { quantity: { min: 3.0000000000000004, max: 8.999999999999998 } } }, 'by_quantity'],
    [{ filters: { customer: { matchMode: 'blank' } } }, '(customer_starts|by_customer|by_customer_desc)'],
    [{ filters: { amount: { min: 0.25, max: 0.5 } } }, 'by_amount'],
    [{ filters: { placed: { min: '2020-02-01', max: '2020-02-02' } } }, 'by_placed'],
  ]) {
    assert.match(await planOf(query), new RegExp(`Bitmap Index Scan on ${index} .*\\n *Index Cond`));
  }
});

it('takes the least or greatest value from an index, unless a filter would make it walk through that', async () => {
  await run(`create table peaks as select id, id % 2 as side, 5000 - id as height from generate_series(1, 5000) as id`);
  await run(`create index on peaks (id)`);
  await run(`analyze peaks`);
  await run(`reset enable_seqscan`);
  await run(`reset enable_indexscan`);
  const handler = handlerFor('peaks', { id: 'number', side: 'number', height: 'number' });
  const aggregates = { last: { field: 'id', aggregate: 'max' }, highest: { field: 'height', aggregate: 'max' } };
  for (const [filters, totals, subqueries] of [
    [{}, { last: 5000, highest: 4999 }, ['id']],
    [{ id: { min: 7, max: 4000 } }, { last: 4000, highest: 4993 }, ['id']],
    [{ side: { min: 1 } }, { last: 4999, highest: 4999 }, []],
  ]) {
    assert.deepEqual((await replyTo(handler, { ask: 'totals', aggregates, filters })).totals, totals);
    assert.deepEqual(log.at(-1).sql.match(/(?<=\(select max\("source"\.")\w+/g) ?? [], subqueries);
  }
});

it('uses an index that was made with the matchText of the first release', async () => {
  await run(`create table names as select id, md5(id::text) as name from generate_series(1, 100) as id`);
  await run(`create index first_release on names (${readFileSync('test/server/sql/first-match-text.sql', 'utf8')})`);
  await run(`set enable_seqscan = off`);
  await ask(handlerFor('names', { id: 'number', name: 'text' }), { filters: { name: { values: ['a'] } } });
  const { sql: text, parameters } = log.at(-1);
  assert.match(JSON.stringify(await run(`explain ${text}`, ...parameters)), /first_release.*Index Cond/);
});
