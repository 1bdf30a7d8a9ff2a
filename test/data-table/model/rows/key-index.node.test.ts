import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { changeOf } from '../../../../src/data-table/model/rows/change.js';
import { diff } from '../../../../src/data-table/model/rows/diff.js';
import { Identity } from '../../../../src/data-table/model/rows/identity.js';
import { KeyIndex } from '../../../../src/data-table/model/rows/key-index.js';
import { OrderedKeys } from '../../../../src/data-table/model/rows/ordered-keys.js';
import { runNow } from '../../../../src/data-table/model/tasks.js';
import { check } from '../harness.js';

const identity = Object.assign(new Identity(), { readKey: ({ id }) => id });
const rowsOf = (keys) => keys.map((id) => ({ id }));
const NUMBERS = [-2, 0, 1, 1.5, ...Array.from({ length: 200 }, (_, i) => i + 2), 2 ** 40];
const CODES = ['A-8', 'A-9', 'B-1', 'A-10', 'A-11', 'A-100'];
const MIXED = [...Array(30).keys(), ...'abcdefgh', '1', '2', 1.5, 2n ** 70n, 2 ** 40];

/** Takes an index through a series of lists. */
function followAll([first, ...others], keys) {
  let before = first;
  let index = runNow(KeyIndex.of(first, identity));
  for (const rows of others) {
    const change = runNow(changeOf(runNow(diff(before, rows, Infinity, new Set())), before, rows, identity));
    if (!index.patch(rows, change)) index = runNow(KeyIndex.of(rows, identity));
    for (const key of keys)
      assert.equal(
        index.find(key),
        rows.findIndex(({ id }) => id === key),
      );
    index.reportRepeats(assert.fail);
    before = rows;
  }
}

const seriesOf = (list) => fc.array(list, { minLength: 2, maxLength: 6 });

it('finds each key where a search does, through any changes', () => {
  check(fc.property(seriesOf(fc.shuffledSubarray(rowsOf(MIXED))), (lists) => followAll(lists, MIXED)));
});

it('does so for keys that rise or fall, until a change puts them out of order', () => {
  for (const keys of [NUMBERS, NUMBERS.toReversed(), CODES, CODES.toReversed()]) {
    const pool = rowsOf(keys);
    assert.ok(runNow(OrderedKeys.of(pool, identity)));
    const list = fc.oneof({ arbitrary: fc.subarray(pool), weight: 4 }, fc.shuffledSubarray(pool));
    check(
      fc.property(seriesOf(list), (lists) => followAll(lists, [...keys, ...MIXED])),
      40,
    );
  }
});

it('sees a key that repeats anywhere among ordered ones, at first or after a change', () => {
  const ordered = rowsOf(NUMBERS);
  for (const position of ordered.keys()) {
    const rows = ordered.toSpliced(position, 0, { ...ordered[position] });
    assert.ok(runNow(KeyIndex.of(rows, identity)).hasRepeats);
    const change = runNow(changeOf(runNow(diff(ordered, rows, Infinity, new Set())), ordered, rows, identity));
    assert.equal(runNow(KeyIndex.of(ordered, identity)).patch(rows, change), false);
  }
});

it('still finds the other rows when the app changes one ordered key in place', () => {
  check(
    fc.property(fc.nat(NUMBERS.length - 1), fc.constantFrom(-5.5, 70.5, 1e15, 'new', null), (changed, id) => {
      const rows = rowsOf(NUMBERS);
      const index = runNow(KeyIndex.of(rows, identity));
      rows[changed].id = id;
      for (const [position, key] of NUMBERS.entries())
        assert.equal(index.find(key), position === changed ? -1 : position);
    }),
  );
});

describe('the table of ordered keys', () => {
  const before = rowsOf(NUMBERS);
  const after = before.slice(1);
  const change = runNow(changeOf(runNow(diff(before, after, Infinity, new Set())), before, after, identity));

  it('is made once, and follows a change', () => {
    const index = runNow(KeyIndex.of(before, identity));
    const table = runNow(index.table());
    assert.ok(index.patch(after, change));
    assert.equal(runNow(index.table()), table);
    assert.equal(table.find(NUMBERS[5]), 4);
  });

  it('is not kept when a change came while it was being made', () => {
    const index = runNow(KeyIndex.of(before, identity));
    const making = index.table();
    making.next();
    assert.ok(index.patch(after, change));
    assert.equal(runNow(making).find(NUMBERS[5]), 5);
    assert.equal(index.find(NUMBERS[5]), 4);
  });
});
