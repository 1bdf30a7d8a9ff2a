// A table of awkward values, and random states of a table over it, for the property tests.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { resolveColumn } from '../../../src/data-table/model/columns/columns.js';
import { criteriaFor, filterRows } from '../../../src/data-table/model/filter/filter.js';
import { MATCH_MODES } from '../../../src/data-table/model/filter/modes.js';
import { queryFor } from '../../../src/data-table/model/lazy/query.js';
import { sortRows, sortSteps } from '../../../src/data-table/model/sort/sort.js';
import { storeOf } from '../../../src/data-table/model/rows/store.js';
import { runNow } from '../../../src/data-table/model/tasks.js';
import { ask } from './harness.js';

export const seed = 20240310;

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

// Every collation has these in one order.
const town = fc.constantFrom('Accra', 'berlin', 'Évora', 'faro', 'Łódź', 'Lyon', 'Zürich', 'zwolle', '', ' ');

/** For a column whose order, and so whose ranges, are among the documented differences. */
const UNORDERED = { sortBy: 'town', hasNoRange: true };

const mapValues = (object, make) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, make(value)]));

/** Each field's type in SQL, in the handler and in the table, its cells, and what a filter compares it with. */
const FIELDS = {
  first: { stored: 'text', listed: 'text', type: 'text', cell: text, operand: text },
  last: { stored: 'varchar(40)', listed: 'text', type: 'text', cell: word, operand: word },
  town: { stored: 'varchar(40)', listed: 'text', type: 'text', cell: town, operand: town },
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

/** Only PostgreSQL has lists, and a collation that orders any text as the table does. */
function fieldsOn({ name }) {
  if (name === 'PostgreSQL') return FIELDS;
  const single = Object.entries(FIELDS).filter(([, { stored }]) => !stored.endsWith('[]'));
  return {
    ...Object.fromEntries(single),
    ...mapValues({ first: FIELDS.first, last: FIELDS.last }, (spec) => ({ ...spec, ...UNORDERED })),
  };
}

function columnsOf(fields) {
  const ofText = fields.first.hasNoRange ? UNORDERED : {};
  const column = (model, operand, { sortBy = model.sortBy, hasNoRange = false }) => ({
    model: { ...model, sortBy },
    operand,
    hasNoRange,
  });
  return [
    ...Object.entries(fields).map(([field, spec]) =>
      column({ name: field, field, type: spec.type }, spec.operand, spec),
    ),
    column({ name: 'either', filterBy: 'first, last', sortBy: 'last' }, text, ofText),
    column({ name: 'amounts', filterBy: 'count, price, ratio', sortBy: 'id' }, number, {}),
    column({ name: 'whole', filterBy: '{first} {last}', sortBy: 'first' }, text, ofText),
    column({ name: 'label', filterBy: '{last}_{price}% {due}{paid}', sortBy: 'due' }, text, ofText),
  ];
}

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
function filterFor({ model, operand, hasNoRange }) {
  // Only a number or a date can be left out of a range that is sent.
  const isStrict = /number|date/.test(model.type) ? fc.boolean() : fc.constant(false);
  const matchMode = fc.option(fc.constantFrom(...MATCH_MODES), { nil: undefined, freq: 2 });
  const manner = fc.record({ matchMode, minExclusive: isStrict, maxExclusive: isStrict });
  const range = hasNoRange ? { min: undefined, max: undefined } : {};
  return fc.tuple(operandsFor(operand), manner).map((parts) => Object.assign({}, ...parts, range));
}

function statesOf(columns) {
  const names = columns.map(({ model }) => model.name);
  return fc.record({
    filters: fc.array(
      fc.oneof(...columns.map((column) => fc.tuple(fc.constant(column.model.name), filterFor(column)))),
      {
        maxLength: 2,
      },
    ),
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
}

/** The query for a state, and the rows that the in-memory table shows in it. */
function bothSides({ mode, sort, search, offset, limit, timeZone, ...state }, rows, models) {
  process.env.TZ = timeZone;
  const report = assert.fail;
  const surroundings = { store: runNow(storeOf(rows, report)), lang: 'en', report };
  const columns = models.map((model) =>
    runNow(resolveColumn({ name: model.name, model: { ...model, filterMatchMode: mode } }, surroundings)),
  );
  const visible = columns.filter(({ name }) => state.visible.includes(name));
  const filters = Object.fromEntries(state.filters);
  const steps = sortSteps(sort, columns);
  const { positions } = runNow(filterRows(rows.length, criteriaFor(filters, columns, search, visible, surroundings)));
  const order = runNow(sortRows(positions, steps, surroundings));
  const view = order ? Array.from(order, (position) => rows[position]) : rows;
  return { query: { ...queryFor(steps, filters, columns, search, visible, report), offset, limit, timeZone }, view };
}

/** Makes the table `things`. `rows` are as the handler sends them, and `seeded` as they were stored. */
export async function thingsIn(database) {
  const fields = fieldsOn(database);
  const cells = fc.record(mapValues(fields, ({ cell }) => fc.option(cell, { freq: 7 })));
  const seeded = fc.sample(cells, { seed, numRuns: 200 }).map((row, id) => ({ id, ...row }));
  // Backwards, so that the order on disk cannot stand in for the tie-break.
  await database.createTable(
    'things',
    { id: 'integer', ...mapValues(fields, ({ stored }) => stored) },
    seeded.toReversed(),
  );
  const collation = database.name === 'PostgreSQL' ? 'natural_order' : undefined;
  if (collation)
    await database.run(
      `create collation ${collation} (provider = icu, locale = '@colNumeric=yes', deterministic = false)`,
    );

  const handler = database.handlerFor(
    'things',
    { id: 'number', ...mapValues(fields, ({ listed }) => listed) },
    { collation },
  );
  const { rows } = await ask(handler, { limit: 1000 });
  const columns = columnsOf(fields);
  const models = columns.map(({ model }) => model);
  return {
    fields,
    handler,
    rows,
    seeded,
    states: statesOf(columns),
    bothSides: (state) => bothSides(state, rows, models),
  };
}
