import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { followRange } from '../../../../src/data-table/features/ranges/follow-range.js';
import { runNow } from '../../../../src/data-table/model/tasks.js';
import { check, tableOf } from '../../model/harness.js';

const SIZE = 200;
const near = fc.integer({ min: 0, max: 12 });
const change = fc.record({
  id: fc.oneof(near, fc.constant(SIZE)),
  n: fc.option(
    near.map((n) => n - 0.5),
    { nil: undefined },
  ),
});

it('keeps the same rows while they are together, and else the anchor alone', () => {
  const paths = new Set();
  check(
    fc.property(near, near, fc.array(change, { maxLength: 3 }), fc.boolean(), (from, to, changes, isAllNew) => {
      let data = Array.from({ length: SIZE }, (_, id) => ({ id, n: id }));
      const { show, identity } = tableOf(data, [{ field: 'n' }]);
      identity.readKey = (row) => row.id;
      const previous = show({ sort: [{ column: 'n', direction: 'asc' }] });
      for (const { id, n } of changes) {
        const others = data.filter((row) => row.id !== id);
        data = n === undefined ? others : [...others, { id, n }].sort((a, b) => a.id - b.id);
      }
      const next = show({ data: isAllNew ? structuredClone(data) : data });
      paths.add(!!next.view.spliceSince(previous.view));
      const corners = {
        anchor: { index: from, position: from, key: from, column: 'n' },
        head: { index: to, column: 'n' },
      };
      const followed = runNow(followRange(corners, previous, next, identity));

      const ids = next.rows.map(({ id }) => id);
      const kept = ids.flatMap((id, index) => (id >= Math.min(from, to) && id <= Math.max(from, to) ? index : []));
      const anchor = ids.indexOf(from);
      const ends = [kept[0], kept.at(-1)];
      const isWhole = ends[1] - ends[0] + 1 === kept.length && ends.includes(anchor);
      const head = isWhole ? ends[0] + ends[1] - anchor : anchor;
      assert.deepEqual(
        followed && [followed.anchor.index, followed.head.index],
        anchor < 0 ? undefined : [anchor, head],
      );
    }),
    300,
  );
  assert.equal(paths.size, 2);
});
