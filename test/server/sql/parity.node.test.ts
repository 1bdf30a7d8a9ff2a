// One table state goes to the in-memory model and, as a query, to the handler. Both must give the same rows.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { sql } from 'kysely';
import { resolveColumn } from '../../../src/data-table/model/columns/columns.js';
import { criteriaFor, filterRows } from '../../../src/data-table/model/filter/filter.js';
import { fold } from '../../../src/data-table/model/filter/match.js';
import { MATCH_MODES } from '../../../src/data-table/model/filter/modes.js';
import { queryFor } from '../../../src/data-table/model/lazy/query.js';
import { sortRows, sortSteps } from '../../../src/data-table/model/sort/sort.js';
import { storeOf } from '../../../src/data-table/model/rows/store.js';
import { runNow } from '../../../src/data-table/model/tasks.js';
import { matchText } from '../../../src/server/sql/index.js';
import { foldText } from '../../../src/server/sql/text.js';
import { ask, openDatabase } from './harness.js';

const seed = 20240310;
const { db, run, handlerFor } = await openDatabase();

// prettier-ignore
const WORDS = [
  'Zoë', 'Zoe\u0308', 'ZOE', 'Joe', 'Straße', 'STRASSE', 'Øre', 'Łódź', 'Æsir', 'İz', 'ız', 'ΟΔΟΣ', 'οδός', 'Ёж', 'еж',
  'ﬁn', '５％', '5%', '50', 'a_b', 'axb', 'a\\b', "O'Neil", '"q"', '{a,b}', 'NULL', 'item 2', 'item 10', 'item 02',
  '報告', '한글', 'が', 'שָׁלוֹם', '🙂', 'true', '2024', '´', '', ' ', '\t', '\u00a0',
];
// Both zones change their clocks within these days.
const ZONES = ['America/Los_Angeles', 'Pacific/Auckland', 'UTC'];
const DAYS = ['2023-12-31', '2024-03-09', '2024-03-10', '2024-03-11', '2024-04-06', '2024-04-07', '2024-04-08'];
const CLOCKS = ['00:00:00', '07:59:59.999', '08:00:00', '11:00:00', '12:00:00.25', '23:59:59.9995'];

const word = fc.constantFrom(...WORDS);
const text = fc.oneof(
  word,
  word,
  fc.tuple(word, word).map((words) => words.join(' ')),
);
const integer = fc.integer({ min: -3, max: 12 });
const fraction = fc.integer({ min: -5, max: 25 }).map((tenths) => tenths / 10);
const day = fc.constantFrom(...DAYS);
const reading = fc.tuple(day, fc.constantFrom(...CLOCKS)).map((parts) => parts.join('T'));
const instant = reading.map((time) => `${time}Z`);
const number = fc.oneof(integer, fraction, fraction.map(String));
const time = fc.oneof(
  day,
  day,
  reading,
  instant,
  reading.map((given) => `${given}+13:00`),
);

const tens = integer.map((n) => n * 1e10);
const listOf = (item) => fc.array(fc.option(item, { freq: 6 }), { maxLength: 3 });
const truth = fc.constantFrom(true, false, 'yes', 'FALSE', 0);
const millisecond = reading.map((given) => given.replace('9995', '999'));

