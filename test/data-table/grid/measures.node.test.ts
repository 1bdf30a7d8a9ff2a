import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { shareWidths } from '../../../src/data-table/grid/columns/widths.js';
import { Heights, rescale } from '../../../src/data-table/grid/lines/heights.js';
import { check } from '../model/harness.js';

it('finds lines and offsets as adding up every height does', () => {
  check(
    fc.property(
      fc.array(fc.constantFrom(30, 30, 30, 12, 600), { minLength: 1, maxLength: 30 }),
      fc.nat(5000),
      (sizes, offset) => {
        const heights = new Heights(sizes.length, 30);
        heights.measure(0, sizes);
        const starts = sizes.map((_, line) => sizes.slice(0, line).reduce((a, b) => a + b, 0));
        assert.deepEqual(
          sizes.map((_, line) => heights.offsetOf(line)),
          starts,
        );
        assert.equal(
          heights.lineAt(offset),
          starts.findLastIndex((start) => start <= offset),
        );
      },
    ),
    500,
  );
});

it('rescales both ends exactly, and back again', () => {
  assert.deepEqual(
    [0, 100, 6e6 - 100, 6e6].map((position) => rescale(position, 6e6, 18e7)),
    [0, 100, 18e7 - 100, 18e7],
  );
  check(
    fc.property(
      fc.nat(6e6),
      (position) => Math.abs(rescale(rescale(position, 6e6, 18e7), 18e7, 6e6) - position) < 1e-3,
    ),
  );
});

it('shares the room by weight, but never below a column’s least', () => {
  const demands = [
    { least: 100, share: 0 },
    { least: 80, share: 1 },
    { least: 80, share: 3 },
  ];
  assert.deepEqual(
    [900, 340, 100].map((room) => shareWidths(demands, room)),
    [
      [100, 200, 600],
      [100, 80, 160],
      [100, 80, 80],
    ],
  );
});
