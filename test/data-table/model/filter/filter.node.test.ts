import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { choicesOf } from '../../../../src/data-table/features/filtering/choices.js';
import { fold, matcher, matchesFolded } from '../../../../src/data-table/model/filter/match.js';
import { runNow } from '../../../../src/data-table/model/tasks.js';
import { check, inZone, tableOf, textOf, valuesAfter } from '../harness.js';

const filtered = (values, filter, model) => valuesAfter(values, { filters: { v: filter } }, model);
const mode = fc.constantFrom('contains', 'startsWith', 'endsWith', 'exact');

it('ignores case, accents, normal form and outer spaces', () => {
  assert.deepEqual(filtered(['Zoë', 'ZOE', 'Joe', 'Zoe\u0308'], { value: ' zoe ' }), ['Zoë', 'ZOE', 'Zoe\u0308']);
  assert.deepEqual(
    filtered(['Straße', 'Łódź', 'İzmir', 'ΟΔΟΣ'], { values: ['strasse', 'lodz', 'izmir', 'οδός'] }).length,
    4,
  );
});

it('keeps the marks that make another letter', () => {
  assert.deepEqual(filtered(['か', 'が', '가', '각'], { values: ['か', '가'] }, { filterMatchMode: 'contains' }), [
    'か',
    '가',
  ]);
});

it('takes no character for a wildcard', () => {
  assert.deepEqual(filtered(['a.c', 'abc', 'a%c', 'a*c'], { value: 'a.c' }), ['a.c']);
});

it('filters by 0 and false, in a column whose first value is null', () => {
  assert.deepEqual(filtered([null, 0, 5, 10], { value: 0 }), [0, 10]);
  assert.deepEqual(filtered([null, 0, 5, '0.0'], { values: [0] }), [0, '0.0']);
  assert.deepEqual(filtered([null, -1, 0, 5], { max: 0 }), [-1, 0]);
  assert.deepEqual(filtered([null, true, false], { values: [false] }), [false]);
});

it('selects blanks with null, but not values that do not fit', () => {
  assert.deepEqual(filtered([1, 2, 3, null, '', 'n/a'], { values: [null, 2] }, { type: 'number' }), [2, null, '']);
  assert.deepEqual(filtered([1, null, 'n/a'], { values: ['N/A'] }, { type: 'number' }), ['n/a']);
});

it('lets values win, and takes an empty string or list for no filter', () => {
  assert.deepEqual(filtered(['a', 'b'], { value: 'a', values: ['b'] }), ['b']);
  assert.deepEqual(filtered(['a', 'b'], { value: '', values: [] }), ['a', 'b']);
});

it('matches the formatted text, but compares the typed value in a range', () => {
  const model = { format: { style: 'currency', currency: 'USD' } };
  assert.deepEqual(filtered([1200, 120], { value: '$1,2' }, model), [1200]);
  assert.deepEqual(filtered([1200, 120], { min: '121' }, model), [1200]);
});

for (const zone of ['America/Los_Angeles', 'Pacific/Auckland']) {
  it(`shows and matches a calendar day as that day in ${zone}`, () => {
    inZone(zone, () => {
      const days = ['2024-03-09', '2024-03-10', '2024-03-10T23:59:59', '2024-03-11'];
      assert.deepEqual(filtered(days, { min: '2024-03-10', max: '2024-03-10' }), days.slice(1, 3));
      assert.deepEqual(filtered(days, { values: ['2024-03-10'] }), ['2024-03-10']);
      const format = { dateStyle: 'medium', timeZone: 'UTC' };
      assert.deepEqual(filtered([days[0], days[1], days[3]], { value: 'Mar 10' }, { format }), ['2024-03-10']);
    });
  });
}

it('reports a range end that cannot be read, and leaves it open', () => {
  const table = tableOf([{ v: 1 }, { v: 5 }], [{ field: 'v' }]);
  assert.equal(table.show({ filters: { v: { min: 'low', max: 3 } } }).rows.length, 1);
  assert.match([...table.problems][0], /column "v".*"low"/);
});

