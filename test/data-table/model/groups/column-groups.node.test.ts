import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import fc from 'fast-check';
import { ColumnTotals } from '../../../../src/data-table/features/totals/column-totals.js';
import { Folds } from '../../../../src/data-table/model/groups/folds.js';
import { Memo, runNow } from '../../../../src/data-table/model/tasks.js';
import { check, inZone, tableOf } from '../harness.js';

const groupRules = (...names) =>
  names.map((name) => ({ id: name, groupColumn: name, model: { collapsible: true }, cells: [] }));
const linesOf = ({ layout }) => Array.from({ length: layout.count }, (_, line) => layout.at(line));
const totalsOf = (snapshot, name, aggregate) =>
  runNow(
    ColumnTotals.of(
      snapshot.columns.find((column) => column.name === name),
      aggregate,
      snapshot,
      new Memo(),
    ),
  );

/** Each group's name and count, in order. */
function headings(snapshot) {
  const { groups, rows } = snapshot;
  return linesOf(snapshot).flatMap(({ index, rule }) => {
    if (!rule) return [];
    const { from, to } = groups.rangeOf(index, rule.level);
    return `${groups.keys[rule.level].text(rows[index])} ${to - from}`;
  });
}

const row = fc.record({
  a: fc.constantFrom('x', 'y', 'z', null),
  b: fc.constantFrom(1, 2, 10, null),
  cents: fc.option(fc.oneof(fc.integer({ min: -20_000, max: 20_000 }), fc.constant('n/a'))),
});
const table = fc
  .array(row, { maxLength: 30, size: 'max' })
  .map((rows) =>
    rows.map(({ a, b, cents }, id) => ({ id, a, b, cents, cost: typeof cents === 'number' ? cents / 100 : cents })),
  );
const AGGREGATES = {
  sum: (cents) => cents.reduce((sum, cent) => sum + cent) / 100,
  avg: (cents) => +(AGGREGATES.sum(cents) / cents.length).toPrecision(15),
  min: (cents) => Math.min(...cents) / 100,
  max: (cents) => Math.max(...cents) / 100,
};

function naiveTotal(rows, aggregate) {
  const filled = rows.map(({ cents }) => cents).filter((cents) => cents !== null);
  const numbers = filled.filter((cents) => cents !== 'n/a');
  if (aggregate === 'count') return { value: filled.length, skipped: 0 };
  if (aggregate === 'distinct') return { value: new Set(filled).size, skipped: 0 };
  return { value: numbers.length ? AGGREGATES[aggregate](numbers) : null, skipped: filled.length - numbers.length };
}

const aggregate = fc.constantFrom('sum', 'avg', 'min', 'max', 'count', 'distinct');
const direction = fc.constantFrom('asc', 'desc');
const columnsWith = (aggregate) => [
  { field: 'id' },
  { field: 'a' },
  { field: 'b', type: 'number' },
  { field: 'cost', type: 'number', aggregate },
];
const blanksLast = (a, b, sign) =>
  a === null || b === null ? (a === null) - (b === null) : ((a > b) - (a < b)) * sign;

/** The rows in order, worked out by nested lists. */
function naiveOrder(rows, [field, ...inner], all, { sort: [entry], groupOrder }, aggregate) {
  const sign = entry?.direction === 'desc' ? -1 : 1;
  const valueOf = (row) => (row[entry.column] === 'n/a' ? null : row[entry.column]);
  if (!field) return entry ? rows.toSorted((p, q) => blanksLast(valueOf(p), valueOf(q), sign)) : rows;
  const members = (key) => rows.filter((row) => row[field] === key);
  const keys = [...new Set(rows.map((row) => row[field]))].sort((p, q) =>
    blanksLast(p, q, entry?.column === field ? sign : 1),
  );
  const total = (key) => naiveTotal(members(key), aggregate).value;
  const first = (key) => (key === null ? null : all.findIndex((row) => row[field] === key));
  if (entry?.column === 'cost') keys.sort((p, q) => blanksLast(total(p), total(q), sign));
  else if (groupOrder === 'data' && entry?.column !== field) keys.sort((p, q) => blanksLast(first(p), first(q), 1));
  return keys.flatMap((key) => naiveOrder(members(key), inner, all, { sort: [entry], groupOrder }, aggregate));
}

it('orders and totals groups as nested lists do, before and after a change', () => {
  const request = fc.record({
    sort: fc.array(fc.record({ column: fc.constantFrom('a', 'b', 'cost', 'id'), direction }), { maxLength: 1 }),
    groupOrder: fc.constantFrom('sorted', 'data'),
    filters: fc.constantFrom({}, { id: { min: 5 } }),
  });
  check(
    fc.property(
      table,
      table,
      fc.shuffledSubarray(['a', 'b'], { minLength: 1 }),
      request,
      aggregate,
      (first, others, fields, request, aggregate) => {
        const t = tableOf(first, columnsWith(aggregate));
        for (const data of [first, first.map((row, i) => (i % 7 === 3 && others[i]) || row).slice(1)]) {
          const snapshot = t.show({ ...request, data, rules: groupRules(...fields) });
          const kept = data.filter(({ id }) => id >= (request.filters.id?.min ?? 0));
          assert.deepEqual(snapshot.rows, naiveOrder(kept, fields, data, request, aggregate));
          const totals = totalsOf(snapshot, 'cost', aggregate);
          const figures = ({ value, skipped }) => ({ value, skipped });
          assert.deepEqual(figures(totals.of()), naiveTotal(kept, aggregate));
          for (const { index, rule } of linesOf(snapshot).filter(({ rule }) => rule)) {
            const levels = fields.slice(0, rule.level + 1);
            const members = kept.filter((row) => levels.every((field) => row[field] === snapshot.rows[index][field]));
            const range = snapshot.groups.rangeOf(index, rule.level);
            assert.equal(range.to - range.from, members.length);
            assert.deepEqual(figures(totals.of(range)), naiveTotal(members, aggregate));
          }
        }
      },
    ),
    300,
  );
});

