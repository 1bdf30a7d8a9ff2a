import type { RowChange } from '../rows/change.js';
import { isNoKey, type Identity } from '../rows/identity.js';
import { isIndexable, type KeyTable } from '../rows/key-table.js';
import { nameOfKey } from '../rows/nesting.js';
import type { Store } from '../rows/store.js';
import { inChunks, ready, signature, type Task } from '../tasks.js';
import type { Accessor, Report } from '../types.js';
import { readerOf } from '../values/keys.js';

const [UNSEEN, ON_PATH, DONE] = [0, 1, 2];

interface Links {
  parents: Int32Array;
  /** Whether a row names a parent that it was not given. Any change may then mend that. */
  hasStrays: boolean;
}

/** An id is often a number in one field and text in another. */
function find(index: KeyTable, key: unknown): number {
  if (!isIndexable(key)) return -1;
  const position = index.find(key);
  if (position >= 0) return position;
  if (typeof key === 'number') return index.find(String(key));
  return typeof key === 'string' && String(Number(key)) === key ? index.find(Number(key)) : -1;
}

/** Makes one row of each cycle a root, and calls back with it. */
function* breakCycles(parents: Int32Array, onCycle: (position: number) => void): Task {
  const states = new Uint8Array(parents.length);
  yield* inChunks(parents.length, (from, to) => {
    for (let start = from; start < to; start++) {
      let at = start;
      for (; at >= 0 && states[at] === UNSEEN; at = parents[at]) states[at] = ON_PATH;
      const closing = at >= 0 && states[at] === ON_PATH ? at : -1;
      for (at = start; at >= 0 && states[at] === ON_PATH; at = parents[at]) states[at] = DONE;
      if (closing < 0) continue;
      parents[closing] = -1;
      onCycle(closing);
    }
  });
}

function* link(store: Store, readParent: (row: object) => unknown, identity: Identity, report: Report): Task<Links> {
  const index = yield* (yield* store.indexKeys(identity)).table();
  const links = { parents: new Int32Array(store.size), hasStrays: false };
  yield* inChunks(store.size, (from, to) => {
    for (let position = from; position < to; position++) {
      const key = readParent(store.rowAt(position));
      links.parents[position] = isNoKey(key) ? -1 : find(index, key);
      if (links.parents[position] < 0 && !isNoKey(key)) links.hasStrays = true;
    }
  });
  yield* breakCycles(links.parents, (position) => {
    const name = nameOfKey(identity.keyOf(store.rowAt(position)));
    links.hasStrays = true;
    report(`${name} is its own ancestor, so it is shown as a root. Break the cycle.`, undefined, 'cycle');
  });
  return links;
}

/** Each row's parent, by position, from a flat list in any order; -1 for a root, and for a row whose parent is missing. */
export function* parentsByKey(store: Store, parentKey: Accessor, identity: Identity, report: Report): Task<Int32Array> {
  const readParent = readerOf(parentKey, 'parentKey', report);

  /** Whether a change only gives rows new values, and leaves each under its parent. */
  function keepsShape({ parents, hasStrays }: Links, change: RowChange): boolean {
    const isInPlace =
      change.came.length === change.left.length && change.left.every((old) => change.successors.get(old) === old);
    const hasSameParent = (position: number) => {
      const key = readParent(store.rowAt(position));
      if (parents[position] >= 0) return key === identity.keyOf(store.rowAt(parents[position]));
      return isNoKey(key) && !hasStrays;
    };
    return isInPlace && change.came.every(hasSameParent);
  }

  const id = signature('parents', parentKey, identity.readKey);
  const afresh = () => link(store, readParent, identity, report);
  const links = yield* store.carried(id, afresh, (old, change) => (keepsShape(old, change) ? ready(old) : afresh()));
  return links.parents;
}
