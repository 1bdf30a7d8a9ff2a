import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import express from 'express';
import { Hono } from 'hono';
import { CamelCasePlugin, sql } from 'kysely';
import { createTableHandler } from '../../../src/server/sql/index.js';
import { ask, idsOf, openDatabase, post, send, serve } from './harness.js';

const { db, log, run, handlerFor } = await openDatabase();
await run(`create table teams (id integer primary key, team_name text)`);
await run(`insert into teams values (1, 'Vans'), (2, 'Buses')`);
await run(
  `create table staff (id integer primary key, name text, pay integer, hired date, team_id integer, secret text)`,
);
await run(`insert into staff values
  (5, 'a_b', -1, null, 2, 'hush'), (4, '100%', null, '2024-03-11', 2, 'hush'), (3, 'Joe', 0, '2024-03-10', 1, 'hush'),
  (2, 'ZOE', null, '2024-03-09', 1, 'hush'), (1, 'Zoë', 3, '2024-03-10', 1, 'hush'), (6, ' ', 3, null, 2, 'hush')`);

const columns = { id: 'number', name: 'text', pay: 'number', hired: 'date' };
const staff = handlerFor('staff', columns);
const by = (field, direction = 'asc') => ({ field, direction });

describe('mounting', () => {
  const overHttp = async (context, listener) => {
    const url = await serve(context, listener);
    return (init) => fetch(`${url}/rows`, init);
  };
  const mountings = {
    'node:http': overHttp,
    Express: (context, handler) => overHttp(context, express().use('/rows', handler)),
    'Express, after express.json()': (context, handler) =>
      overHttp(context, express().use(express.json()).post('/rows', handler)),
    Fetch: (_, handler) => (init) => handler.fetch(new Request('http://localhost/rows', init)),
  };
  for (const [name, mount] of Object.entries(mountings)) {
    it(`answers, scopes and refuses on ${name}`, async (context) => {
      const handler = handlerFor(
        'staff',
        { id: 'number', name: 'text' },
        {
          authorize: (request) => request.headers.has('x-team'),
          select: async (request) =>
            db.selectFrom('staff').selectAll().where('team_id', '=', request.headers.get('x-team')),
        },
      );
      const call = await mount(context, handler);
      const query = { limit: 1, filters: { name: { value: 'zoë' } } };
      const reply = await call(post(query, { 'x-team': '1' }));
      assert.equal(reply.headers.get('cache-control'), 'no-store');
      const pageIn = async (response) => response.json().then(({ rows, total }) => ({ rows, total }));
      assert.deepEqual(await pageIn(reply), { rows: [{ id: 1, name: 'Zoë' }], total: 2 });
      assert.deepEqual(await pageIn(await call(post(query, { 'x-team': '2' }))), { rows: [], total: 0 });

      const unknown = await call(post({ sort: [by('secret')] }, { 'x-team': '1' }));
      assert.equal(unknown.status, 400);
      assert.match((await unknown.json()).error, /Unknown column "secret" in the sort/);
      assert.equal((await call(post(query))).status, 403);
      assert.equal((await call(post(query, { 'x-team': '1', origin: 'https://other.example' }))).status, 403);
      if (!name.includes('json')) assert.equal((await call({ method: 'GET' })).status, 405);
    });
  }

  it("gives authorize and select the framework's context", async (context) => {
    const scoped = (teamOf) =>
      handlerFor('staff', columns, {
        authorize: (_, __, given) => teamOf(given),
        select: (_, __, given) => db.selectFrom('staff').selectAll().where('team_id', '=', teamOf(given)),
      });
    const callers = {
      Hono(team) {
        const app = new Hono().use((c, next) => (c.set('team', team), next()));
        return app.post('/', (c) => scoped((given) => given.get('team')).fetch(c.req.raw, c)).request('/', post({}));
      },
      SvelteKit: (team) =>
        scoped(({ locals }) => locals.team).fetch({
          request: new Request('http://localhost/', post({})),
          locals: { team },
        }),
      async 'node:http'(team) {
        const listener = (request, response) => scoped((given) => given.team)(request, response, { team });
        return fetch(await serve(context, listener), post({}));
      },
    };
    for (const [name, call] of Object.entries(callers)) {
      const { rows } = await (await call(2)).json();
      assert.deepEqual([rows.map(({ id }) => id), (await call(undefined)).status], [[4, 5, 6], 403], name);
    }
  });

  it('tells onError of a failure, and the client nothing of it', async () => {
    const errors = [];
    const onError = (error) => errors.push(error.message);
    const failed = { status: 500, error: 'The server failed. Try again later.' };
    const executed = () => db.selectFrom('staff').selectAll().execute();
    assert.deepEqual(await send(handlerFor('staff', { id: 'number', nope: 'text' }, { onError }), {}), failed);
    assert.deepEqual(await send(handlerFor('staff', columns, { onError, select: executed }), {}), failed);
    assert.match(errors[0], /column "nope" does not exist/);
    assert.match(errors[1], /without execute\(\)/);
  });

  it('runs nothing more once the client has gone', async () => {
    const [gone, errors] = [new AbortController(), []];
    const select = () => (gone.abort('typed on'), db.selectFrom('staff').selectAll());
    const handler = handlerFor('staff', columns, { select, collation: 'C', onError: (error) => errors.push(error) });
    log.length = 0;
    await handler.fetch(new Request('http://localhost/', { ...post({}), signal: gone.signal }));
    assert.deepEqual([log, errors], [[], []]);
  });
});

