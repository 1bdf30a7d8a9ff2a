// Whatever type a column has in the database, its values arrive unchanged and compare rightly.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { sql } from 'kysely';
import { sortText } from '../../../src/server/sql/index.js';
import { ask, idsOf, openDatabase, send } from './harness.js';

const { log, run, handlerFor } = await openDatabase();
await run(`create domain exact as numeric`);
await run(`create domain positive as exact check (value > 0)`);
await run(`create domain serial_number as bigint`);
await run(`create domain share as real`);
await run(`create domain moment as timestamptz`);
await run(`create domain amounts as positive[]`);
await run(`create type priority as enum ('low', 'normal', 'high')`);
await run(`create type order_line as (sku text, price numeric)`);

/** A handler whose column `v` has these values, in rows 1, 2 and so on. Each is the text of an SQL value. */
function handlerOf(storedType, listed, values, options = {}) {
  const rows = values.map((value, i) => sql`(${sql.lit(i + 1)}, ${sql.lit(value)}::${sql.raw(storedType)})`);
  const select = () => sql`select * from (values ${sql.join(rows)}) as given (id, v)`;
  return handlerFor('', { id: 'number', v: listed }, { select, ...options });
}
const matching = (handler, filter, more = {}) => idsOf(handler, { filters: { v: filter }, ...more });
const sorted = (handler, direction = 'asc') => idsOf(handler, { sort: [{ field: 'v', direction }] });

describe('arrives unchanged:', () => {
  const LONG = '12345678901.1234567891';
  const BIG = '9007199254740993';
  // prettier-ignore
  const cases = [
    { stored: 'exact', listed: 'number', value: LONG, sent: LONG },
    { stored: 'positive', listed: 'number', value: '1.50', sent: '1.50' },
    { stored: 'serial_number', listed: 'number', value: BIG, sent: BIG },
    { stored: 'serial_number', listed: 'number', value: '7', sent: 7 },
    { stored: 'money', listed: 'number', value: '-92233720368547758.07', sent: '-92233720368547758.07' },
    { stored: 'float8', listed: 'number', value: '0.30000000000000004', sent: 0.30000000000000004 },
    { stored: 'float8', listed: 'number', value: '-Infinity', sent: '-Infinity' },
    { stored: 'real', listed: 'number', value: 'NaN', sent: 'NaN' },
    { stored: 'numeric', listed: 'number', value: 'NaN', sent: 'NaN' },

    { stored: 'timestamp', listed: 'timestamptz', value: '2024-03-10 14:30', sent: '2024-03-10T14:30:00.000Z' },
    { stored: 'timestamptz', listed: 'timestamp', value: '2024-03-10 23:30Z', sent: '2024-03-10T23:30:00.000Z' },
    { stored: 'timestamptz', listed: 'date', value: '2024-03-10 23:30Z', sent: '2024-03-10T23:30:00.000Z' },
    { stored: 'date', listed: 'timestamptz', value: '2024-03-10', sent: '2024-03-10' },
    { stored: 'moment', listed: 'timestamptz', value: '2024-03-10 14:30:00.000123Z', sent: '2024-03-10T14:30:00.000123Z' },
    { stored: 'timestamptz', listed: 'timestamptz', value: 'infinity', sent: 'infinity' },
    { stored: 'timestamptz', listed: 'timestamptz', value: '0044-03-15 12:00Z BC', sent: '0044-03-15T12:00:00.000Z BC' },
    { stored: 'timestamp', listed: 'timestamp', value: '-infinity', sent: '-infinity' },
    { stored: 'date', listed: 'date', value: 'infinity', sent: 'infinity' },
    { stored: 'timetz', listed: 'text', value: '14:30+02', sent: '14:30:00+02' },
    { stored: 'interval', listed: 'text', value: 'P1Y2M3DT4.5S', sent: '1 year 2 mons 3 days 00:00:04.5' },
    { stored: 'bytea', listed: 'text', value: '\\x00ff', sent: '\\x00ff' },
    { stored: 'bytea', listed: 'json', value: '\\x00ff', sent: '\\x00ff' },

    { stored: 'amounts', listed: 'number', value: `{${LONG},1.50,NULL}`, sent: [LONG, '1.50', null] },
    { stored: 'bigint[]', listed: 'number', value: `{${BIG},7}`, sent: [BIG, 7] },
    { stored: 'bigint[]', listed: 'number', value: `{{${BIG}},{7}}`, sent: [[BIG], [7]] },
    { stored: 'date[]', listed: 'date', value: '{2024-03-10,infinity}', sent: ['2024-03-10', 'infinity'] },
    { stored: 'moment[]', listed: 'timestamptz', value: '{2024-03-10 23:30Z}', sent: ['2024-03-10T23:30:00.000Z'] },
    { stored: 'boolean[]', listed: 'boolean', value: '{t,f}', sent: [true, false] },
    { stored: 'priority[]', listed: 'text', value: '{high,low}', sent: ['high', 'low'] },
    { stored: 'text[]', listed: 'text', value: '{}', sent: [] },
    { stored: 'text[]', listed: 'text', value: null, sent: null },

    { stored: 'numeric[]', listed: 'json', value: `{${LONG},1.5,NaN}`, sent: [LONG, 1.5, 'NaN'] },
    { stored: 'bigint[]', listed: 'json', value: `{${BIG},-${BIG},7}`, sent: [BIG, `-${BIG}`, 7] },
    { stored: 'order_line', listed: 'json', value: `(a,${LONG})`, sent: { sku: 'a', price: LONG } },
    { stored: 'jsonb', listed: 'json', value: `{"a": [{"id": ${BIG}}], "b": 0.30000000000000004}`, sent: { a: [{ id: BIG }], b: 0.30000000000000004 } },
    { stored: 'json', listed: 'json', value: `["\\\\", "\\" ${BIG}", true, null, 0.00000000000000000]`, sent: ['\\', `" ${BIG}`, true, null, 0] },
    { stored: 'json', listed: 'json', value: '[1e400, 1E-400, 1e999999, 1e300]', sent: ['1e400', '1E-400', '1e999999', 1e300] },
  ];
  for (const { stored, listed, value, sent } of cases) {
    it(`the ${stored} ${value}, listed as ${listed}`, async () => {
      assert.deepEqual((await ask(handlerOf(stored, listed, [value]))).rows, [{ id: 1, v: sent }]);
    });
  }
});

