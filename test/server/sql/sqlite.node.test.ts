// What is SQLite's own.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { SqliteDialect } from 'kysely';
import { openSqlite } from './databases.js';
import { ask, databaseOn, idsOf, replyTo, send } from './harness.js';
import Sqlite from './sqlite-driver.js';

const { log, run, handlerFor } = openSqlite();
const quietly = { onError() {} };

/** A handler for one row, whose column `v` holds this literal. */
async function holding(literal, type) {
  await run('drop table if exists one');
  await run(`create table one as select 1 as id, ${literal} as v`);
  return handlerFor('one', { id: 'number', v: type }, quietly);
}

it('reads times in each of the ways that SQLite keeps them, and finds them by what it sent', async () => {
  for (const [literal, type, sent] of [
    [`'2024-03-10 14:30:00'`, 'timestamp', '2024-03-10T14:30:00'],
    [`'2024-03-10 14:30:00'`, 'date', '2024-03-10'],
    [`'2024-03-10T16:30:00+02:00'`, 'timestamptz', '2024-03-10T14:30:00.000Z'],
    ['1710081000', 'timestamptz', '2024-03-10T14:30:00.000Z'],
    ['9007199254740993', 'number', '9007199254740993'],
  ]) {
    const handler = await holding(literal, type);
    assert.deepEqual((await ask(handler, { filters: { v: { values: [sent] } } })).rows, [{ id: 1, v: sent }]);
  }
});

it('sends JSON with every digit', async () => {
  const { rows } = await ask(await holding(`'{"a": [12345678901234567890, 1.50, 1e400], "1e400": 0}'`, 'json'));
  assert.deepEqual(rows[0].v, { a: ['12345678901234567890', 1.5, '1e400'], '1e400': 0 });
});

it('names a column that holds a value of another type', async () => {
  for (const [literal, type] of [
    [`'12'`, 'number'],
    [`'yes'`, 'boolean'],
    [`'10/03/2024'`, 'date'],
    ['1710081000000', 'timestamptz'],
  ]) {
    const { status, error } = await send(await holding(literal, type), {});
    assert.equal(status, 500);
    assert.ok(
      error.startsWith(`Column "v" is listed as ${type}, but it holds "${literal.replaceAll("'", '')}".`),
      error,
    );
  }
});

it('does not count text as 0 in a sum', async () => {
  const handler = await holding(`5 as v union all select 2, 'n/a'`, 'number');
  for (const aggregate of ['sum', 'avg']) {
    const { error } = await send(handler, { ask: 'totals', aggregates: { v: { field: 'v', aggregate } } });
    assert.match(error, /"v" is listed as number, but it holds "n\/a"/);
  }
});

it('says so where its function has not been added', async () => {
  const bare = databaseOn(new SqliteDialect({ database: new Sqlite(':memory:') }));
  await bare.run('create table one (id, v)');
  const { error } = await send(bare.handlerFor('one', { id: 'number', v: 'text' }, quietly), { filterValue: 'a' });
  assert.match(error, /addSqliteFunctions/);
});

it('uses the indexes that the manual describes', async () => {
  await run('create table orders (id integer primary key, customer text, amount real, placed text, sent text)');
  await run(
    `insert into orders values (1, 'a', 1, '2024-03-10', '2024-03-10'), (2, 'b', 2, '2024-03-11', '2024-03-11')`,
  );
  await run('create index by_amount on orders (amount)');
  await run('create index by_customer on orders (ace_text(cast(customer as text)))');
  await run(`create index by_placed on orders (date(placed, 'auto'))`);
  await run(`create index by_sent on orders (strftime('%Y-%m-%dT%H:%M:%f', sent, 'auto'))`);
  await run('create index of_customer on orders (customer)');
  const handler = handlerFor('orders', {
    id: 'number',
    customer: 'text',
    amount: 'number',
    placed: 'date',
    sent: 'timestamptz',
  });
  async function planOf(query) {
    assert.equal((await idsOf(handler, { limit: 1, ...query })).length, 1);
    const { sql, parameters } = log.findLast((statement) => statement.sql.includes('order by'));
    return (await run(`explain query plan ${sql}`, ...parameters)).map(({ detail }) => detail).join('\n');
  }
  for (const field of ['amount', 'customer', 'placed', 'sent']) {
    const sort = [{ field }];
    assert.match(await planOf({ sort }), new RegExp(`SCAN orders USING INDEX by_${field}`));
    const { next } = await replyTo(handler, { sort, limit: 1 });
    await ask(handler, { sort, offset: 1, limit: 0, cursor: next });
    const { sql, parameters } = log.at(-1);
    assert.match(
      JSON.stringify(await run(`explain query plan ${sql}`, ...parameters)),
      new RegExp(`SEARCH orders USING INDEX by_${field}`),
    );
  }
  assert.match(await planOf({ filters: { customer: { values: ['A'] } } }), /SEARCH orders USING INDEX by_customer/);
  assert.match(
    await planOf({ filters: { placed: { min: '2024-03-10', max: '2024-03-10' } } }),
    /SEARCH orders USING INDEX by_placed/,
  );
  assert.match(await planOf({ within: [{ field: 'customer', key: 'a' }] }), /SEARCH orders USING INDEX of_customer/);
});
