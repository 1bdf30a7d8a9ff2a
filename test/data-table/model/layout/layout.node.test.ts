import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { GroupFacts } from '../../../../src/data-table/features/conditional-rows/group-facts.js';
import { Folds } from '../../../../src/data-table/model/groups/folds.js';
import { check, tableOf } from '../harness.js';

const pos = fc.constantFrom('before', 'after');
const rule = fc.oneof(
  fc.record({ pos, interval: fc.integer({ min: 1, max: 4 }) }),
  fc.record({ pos, groupBy: fc.constantFrom('a', 'b'), collapsible: fc.constant(true) }),
  fc.record({ pos, showWhen: fc.constant('flag') }),
);
const row = fc.record({
  a: fc.constantFrom('x', 'y', null, ''),
  b: fc.constantFrom(1, 2, null),
  flag: fc.constantFrom(true, false, [], ['!']),
});
const linesOf = ({ layout }) =>
  Array.from({ length: layout.count }, (_, line) => layout.at(line)).map(({ index, rule }) => [index, rule?.id]);

/** Every line of the whole view, worked out row by row. */
function expand(data, rules) {
  const levels = [...new Set(rules.flatMap(({ groupBy }) => groupBy ?? []))];
  const pathOf = (row, level) =>
    row &&
    levels
      .slice(0, level + 1)
      .map((field) => row[field] || '~')
      .join();
  const rows = data.toSorted((p, q) => +(pathOf(p, 1) > pathOf(q, 1)) - +(pathOf(p, 1) < pathOf(q, 1)));
  const lines = rows.flatMap((row, i) => {
    const side = (pos) =>
      rules.flatMap((rule, id) => {
        const level = levels.indexOf(rule.groupBy);
        const neighbour = rows[pos === 'before' ? i - 1 : i + 1];
        let shown = rule.showWhen && String(row.flag).match(/true|!/);
        if (rule.interval)
          shown = pos === 'before' ? i % rule.interval === 0 : (i + 1) % rule.interval === 0 || !neighbour;
        if (rule.groupBy) shown = pathOf(row, level) !== pathOf(neighbour, level);
        return rule.pos === pos && shown ? [{ index: i, id, level }] : [];
      });
    return [...side('before'), { index: i, level: -1 }, ...side('after')];
  });
  return { rows, lines, levels, pathOf };
}

it('lays out each page as a naive expansion of the rows does', () => {
  check(
    fc.property(
      fc.array(row, { maxLength: 25, size: 'max' }),
      fc.array(rule, { maxLength: 5 }),
      fc.nat(6),
      fc.integer({ min: 1, max: 4 }),
      (data, rules, pageSize, page) => {
        const snapshot = tableOf(data, undefined, rules).show({ pageSize, page });
        const { rows, lines } = expand(data, rules);
        const expected = lines.filter(({ index }) => index >= snapshot.from && index < snapshot.to);
        assert.deepEqual(snapshot.rows, rows);
        assert.deepEqual(
          linesOf(snapshot),
          expected.map(({ index, id }) => [index, id]),
        );
        expected.forEach(({ index, id }, line) =>
          assert.equal(snapshot.layout.lineOf(index, snapshot.rules[id]), line),
        );
      },
    ),
    500,
  );
});

it('leaves out all that is inside a folded group, and nothing else', () => {
  check(
    fc.property(
      fc.array(row, { minLength: 1, maxLength: 25 }),
      fc.array(rule, { minLength: 2, maxLength: 5 }),
      fc.array(fc.tuple(fc.nat(), fc.nat())),
      (data, rules, picks) => {
        const { rows, lines, levels, pathOf } = expand(data, rules);
        fc.pre(levels.length > 0);
        const table = tableOf(data, undefined, rules);
        const { groups } = table.show();
        const folded = picks.map(([i, level]) => [rows[i % rows.length], level % levels.length]);
        const folds = new Folds(
          false,
          folded.map(([row, level]) => groups.path(row, level)),
        );
        const isInside = ({ index, level }) =>
          folded.some(([row, at]) => pathOf(row, at) === pathOf(rows[index], at) && (level < 0 || level > at));
        assert.deepEqual(
          linesOf(table.show({ folds })),
          lines.filter((line) => !isInside(line)).map(({ index, id }) => [index, id]),
        );
      },
    ),
    300,
  );
});

it('keeps apart groups that only sort alike, and puts blanks in one group, last', () => {
  const data = ['7', null, '007', 'x', ' ', ' 7 ', '007'].map((code) => ({ code }));
  const snapshot = tableOf(data, undefined, [{ groupBy: 'code' }]).show();
  const facts = new GroupFacts(snapshot);
  const found = new Set(snapshot.rows.map((row, i) => facts.of(row, i, 0)));
  assert.deepEqual(
    [...found].map(({ key, count }) => [key, count]),
    [
      ['007', 2],
      ['7', 2],
      ['x', 1],
      [null, 2],
    ],
  );
});

it('totals a group without blanks, misfits or binary noise', () => {
  const data = [0.1, '0.2', null, 'n/a', 0.3].map((cost, i) => ({ team: 'a', cost, day: `2024-03-1${i}` }));
  const snapshot = tableOf(data, undefined, [{ groupBy: 'team' }]).show();
  const { count, sum, avg, min, max } = new GroupFacts(snapshot).of(snapshot.rows[0], 0, 0);
  assert.deepEqual([count, sum.cost, avg.cost, min.cost, max.day, sum.missing], [5, 0.6, 0.2, 0.1, '2024-03-14', null]);
});