describe('is found by its value:', () => {
  it('a domain, by every digit', async () => {
    const handler = handlerOf('positive', 'number', ['12345678901.1234567891', '12345678901.1234567892']);
    assert.deepEqual(await matching(handler, { values: ['12345678901.1234567892', -0.5] }), [2]);
    assert.deepEqual(await matching(handler, { min: -0.5, max: '12345678901.1234567891' }), [1]);
    assert.deepEqual(await matching(handlerOf('share', 'number', ['0.1', '0.2']), { values: [0.1] }), [1]);
  });

  it('money', async () => {
    const handler = handlerOf('money', 'number', ['1234.50', '99', null]);
    assert.deepEqual(await matching(handler, { min: 99.5 }), [1]);
    assert.deepEqual(await matching(handler, { values: [99, null] }), [2, 3]);
    assert.deepEqual(await matching(handler, { value: '1234.5' }), [1]);
    assert.deepEqual(await sorted(handler), [2, 1, 3]);
  });

  it('a time that is listed as another kind of time', async () => {
    const tenth = { min: '2024-03-10', max: '2024-03-10' };
    const times = ['2024-03-10 07:30Z', '2024-03-10 23:30Z'];
    for (const handler of [
      handlerOf('timestamp', 'timestamptz', times),
      handlerOf('timestamptz', 'timestamp', times),
    ]) {
      assert.deepEqual(await matching(handler, tenth), [1, 2]);
      assert.deepEqual(await matching(handler, tenth, { timeZone: 'America/Los_Angeles' }), [2]);
      assert.deepEqual(await matching(handler, { values: ['2024-03-10T07:30Z'] }), [1]);
    }
  });

  it('NaN, which is in no range, and infinity', async () => {
    for (const stored of ['real', 'float8', 'numeric']) {
      const handler = handlerOf(stored, 'number', ['NaN', '5']);
      assert.deepEqual([await matching(handler, { min: 1 }), await matching(handler, { values: ['NaN'] })], [[2], [1]]);
    }
    const ends = handlerOf('timestamptz', 'timestamptz', ['infinity', '-infinity', '2024-03-10']);
    assert.deepEqual(await matching(ends, { value: 'Inf' }), [1, 2]);
    assert.deepEqual(await matching(ends, { min: '2025-01-01' }), [1]);
  });

  it('a number beside an end that is the next double', async () => {
    for (const stored of ['integer', 'bigint', 'numeric', 'float8', 'real', 'share', 'money']) {
      const handler = handlerOf(stored, 'number', ['-1', '0', '1', '100', '101']);
      assert.deepEqual(await matching(handler, { min: 100.00000000000001 }), [5], stored);
      assert.deepEqual(await matching(handler, { min: 5e-324, max: 99.99999999999999 }), [3], stored);
      assert.deepEqual(await matching(handler, { max: -5e-324 }), [1], stored);
    }
  });
});

