import { mergeSort } from './merge-sort.js';
import { select } from '../rows/positions.js';
import { radixSort } from './radix-sort.js';
import { inChunks, type Task } from '../tasks.js';

/** Each item's place in ascending order. Equal items share a rank, and blanks have the rank `size`. */
export interface Ranks {
  ranks: Uint32Array;
  size: number;
  /** How many ranks, from `size` on, are those of misfits. They stay last in both directions, and blanks follow them. */
  misfits?: number;
}

/** Ranks for `length` items, from the non-blank ones in order and a test of whether one ties with the one before. */
export function* ranksOf(length: number, order: Uint32Array, tiesAt: (position: number) => unknown): Task<Ranks> {
  const blank = 0xffffffff;
  const ranks = new Uint32Array(length).fill(blank);
  let size = 0;
  yield* inChunks(order.length, (from, to) => {
    for (let i = from; i < to; i++) ranks[order[i]] = i && tiesAt(i) ? size - 1 : size++;
  });
  if (order.length < length) yield void ranks.forEach((rank, i) => rank === blank && (ranks[i] = size));
  return { ranks, size };
}

/** NaN is blank. */
export function* rankNumbers(numbers: Float64Array): Task<Ranks> {
  const order = yield* select(numbers.length, (item) => !isNaN(numbers[item]));
  const halves = new Uint32Array(numbers.buffer);
  const keys = new Uint32Array(halves.length);
  yield* inChunks(order.length, (from, to) => {
    for (let i = from; i < to; i++) {
      // A double's bits sort as unsigned integers once a positive's sign is flipped and a negative's are all flipped.
      const start = (order[i] *= 2);
      const flip = halves[start + 1] >> 31;
      keys[start] = (halves[start + 1] | (1 << 31)) ^ flip;
      keys[start + 1] = halves[start] ^ flip;
    }
  });
  const ties = yield* radixSort(order, keys, (_, depth) => !depth);
  yield* inChunks(order.length, (from, to) => {
    for (let i = from; i < to; i++) order[i] /= 2;
  });
  return yield* ranksOf(numbers.length, order, (position) => ties[position]);
}

/** Ranks by a comparison. `order` holds the non-blank items, and is sorted in place. */
export function* rankByComparing(
  length: number,
  order: Uint32Array,
  compare: (a: number, b: number) => number,
): Task<Ranks> {
  yield* mergeSort(order, compare);
  return yield* ranksOf(length, order, (position) => !compare(order[position - 1], order[position]));
}

/** Turns each row's code for a distinct value into that value's rank, in place. */
export function* rankCodes(codes: Uint32Array, { ranks, size }: Ranks): Task<Ranks> {
  yield* inChunks(codes.length, (from, to) => {
    for (let i = from; i < to; i++) codes[i] = ranks[codes[i]];
  });
  return { ranks: codes, size };
}

/** A stable counting sort into a new array, with blanks last in both directions. */
export function* sortByRanks(
  items: Uint32Array,
  { ranks, size, misfits = 0 }: Ranks,
  descending = false,
): Task<Uint32Array> {
  const starts = new Uint32Array(size + misfits + 1);
  const sorted = new Uint32Array(items.length);
  yield* inChunks(items.length, (from, to) => {
    for (let i = from; i < to; i++) starts[ranks[items[i]]]++;
  });
  let next = 0;
  yield* inChunks(starts.length, (from, to) => {
    for (let i = from; i < to; i++) {
      const rank = descending && i < size ? size - 1 - i : i;
      const count = starts[rank];
      starts[rank] = next;
      next += count;
    }
  });
  yield* inChunks(items.length, (from, to) => {
    for (let i = from; i < to; i++) sorted[starts[ranks[items[i]]]++] = items[i];
  });
  return sorted;
}
