import type { RowChange } from '../rows/change.js';
import { Splice } from '../rows/splice.js';
import { firstWhere } from '../search.js';
import { inChunks, type Task } from '../tasks.js';

export interface PatchedOrder {
  order: Uint32Array;
  /** In indexes of the order. */
  splice: Splice;
}

/** Writes the new positions of the rows that stayed into `order`, and gives the indexes of those that left. */
function* keepRenumbered(old: Uint32Array, change: RowChange, order: Uint32Array): Task<number[]> {
  const newPositions = change.followAll();
  const left: number[] = [];
  yield* inChunks(old.length, (from, to) => {
    let next = from - left.length;
    for (let i = from; i < to; i++) {
      const position = newPositions[old[i]];
      if (position < 0) left.push(i);
      else order[next++] = position;
    }
  });
  return left;
}

/** The same where no row has moved, as in a feed. A bit for each row stays in the processor's cache; a position does not. */
function* keepUnmoved(old: Uint32Array, change: RowChange, order: Uint32Array): Task<number[]> {
  const leftBits = new Int32Array(Math.ceil(change.oldLength / 32));
  for (const position of change.left) leftBits[position >>> 5] |= 1 << (position & 31);
  const left: number[] = [];
  yield* inChunks(old.length, (from, to) => findMarked(old, leftBits, from, to, left));
  new Splice(left, [], old.length).forEachRun((from, to, length) => order.set(old.subarray(from, from + length), to));
  return left;
}

function findMarked(positions: Uint32Array, bits: Int32Array, from: number, to: number, found: number[]): void {
  for (let i = from; i < to; i++) {
    const position = positions[i];
    if (bits[position >>> 5] & (1 << (position & 31))) found.push(i);
  }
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
  const order = new Uint32Array(old.length + arrivals.length);
  const left = yield* change.shifts ? keepRenumbered(old, change, order) : keepUnmoved(old, change, order);

  const stayed = old.length - left.length;
  const came: number[] = [];
  // Each goes on from the last one's place, by the mean distance between two, and is then sought within one such stride.
  const stride = Math.ceil((stayed + 1) / arrivals.length);
  let place = 0;
  yield* inChunks(arrivals.length, (from, to) => {
    for (let i = from; i < to; i++) {
      const isAfter = (offset: number) => compare(order[place + offset], arrivals[i]) > 0;
      while (place + stride <= stayed && !isAfter(stride - 1)) place += stride;
      place += firstWhere(Math.min(stride, stayed - place), isAfter);
      came.push(i + place);
    }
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