describe("the app's select", () => {
  it('sends only the listed columns', async () => {
    const handler = handlerFor('staff', { name: 'text' }, { key: 'id' });
    assert.deepEqual(await ask(handler, { limit: 1 }), { rows: [{ name: 'Zoë' }], total: 6 });
  });

  it('can join, group and rename', async () => {
    const select = () =>
      db
        .selectFrom('staff')
        .innerJoin('teams', 'teams.id', 'staff.team_id')
        .groupBy('teams.id')
        .select(['teams.id', sql`team_name`.as(sql`"team.name"`), sql`sum(pay)`.as('pay "bill"')]);
    const handler = handlerFor('', { id: 'number', 'team.name': 'text', 'pay "bill"': 'number' }, { select });
    assert.deepEqual(await idsOf(handler, { sort: [by('team.name')] }), [2, 1]);
    const page = await ask(handler, { filters: { 'pay "bill"': { min: 3 } } });
    assert.deepEqual(page, { rows: [{ id: 1, 'team.name': 'Vans', 'pay "bill"': 3 }], total: 1 });
  });

  it('keeps an OR of its own apart from the filters', async () => {
    const select = () => sql`select * from staff where id = 1 or id = 3`;
    const handler = handlerFor('', columns, { select });
    assert.deepEqual(await idsOf(handler, { filters: { name: { values: ['joe', 'a_b'] } } }), [3]);
  });

  it('works under CamelCasePlugin', async () => {
    const camel = db.withPlugin(new CamelCasePlugin());
    const select = () => camel.selectFrom('teams').select(['id', 'teamName']);
    const handler = createTableHandler({
      db: camel,
      select,
      columns: { id: 'number', teamName: 'text' },
      collation: 'C',
    });
    const page = await ask(handler, { sort: [by('teamName')], filterValue: 's', limit: 1 });
    assert.deepEqual(page, { rows: [{ id: 2, teamName: 'Buses' }], total: 2 });
  });
});

