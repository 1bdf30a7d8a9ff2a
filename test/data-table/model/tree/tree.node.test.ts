import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import fc from 'fast-check';
import { extentOfNode, withRelatives } from '../../../../src/data-table/features/selection/tree-selection.js';
import { ColumnTotals } from '../../../../src/data-table/features/totals/column-totals.js';
import { Folds } from '../../../../src/data-table/model/groups/folds.js';
import { Memo, runNow } from '../../../../src/data-table/model/tasks.js';
import { check, tableOf } from '../harness.js';

const COLUMNS = [{ field: 'name' }, { field: 'size', type: 'number', aggregate: 'sum' }];
const OPEN = new Folds();

function treeOf(data, columns = COLUMNS) {
  const table = tableOf(data, columns);
  table.identity.readKey = ({ id }) => id;
  return table;
}
const flat = (folds = OPEN) => ({ parentKey: 'parent', folds });
const nested = (folds = OPEN) => ({ childrenKey: 'children', folds });
const sizesOf = (snapshot) => runNow(ColumnTotals.of(snapshot.columns[1], 'sum', snapshot, new Memo()));

function nest(rows, parent = null) {
  const isRoot = (row) => !rows.some(({ id }) => id === row.parent);
  return rows
    .filter((row) => (parent === null ? isRoot(row) : row.parent === parent))
    .map((row) => ({ ...row, children: nest(rows, row.id) }));
}

/** A flat list in any order, in which a parent may be missing. */
const rows = fc
  .array(
    fc.record({
      up: fc.integer({ min: -2, max: 30 }),
      name: fc.constantFrom('a', 'b', 'c', 'ab'),
      size: fc.option(fc.nat(9), { freq: 3 }),
    }),
    { maxLength: 20, size: 'max' },
  )
  .map((specs) =>
    specs.map(({ up, ...row }, id) => ({ id, parent: up < 0 || !id ? [null, 99][up & 1] : up % id, ...row })),
  )
  .chain((list) => fc.shuffledSubarray(list, { minLength: list.length }));
const request = fc.record({
  sort: fc.array(fc.record({ column: fc.constantFrom('name', 'size'), direction: fc.constantFrom('asc', 'desc') }), {
    maxLength: 1,
  }),
  filters: fc.constantFrom({}, { name: { value: 'b' } }),
});

/** What is in sight, worked out by recursion. */
function naive(roots, { sort: [entry], filters }, isFolded) {
  const prune = (nodes) =>
    nodes
      .map((node) => ({ ...node, children: prune(node.children) }))
      .filter(({ name, children }) => children.length || name.includes(filters.name?.value ?? ''));
  const leaves = (node) =>
    node.children.length ? node.children.flatMap(leaves) : [node.size].filter((size) => size !== null);
  const total = (sizes) => (sizes.length ? sizes.reduce((a, b) => a + b) : null);
  const valueOf = (node) => (entry.column === 'name' ? node.name : (node.size ?? total(leaves(node))));
  const compare = (a, b) =>
    a === null || b === null ? (a === null) - (b === null) : ((a > b) - (a < b)) * (entry.direction === 'asc' ? 1 : -1);
  const ordered = (nodes) =>
    entry
      ? nodes.toSorted((p, q) => compare(valueOf(p), valueOf(q)) || compare(p[entry.column], q[entry.column]))
      : nodes;
  const walk = (nodes, depth) =>
    ordered(nodes).flatMap((node, i) => [
      [node.id, depth, i + 1, nodes.length, total(leaves(node))],
      ...(isFolded(node.id) ? [] : walk(node.children, depth + 1)),
    ]);
  const kept = prune(roots);
  return { lines: walk(kept, 0), total: total(kept.flatMap(leaves)) };
}

function describe(snapshot) {
  const { forest, nodes } = snapshot.tree;
  const sizes = sizesOf(snapshot);
  const lines = [...nodes].map((node, i) => [
    snapshot.rows[i].id,
    forest.depths[node],
    forest.places[node],
    forest.familySize(node),
    sizes.of(forest.leavesOf(node)).value,
  ]);
  return { lines, total: sizes.of().value };
}

it('shows what a recursive walk does, from flat and from nested rows, as nodes are toggled', () => {
  check(
    fc.property(
      rows,
      request,
      fc.boolean(),
      fc.array(fc.nat(), { maxLength: 5 }),
      (list, request, startsFolded, toggles) => {
        for (const [data, treeRequest] of [
          [list, flat],
          [nest(list), nested],
        ]) {
          const table = treeOf(data);
          let folds = new Folds(startsFolded);
          for (const toggle of [...toggles, 0]) {
            const snapshot = table.show({ ...request, tree: treeRequest(folds) });
            assert.deepEqual(
              describe(snapshot),
              naive(nest(list), request, (id) => folds.has(() => id)),
            );
            const index = toggle % snapshot.rows.length;
            if (snapshot.rows.length) folds = folds.toggled(snapshot.rows[index].id, index);
          }
          assert.deepEqual([...table.problems], []);
        }
      },
    ),
    200,
  );
});

