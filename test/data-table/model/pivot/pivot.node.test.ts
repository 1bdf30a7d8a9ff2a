import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import fc from 'fast-check';
import { check, tableOf } from '../harness.js';

const words = { blank: '(Blank)', total: 'Total', count: 'Count' };
const pivoted = (groupBy, by, crossing) => ({
  rules: groupBy.map((name) => ({ id: name, groupColumn: name, model: {}, cells: [] })),
  pivot: { by, words, crossing },
});
const headerOf = ({ model, header }) => [...[model.headerGroup ?? []].flat(), header].join('/');
const figuresOf = ({ rows, columns, pivot }) =>
  [...rows, pivot.totals].map((line) => columns.slice(1).map(({ key }) => key.read(line)));

const blanksLast = (a, b) => (a === null) - (b === null) || (a > b) - (a < b);
/** Each list of values that some row has in these fields, in order; with `withOuter`, each after the shorter ones. */
function combinations(rows, [field, ...inner], withOuter) {
  if (!field) return [[]];
  return [...new Set(rows.map((row) => row[field]))].sort(blanksLast).flatMap((value) => {
    const below = combinations(
      rows.filter((row) => row[field] === value),
      inner,
      withOuter,
    );
    return [...(withOuter && inner.length ? [[]] : []), ...below].map((rest) => [value, ...rest]);
  });
}
const having = (rows, fields, values) => rows.filter((row) => values.every((value, i) => row[fields[i]] === value));

it('gives the figures of nested loops, before and after a change, and the rows behind each', () => {
  const key = fc.constantFrom('p', 'q', null);
  const row = fc.record({ a: key, b: key, x: fc.constantFrom(2, 10, null), y: key, n: fc.option(fc.nat(9)) });
  const columns = [
    { field: 'a' },
    { field: 'b' },
    { field: 'x', type: 'number' },
    { field: 'y' },
    { field: 'n', type: 'number', aggregate: 'sum' },
    { name: 'm', field: 'n', headerText: 'M', aggregate: 'count' },
  ];
  const measure = (rows) => {
    const numbers = rows.flatMap(({ n }) => n ?? []);
    return rows.length
      ? [numbers.length ? numbers.reduce((a, b) => a + b) : undefined, numbers.length]
      : [undefined, undefined];
  };
  const fields = (...names) => fc.shuffledSubarray(names, { minLength: 1 });
  check(
    fc.property(
      fc.array(row, { minLength: 1, maxLength: 25 }),
      row,
      fields('a', 'b'),
      fields('x', 'y'),
      fc.nat(),
      (first, added, groupBy, by, pick) => {
        const table = tableOf(first, columns);
        const filters = { n: { max: 7, matchMode: undefined } };
        for (const data of [first, [...first, added]]) {
          const snapshot = table.show({ data, filters: pick % 2 ? filters : {}, ...pivoted(groupBy, by) });
          const kept = pick % 2 ? data.filter(({ n }) => n !== null && n <= 7) : data;
          const values = [...combinations(kept, by), []];
          const lines = [...combinations(kept, groupBy, true), []];
          const titles = values.map((value) =>
            value.length ? value.map((each) => each ?? '(Blank)').join('/') : 'Total',
          );
          assert.deepEqual(
            snapshot.columns.slice(1).map(headerOf),
            titles.flatMap((title) => [`${title}/N`, `${title}/M`]),
          );
          assert.deepEqual(
            figuresOf(snapshot),
            lines.map((line) => values.flatMap((value) => measure(having(having(kept, groupBy, line), by, value)))),
          );
          if (!kept.length) continue;

          const line = pick % snapshot.rows.length;
          const value = pick % values.length;
          const crossing = {
            group: snapshot.pivot.ids.get(snapshot.rows[line]),
            value: snapshot.pivot.valueOf(snapshot.columns[1 + value * 2].name).ids,
          };
          assert.deepEqual(
            table.show(pivoted(groupBy, by, crossing)).rows,
            having(having(kept, groupBy, lines[line]), by, values[value]),
          );
        }
      },
    ),
  );
});

it('honours a pivot column’s group key and its direction, and counts rows where nothing is totalled', () => {
  const data = ['2023-05-01', '2024-01-31', '2024-06-01', null].map((day) => ({ day, team: 'a' }));
  const table = tableOf(data, [{ field: 'team' }, { field: 'day', groupKey: 'year' }]);
  const snapshot = table.show({ ...pivoted(['team'], ['day']), sort: [{ column: 'day', direction: 'desc' }] });
  assert.deepEqual(snapshot.columns.map(headerOf), [
    'Team',
    '2024/Count',
    '2023/Count',
    '(Blank)/Count',
    'Total/Count',
  ]);
  assert.deepEqual(figuresOf(snapshot)[0], [2, 1, 1, 4]);
});

it('refuses more than 2,000 columns, wherever in the rows the values turn up, and names the column', () => {
  for (const lead of [0, 25_000]) {
    const data = Array.from({ length: lead + 2000 }, (_, i) => ({ team: 'a', odd: 1, code: Math.max(0, i - lead) }));
    const table = tableOf(data, [{ field: 'team' }, { field: 'odd' }, { field: 'code' }]);
    const refused = table.show(pivoted(['team'], ['odd', 'code']));
    assert.deepEqual([refused.pivotRefusal.refusedFor.name, refused.rows.length], ['code', data.length]);
    assert.equal(table.show({ data: data.slice(0, -1) }).columns.length, 2001);
  }
});

it('gives the mean yields of barley.json from vega-datasets', () => {
  const data = JSON.parse(readFileSync('node_modules/vega-datasets/data/barley.json', 'utf8'));
  const columns = [{ field: 'site' }, { field: 'year' }, { field: 'yield', aggregate: 'avg' }];
  const figures = figuresOf(tableOf(data, columns).show(pivoted(['site'], ['year'])));
  const mean = (rows) => rows.reduce((sum, row) => sum + row.yield, 0) / rows.length;
  const expected = [...combinations(data, ['site']), []].map((site) =>
    [[1931], [1932], []].map((year) => mean(having(having(data, ['site'], site), ['year'], year))),
  );
  const rounded = (table) => table.map((line) => line.map((figure) => figure.toFixed(9)));
  assert.deepEqual([figures.length, rounded(figures)], [7, rounded(expected)]);
});