describe('sorting and filtering', () => {
  it('keeps blanks last, and ties in key order, both ways', async () => {
    assert.deepEqual(await idsOf(staff, { sort: [by('pay')] }), [5, 3, 1, 6, 2, 4]);
    assert.deepEqual(await idsOf(staff, { sort: [by('pay', 'desc')] }), [1, 6, 3, 5, 2, 4]);
    assert.deepEqual(await idsOf(staff, { sort: [by('name')] }), [4, 5, 3, 2, 1, 6]);
    assert.deepEqual(await idsOf(staff, { sort: [by('name', 'desc')] }), [1, 2, 3, 5, 4, 6]);
  });

  it('breaks ties by a key of several columns, and has a default order', async () => {
    const handler = handlerFor('staff', columns, { key: ['team_id', 'id'], defaultSort: [by('hired', 'desc')] });
    assert.deepEqual(await idsOf(handler, {}), [4, 1, 3, 2, 5, 6]);
    assert.deepEqual(await idsOf(handler, { sort: [by('id', 'desc')] }), [6, 5, 4, 3, 2, 1]);
  });

  it('takes % _ and \\ for plain characters', async () => {
    for (const [value, ids] of [
      ['%', [4]],
      ['％', [4]],
      ['_', [5]],
      ['\\', []],
      ['z_e', []],
    ]) {
      assert.deepEqual(await idsOf(staff, { filters: { name: { value } } }), ids, value);
    }
  });

  it('passes every value as a parameter', async () => {
    const odd = `it's $1; -- "odd"`;
    const filters = {
      [odd]: { parts: [{ field: 'name' }, { text: odd }], value: odd, min: odd },
      name: { values: [odd, 'x'] },
      pay: { min: 987654 },
      hired: { max: '1987-06-05' },
    };
    log.length = 0;
    assert.deepEqual(await idsOf(staff, { filters, filterValue: odd, offset: 4321, limit: 765 }), []);
    assert.equal(log.length, 2);
    for (const statement of log) assert.doesNotMatch(statement.sql, /odd|987654|1987|4321|76[56]/);
    assert.equal(
      (await ask(staff, { filters: { [odd]: { parts: filters[odd].parts, value: `joe${odd}` } } })).total,
      1,
    );
  });

  it("goes by the server's type, not the client's", async () => {
    assert.deepEqual(await idsOf(staff, { filters: { pay: { type: 'text', values: ['3.0'] } } }), [1, 6]);
    assert.deepEqual(await idsOf(staff, { sort: [{ ...by('name'), type: 'number' }], limit: 2 }), [4, 5]);
  });

  it("uses a column's own expressions, and leaves it out of the search on request", async () => {
    const name = { type: 'text', sort: sql`length(name)`, match: sql`upper(name)`, fold: (text) => text.toUpperCase() };
    const handler = handlerFor('staff', { ...columns, name, pay: { type: 'number', searchable: false } });
    assert.deepEqual(await idsOf(handler, { sort: [by('name', 'desc')] }), [4, 1, 2, 3, 5, 6]);
    assert.deepEqual(await idsOf(handler, { filters: { name: { value: 'zoe' } } }), [2]);
    assert.deepEqual(await idsOf(handler, { filterValue: '3', searchFields: ['id', 'pay'] }), [3]);
    assert.deepEqual(await idsOf(handler, { filterValue: '3', searchFields: ['pay'] }), []);
  });

  it("falls back on the database's collation where it has no ICU", async () => {
    const withoutIcu = db.withPlugin({
      transformQuery: ({ node }) => node,
      transformResult: async ({ result }) => (/pg_collation/.test(log.at(-1).sql) ? { rows: [] } : result),
    });
    const ids = await idsOf(handlerFor('staff', columns, { db: withoutIcu }), { sort: [by('name')] });
    assert.match(log.at(-1).sql, /collate "default"\) asc/);
    assert.equal(ids.at(-1), 6);
  });
});

