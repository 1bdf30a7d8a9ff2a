import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { diff } from '../../../../src/data-table/model/rows/diff.js';
import { withEdits } from '../../../../src/data-table/model/rows/row-edits.js';
import { SharedList } from '../../../../src/data-table/model/rows/shared-list.js';
import { runNow } from '../../../../src/data-table/model/tasks.js';
import { check } from '../harness.js';

const list = fc.array(fc.nat(12), { maxLength: 20 });
const between = (before, after, limit = Infinity) => runNow(diff(before, after, limit, new Set()));

it('describes how any list became any other', () => {
  check(
    fc.property(list, list, (before, after) => {
      const splice = between(before, after);
      const carried = splice.carry(Uint32Array.from(before));
      for (const index of splice.came) carried[index] = after[index];
      assert.deepEqual([...carried], after);
      const followed = before.map((_, index) => splice.follow(index));
      assert.deepEqual([...splice.followAll()], followed);
      followed.forEach((index, old) => assert.equal(index < 0 ? old : splice.inverse.follow(index), old));
    }),
    1000,
  );
});

it('finds no more changes than there are, and gives up past its limit', () => {
  const before = Array.from({ length: 5000 }, (_, i) => i);
  const { left, came } = between(before, [-1, ...before.toSpliced(10, 1).with(4000, -2), 10]);
  assert.deepEqual(
    [left, came],
    [
      [10, 4001],
      [0, 4001, 5000],
    ],
  );
  assert.equal(
    between(
      before,
      before.map((item) => -item - 1),
      100,
    ),
    undefined,
  );
});

it('edits an array as a filter and a map do, and says what changed', () => {
  const fates = fc.array(fc.constantFrom('stays', 'goes', 'changes'), { maxLength: 12 });
  check(
    fc.property(fates, list, (fates, added) => {
      const before = fates.map((_, id) => ({ id }));
      const after = before.map((row, i) => ({ stays: row, changes: { ...row } })[fates[i]]);
      const replaced = new Map([...after.entries()].filter(([i]) => fates[i] !== 'stays').reverse());
      const appended = added.map((id) => ({ id }));
      const { rows: edited, splice } = withEdits(new SharedList(before), { replaced, appended });
      const rows = edited.array;
      assert.deepEqual(rows, [...after.filter(Boolean), ...appended]);
      assert.deepEqual(
        splice.came,
        [...rows.keys()].filter((i) => !before.includes(rows[i])),
      );
      assert.deepEqual(
        [...splice.followAll()],
        before.map((row) => rows.indexOf(row)),
      );
    }),
  );
});
