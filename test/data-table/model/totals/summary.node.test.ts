import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { Summary } from '../../../../src/data-table/model/totals/summary.js';
import { check } from '../harness.js';

const summaryOf = (numbers, from = 0, to = numbers.length) =>
  new Summary().add(Float64Array.from(numbers), undefined, from, to);

it('adds decimals up as they were written', () => {
  const sums = [[100.1, -100], [0.1, 0.2], [1e15, 0.1, -1e15], [0.1, 0.2, -0.3], [2 ** 52, 1], [Infinity, 1], [NaN]];
  assert.deepEqual(
    sums.map((numbers) => summaryOf(numbers).sum),
    [0.1, 0.3, 0.1, 0, 2 ** 52 + 1, Infinity, null],
  );
});

it('gives the sum of whole cents, in one go or in parts', () => {
  check(
    fc.property(
      fc.array(fc.integer({ min: -1e9, max: 1e9 }), { minLength: 1, maxLength: 200, size: 'max' }),
      fc.nat(),
      (cents, cut) => {
        const numbers = cents.map((cent) => cent / 100);
        const at = cut % numbers.length;
        const expected = [
          cents.reduce((a, b) => a + b) / 100,
          cents.indexOf(Math.min(...cents)),
          cents.indexOf(Math.max(...cents)),
        ];
        for (const { sum, lowest, highest } of [
          summaryOf(numbers),
          summaryOf(numbers, at).merge(summaryOf(numbers, 0, at)),
        ]) {
          assert.deepEqual([sum, lowest, highest], expected);
        }
      },
    ),
    500,
  );
});
