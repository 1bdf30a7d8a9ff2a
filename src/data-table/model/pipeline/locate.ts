import type { Identity } from '../rows/identity.js';
import { MemoryView } from '../rows/memory-view.js';
import type { Task } from '../tasks.js';
import type { Snapshot } from './request.js';

/** Where a row is. */
export interface RowPlace {
  /** In the view; -1 for a row that is in the data but not in the view. */
  index: number;
  /** In the store; -1 for a lazy row. */
  position: number;
}

export interface SoughtRow extends RowPlace {
  key: unknown;
}

/** Where some rows are, by key. One that is gone from the data has no entry. */
export type Whereabouts = ReadonlyMap<unknown, RowPlace>;

/** The rows' positions in a new store. Each is looked for where it would be expected, before all rows are searched. */
function* positionsOf(sought: readonly SoughtRow[], previous: Snapshot, { store }: Snapshot, identity: Identity) {
  const change = store.changeSince(previous.store);
  const positions = new Map<unknown, number>();
  const missing: unknown[] = [];
  for (const { key, position } of sought) {
    const expected = change && position >= 0 ? change.successorOf(position) : position;
    const row = store.rowAt(expected);
    const isGone = change && position >= 0 && expected < 0;
    if (row && identity.keyOf(row) === key) positions.set(key, expected);
    else if (!isGone) missing.push(key);
  }
  for (const [key, position] of yield* identity.find(missing, new MemoryView(store))) positions.set(key, position);
  return positions;
}

/** Finds rows of one snapshot in the next. */
export function* locate(
  sought: readonly SoughtRow[],
  previous: Snapshot,
  next: Snapshot,
  identity: Identity,
): Task<Whereabouts> {
  const { view } = next;
  const found = new Map<unknown, RowPlace>();
  if (view instanceof MemoryView && view.store.size) {
    const positions = yield* positionsOf(sought, previous, next, identity);
    for (const { key, index } of sought) {
      const position = positions.get(key);
      if (position === undefined) continue;
      const expected = view.spliceSince(previous.view)?.follow(index) ?? index;
      const isThere = expected >= 0 && view.positionAt(expected) === position;
      found.set(key, { position, index: isThere ? expected : view.indexOf(position) });
    }
    return found;
  }
  // A lazy table cannot tell a row that is gone from one that is not loaded, and empty data may be about to be filled.
  const indexes = yield* identity.find(
    sought.map(({ key }) => key),
    view,
  );
  for (const { key } of sought) found.set(key, { index: indexes.get(key) ?? -1, position: -1 });
  return found;
}
