// Good queries with random members swapped for junk. Each is answered or refused; none fails, leaks or becomes SQL.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { openDatabases } from './databases.js';
import { post, postForm } from './harness.js';

const RUNS = Number(process.env.ACE_TEST_RUNS ?? 500);
const COLUMNS = {
  id: 'number',
  name: 'text',
  pay: 'number',
  paid: 'boolean',
  due: 'date',
  at: 'timestamptz',
  extra: 'json',
};
const TYPES = {
  id: 'integer',
  name: 'text',
  pay: 'numeric(8, 2)',
  paid: 'boolean',
  due: 'date',
  at: 'timestamptz',
  extra: 'json',
  secret: 'text',
};
const ROW = {
  name: 'Zoë',
  pay: 3,
  paid: true,
  due: '2024-03-10',
  at: '2024-03-10T10:00:00Z',
  extra: '[1]',
  secret: 'hush',
};

const view = {
  sort: [{ field: 'name', direction: 'desc' }],
  filters: {
    who: { parts: [{ field: 'name' }, { text: ' ' }], value: 'zo', matchMode: 'contains' },
    pay: { fields: ['pay'], min: 1, max: '5.5' },
    due: { fields: ['due', 'at'], values: ['2024-03-10', null], matchMode: 'exact' },
  },
  filterValue: 'z',
  searchFields: ['name', 'id'],
  within: [
    { field: 'at', period: 'month', key: '2024-03-01' },
    { field: 'name', key: 'Zoë' },
  ],
  timeZone: 'Europe/Berlin',
  offset: 0,
  limit: 10,
};
const aggregates = { all: { field: 'pay', aggregate: 'avg' }, last: { field: 'due', aggregate: 'max' } };
const csv = {
  fileName: 'a.csv',
  separator: ',',
  locale: 'de',
  columns: [
    { header: 'a', type: 'number', fields: ['pay'], format: { minimumFractionDigits: 2 } },
    { header: 'b', type: 'date', fields: ['at'], format: { timeZone: 'UTC' } },
    { header: 'c', parts: [{ field: 'name' }, { text: '-' }] },
  ],
};
const GOOD = [
  { ...view, cursor: 'abc' },
  { ...view, ask: 'totals', aggregates },
  { ...view, ask: 'groups', aggregates, groupBy: { field: 'due', period: 'year', direction: 'asc', orderBy: 'all' } },
  { ...view, ask: 'choices', choicesOf: { fields: ['name', 'pay'] } },
  { ...view, ask: 'download', csv },
];

// prettier-ignore
const WORDS = [
  `inject'); drop table staff; --`, 'inject" `x` ? $1 \\', 'secret', '__proto__', 'constructor', 'toString', '', ' ', '\0', '\ud800', '%',
  '0000-00-00', '0001-01-01', '9999-12-31', '2024-02-30', '2024-03-10T25:00', '9999-12-31T23:59:59-23:59', 'NaN', '-infinity', '1e999', '1e-400',
  '9'.repeat(100), `0.${'0'.repeat(90)}1`, 'x'.repeat(1001), '+23:59', 'Asia/Nowhere', ...Object.keys(COLUMNS),
  'groups', 'totals', 'choices', 'download', 'sum', 'min', 'count', 'distinct', 'day', 'quarter', 'notExact', 'blank', 'endsWith',
];
const word = fc.constantFrom(...WORDS);
const junk = fc.oneof(
  { arbitrary: word, weight: 6 },
  fc.constantFrom(undefined, null, true, 0, -1, 0.5, 2 ** 53 - 1, 1e308, 5e-324, [], {}, [[]], { toString: 1 }),
  fc.jsonValue({ maxDepth: 2 }),
);

function pathsIn(value) {
  if (!value || typeof value !== 'object') return [];
  return Object.entries(value).flatMap(([name, inner]) => [[name], ...pathsIn(inner).map((path) => [name, ...path])]);
}

function changed(good, changes) {
  const query = JSON.parse(JSON.stringify(good));
  for (const { place, value, newName } of changes) {
    const paths = pathsIn(query);
    const path = paths[place % paths.length];
    const holder = path.slice(0, -1).reduce((outer, name) => outer[name], query);
    const name = newName ?? path.at(-1);
    const member = {
      value: structuredClone(newName === null ? value : holder[path.at(-1)]),
      enumerable: true,
      configurable: true,
    };
    if (!Array.isArray(holder) || newName === null) Object.defineProperty(holder, name, member);
  }
  return query;
}

const change = fc.record({
  place: fc.noBias(fc.nat()),
  value: junk,
  newName: fc.oneof({ arbitrary: fc.constant(null), weight: 6 }, word),
});
const queries = fc
  .tuple(fc.constantFrom(...GOOD), fc.array(change, { minLength: 1, maxLength: 2 }))
  .map((both) => changed(...both));

for (const { name, log, createTable, handlerFor } of await openDatabases()) {
  it(`answers or refuses any query, on ${name}`, async () => {
    await createTable('staff', TYPES, [{ id: 1, ...ROW }, { id: 2 }]);
    const errors = [];
    const handler = handlerFor('staff', COLUMNS, { onError: (error) => errors.push(error) });
    const counts = { 200: 0, 400: 0 };
    const property = fc.asyncProperty(queries, async (query) => {
      errors.length = log.length = 0;
      const response = await handler.fetch(
        new Request('http://localhost/', query.ask === 'download' ? postForm(query) : post(query)),
      );
      const text = await response.text();
      assert.ifError(errors[0]);
      assert.ok(response.status in counts, `${response.status} ${text}`);
      counts[response.status]++;
      assert.doesNotMatch(text, /hush/);
      for (const { sql } of log) assert.doesNotMatch(sql, /inject|secret/);

      const selection = { query, keys: [query.limit], keyField: 'id' };
      const run = async () =>
        (await handler.selected(selection, new Request('http://localhost/'))).select('id').execute();
      await run().catch((error) => assert.equal(error.status, 400, error));
    });
    await fc.assert(property, { seed: 19, numRuns: RUNS });
    assert.ok(Math.min(...Object.values(counts)) > RUNS / 10, `too one-sided: ${JSON.stringify(counts)}`);
  });
}
