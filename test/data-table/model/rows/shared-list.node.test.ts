import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { SharedList } from '../../../../src/data-table/model/rows/shared-list.js';
import { check } from '../harness.js';

const step = fc.record({
  from: fc.nat(),
  replaced: fc.array(fc.nat(), { maxLength: 50, size: 'max' }),
  appended: fc.nat(70),
  isRead: fc.boolean(),
});

it('has the items of a copied array after any changes, and leaves each earlier list as it was', () => {
  check(
    fc.property(fc.nat(300), fc.array(step, { maxLength: 12 }), (length, steps) => {
      let made = 0;
      const first = Array.from({ length }, () => made++);
      const versions = [{ list: new SharedList(Object.freeze(first)), expected: first }];
      for (const { from, replaced, appended, isRead } of steps) {
        const { list, expected: old } = versions[from % versions.length];
        const indexes = [
          ...(old.length ? replaced.map((index) => index % old.length) : []),
          ...Array.from({ length: appended }, (_, i) => old.length + i),
        ];
        const items = indexes.map((index) => [index, made++]);
        const expected = old.slice();
        for (const [index, item] of items) expected[index] = item;
        versions.push({ list: list.with(items), expected });
        if (isRead) assert.deepEqual(list.array, old);
      }
      for (const { list, expected } of versions) {
        assert.equal(list.length, expected.length);
        for (let index = -1; index <= expected.length; index++) assert.equal(list.at(index), expected[index]);
        assert.deepEqual(list.array, expected);
      }
    }),
  );
});
