import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { Store } from '../../../../src/data-table/model/rows/store.js';
import { rowComparer } from '../../../../src/data-table/model/sort/compare-rows.js';
import { groupRanks } from '../../../../src/data-table/model/sort/row-ranks.js';
import { sortRows } from '../../../../src/data-table/model/sort/sort.js';
import { runNow } from '../../../../src/data-table/model/tasks.js';
import { createKey, groupIdOf, readerOf } from '../../../../src/data-table/model/values/keys.js';
import { check, textOf } from '../harness.js';

const report = () => {};
const keyOf = (type) => createKey(type, readerOf(type, type, report), type, undefined, type, report);
const surroundingsOf = (rows) => ({ store: new Store(rows), lang: 'en', report });

const stray = fc.constantFrom(null, undefined, '', ' ', NaN, [], [''], 'n/a', 'N/A', ' n/a', 'x7', 'x007');
const row = fc.record({
  number: fc.oneof(fc.integer({ min: -2, max: 2 }), fc.constantFrom(-0, '1', '1.0', Infinity), fc.double(), stray),
  text: fc.oneof(textOf([...'aAá07 ', 'a\u0301', '\u00ad'], 3), fc.nat(10), stray),
  date: fc.oneof(fc.constantFrom('2024-03-10', 'Mar 10 2024', '2024-03-10T01:00:00Z', new Date(0), 5), stray),
  boolean: fc.oneof(fc.constantFrom(true, false, 'yes', 0), stray),
});
const rows = fc.array(row, { maxLength: 50, size: 'max' });
const key = fc.constantFrom('number', 'text', 'date', 'boolean').map(keyOf);
const byLength = (a, b) => String(a).length - String(b).length;
const kind = fc.constantFrom({}, {}, { grouped: true }, { comparer: byLength });
const step = fc
  .tuple(key, fc.boolean(), kind)
  .map(([key, descending, kind]) => ({ name: key.type, owner: key.type, key, descending, ...kind }));

it('compares two rows as a sort of all the rows orders them, ties included', () => {
  check(
    fc.property(rows, fc.array(step, { minLength: 1, maxLength: 3 }), fc.boolean(), (rows, steps, someOnly) => {
      const surroundings = surroundingsOf(rows);
      const compare = rowComparer(steps, surroundings);
      const all = rows.map((_, position) => position);
      const positions = someOnly ? all.filter((position) => position % 3).reverse() : all;
      assert.deepEqual(
        [...runNow(sortRows(someOnly ? Uint32Array.from(positions) : undefined, steps, surroundings))],
        positions.toSorted((a, b) => compare(rows[a], rows[b])),
      );
    }),
    1000,
  );
});

it('gives two rows one group id exactly when they share a group rank', () => {
  check(
    fc.property(rows, key, (rows, key) => {
      const { ranks } = runNow(groupRanks(new Store(rows), key, 'en'));
      const ids = rows.map((row) => groupIdOf(key, row));
      assert.deepEqual(
        ids.map((id) => ids.indexOf(id)),
        Array.from(ranks, (rank) => ranks.indexOf(rank)),
      );
    }),
  );
});

function grouped(type, values, descending) {
  const steps = [{ name: type, owner: type, key: keyOf(type), descending, grouped: true }];
  const order = runNow(sortRows(undefined, steps, surroundingsOf(values.map((value) => ({ [type]: value })))));
  return Array.from(order, (position) => values[position]);
}

it('keeps groups of numbers in order of value beside misfits, which come last but for blanks', () => {
  const values = [null, 'tbd', -5, 1.5, 'n/a', -10, 1.25];
  assert.deepEqual(grouped('number', values, false), [-10, -5, 1.25, 1.5, 'n/a', 'tbd', null]);
  assert.deepEqual(grouped('number', values, true), [1.5, 1.25, -5, -10, 'n/a', 'tbd', null]);
});

it('orders groups that the collator finds equal in one way, whichever comes first in the data', () => {
  assert.deepEqual(grouped('text', ['7', '007', '7'], false), ['007', '7', '7']);
  assert.deepEqual(grouped('text', ['007', '7', '007'], false), ['007', '007', '7']);
});
