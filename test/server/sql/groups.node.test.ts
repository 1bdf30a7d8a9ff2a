// What the property test of groups, totals and choices does not reach.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { CamelCasePlugin, sql } from 'kysely';
import { openDatabases } from './databases.js';
import { idsOf, replyTo, send } from './harness.js';

const TYPES = { id: 'integer', shop_name: 'varchar(20)', big: 'bigint', price: 'numeric(30, 10)', at: 'timestamptz' };
const COLUMNS = { id: 'number', shop_name: 'text', big: 'number', price: 'number', at: 'timestamptz' };
const SALES = [
  { id: 1, shop_name: 'Van', big: '9007199254740993', price: '12345678901234.0000000001', at: '2024-01-01T02:59:59Z' },
  { id: 2, shop_name: 'van', big: '9007199254740993', price: '0.1', at: '2024-01-01T03:00:00Z' },
  { id: 3, shop_name: 'Van', big: '1', price: '0.2', at: '2024-03-31T21:59:59.999Z' },
  { id: 4, shop_name: ' ', big: '5', at: '2024-03-31T22:00:00Z' },
  { id: 5, shop_name: 'Bus' },
  { id: 6 },
];
const aggregates = { big: { field: 'big', aggregate: 'sum' } };

const groupsOf = async (handler, groupBy, query = {}) =>
  (await replyTo(handler, { ask: 'groups', groupBy, ...query })).groups;
const keysOf = async (...asked) => (await groupsOf(...asked)).map(({ key }) => key);

const databases = await openDatabases();

for (const { name, db, log, createTable, handlerFor } of databases) {
  describe(name, async () => {
    await createTable('sales', TYPES, SALES);
    const sales = handlerFor('sales', COLUMNS);

    it('keeps every digit of a sum of bigints', async () => {
      assert.deepEqual(await replyTo(sales, { ask: 'totals', aggregates }), {
        totals: { big: '18014398509481992' },
        total: 6,
      });
    });

    it('keeps every digit of a sum of numerics', { skip: name === 'SQLite' && 'SQLite has none' }, async () => {
      const { totals } = await replyTo(sales, {
        ask: 'totals',
        aggregates: { all: { field: 'price', aggregate: 'sum' } },
      });
      assert.deepEqual(totals, { all: '12345678901234.3000000001' });
    });

    it('orders groups by a total, with null last, and pages them', async () => {
      const byTotal = (direction) => ({ field: 'shop_name', orderBy: 'big', direction });
      assert.deepEqual(await groupsOf(sales, byTotal('desc'), { aggregates }), [
        { key: 'Van', count: 2, totals: { big: '9007199254740994' } },
        { key: 'van', count: 1, totals: { big: '9007199254740993' } },
        { key: null, count: 2, totals: { big: 5 } },
        { key: 'Bus', count: 1, totals: { big: null } },
      ]);
      const page = await replyTo(sales, { ask: 'groups', groupBy: byTotal('asc'), aggregates, offset: 2, limit: 5 });
      assert.deepEqual([page.groups.map(({ key }) => key), page.total], [['Van', 'Bus'], 4]);
    });

    it("orders groups of text as a sort does, or by the column's own sort, with the blanks last", async () => {
      const initials = async (handler, direction) =>
        (await keysOf(handler, { field: 'shop_name', direction })).map((key) => key && key[0].toUpperCase());
      assert.deepEqual(await initials(sales, 'asc'), ['B', 'V', 'V', null]);
      assert.deepEqual(await initials(sales, 'desc'), ['V', 'V', 'B', null]);
      const own = handlerFor('sales', { ...COLUMNS, shop_name: { type: 'text', sort: sql.ref('id') } });
      assert.deepEqual(await keysOf(own, { field: 'shop_name' }), ['Van', 'van', 'Bus', null]);
    });

    it("makes periods in the viewer's zone, with its summer time or a fixed offset", async () => {
      for (const { timeZone, expected } of [
        { timeZone: 'Europe/Berlin', expected: { '2024-01-01': [1, 2, 3], '2024-04-01': [4] } },
        { timeZone: '-03:00', expected: { '2023-10-01': [1], '2024-01-01': [2, 3, 4] } },
      ]) {
        const level = { field: 'at', period: 'quarter' };
        assert.deepEqual(await keysOf(sales, level, { timeZone }), [...Object.keys(expected), null]);
        for (const [key, ids] of Object.entries(expected)) {
          assert.deepEqual(await idsOf(sales, { within: [{ ...level, key }], timeZone }), ids);
        }
      }
    });

    it('groups inside a group, and counts nothing for its rows', async () => {
      const within = [{ field: 'shop_name', key: 'Van' }];
      assert.deepEqual(await keysOf(sales, { field: 'big' }, { within }), [1, '9007199254740993']);
      log.length = 0;
      const { rows, next } = await replyTo(sales, { within: [...within, { field: 'big', key: '9007199254740993' }] });
      assert.deepEqual([rows.map(({ id }) => id), next, log.length], [[1], null, 1]);
    });

    it('pages choices, in which spellings are one', async () => {
      const page = (offset) =>
        replyTo(sales, { ask: 'choices', choicesOf: { fields: ['shop_name'] }, offset, limit: 2 });
      const [first, second] = [await page(0), await page(2)];
      assert.deepEqual(
        first.choices.map(({ value, count }) => `${value.toLowerCase()} ${count}`),
        ['bus 1', 'van 3'],
      );
      assert.deepEqual([first.hasMore, second], [true, { choices: [{ value: null, count: 2 }], hasMore: false }]);
    });

    it("stays inside the app's select, also under CamelCasePlugin and with a partitionKey", async () => {
      const camel = db.withPlugin(new CamelCasePlugin());
      const select = () => camel.selectFrom('sales').selectAll().where('id', '>', 2);
      const handler = handlerFor(
        '',
        { id: 'number', shopName: 'text', big: 'number' },
        { db: camel, select, partitionKey: 'id' },
      );
      assert.deepEqual(await replyTo(handler, { ask: 'totals', aggregates }), { totals: { big: 6 }, total: 4 });
      assert.deepEqual(await keysOf(handler, { field: 'shopName' }), ['Bus', 'Van', null]);
      const { choices } = await replyTo(handler, { ask: 'choices', choicesOf: { fields: ['shopName'] } });
      assert.deepEqual(
        choices.map(({ count }) => count),
        [1, 1, 2],
      );
      assert.equal((await replyTo(handler, { limit: 1 })).total, 4);
    });
  });
}