it('folds through its table exactly as it folds whole strings', () => {
  const pieces = [...'aAeEsS éÉßẞøİıσςΣйиё\t\u00a0\u0301\u0308¨ﬁｶﾞかが\u3099가ㄱㅏ\u1100\u1161\u11a8اأَ🙂𝐀K\0\uffff'];
  check(
    fc.property(textOf(pieces), textOf(pieces, 2), mode, (text, typed, mode) => {
      assert.equal(matcher(fold(typed), mode)(text), matchesFolded(fold(text), fold(typed), mode));
    }),
    20_000,
  );
  for (let unit = 0; unit < 0x10000; unit++) {
    const text = `a${String.fromCharCode(unit)}b`;
    assert.ok(matcher(fold(text), 'exact')(text), `U+${unit.toString(16)}`);
  }
});

it('gives the rows of a naive filter for every shape, whatever was filtered before', () => {
  const word = textOf([...'aAáb '], 3);
  const number = fc.option(fc.integer({ min: -2, max: 2 }), { nil: undefined });
  const row = fc.record({ first: fc.option(word), last: word, n: number });
  const textFilter = fc.oneof(
    fc.record({ value: word }),
    fc.record({ values: fc.array(fc.option(word), { maxLength: 2 }) }),
  );
  const step = fc.record({
    filters: fc.record({ who: textFilter, n: fc.record({ min: number, max: number }) }, { requiredKeys: [] }),
    search: textOf([...'ab1'], 1),
  });
  const plain = (text) => (text ?? '').toLowerCase().replaceAll('á', 'a').trim();
  const matches = (text, needle, mode) =>
    mode === 'exact'
      ? plain(text) === plain(needle)
      : plain(text)[mode === 'contains' ? 'includes' : mode](plain(needle));
  const shapes = {
    first: (r) => [r.first],
    'first, last': (r) => [r.first, r.last],
    '{first} {last}': (r) => [`${r.first ?? ''} ${r.last}`],
  };
  check(
    fc.property(
      fc.array(row, { maxLength: 30, size: 'max' }),
      fc.constantFrom(...Object.keys(shapes)),
      fc.option(mode, { nil: undefined }),
      fc.array(step, { minLength: 4 }),
      (rows, filterBy, filterMatchMode, steps) => {
        const table = tableOf(rows, [
          { name: 'who', filterBy, filterMatchMode },
          { field: 'n', type: 'number' },
        ]);
        for (const { filters, search } of steps) {
          const { who = {}, n = {} } = filters;
          const stays = (row) => {
            const texts = shapes[filterBy](row);
            const hasValue = (value) =>
              texts.some((text) => (plain(value) ? matches(text, value, filterMatchMode ?? 'exact') : !plain(text)));
            if (who.values?.length && !who.values.some(hasValue)) return false;
            if (plain(who.value) && !texts.some((text) => matches(text, who.value, filterMatchMode ?? 'contains')))
              return false;
            if ((n.min ?? n.max) !== undefined && !(row.n >= (n.min ?? -9) && row.n <= (n.max ?? 9))) return false;
            return [...texts, String(row.n ?? '')].some((text) => matches(text, search, 'contains'));
          };
          assert.deepEqual(table.show({ filters, search }).rows, rows.filter(stays));
        }
      },
    ),
    400,
  );
});

it('looks only at the rows that were left when the user types on', () => {
  let reads = 0;
  const rows = Array.from({ length: 1000 }, (_, i) => ({ v: i < 10 ? `ab${i}` : 'x' }));
  const table = tableOf(rows, [{ name: 'v', filterBy: (row) => (reads++, row.v) }]);
  table.show({ filters: { v: { value: 'a' } } });
  reads = 0;
  assert.equal(table.show({ filters: { v: { value: 'ab1' } } }).rows.length, 1);
  assert.equal(reads, 10);
});

it('offers each value once, in order, with a count that is what the filter then shows', () => {
  const table = tableOf(
    ['Van', 'bus', null, 'van ', 'Bus', '', 'Car'].map((v) => ({ v })),
    [{ field: 'v' }],
  );
  const snapshot = table.show();
  const choices = runNow(choicesOf(snapshot.columns[0], snapshot));
  assert.deepEqual(
    choices.map(({ value, count }) => [value, count]),
    [
      ['bus', 2],
      ['Car', 1],
      ['Van', 2],
      [null, 2],
    ],
  );
  for (const { value, count } of choices)
    assert.equal(table.show({ filters: { v: { values: [value] } } }).rows.length, count);
});
