import { select } from '../rows/positions.js';
import { inChunks, type Task } from '../tasks.js';
import type { Ascending } from './ascending.js';
import { mergeSort } from './merge-sort.js';
import { radixSort, type RadixKeys } from './radix-sort.js';

/** Each item's place in ascending order. Equal items share a rank, and blanks have the rank `size`. */
export interface Ranks {
  ranks: Uint32Array;
  size: number;
  /** How many ranks, from `size` on, are those of misfits. They stay last in both directions, and blanks follow them. */
  misfits?: number;
}

/** What is known of the order of some items, in whichever form was quicker to find. */
export type Ordering = Ascending | Ranks;

const SIGN_BIT = 1 << 31;

export function* ranksOf(ordering: Ordering): Task<Ranks> {
  if ('ranks' in ordering) return ordering;
  const { length, order, ties } = ordering;
  let size = order.length;
  yield* inChunks(order.length, (from, to) => {
    let tied = 0;
    for (let place = from; place < to; place++) tied += ties[place];
    size -= tied;
  });
  const ranks = new Uint32Array(length).fill(size);
  let lastRank = -1;
  yield* inChunks(order.length, (from, to) => {
    let rank = lastRank;
    for (let place = from; place < to; place++) {
      rank += 1 - ties[place];
      ranks[order[place]] = rank;
    }
    lastRank = rank;
  });
  return { ranks, size };
}

/** A double's bits sort as unsigned integers once a positive's sign is flipped and a negative's are all flipped. */
class NumberKeys implements RadixKeys {
  readonly #halves: Int32Array;

  constructor(numbers: Float64Array) {
    this.#halves = new Int32Array(numbers.buffer, numbers.byteOffset, numbers.length * 2);
  }

  wordOf(item: number, depth: number): number {
    const high = this.#halves[item * 2 + 1];
    const word = depth === 0 ? high | SIGN_BIT : this.#halves[item * 2];
    return word ^ (high >> 31);
  }

  continues(word: number, depth: number): boolean {
    return depth === 0;
  }
}

/** Orders items whose numbers are equal, though their values may not be. */
export interface TieBreaker {
  /** Whether there can be such items, among numbers that go from one to the other. */
  isNeeded(least: number, greatest: number): boolean;
  compare(a: number, b: number): number;
}

/** Sorts each run of ties whose items differ, and leaves tied only those that are equal. */
function* breakTies(order: Uint32Array, ties: Uint8Array, { compare }: TieBreaker): Task {
  const starts: number[] = [];
  let start = 0;
  yield* inChunks(order.length, (from, to) => {
    for (let place = from; place < to; place++) {
      if (!ties[place]) start = place;
      else if (starts.at(-1) !== start && compare(order[place - 1], order[place])) starts.push(start);
    }
  });
  for (const first of starts) {
    const end = ties.indexOf(0, first + 1);
    const run = order.subarray(first, end < 0 ? undefined : end);
    yield* mergeSort(run, compare);
    yield* inChunks(run.length - 1, (from, to) => {
      for (let i = from; i < to; i++) if (compare(run[i], run[i + 1])) ties[first + i + 1] = 0;
    });
  }
}

/** NaN is blank. */
export function* orderNumbers(numbers: Float64Array, tieBreaker?: TieBreaker): Task<Ascending> {
  const order = yield* select(numbers.length, (item) => !Number.isNaN(numbers[item]));
  const ties = yield* radixSort(order, new NumberKeys(numbers));
  if (tieBreaker?.isNeeded(numbers[order[0]], numbers[order[order.length - 1]]))
    yield* breakTies(order, ties, tieBreaker);
  return { length: numbers.length, order, ties };
}

export function* rankNumbers(numbers: Float64Array): Task<Ranks> {
  return yield* ranksOf(yield* orderNumbers(numbers));
}

/** Ranks by a comparison. `order` holds the non-blank items, and is sorted in place. */
export function* rankByComparing(
  length: number,
  order: Uint32Array,
  compare: (a: number, b: number) => number,
): Task<Ranks> {
  yield* mergeSort(order, compare);
  const ties = new Uint8Array(order.length);
  yield* inChunks(order.length, (from, to) => {
    for (let place = Math.max(from, 1); place < to; place++) {
      if (!compare(order[place - 1], order[place])) ties[place] = 1;
    }
  });
  return yield* ranksOf({ length, order, ties });
}

/** Turns each row's code for a distinct value into that value's rank, in place. */
export function* rankCodes(codes: Uint32Array, { ranks, size }: Ranks): Task<Ranks> {
  yield* inChunks(codes.length, (from, to) => {
    for (let i = from; i < to; i++) codes[i] = ranks[codes[i]];
  });
  return { ranks: codes, size };
}

/**
 * The ranks of some items (all, if undefined), in their order. In a loop of its own, a processor fetches many scattered
 * ranks at once. In one that uses them, it waits for each.
 */
export function* ranksAt(items: Uint32Array | undefined, ranks: Uint32Array): Task<Uint32Array> {
  if (!items) return ranks;
  const gathered = new Uint32Array(items.length);
  yield* inChunks(items.length, (from, to) => {
    for (let i = from; i < to; i++) gathered[i] = ranks[items[i]];
  });
  return gathered;
}

/** A stable counting sort into a new array, with blanks last in both directions. Undefined items are all, in order. */
export function* sortByRanks(
  items: Uint32Array | undefined,
  { ranks: allRanks, size, misfits = 0 }: Ranks,
  descending = false,
): Task<Uint32Array> {
  const ranks = yield* ranksAt(items, allRanks);
  const starts = new Uint32Array(size + misfits + 1);
  const sorted = new Uint32Array(ranks.length);
  yield* inChunks(ranks.length, (from, to) => {
    for (let i = from; i < to; i++) starts[ranks[i]]++;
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
  yield* inChunks(ranks.length, (from, to) => {
    for (let i = from; i < to; i++) sorted[starts[ranks[i]]++] = items ? items[i] : i;
  });
  return sorted;
}
