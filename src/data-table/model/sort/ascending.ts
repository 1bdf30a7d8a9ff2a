import { inChunks, type Task } from '../tasks.js';

/** The items 0, 1, 2, … in ascending order, as a stable sort leaves them. */
export interface Ascending {
  /** How many items there are, blanks included. */
  length: number;
  /** Those that are not blank. */
  order: Uint32Array;
  /** For each place in the order, 1 where its item ties with the one before. */
  ties: Uint8Array;
}

/**
 * Sorts some of the items (all, if undefined) by reading them off the order, which is quicker than ranking them first.
 * Ties keep the order of their numbers, and blanks come last, in both directions.
 */
export function* pickInOrder(
  items: Uint32Array | undefined,
  { length, order, ties }: Ascending,
  descending: boolean,
): Task<Uint32Array> {
  if (!items && !descending && order.length === length) return order;
  const isWanted = new Uint8Array(length);
  if (!items) isWanted.fill(1);
  else {
    yield* inChunks(items.length, (from, to) => {
      for (let i = from; i < to; i++) isWanted[items[i]] = 1;
    });
  }

  const picked = new Uint32Array(items?.length ?? length);
  let count = 0;
  function pick(item: number): void {
    if (!isWanted[item]) return;
    isWanted[item] = 0;
    picked[count++] = item;
  }
  function pickPlaces(from: number, to: number): void {
    for (let place = from; place < to; place++) pick(order[place]);
  }
  let runEnd = order.length;
  function pickRunsFromEnd(from: number, to: number): void {
    for (let place = order.length - 1 - from; place >= order.length - to; place--) {
      if (ties[place]) continue;
      pickPlaces(place, runEnd);
      runEnd = place;
    }
  }
  yield* inChunks(order.length, descending ? pickRunsFromEnd : pickPlaces);
  yield* inChunks(count < picked.length ? length : 0, (from, to) => {
    for (let item = from; item < to; item++) pick(item);
  });
  return picked;
}