describe('sorts', () => {
  it('an enum in its own order, or by its letters on request', async () => {
    const values = ['normal', null, 'high', 'low'];
    const handler = handlerOf('priority', 'text', values);
    assert.deepEqual(await sorted(handler), [4, 1, 3, 2]);
    assert.deepEqual(await sorted(handler, 'desc'), [3, 1, 4, 2]);
    assert.deepEqual(await matching(handler, { values: ['HIGH', 'none', null] }), [2, 3]);
    assert.deepEqual(await sorted(handlerOf('priority', { type: 'text', sort: sortText('v') }, values)), [3, 4, 1, 2]);
  });

  it('intervals, addresses, days and money by value, though they are listed as text', async () => {
    for (const [stored, values] of Object.entries({
      interval: ['10 days', '2 days'],
      inet: ['10.0.0.10', '10.0.0.9'],
      date: ['2024-02-01', '2024-01-31'],
      money: ['10', '9'],
    })) {
      assert.deepEqual(await sorted(handlerOf(stored, 'text', values)), [2, 1], stored);
    }
  });

  it('arrays, with empty ones last', async () => {
    assert.deepEqual(await sorted(handlerOf('text[]', 'text', ['{}', '{B,a}', '{a,z}'])), [3, 2, 1]);
    assert.deepEqual(await sorted(handlerOf('amounts', 'number', ['{}', '{10}', '{9,20}'])), [3, 2, 1]);
  });
});

describe('a column that is not what it is listed as', () => {
  it('is named in the error', async () => {
    const errors = [];
    const handler = handlerOf('text', 'number', ['1'], { onError: ({ message }) => errors.push(message) });
    const { status, error } = await send(handler, {});
    assert.match(error, /^Column "v" is listed as number, but the select gives text\./);
    assert.deepEqual([status, errors], [500, [error]]);
  });

  it('is sent and sorted where it can be, and named when a filter compares it', async () => {
    const handler = handlerOf('text', 'date', ['2024-03-10', '2023-01-01'], { onError() {} });
    assert.deepEqual([await sorted(handler), await matching(handler, { value: '2024' })], [[2, 1], [1]]);
    const { error } = await send(handler, { filters: { v: { min: '2024-01-01' } } });
    assert.match(error, /^Column "v" is listed as date, but the select gives text\./);
  });
});

describe('the types', () => {
  const lookUps = () => log.filter((statement) => statement.sql.includes('pg_typeof')).length;
  const valueOf = async (handler, headers) => (await ask(handler, {}, headers)).rows[0].v;

  it('are looked up once for each select, whatever its parameters', async () => {
    const select = ({ headers }) =>
      sql`select 1 as id, ${headers.get('x-value')}::${headers.has('x-exact') ? sql`numeric` : sql`float8`} as v`;
    const handler = handlerFor('', { id: 'number', v: 'number' }, { select });
    log.length = 0;
    assert.equal(await valueOf(handler, { 'x-value': '1.50' }), 1.5);
    assert.equal(await valueOf(handler, { 'x-value': '2.50' }), 2.5);
    assert.equal(await valueOf(handler, { 'x-value': '2.50', 'x-exact': '' }), '2.50');
    assert.equal(lookUps(), 2);
  });

  it('follow a migration within a minute, or as soon as a statement fails', async (context) => {
    context.mock.timers.enable({ apis: ['Date'] });
    await run(`create table migrating as select 1 as id, 1.5::float8 as v`);
    const handler = handlerFor('migrating', { id: 'number', v: 'number' }, { onError() {} });
    assert.equal(await valueOf(handler), 1.5);
    await run(`alter table migrating alter v type numeric[] using array[v]`);
    assert.equal((await send(handler, {})).status, 500);
    assert.deepEqual(await valueOf(handler), ['1.5']);
    await run(`alter table migrating alter v type float8[]`);
    context.mock.timers.tick(60_000);
    assert.deepEqual(await valueOf(handler), [1.5]);
  });
});

describe("the browser's time zone", () => {
  const times = ['2024-03-10 02:59Z', '2024-03-10 03:00Z', '2024-03-09 18:30Z'];
  const handler = handlerOf('timestamptz', 'timestamptz', times, { timeZone: 'Europe/Berlin' });
  const tenth = { min: '2024-03-10', max: '2024-03-10' };

  it('may be an offset', async () => {
    for (const timeZone of ['-03:00', '-0300', '-03', 'GMT-03:00', 'Etc/GMT+3']) {
      assert.deepEqual(await matching(handler, tenth, { timeZone }), [2], timeZone);
    }
    assert.deepEqual(await matching(handler, tenth, { timeZone: '+05:30' }), [1, 2, 3]);
  });

  it("is the handler's when the browser cannot tell", async () => {
    assert.deepEqual(await matching(handler, { min: '2024-03-10T04:00' }, { timeZone: 'Etc/Unknown' }), [2]);
  });

  it('may be newer than the server, until a filter depends on it', async () => {
    const timeZone = 'America/Not_Yet';
    assert.deepEqual(await idsOf(handler, { timeZone }), [1, 2, 3]);
    const { status, error } = await send(handler, { filters: { v: tenth }, timeZone });
    assert.match(error, /does not know the time zone "America\/Not_Yet"/);
    assert.equal(status, 400);
  });
});
