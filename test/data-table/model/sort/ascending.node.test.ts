import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { pickInOrder } from '../../../../src/data-table/model/sort/ascending.js';
import { orderNumbers } from '../../../../src/data-table/model/sort/ranks.js';
import { runNow } from '../../../../src/data-table/model/tasks.js';
import { check } from '../harness.js';

it('reads any rows off an order as a stable sort puts them, with blanks last in both directions', () => {
  const row = fc.record({ value: fc.oneof(fc.integer({ min: -4, max: 4 }), fc.constant(NaN)), isKept: fc.boolean() });
  const rows = fc.array(row, { maxLength: 400, size: 'max' });
  check(
    fc.property(rows, fc.boolean(), fc.boolean(), fc.boolean(), (given, hasBlanks, isFiltered, descending) => {
      const values = Float64Array.from(given, ({ value }) => (hasBlanks ? value : value || 0));
      const items = [...given.keys()].filter((item) => !isFiltered || given[item].isKept);
      const blanksLast = (a, b) => isNaN(values[a]) - isNaN(values[b]);
      const expected = items.toSorted(
        (a, b) => blanksLast(a, b) || (values[a] - values[b]) * (descending ? -1 : 1) || 0,
      );
      const picking = pickInOrder(
        isFiltered ? Uint32Array.from(items) : undefined,
        runNow(orderNumbers(values)),
        descending,
      );
      assert.deepEqual([...runNow(picking)], expected);
    }),
  );
});
