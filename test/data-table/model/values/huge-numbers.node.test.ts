import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { rowComparer } from '../../../../src/data-table/model/sort/compare-rows.js';
import { sortSteps } from '../../../../src/data-table/model/sort/sort.js';
import { runNow } from '../../../../src/data-table/model/tasks.js';
import { check, tableOf, valuesAfter } from '../harness.js';

const whole = fc
  .tuple(fc.constantFrom(0n, 2n ** 53n, -(2n ** 53n), 2n ** 63n, -(10n ** 40n)), fc.bigInt({ min: -3n, max: 3n }))
  .map(([base, offset]) => base + offset);
const held = fc.constantFrom(
  (n) => n,
  String,
  (n) => n.toLocaleString('en'),
);
const rows = fc.array(
  fc.tuple(whole, held).map(([exact, hold]) => ({ exact, v: hold(exact) })),
  { minLength: 1, maxLength: 30 },
);
const MODEL = [{ field: 'v', type: 'number' }];
const byExact = (a, b) => Number(a.exact > b.exact) - Number(a.exact < b.exact);

it('sorts whole numbers past 2^53 by all their digits', () => {
  check(
    fc.property(rows, fc.constantFrom('asc', 'desc'), (data, direction) => {
      const sort = [{ column: 'v', direction }];
      const snapshot = tableOf(data, MODEL).show({ sort });
      const expected = data.toSorted((a, b) => (direction === 'asc' ? byExact(a, b) : byExact(b, a)));
      assert.deepEqual(snapshot.rows, expected);
      assert.deepEqual(data.toSorted(rowComparer(sortSteps(sort, snapshot.columns), snapshot)), expected);
    }),
  );
});

it('gives each its own group', () => {
  check(
    fc.property(rows, (data) => {
      const { groups, rows: sorted } = tableOf(data, MODEL, [{ groupBy: 'v' }]).show();
      const { size } = new Set(data.map(({ exact }) => exact));
      assert.equal(runNow(groups.starts(0)).length, size);
      assert.equal(new Set(sorted.map((row) => groups.path(row, 0))).size, size);
    }),
  );
});

it('filters them by value and by range', () => {
  check(
    fc.property(rows, whole, (data, end) => {
      const kept = (filter) => tableOf(data, MODEL).show({ filters: { v: filter } }).rows;
      assert.deepEqual(
        kept({ values: [String(end)] }),
        data.filter(({ exact }) => exact === end),
      );
      assert.deepEqual(
        kept({ min: String(end), minExclusive: true }),
        data.filter(({ exact }) => exact > end),
      );
      assert.deepEqual(
        kept({ max: String(end) }),
        data.filter(({ exact }) => exact <= end),
      );
    }),
  );
});

it('sorts them as text with no declared type, negative ones too', () => {
  const sort = [{ column: 'v', direction: 'asc' }];
  const positive = ['9', '9007199254740992', '9007199254740993', '10000000000000000000'];
  for (const values of [positive, ['-9007199254740993', '-9007199254740992', ...positive]]) {
    assert.deepEqual(valuesAfter(values.toReversed(), { sort }), values);
  }
});

it('still matches a filter that was saved with a rounded number', () => {
  assert.deepEqual(valuesAfter([2n ** 53n + 1n, 5n], { filters: { v: { values: [2 ** 53] } } }), [2n ** 53n + 1n]);
});
