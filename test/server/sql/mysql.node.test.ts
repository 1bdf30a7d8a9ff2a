// What is MySQL's and MariaDB's own. It needs the server that ACE_TEST_MYSQL names.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { sql } from 'kysely';
import { openMysql } from './databases.js';
import { ask, idsOf, replyTo, send } from './harness.js';

const database = process.env.ACE_TEST_MYSQL ? await openMysql() : undefined;

describe('MySQL or MariaDB', { skip: !database && 'needs a server' }, () => {
  const { log, run, handlerFor } = database;

  /** A handler for one row, whose column `v` holds this literal. */
  async function holding(stored, literal, type) {
    await run('drop table if exists one');
    await run(`create table one (id integer primary key, v ${stored})`);
    await run(`insert into one values (1, ${literal})`);
    return handlerFor('one', { id: 'number', v: type }, { onError() {} });
  }

  it('sends each type unchanged, and finds it by what it sent, as a value and as a group', async () => {
    for (const [stored, literal, type, sent] of [
      ['bigint unsigned', '18446744073709551615', 'number', '18446744073709551615'],
      ['decimal(30, 10)', '12345678901.1234567891', 'number', '12345678901.1234567891'],
      ['int(5) zerofill', '42', 'number', 42],
      ['year', '2024', 'number', 2024],
      ['float', '0.1', 'number', 0.1],
      ['double', '1e-7', 'number', 1e-7],
      ['bit(1)', '1', 'boolean', true],
      ['tinyint', '2', 'boolean', true],
      ['datetime', `'2024-03-10 14:30:00'`, 'date', '2024-03-10T14:30:00'],
      ['datetime(6)', `'2024-03-10 14:30:00.000001'`, 'timestamptz', '2024-03-10T14:30:00.000001Z'],
      ['varchar(9) character set latin1', `'Zoë'`, 'text', 'Zoë'],
      ['varchar(9) collate utf8mb4_bin', `'🙂'`, 'text', '🙂'],
      [`enum('low', 'high')`, `'high'`, 'text', 'high'],
      ['integer', '7', 'text', '7'],
      ['time', `'10:30'`, 'text', '10:30:00'],
      [
        database.name === 'MariaDB' ? 'uuid' : 'char(36)',
        `'123e4567-e89b-12d3-a456-426655440000'`,
        'text',
        '123e4567-e89b-12d3-a456-426655440000',
      ],
    ]) {
      const handler = await holding(stored, literal, type);
      const query = { filters: { v: { values: [sent] } }, sort: [{ field: 'v' }] };
      assert.deepEqual((await ask(handler, query)).rows, [{ id: 1, v: sent }], stored);
      const [{ key }] = (await replyTo(handler, { ask: 'groups', groupBy: { field: 'v' } })).groups;
      assert.deepEqual(await idsOf(handler, { within: [{ field: 'v', key }] }), [1], stored);
    }
  });

  it('sends JSON with every digit', async () => {
    const { rows } = await ask(await holding('json', `'{"a": 12345678901234567890, "b": 1.5}'`, 'json'));
    assert.deepEqual(rows[0].v, { a: '12345678901234567890', b: 1.5 });
  });

  it('refuses a key that a latin1 column cannot hold', async () => {
    const handler = await holding('varchar(9) character set latin1', `'?'`, 'text');
    const { status, error } = await send(handler, { within: [{ field: 'v', key: '🙂' }] });
    assert.match(`${status} ${error}`, /^400 .*character that its column cannot hold/);
  });

  it('names a column that is not what it is listed as', async () => {
    for (const [stored, type] of [
      ['text', 'number'],
      ['date', 'number'],
      [`enum('1')`, 'boolean'],
      ['text', 'date'],
      ['integer', 'timestamptz'],
    ]) {
      const { status, error } = await send(await holding(stored, 'null', type), {});
      assert.deepEqual([status, error.split(',')[0]], [500, `Column "v" is listed as ${type}`]);
    }
  });

  it('refuses to guess at instants in a session that is not in UTC', async (context) => {
    await run(`set time_zone = '+05:45'`);
    context.after(() => run(`set time_zone = '+00:00'`));
    assert.match((await send(await holding('timestamp null', 'null', 'timestamptz'), {})).error, /"v".*set time_zone/);
  });

  it('keeps text as text in every sql_mode', async (context) => {
    const handler = await holding('text', `concat('a', char(92), char(39), ' or 1 -- %')`, 'text');
    context.after(() => run('set sql_mode = default'));
    for (const mode of ['NO_BACKSLASH_ESCAPES', 'ANSI']) {
      await run(`set sql_mode = '${mode}'`);
      assert.deepEqual(await idsOf(handler, { filterValue: `\\' or 1 -- %` }), [1]);
      assert.deepEqual(await idsOf(handler, { filterValue: `' or 2 -- ` }), []);
    }
  });

  it('differs from the table in the ways that the manual states', async () => {
    assert.deepEqual(await idsOf(await holding('text', `'が'`, 'text'), { filterValue: 'カ' }), [1]);
    assert.deepEqual(await idsOf(await holding('text', `'Ace™'`, 'text'), { filterValue: 'tm' }), []);
  });

  it('uses the indexes that the manual describes', async () => {
    await run(`create table orders (id integer primary key, customer varchar(40), placed date,
      index by_customer (customer, id), index by_placed (placed, id), index by_placed_desc (placed desc, id))`);
    await run(`insert into orders
      with recursive few (n) as (select 0 union all select n + 1 from few where n < 199)
      select seq, md5(seq), date '2020-01-01' + interval seq div 3 day
      from (select a.n * 200 + b.n + 1 as seq from few as a, few as b where a.n < 100) as many`);
    await run('analyze table orders');
    const customer = {
      type: 'text',
      sort: sql.ref('customer'),
      match: sql.ref('customer'),
      fold: (text) => text.trim(),
    };
    const handler = handlerFor('orders', { id: 'number', customer, placed: 'date' });
    async function rowsRead() {
      const counts = await run(
        `show session status where variable_name in ('Handler_read_next', 'Handler_read_prev', 'Handler_read_rnd_next')`,
      );
      return counts.reduce((sum, { Value }) => sum + Number(Value), 0);
    }
    /** Fails if the statements for a block read many more rows than it has. */
    async function readsFewRows(query) {
      log.length = 0;
      const reply = await replyTo(handler, { limit: 10, ...query });
      for (const statement of log.filter(({ sql: text }) => text.includes('order by'))) {
        const before = await rowsRead();
        await run(statement.sql, ...statement.parameters);
        const read = (await rowsRead()) - before;
        assert.ok(read < 50, `${read} rows for ${JSON.stringify(query)}`);
      }
      assert.ok(reply.rows.length);
      return reply;
    }
    for (const sort of [[{ field: 'customer' }], [{ field: 'placed' }], [{ field: 'placed', direction: 'desc' }]]) {
      await readsFewRows({ sort });
      const { next } = await replyTo(handler, { sort, offset: 9000, limit: 10 });
      await readsFewRows({ sort, offset: 9010, cursor: next });
    }
    await readsFewRows({ filters: { customer: { value: 'C4CA', matchMode: 'startsWith' } } });
    await readsFewRows({ filters: { placed: { min: '2030-01-01', max: '2030-01-02' } } });
    await readsFewRows({ within: [{ field: 'customer', key: 'c4ca4238a0b923820dcc509a6f75849b' }] });
  });
});
