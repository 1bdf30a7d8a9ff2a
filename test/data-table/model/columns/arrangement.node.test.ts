import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { Arrangement } from '../../../../src/data-table/model/columns/arrangement.js';
import { check } from '../harness.js';

const side = fc.constantFrom(undefined, 'start', 'end');
const models = fc.array(fc.record({ pinned: side, hidden: fc.boolean(), locked: fc.boolean() }), { minLength: 1 });
const change = fc.oneof(
  fc.record({ pinned: fc.constantFrom('start', 'end', false) }),
  fc.record({ hidden: fc.boolean() }),
  fc.record({ width: fc.constantFrom(80, undefined) }),
  fc.record({ onto: fc.nat() }),
);

it('finds differences exactly when the columns are not as declared, and a reset leaves none', () => {
  check(
    fc.property(models, fc.array(fc.record({ at: fc.nat(), change }), { maxLength: 3 }), (given, steps) => {
      const columns = given.map((model, i) => ({ name: `c${i}`, model }));
      const arrangement = new Arrangement();
      arrangement.follow(columns);
      const picture = () =>
        arrangement
          .ordered(columns)
          .map((column) => {
            const { width } = arrangement.stateOf(column.name);
            return [column.name, arrangement.pinOf(column), arrangement.isHidden(column), width];
          })
          .join(' ');
      const declared = picture();
      const nameAt = (index) => columns[index % columns.length].name;
      for (const { at, change } of steps) {
        if ('onto' in change) arrangement.move(nameAt(at), nameAt(change.onto));
        else arrangement.change(nameAt(at), change);
      }
      assert.equal(arrangement.differences(columns).length > 0, picture() !== declared);
      arrangement.reset(columns);
      assert.equal(picture(), declared);
    }),
    500,
  );
});
