import type { Folds } from '../groups/folds.js';
import type { Identity } from '../rows/identity.js';
import { MemoryView } from '../rows/memory-view.js';
import { firstWhere } from '../search.js';
import { untilTrue, type Task } from '../tasks.js';
import type { Forest } from './forest.js';

/** The nodes of a forest that are not inside a folded one. */
export interface NodesInSight {
  forest: Forest;
  folds: Folds;
  /** For each index of the view. */
  nodes: Uint32Array;
  view: MemoryView;
}

function* openNodes(forest: Forest, folds: Folds, identity: Identity, from: number, to: number): Task<Uint32Array> {
  const nodes: number[] = [];
  let node = from;
  const keyOfNode = () => identity.keyOf(forest.rowOf(node));
  yield* untilTrue(() => {
    if (node >= to) return true;
    nodes.push(node);
    node = forest.isParent(node) && folds.has(keyOfNode) ? forest.ends[node] : node + 1;
    return false;
  });
  return Uint32Array.from(nodes);
}

function replacing(list: Uint32Array, from: number, to: number, items: Uint32Array): Uint32Array {
  const result = new Uint32Array(list.length - (to - from) + items.length);
  result.set(list.subarray(0, from));
  result.set(items, from);
  result.set(list.subarray(to), from + items.length);
  return result;
}

/** Where only one node has been opened or folded since `earlier`, only the nodes below that one are looked at. */
export function* nodesInSight(
  forest: Forest,
  folds: Folds,
  identity: Identity,
  earlier?: NodesInSight,
): Task<NodesInSight> {
  const toggle = earlier?.forest === forest ? folds.toggleSince(earlier.folds) : undefined;
  const row = toggle && earlier!.view.rowAt(toggle.index);
  const positionsOf = (nodes: Uint32Array) => nodes.map((node) => forest.positions[node]);
  if (!row || identity.keyOf(row) !== toggle.key) {
    const nodes = yield* openNodes(forest, folds, identity, 0, forest.count);
    return { forest, folds, nodes, view: new MemoryView(forest.store, positionsOf(nodes)) };
  }
  const old = earlier!.nodes;
  const node = old[toggle.index];
  const end = firstWhere(old.length, (index) => old[index] >= forest.ends[node]);
  const shown = yield* openNodes(forest, folds, identity, node, forest.ends[node]);
  const order = replacing(earlier!.view.order!, toggle.index, end, positionsOf(shown));
  return { forest, folds, nodes: replacing(old, toggle.index, end, shown), view: new MemoryView(forest.store, order) };
}