it('follows updates, which may move a node, and writes nested data back as nested', () => {
  const change = fc.record({ pick: fc.nat(), size: fc.nat(9), how: fc.constantFrom('set', 'move', 'remove') });
  const isUnder = (list, id, ancestor) =>
    id === ancestor || list.some((row) => row.id === id && isUnder(list, row.parent, ancestor));
  check(
    fc.property(rows, request, fc.array(change, { maxLength: 4 }), fc.boolean(), (list, request, changes, isNested) => {
      const table = treeOf(isNested ? nest(list) : list);
      table.show({ ...request, tree: isNested ? nested() : flat() });
      for (const { pick, size, how } of changes) {
        const row = list[pick % list.length];
        if (!row) return;
        const parent = how === 'move' && !isNested && !isUnder(list, size, row.id) ? size : row.parent;
        if (how === 'remove') {
          table.supply.remove(row.id);
          list = list.filter(({ id }) => (isNested ? !isUnder(list, id, row.id) : id !== row.id));
        } else {
          table.supply.put({ ...row, size, parent });
          list = list.with(list.indexOf(row), { ...row, size, parent });
        }
        assert.deepEqual(
          describe(table.show()),
          naive(nest(list), request, () => false),
        );
        assert.deepEqual(table.supply.data, isNested ? nest(list) : list);
      }
    }),
    200,
  );
});

it('selects a node with its descendants, and an ancestor exactly while all its children are', () => {
  check(
    fc.property(rows, fc.array(fc.nat(), { maxLength: 8 }), (list, clicks) => {
      fc.pre(list.length > 0);
      const { tree } = treeOf(list).show({ tree: flat() });
      const { forest } = tree;
      const selected = new Set();
      const isSelected = (position) => selected.has(position);
      const leavesOf = (node) => [...forest.leaves.subarray(forest.leavesOf(node).from, forest.leavesOf(node).to)];
      for (const node of clicks.map((click) => click % forest.count)) {
        const selects = extentOfNode(forest, node, isSelected) !== true;
        withRelatives(
          tree,
          [{ from: node, to: node + 1 }],
          selects,
          isSelected,
        )((position) => selected[selects ? 'add' : 'delete'](position));
        assert.ok(leavesOf(node).every((leaf) => isSelected(leaf) === selects));
        for (const each of tree.nodes) {
          const expected = leavesOf(each).every(isSelected) || (leavesOf(each).some(isSelected) && 'mixed');
          assert.equal(extentOfNode(forest, each, isSelected), expected);
        }
      }
    }),
  );
});

it('names a key of a cycle, and loses no row', () => {
  const table = treeOf(
    [
      [1, 3],
      [2, 1],
      [3, 2],
      [4, 4],
      [5, '2'],
    ].map(([id, parent]) => ({ id, parent })),
  );
  assert.deepEqual(
    table.show({ tree: flat() }).rows.map(({ id }) => id),
    [1, 2, 3, 5, 4],
  );
  assert.match([...table.problems][0], /the key "1" is its own ancestor/);

  const root = { id: 'r', children: [{ id: 'c', children: [] }] };
  root.children[0].children.push(root);
  const looped = treeOf([root]);
  assert.equal(looped.show({ tree: nested() }).rows.length, 2);
  assert.match([...looped.problems][0], /the key "r" is among its own descendants/);
});

it('takes a chain 100,000 deep, and a change at its end', () => {
  const list = Array.from({ length: 100_000 }, (_, id) => ({
    id,
    parent: id - 1,
    name: `n${id}`,
    size: id === 99_999 ? 7 : null,
  }));
  const chain = list.reduceRight((children, row) => [{ ...row, children }], []);
  for (const [data, tree] of [
    [list.toReversed(), flat()],
    [chain, nested()],
  ]) {
    const table = treeOf(data);
    table.show({ tree, filters: { name: { value: 'n99999' } } });
    table.supply.put({ ...list.at(-1), size: 8 });
    const snapshot = table.show();
    assert.deepEqual(
      [snapshot.rows.length, snapshot.tree.forest.depths[99_999], sizesOf(snapshot).of().value],
      [100_000, 99_999, 8],
    );
  }
});

it('rolls up the sizes of flare.json from vega-datasets', () => {
  const list = JSON.parse(readFileSync('node_modules/vega-datasets/data/flare.json', 'utf8'));
  const request = { sort: [{ column: 'size', direction: 'desc' }], filters: {} };
  const expected = naive(nest(list.map((row) => ({ size: null, ...row }))), request, () => false);
  assert.deepEqual(describe(treeOf(list).show({ ...request, tree: flat() })), expected);
  assert.deepEqual([expected.lines.length, expected.total], [252, 956_129]);
});