describe('values', async () => {
  const types = {
    id: 'number',
    exact: 'number',
    float: 'number',
    day: 'date',
    wall: 'timestamp',
    at: 'timestamptz',
    code: 'text',
    tags: 'json',
  };
  const select = () => sql`select * from (values
    (9007199254740993, 12345678901234567890.10, 0.1::real, date '2024-03-10', timestamp '2024-03-10 00:30',
      timestamptz '2024-03-10 07:30Z', '00000000-0000-0000-0000-00000000000a'::uuid, array['a', 'b']),
    (9007199254740991, 5, null, null, null, null, null, null)
  ) as given (id, exact, float, day, wall, at, code, tags)`;
  const handler = handlerFor('', types, { select });

  it('arrive whole, whatever the time zone of the server', async () => {
    for (process.env.TZ of ['Pacific/Auckland', 'America/Los_Angeles']) {
      assert.deepEqual((await ask(handler)).rows, [
        { id: 9007199254740991, exact: '5', float: null, day: null, wall: null, at: null, code: null, tags: null },
        {
          id: '9007199254740993',
          exact: '12345678901234567890.10',
          float: 0.1,
          day: '2024-03-10',
          wall: '2024-03-10T00:30:00',
          at: '2024-03-10T07:30:00.000Z',
          code: '00000000-0000-0000-0000-00000000000a',
          tags: ['a', 'b'],
        },
      ]);
    }
  });

  const totalFor = async (filters, more = {}, from = handler) => (await ask(from, { filters, ...more })).total;

  it('are found by all their digits', async () => {
    assert.equal(await totalFor({ id: { values: ['9007199254740993'] } }), 1);
    assert.equal(await totalFor({ id: { values: ['9007199254740992'] } }), 0);
    assert.equal(await totalFor({ exact: { min: '12345678901234567890.11' } }), 0);
    assert.equal(await totalFor({ code: { value: '00A' } }, { filterValue: '0a' }), 1);
  });

  it('can be compared with ends that their type cannot hold', async () => {
    assert.equal(await totalFor({ id: { min: 1e-300, max: 1e300 }, float: { min: 5e-324, max: 1.7e308 } }), 1);
    const ever = { min: '0000-01-01', max: '9999-12-31' };
    assert.equal(await totalFor({ day: ever, wall: ever, at: ever }, { timeZone: 'America/Los_Angeles' }), 1);
  });

  it("fall on the day of the query's time zone, else the handler's, else UTC", async () => {
    const ninth = { at: { min: '2024-03-09', max: '2024-03-09' } };
    const western = handlerFor('', types, { select, timeZone: 'America/Los_Angeles' });
    assert.equal(await totalFor(ninth), 0);
    assert.equal(await totalFor(ninth, {}, western), 1);
    assert.equal(await totalFor(ninth, { timeZone: 'Asia/Calcutta' }, western), 0);
  });
});