/** Each field's type in SQL, in the handler and in the table, its cells, and what a filter compares it with. */
const FIELDS = {
  first: { stored: 'text', listed: 'text', type: 'text', cell: text, operand: text },
  last: { stored: 'varchar(40)', listed: 'text', type: 'text', cell: word, operand: word },
  count: { stored: 'integer', listed: 'number', type: 'number', cell: integer, operand: number },
  big: { stored: 'bigint', listed: 'number', type: 'number', cell: tens, operand: tens },
  price: { stored: 'numeric(8, 2)', listed: 'number', type: 'number', cell: fraction, operand: number },
  ratio: { stored: 'double precision', listed: 'number', type: 'number', cell: fraction, operand: number },
  share: { stored: 'real', listed: 'number', type: 'number', cell: fraction, operand: number },
  paid: { stored: 'boolean', listed: 'boolean', type: 'boolean', cell: fc.boolean(), operand: truth },
  due: { stored: 'date', listed: 'date', type: 'date', cell: day, operand: time },
  slot: { stored: 'timestamp', listed: 'timestamp', type: 'date', cell: millisecond, operand: time },
  sent: { stored: 'timestamptz', listed: 'timestamptz', type: 'date', cell: instant, operand: time },
  // The order of lists is among the documented differences.
  tags: { stored: 'text[]', listed: 'text', type: 'text', cell: listOf(word), operand: word, sortBy: 'id' },
  scores: {
    stored: 'integer[]',
    listed: 'number',
    type: 'number',
    cell: listOf(integer),
    operand: number,
    sortBy: 'id',
  },
  visits: { stored: 'date[]', listed: 'date', type: 'date', cell: listOf(day), operand: time, sortBy: 'id' },
};
const perField = (make) => Object.fromEntries(Object.entries(FIELDS).map(([field, spec]) => [field, make(spec)]));

const definitions = Object.entries(FIELDS).map(([field, { stored }]) => `${field} ${stored}`);
const cells = fc.record(perField(({ cell }) => fc.option(cell, { freq: 7 })));
const seeded = fc.sample(cells, { seed, numRuns: 200 }).map((row, id) => ({ id, ...row }));
await run(`create table things (id integer primary key, ${definitions})`);
// Backwards, so that the order on disk cannot stand in for the tie-break.
await run(
  `insert into things select * from json_populate_recordset(null::things, $1::text::json)`,
  JSON.stringify(seeded.toReversed()),
);
await run(`create collation natural_order (provider = icu, locale = '@colNumeric=yes', deterministic = false)`);

const handler = handlerFor(
  'things',
  { id: 'number', ...perField(({ listed }) => listed) },
  { collation: 'natural_order' },
);
const { rows } = await ask(handler, { limit: 1000 });

const COLUMNS = [
  ...Object.entries(FIELDS).map(([field, { type, sortBy, operand }]) => ({
    model: { name: field, field, type, sortBy },
    operand,
  })),
  { model: { name: 'either', filterBy: 'first, last', sortBy: 'last' }, operand: text },
  { model: { name: 'amounts', filterBy: 'count, price, ratio', sortBy: 'id' }, operand: number },
  { model: { name: 'whole', filterBy: '{first} {last}', sortBy: 'first' }, operand: text },
  { model: { name: 'label', filterBy: '{last}_{price}% {due}{paid}', sortBy: 'due' }, operand: text },
];

const piece = fc.tuple(fc.oneof(text, text, number.map(String), time), fc.nat(2), fc.integer({ min: 1, max: 9 }));
const typed = fc.oneof(
  piece.map(([whole, from, length]) => [...whole].slice(from, from + length).join('')),
  fc.constantFrom('%', '_', '\\', 'e', 'O', ' ss', '0', '-', '.5', 'T', 'al', '\u0301', 0, false),
  word,
);
const operandsFor = (operand) =>
  fc.oneof(
    fc.record({ value: fc.oneof(typed, operand) }),
    fc.record({ values: fc.array(fc.oneof(operand, operand, fc.constantFrom(null, '', 'zo')), { maxLength: 4 }) }),
    fc.record({ min: operand, max: operand }, { requiredKeys: [] }),
    fc.record(
      { value: typed, min: operand, max: operand, values: fc.array(operand, { maxLength: 1 }) },
      { requiredKeys: [] },
    ),
  );
