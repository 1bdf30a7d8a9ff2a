import type { Range } from '../groups/groups.js';
import type { Store } from '../rows/store.js';
import { inChunks, untilTrue, type Task } from '../tasks.js';

const NONE = -1;

/** Marks some rows and all their ancestors. */
function* withAncestors(matches: Uint32Array, parents: Int32Array): Task<Uint8Array> {
  const kept = new Uint8Array(parents.length);
  yield* inChunks(matches.length, (from, to) => {
    for (let i = from; i < to; i++) for (let at = matches[i]; at >= 0 && !kept[at]; at = parents[at]) kept[at] = 1;
  });
  return kept;
}

/** The rows of a tree that meet the filters, with their ancestors, depth first. A node is a place in that order. */
export class Forest {
  readonly store: Store;
  count = 0;
  /** Each node's position in the store. */
  readonly positions: Uint32Array;
  /** -1 for a root. */
  readonly parents: Int32Array;
  /** 0 for a root. */
  readonly depths: Uint32Array;
  /** The node after each one's last descendant. */
  readonly ends: Uint32Array;
  /** Each node's place among its siblings, from 1. */
  readonly places: Uint32Array;
  /** The positions of the nodes that have none below them, in order. */
  leaves: Uint32Array;
  /** By position: 1 for a row that has children in the data, kept or not. */
  readonly hasChildren: Uint8Array;
  /** How many leaves come before each node. */
  #leavesBefore: Uint32Array;

  private constructor(store: Store) {
    const length = store.size;
    this.store = store;
    this.positions = new Uint32Array(length);
    this.parents = new Int32Array(length);
    this.depths = new Uint32Array(length);
    this.ends = new Uint32Array(length);
    this.places = new Uint32Array(length);
    this.leaves = new Uint32Array(length);
    this.hasChildren = new Uint8Array(length);
    this.#leavesBefore = new Uint32Array(length + 1);
  }

  /** Siblings come as they do in `order`, which has every row. `matches` is undefined where all rows are kept. */
  static *of(
    store: Store,
    parents: Int32Array,
    order: Uint32Array | undefined,
    matches: Uint32Array | undefined,
  ): Task<Forest> {
    const forest = new Forest(store);
    const { length } = parents;
    const kept = matches && (yield* withAncestors(matches, parents));
    // Linked lists by position. The first root is the first child of the row before position 0.
    const firstChildren = new Int32Array(length + 1);
    yield* inChunks(length + 1, (from, to) => void firstChildren.fill(NONE, from, to));
    const nextSiblings = new Int32Array(length);
    yield* inChunks(length, (from, to) => {
      for (let i = length - 1 - from; i >= length - to; i--) {
        const position = order ? order[i] : i;
        const parent = parents[position];
        if (parent >= 0) forest.hasChildren[parent] = 1;
        if (kept && !kept[position]) continue;
        nextSiblings[position] = firstChildren[parent + 1];
        firstChildren[parent + 1] = position;
      }
    });
    yield* forest.#walk(firstChildren, nextSiblings);
    return forest;
  }

  isParent(node: number): boolean {
    return this.ends[node] > node + 1;
  }

  rowOf(node: number): object {
    return this.store.rowAt(this.positions[node]);
  }

  /** How many siblings a node has, itself included. */
  familySize(node: number): number {
    const parent = this.parents[node];
    let last = (parent < 0 ? this.count : this.ends[parent]) - 1;
    while (this.parents[last] !== parent) last = this.parents[last];
    return this.places[last];
  }

  /** The part of `leaves` that is below a node. */
  leavesOf(node: number): Range {
    return { from: this.#leavesBefore[node], to: this.#leavesBefore[this.ends[node]] };
  }

  /** With no recursion, since a tree can be deeper than the engine's stack. */
  *#walk(firstChildren: Int32Array, nextSiblings: Int32Array): Task {
    const { positions, parents, depths, ends, places, leaves } = this;
    let position = firstChildren[0];
    let parent = NONE;
    let place = 1;
    let leafCount = 0;
    yield* untilTrue(() => {
      if (position === NONE) {
        if (parent === NONE) return true;
        ends[parent] = this.count;
        position = nextSiblings[positions[parent]];
        place = places[parent] + 1;
        parent = parents[parent];
        return false;
      }
      const node = this.count++;
      positions[node] = position;
      parents[node] = parent;
      depths[node] = parent === NONE ? 0 : depths[parent] + 1;
      places[node] = place;
      this.#leavesBefore[node] = leafCount;
      if (firstChildren[position + 1] === NONE) leaves[leafCount++] = position;
      position = firstChildren[position + 1];
      parent = node;
      place = 1;
      return false;
    });
    this.#leavesBefore[this.count] = leafCount;
    this.leaves = leaves.subarray(0, leafCount);
  }
}