describe('a bad query gets a 400 that names its fault, and runs nothing', () => {
  const many = (length, value) => Array(length).fill(value);
  const handler = handlerFor(
    'staff',
    { ...columns, team_id: { type: 'number', sortable: false, filterable: false }, secret: 'json' },
    { collation: 'C' },
  );
  const cases = [
    [{ sort: [by('nope')] }, /Unknown column "nope" in the sort/],
    [{ filters: { nope: { value: 1 } } }, /Unknown column "nope" in filter "nope"/],
    [
      { filters: { who: { fields: ['name', 'constructor'], value: 1 } } },
      /Unknown column "constructor" in filter "who"/,
    ],
    [{ filters: { who: { parts: [{ field: '__proto__' }], value: 1 } } }, /Unknown column "__proto__"/],
    [{ filterValue: 'a', searchFields: ['nope'] }, /Unknown column "nope" in the search/],
    [{ sort: [by('team_id')] }, /"team_id" cannot be sorted/],
    [{ filters: { secret: { value: 'h' } } }, /"secret" cannot be filtered/],
    [{ limit: 1001 }, /limit is 1001\. Send a whole number from 0 to 1000/],
    [{ limit: '10' }, /limit is "10"/],
    [{ offset: -1 }, /offset is -1/],
    [{ offset: 1e19 }, /offset is 10000000000000000000/],
    [{ sort: many(33, by('id')) }, /sort has 33 entries\. Send at most 32/],
    [{ filterValue: 'x'.repeat(1001) }, /filterValue\) has 1001 characters/],
    [{ filters: { name: { values: many(50_001, 1) } } }, /"values" of filter "name" has 50001 entries/],
    [{ filters: { who: { fields: ['id', 'pay'], values: many(30_000, 1) } } }, /filter "who".* over 50000 values/],
    [{ filters: { name: { values: many(501, 'a'), matchMode: 'contains' } } }, /filter "name".* over 500 comparisons/],
    [{ filters: { who: { parts: many(33, { text: '' }) } } }, /"parts" of filter "who" has 33 entries/],
    [{ padding: 'x'.repeat(1_100_000) }, /larger than 1048576 bytes/],
    [{ sort: [by('id', 'up')] }, /"id" is "up"\. Use asc or desc/],
    [{ sort: {} }, /sort is an object\. Send a list/],
    [{ sort: [null] }, /entry of sort is missing/],
    [{ filters: { name: 'zoe' } }, /filter "name" is "zoe"\. Send an object/],
    [{ filters: { name: { value: {} } } }, /value of filter "name" is an object/],
    [{ filters: { name: { value: 'a\0' } } }, /filter "name" has a NUL/],
    [{ filters: { name: { value: 'a', fields: [] } } }, /filter "name" names no field/],
    [{ filters: { name: { value: 'a', matchMode: 'regex' } } }, /matchMode of filter "name" is "regex"/],
    [{ filters: { pay: { min: 'ten' } } }, /min of filter "pay" is "ten"\. Send a number/],
    [{ filters: { hired: { max: '2024-02-30' } } }, /max of filter "hired" is "2024-02-30"\. Send an ISO date/],
    [{ timeZone: 'Mars/Olympus' }, /timeZone is "Mars\/Olympus"/],
    ['[]', /The query is a list/],
    ['{"offset":', /not valid JSON/],
  ];
  for (const [query, message] of cases) {
    it(message.source.replaceAll('\\', ''), async () => {
      log.length = 0;
      const { status, error } = await send(handler, query);
      assert.match(error, message);
      assert.deepEqual([status, log], [400, []]);
    });
  }

  it('but one at the limits is answered', async () => {
    const values = Array.from({ length: 50_000 }, (_, i) => `name ${i}`).with(0, 'joe');
    assert.deepEqual(await idsOf(handler, { filters: { name: { values } }, limit: 1000 }), [3]);
    assert.deepEqual(
      await idsOf(handler, { filters: { name: { values: values.slice(0, 500), matchMode: 'contains' } } }),
      [3],
    );
    const filters = Object.fromEntries(values.slice(0, 500).map((name) => [name, { fields: ['name'], value: 'j' }]));
    assert.deepEqual(await idsOf(handler, { filters }), [3]);
    const parts = [{ field: 'name' }, ...many(31, { text: '' })];
    assert.deepEqual(await idsOf(handler, { filters: { name: { parts, values: ['joe', null] } } }), [3, 6]);
  });
});

it('names an option that could never work', () => {
  for (const [options, message] of [
    [{ db: undefined }, /db must be a Kysely instance/],
    [{ select: db.selectFrom('staff') }, /select must be a function/],
    [{ columns: ['id', 'name'] }, /columns must give each field's type/],
    [{ columns: { id: 'integer' } }, /"id" has the type "integer"\. Use text, number/],
    [{ columns: { id: { type: 'text', sort: 'lower(id)' } } }, /sort of column "id" is not an expression/],
    [{ columns: { name: 'text' } }, /no "id" column\. Set key/],
    [{ key: [] }, /key must name/],
    [{ defaultSort: [by('nope')] }, /defaultSort names "nope"/],
    [{ timeZone: 'Berlin' }, /timeZone "Berlin" is unknown/],
    [{ maxRows: 0 }, /maxRows must be/],
    [{ countCache: { maxAge: -1 } }, /countCache takes/],
  ]) {
    assert.throws(() => handlerFor('staff', columns, options), { name: 'TypeError', message });
  }
});
