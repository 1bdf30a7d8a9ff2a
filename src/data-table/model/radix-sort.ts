import { inChunks, type Task } from './tasks.js';

/** Sort keys that are sequences of 32-bit words, most significant first. */
export interface WordKeys {
  word(item: number, depth: number): number;
  /** Whether keys that have this word at this depth have another after it. */
  continues(word: number, depth: number): boolean;
}

const SMALL = 24;
const LARGE = 16384;

/**
 * Sorts items in place, stably, word by word: only runs that tie on one word are sorted on the next.
 * Returns, for each position, 1 where its key equals the one before.
 */
export function* radixSort(order: Uint32Array, keys: WordKeys): Task<Uint8Array> {
  const length = order.length;
  // The upper halves are where a pass scatters to.
  const items = new Uint32Array(length * 2);
  const words = new Int32Array(length * 2);
  const counts = new Uint32Array(2048);
  const ties = new Uint8Array(length);
  const runs = [0, length, 0];
  items.set(order);

  /** Loads a range's words, and returns the bits in which they differ from the word at `first`. */
  function load(from: number, to: number, depth: number, first: number): number {
    let differing = 0;
    for (let i = from; i < to; i++) words[i] = keys.word(items[i], depth);
    for (let i = from; i < to; i++) differing |= words[i] ^ words[first];
    return differing;
  }

  function insertionSort(from: number, to: number): void {
    for (let i = from + 1; i < to; i++) {
      const word = words[i];
      const item = items[i];
      let j = i;
      for (; j > from && words[j - 1] >>> 0 > word >>> 0; j--) {
        words[j] = words[j - 1];
        items[j] = items[j - 1];
      }
      words[j] = word;
      items[j] = item;
    }
  }

  function sortOnDigit(from: number, to: number, shift: number, mask: number): void {
    counts.fill(0, 0, mask + 1);
    for (let i = from; i < to; i++) counts[(words[i] >>> shift) & mask]++;
    for (let digit = 0, next = length + from; digit <= mask; digit++) {
      const count = counts[digit];
      counts[digit] = next;
      next += count;
    }
    for (let i = from; i < to; i++) {
      const target = counts[(words[i] >>> shift) & mask]++;
      words[target] = words[i];
      items[target] = items[i];
    }
    words.copyWithin(from, length + from, length + to);
    items.copyWithin(from, length + from, length + to);
  }

  function queueTies(from: number, to: number, depth: number): void {
    for (let start = from, end = from + 1; start < to; start = end++) {
      while (end < to && words[end] === words[start]) end++;
      if (end - start < 2) continue;
      if (keys.continues(words[start], depth)) runs.push(start, end, depth + 1);
      else for (let i = start + 1; i < end; i++) ties[i] = 1;
    }
  }

  const nextSize = () => runs[runs.length - 2] - runs[runs.length - 3];

  /** Works through short runs without the cost of a pause after each. */
  function sortShortRuns(): void {
    for (let done = 0; runs.length && done < LARGE && nextSize() < LARGE;) {
      const depth = runs.pop()!;
      const to = runs.pop()!;
      const from = runs.pop()!;
      const differing = load(from, to, depth, from);
      if (to - from <= SMALL) insertionSort(from, to);
      else
        for (let shift = 0; shift < 32; shift += 8) if ((differing >>> shift) & 255) sortOnDigit(from, to, shift, 255);
      queueTies(from, to, depth);
      done += to - from;
    }
  }

  while (runs.length) {
    if (nextSize() < LARGE) {
      yield sortShortRuns();
      continue;
    }
    const [from, to, depth] = runs.splice(-3);
    let differing = 0;
    yield* inChunks(to - from, (start, end) => void (differing |= load(from + start, from + end, depth, from)));
    for (let shift = 0; shift < 32; shift += 11)
      if ((differing >>> shift) & 2047) yield sortOnDigit(from, to, shift, 2047);
    yield queueTies(from, to, depth);
  }
  order.set(items.subarray(0, length));
  return ties;
}
