import type { RowChange } from '../rows/change.js';
import { Splice } from '../rows/splice.js';
import { firstWhere } from '../search.js';
import { inChunks, type Task } from '../tasks.js';

export interface PatchedOrder {
  order: Uint32Array;
  /** In indexes of the order. */
  splice: Splice;
}

/**
 * Brings a sorted list of positions across a change. `arrivals` are the new positions that belong in it, in order.
 *
 * The rows that left are found by their positions, not by a search for their values, which the app may have changed.
 */
export function* patchOrder(
  old: Uint32Array,
  change: RowChange,
  arrivals: ArrayLike<number>,
  compare: (a: number, b: number) => number,
): Task<PatchedOrder> {
  const newPositions = change.followAll();
  const order = new Uint32Array(old.length + arrivals.length);
  const left: number[] = [];
  yield* inChunks(old.length, (from, to) => {
    let next = from - left.length;
    for (let i = from; i < to; i++) {
      const position = newPositions[old[i]];
      if (position < 0) left.push(i);
      else order[next++] = position;
    }
  });

  const stayed = old.length - left.length;
  const came: number[] = [];
  yield* inChunks(arrivals.length, (from, to) => {
    for (let i = from; i < to; i++) came.push(i + firstWhere(stayed, (at) => compare(order[at], arrivals[i]) > 0));
  });

  // From the end, so that each stretch of rows moves once.
  for (let i = came.length - 1, end = stayed; i >= 0; i--) {
    const start = came[i] - i;
    order.copyWithin(came[i] + 1, start, end);
    order[came[i]] = arrivals[i];
    end = start;
  }
  return { order: order.subarray(0, stayed + came.length), splice: new Splice(left, came, old.length) };
}