const [{ run, handlerFor }] = databases;

it('orders the groups of an enum as the enum does, and groups a list by its text', async () => {
  await run(`create type urgency as enum ('low', 'normal', 'high')`);
  await run(`create table tickets (id integer, urgency urgency, tags text[], due date)`);
  await run(`insert into tickets values
    (1, 'high', '{a,b}', 'infinity'), (2, 'low', '{}', '2024-03-10'), (3, 'normal', '{a,b}', null), (4, null, '{b}', null)`);
  const tickets = handlerFor('tickets', { id: 'number', urgency: 'text', tags: 'text', due: 'date' });
  assert.deepEqual(await keysOf(tickets, { field: 'urgency' }), ['low', 'normal', 'high', null]);
  assert.deepEqual(await idsOf(tickets, { within: [{ field: 'urgency', key: 'low' }] }), [2]);
  assert.deepEqual(await keysOf(tickets, { field: 'tags' }), ['a, b', 'b', null]);
  assert.deepEqual(await idsOf(tickets, { within: [{ field: 'tags', key: 'a, b' }] }), [1, 3]);
  assert.deepEqual(await idsOf(tickets, { within: [{ field: 'tags', key: null }] }), [2]);
  assert.deepEqual(await keysOf(tickets, { field: 'due', period: 'year' }), ['2024-01-01', 'infinity', null]);
  assert.deepEqual(await idsOf(tickets, { within: [{ field: 'due', period: 'year', key: 'infinity' }] }), [1]);
});

it('refuses what a column does not allow, and names it', async () => {
  const handler = handlerFor('sales', { id: 'number', shop_name: 'text', big: { type: 'number', filterable: false } });
  const totalOf = (field, aggregate) => ({ ask: 'totals', aggregates: { one: { field, aggregate } } });
  for (const [query, message] of [
    [totalOf('price', 'sum'), /Unknown column "price" in total "one"/],
    [totalOf('shop_name', 'sum'), /"shop_name" has no sum: it is text/],
    [totalOf('id', 'median'), /aggregate of total "one" is "median"/],
    [{ ask: 'groups', groupBy: { field: 'price' } }, /Unknown column "price" in groupBy/],
    [{ ask: 'groups', groupBy: { field: 'big' } }, /"big" cannot be grouped/],
    [{ ask: 'groups', groupBy: { field: 'id', period: 'year' } }, /"id" has no years/],
    [{ ask: 'groups', groupBy: { field: 'id', orderBy: 'one' } }, /orderBy of groupBy is "one"/],
    [{ within: [{ field: 'price', key: 1 }] }, /Unknown column "price" in within/],
    [{ within: [{ field: 'id', key: 'one' }] }, /key of the group of "id" is "one"\. Send a number/],
    [{ within: [{ field: 'id' }] }, /key of the group of "id" is missing/],
    [{ ask: 'choices', choicesOf: { fields: ['big'] } }, /"big" cannot be filtered/],
    [{ ask: 'pivot' }, /ask is "pivot"/],
  ]) {
    const { status, error } = await send(handler, query);
    assert.match(error, message);
    assert.equal(status, 400);
  }
});