function filterFor({ model, operand }) {
  // Only a number or a date can be left out of a range that is sent.
  const isStrict = /number|date/.test(model.type) ? fc.boolean() : fc.constant(false);
  const matchMode = fc.option(fc.constantFrom(...MATCH_MODES), { nil: undefined, freq: 2 });
  const manner = fc.record({ matchMode, minExclusive: isStrict, maxExclusive: isStrict });
  return fc.tuple(operandsFor(operand), manner).map((parts) => Object.assign({}, ...parts));
}
const names = COLUMNS.map(({ model }) => model.name);
const states = fc.record({
  filters: fc.array(fc.oneof(...COLUMNS.map((column) => fc.tuple(fc.constant(column.model.name), filterFor(column)))), {
    maxLength: 2,
  }),
  mode: fc.constantFrom(undefined, undefined, 'contains', 'startsWith', 'endsWith', 'exact'),
  sort: fc.uniqueArray(fc.record({ column: fc.constantFrom(...names), direction: fc.constantFrom('asc', 'desc') }), {
    maxLength: 3,
    selector: ({ column }) => column,
  }),
  search: fc.oneof(fc.constant(''), fc.constant(''), typed.map(String)),
  // The search of a composed column is among the documented differences.
  visible: fc.subarray(names.slice(0, -2), { minLength: 1 }),
  offset: fc.constantFrom(0, 0, 0, 7, 150),
  limit: fc.constantFrom(1000, 1000, 10),
  timeZone: fc.constantFrom(...ZONES),
});

function bothSides({ mode, sort, search, offset, limit, timeZone, ...state }) {
  process.env.TZ = timeZone;
  const report = assert.fail;
  const surroundings = { store: runNow(storeOf(rows, report)), lang: 'en', report };
  const columns = COLUMNS.map(({ model }) =>
    runNow(resolveColumn({ name: model.name, model: { ...model, filterMatchMode: mode } }, surroundings)),
  );
  const visible = columns.filter(({ name }) => state.visible.includes(name));
  const filters = Object.fromEntries(state.filters);
  const steps = sortSteps(sort, columns);
  const { positions } = runNow(filterRows(rows.length, criteriaFor(filters, columns, search, visible, surroundings)));
  const order = runNow(sortRows(positions, steps, surroundings));
  const view = order ? Array.from(order, (position) => rows[position]) : rows;
  return {
    query: { ...queryFor(steps, filters, columns, search, visible, report), offset, limit, timeZone },
    expected: { rows: view.slice(offset, offset + limit), total: view.length },
  };
}

test('gives the rows and the total that the in-memory table gives', async () => {
  assert.deepEqual(
    rows.map(({ id, first, due }) => [id, first, due]),
    seeded.map(({ id, first, due }) => [id, first, due]),
  );
  const numRuns = Number(process.env.ACE_TEST_RUNS ?? 500);
  let telling = 0;
  const property = fc.asyncProperty(states, async (state) => {
    const { query, expected } = bothSides(state);
    if (expected.total > 0 && expected.total < rows.length) telling++;
    assert.deepEqual(await ask(handler, query), expected);
  });
  await fc.assert(property, { seed, numRuns });
  assert.ok(telling > numRuns / 4, `only ${telling} states kept some rows and dropped others`);
});

const charactersIn = (from, to) => Array.from({ length: to - from }, (_, i) => String.fromCodePoint(from + i));

test('folds what the user types as the table does, for every character of the basic plane', () => {
  const texts = charactersIn(1, 0x10000).flatMap((character) => [character, `a${character}`]);
  assert.deepEqual(
    texts.filter((one) => foldText(one) !== fold(one)),
    [],
  );
});

test('folds a column as the table does, from Latin to Arabic, and in kana and full-width forms', async () => {
  const ranges = [
    [1, 0x700],
    [0x1e00, 0x2070],
    [0x3000, 0x3100],
    [0xfb00, 0xfb50],
    [0xfeff, 0xffef],
  ];
  const texts = ranges.flatMap(([from, to]) => charactersIn(from, to)).map((character) => `${character}x${character}`);
  const folded =
    await sql`select given, ${matchText('given')} as result from unnest(${texts}::text[]) as given`.execute(db);
  assert.equal(folded.rows.length, texts.length);
  assert.deepEqual(
    folded.rows.filter(({ given, result }) => result !== fold(given)),
    [],
  );
});
