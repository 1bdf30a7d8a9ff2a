import { inChunks, type Task } from '../tasks.js';
import type { Identity } from './identity.js';
import type { Listed } from './shared-list.js';
import { Splice } from './splice.js';

/** How one store's rows became the next one's. A row that was replaced has both left and come. */
export class RowChange extends Splice {
  /** The new position of each row that left, and whose key came. */
  readonly successors = new Map<number, number>();
  #newPositions?: Int32Array;

  /** Where the row at an old position now is, as itself or as a row with its key; -1 if it is gone. */
  successorOf(position: number): number {
    return this.successors.get(position) ?? this.follow(position);
  }

  // Both the filter and the sort need this.
  override followAll(): Int32Array {
    return (this.#newPositions ??= super.followAll());
  }
}

/** Pairs the rows that left with those that came, by key. */
export function* changeOf(
  { left, came }: Splice,
  before: Listed<object>,
  after: Listed<object>,
  identity: Identity,
): Task<RowChange> {
  const change = new RowChange(left, came, before.length);
  const arrivals = new Map<unknown, number>();
  yield* inChunks(came.length, (from, to) => {
    for (let i = from; i < to; i++) arrivals.set(identity.keyOf(after.at(came[i])!), came[i]);
  });
  yield* inChunks(left.length, (from, to) => {
    for (let i = from; i < to; i++) {
      const successor = arrivals.get(identity.keyOf(before.at(left[i])!));
      if (successor !== undefined) change.successors.set(left[i], successor);
    }
  });
  return change;
}
