import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { changeOf } from '../../../../src/data-table/model/rows/change.js';
import { diff } from '../../../../src/data-table/model/rows/diff.js';
import { Identity } from '../../../../src/data-table/model/rows/identity.js';
import { KeyIndex } from '../../../../src/data-table/model/rows/key-index.js';
import { withEdits } from '../../../../src/data-table/model/rows/row-edits.js';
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
      const { rows, splice } = withEdits(before, { replaced, appended });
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

it('finds each key where a search does, through any changes', () => {
  const keys = [...Array(30).keys(), ...'abcdefgh', '1', '2', 1.5, 2n ** 70n, 2 ** 40];
  const pool = keys.map((id) => ({ id }));
  const identity = Object.assign(new Identity(), { readKey: ({ id }) => id });
  check(
    fc.property(fc.array(fc.shuffledSubarray(pool), { minLength: 2, maxLength: 6 }), ([first, ...others]) => {
      let index = runNow(KeyIndex.of(first, identity));
      for (const rows of others) {
        const change = runNow(changeOf(between(index.rows, rows), index.rows, rows, identity));
        if (!index.patch(rows, change)) index = runNow(KeyIndex.of(rows, identity));
        for (const key of keys)
          assert.equal(
            index.find(key),
            rows.findIndex(({ id }) => id === key),
          );
        index.reportRepeats(assert.fail);
      }
    }),
  );
});