it('fills pages with the lines in sight, shows each row once, and says whose rows a page begins with', () => {
  const folds = fc.record({ all: fc.boolean(), except: fc.subarray(['["x"]', '["y"]', '["y",2]']) });
  check(
    fc.property(table, folds, fc.integer({ min: 3, max: 8 }), (data, { all, except }, pageSize) => {
      const t = tableOf(data, columnsWith());
      const whole = linesOf(t.show({ rules: groupRules('a', 'b'), folds: new Folds(all, except) }));
      const pages = Array.from({ length: Math.ceil(whole.length / pageSize) }, (_, i) =>
        linesOf(t.show({ pageSize, page: i + 1 })),
      );
      const dataLines = (lines) => lines.filter(({ rule }) => !rule).map(({ index }) => index);
      assert.deepEqual(dataLines(pages.flat()), dataLines(whole));
      for (const lines of pages) assert.equal(lines[0].rule.level, 0);
      for (const lines of pages.slice(0, -1)) assert.ok(Math.abs(lines.length - pageSize) <= 2);
    }),
  );
});

it('groups dates by their local year, quarter, month and day', () => {
  const data = [
    '2024-12-31T23:30',
    '2024-03-31',
    '2025-01-01T00:10',
    '2024-04-01',
    '2024-03-10T03:30',
    null,
    'soon',
  ].map((day) => ({ day }));
  const namesBy = (groupKey) =>
    headings(tableOf(data, [{ field: 'day', type: 'date', groupKey }]).show({ rules: groupRules('day') }));
  for (const zone of ['America/New_York', 'Pacific/Auckland']) {
    inZone(zone, () => {
      assert.deepEqual(namesBy('year'), ['2024 4', '2025 1', 'soon 1', ' 1']);
      assert.deepEqual(namesBy('quarter').slice(0, 4), ['2024 Q1 2', '2024 Q2 1', '2024 Q4 1', '2025 Q1 1']);
      assert.deepEqual(namesBy('month').slice(0, 2), ['March 2024 2', 'April 2024 1']);
      assert.deepEqual(namesBy('day').slice(0, 4), [
        'Mar 10, 2024 1',
        'Mar 31, 2024 1',
        'Apr 1, 2024 1',
        'Dec 31, 2024 1',
      ]);
    });
  }
});

it('puts groups in their column’s own order', () => {
  const months = ['Jan', 'Feb', 'Mar'];
  const data = [
    ['Mar', 500],
    ['Jan', 5],
    [null, 50],
    ['Feb', 6],
  ].map(([month, price]) => ({ month, price }));
  const columns = [
    { field: 'month', sortBy: ({ month }) => months.indexOf(month) },
    { field: 'price', groupKey: ({ price }) => ['low', 'medium', 'high'][Math.floor(Math.log10(price))] },
  ];
  const t = tableOf(data, columns);
  assert.deepEqual(headings(t.show({ rules: groupRules('month') })), ['Jan 1', 'Feb 1', 'Mar 1', ' 1']);
  assert.deepEqual(headings(t.show({ sort: [{ column: 'month', direction: 'desc' }] })), [
    'Mar 1',
    'Feb 1',
    'Jan 1',
    ' 1',
  ]);
  assert.deepEqual(headings(t.show({ sort: [], rules: groupRules('price') })), ['low 2', 'medium 1', 'high 1']);
});

it('totals the films of vega-datasets by genre as a plain loop does', () => {
  const films = JSON.parse(readFileSync('node_modules/vega-datasets/data/movies.json', 'utf8'));
  const columns = [
    { field: 'Major Genre' },
    { field: 'Worldwide Gross', aggregate: 'sum' },
    { field: 'Director' },
    { field: 'Release Date' },
  ];
  const sort = [{ column: 'Worldwide Gross', direction: 'desc' }];
  const snapshot = tableOf(films, columns).show({ rules: groupRules('Major Genre'), sort });
  const gross = totalsOf(snapshot, 'Worldwide Gross', 'sum');
  const directors = totalsOf(snapshot, 'Director', 'distinct');
  const found = linesOf(snapshot)
    .filter(({ rule }) => rule)
    .map(({ index }) => {
      const range = snapshot.groups.rangeOf(index, 0);
      return [snapshot.rows[index]['Major Genre'], gross.of(range).value, directors.of(range).value];
    });
  const expected = [...new Set(films.map((film) => film['Major Genre']))].map((genre) => {
    const some = films.filter((film) => film['Major Genre'] === genre);
    return [
      genre,
      some.reduce((sum, film) => sum + film['Worldwide Gross'], 0),
      new Set(some.flatMap((film) => film.Director ?? [])).size,
    ];
  });
  assert.deepEqual(
    found,
    expected.sort((a, b) => b[1] - a[1]),
  );
  const earliest = Math.min(...films.map((film) => Date.parse(film['Release Date'])));
  assert.equal(Date.parse(totalsOf(snapshot, 'Release Date', 'min').of().value), earliest);
});
