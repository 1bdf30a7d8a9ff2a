import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import fc from 'fast-check';
import { choicesOf } from '../../../../src/data-table/features/filtering/choices.js';
import { MATCH_MODES } from '../../../../src/data-table/model/filter/modes.js';
import { queryFor } from '../../../../src/data-table/model/lazy/query.js';
import { runNow } from '../../../../src/data-table/model/tasks.js';
import { check, inZone, tableOf, textOf, valuesAfter } from '../harness.js';

const word = textOf(['a', 'b', 'B'], 3);
const cell = fc.oneof(word, fc.constantFrom(null, undefined, '  '), fc.array(word, { maxLength: 3 }));
const filtered = (values, filter, model = {}) => valuesAfter(values, { filters: { v: filter } }, model);

const itemsOf = (value) => [value ?? ''].flat().flatMap((item) => item.trim().toLowerCase() || []);
const textsOf = (value) => [...itemsOf(value), [value ?? ''].flat().join(', ').trim().toLowerCase()];
const holds = {
  contains: (text, needle) => text.includes(needle),
  startsWith: (text, needle) => text.startsWith(needle),
  endsWith: (text, needle) => text.endsWith(needle),
  exact: (text, needle) => text === needle,
};

function passes(cells, mode, needles) {
  if (mode === 'blank') return cells.every((value) => !itemsOf(value).length);
  if (mode.startsWith('not')) return !passes(cells, mode[3].toLowerCase() + mode.slice(4), needles);
  return cells.flatMap(textsOf).some((text) => needles.some((needle) => holds[mode](text, needle.toLowerCase())));
}

it('gives the rows of a naive filter in every mode, over lists and several fields, whatever came before', () => {
  const needles = fc.array(word.filter(Boolean), { minLength: 1, maxLength: 2 });
  const step = fc.record({ matchMode: fc.constantFrom(...MATCH_MODES), needles, asValues: fc.boolean() });
  check(
    fc.property(fc.array(fc.record({ x: cell, y: cell })), fc.boolean(), fc.array(step), (data, both, steps) => {
      const table = tableOf(data, [{ field: 'x', filterBy: both ? 'x, y' : 'x', filterMatchMode: 'endsWith' }]);
      for (const { matchMode, needles, asValues } of steps) {
        const filter = asValues ? { values: needles, matchMode } : { value: needles[0], matchMode };
        const wanted = asValues ? needles : [needles[0]];
        assert.deepEqual(
          table.show({ filters: { x: filter } }).rows,
          data.filter(({ x, y }) => passes(both ? [x, y] : [x], matchMode, wanted)),
        );
      }
    }),
  );
});

it('passes a blank through the two negative modes, whatever text its formatter gives it', () => {
  const formatter = (value) => value ?? 'n/a';
  assert.deepEqual(filtered(['an', 'b', null], { value: 'n', matchMode: 'notContains' }, { formatter }), ['b', null]);
  assert.deepEqual(filtered(['n/a', null], { value: 'n/a', matchMode: 'notExact' }, { formatter }), [null]);
});

it('takes neither 0 nor false for a blank', () => {
  assert.deepEqual(filtered([0, false, NaN, [], ''], { matchMode: 'blank' }), [NaN, [], '']);
});

it('still selects a list by its whole text', () => {
  assert.deepEqual(filtered([['a', 'b'], ['a']], { values: ['a, b'] }), [['a', 'b']]);
});

it('counts a list under each of its items, once, as the filter then shows', () => {
  check(
    fc.property(fc.array(cell), (values) => {
      const table = tableOf(
        values.map((v) => ({ v })),
        [{ field: 'v' }],
      );
      const snapshot = table.show();
      const choices = runNow(choicesOf(snapshot.columns[0], snapshot));
      const listed = new Set(values.flatMap((value) => (itemsOf(value).length ? itemsOf(value) : [''])));
      assert.deepEqual(new Set(choices.map(({ id }) => id)), listed);
      for (const { value, count } of choices) {
        assert.equal(table.show({ filters: { v: { values: [value] } } }).rows.length, count);
      }
    }),
  );
});

it('leaves out an excluded end, and sends a server the inclusive range that gives the same rows', () => {
  const number = fc.constantFrom(-1e21, -1, -5e-324, 0, 5e-324, 0.1, 0.1 + 0.2, 0.3, 100, 100.00000000000001);
  const range = fc.record({ min: number, max: number, minExclusive: fc.boolean(), maxExclusive: fc.boolean() });
  check(
    fc.property(fc.array(number, { minLength: 1, size: 'medium' }), range, (values, filter) => {
      const { min, max, minExclusive, maxExclusive } = filter;
      const naive = values.filter((v) => (minExclusive ? v > min : v >= min) && (maxExclusive ? v < max : v <= max));
      assert.deepEqual(filtered(values, filter), naive);
      const { columns } = tableOf([{ v: 1 }], [{ field: 'v' }]).show();
      const sent = queryFor([], { v: filter }, columns, '', columns, assert.fail).filters.v;
      assert.deepEqual(Object.keys(sent).sort(), ['fields', 'matchMode', 'max', 'min', 'type']);
      assert.deepEqual(
        values.filter((v) => v >= sent.min && v <= sent.max),
        naive,
      );
    }),
  );
});

it('leaves out the whole of an excluded day, though the clocks change on it', () => {
  inZone('America/New_York', () => {
    const times = ['2024-03-09T23:59', '2024-03-10T00:00', '2024-03-10T23:59', '2024-03-11T00:00'];
    assert.deepEqual(filtered(times, { min: '2024-03-10', minExclusive: true }), [times[3]]);
    assert.deepEqual(filtered(times, { max: '2024-03-10', maxExclusive: true }), [times[0]]);
    assert.deepEqual(filtered(times, { min: times[1], minExclusive: true }), times.slice(2));
  });
});

it('leaves out an excluded end of a range of text', () => {
  assert.deepEqual(filtered(['a', 'b', 'c'], { min: 'a', minExclusive: true, max: 'c', maxExclusive: true }), ['b']);
});

it('sends a filter’s own mode, and no value with one that needs none', () => {
  const models = ['a', 'b'].map((field) => ({ field, filterMatchMode: 'startsWith' }));
  const { columns } = tableOf([{ a: 'x', b: 'y' }], models).show();
  const filters = { a: { value: 'x', matchMode: 'notExact' }, b: { value: 'y', matchMode: 'blank' } };
  assert.deepEqual(queryFor([], filters, columns, '', columns, assert.fail).filters, {
    a: { value: 'x', matchMode: 'notExact', type: 'text', fields: ['a'] },
    b: { matchMode: 'blank', type: 'text', fields: ['b'] },
  });
});

it('filters the films of vega-datasets as a plain loop does', () => {
  const films = JSON.parse(readFileSync('node_modules/vega-datasets/data/movies.json', 'utf8'));
  const fields = ['Major Genre', 'Director', 'IMDB Rating'];
  const filters = {
    'Major Genre': { value: 'comedy', matchMode: 'notContains' },
    Director: { matchMode: 'blank' },
    'IMDB Rating': { min: 7, minExclusive: true },
  };
  const naive = films.filter((f) => !f['Major Genre']?.includes('Comedy') && !f.Director && f['IMDB Rating'] > 7);
  const table = tableOf(
    films,
    fields.map((field) => ({ field })),
  );
  assert.ok(naive.length > 100 && naive.some((film) => !film['Major Genre']));
  assert.deepEqual(table.show({ filters }).rows, naive);
});
