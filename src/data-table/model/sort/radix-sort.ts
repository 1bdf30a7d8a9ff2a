import type { Task } from '../tasks.js';

const SMALL = 24;
const LARGE = 16384;

/**
 * Sorts keys that are runs of 32-bit words in `keys`, most significant first. `order` holds where each key starts, and
 * is sorted in place, stably. Only keys that tie on one word are sorted on the next, if `continues` says there is one.
 * Returns, for each position, 1 where its key equals the one before.
 */
export function* radixSort(
  order: Uint32Array,
  keys: Uint32Array,
  continues: (word: number, depth: number) => unknown,
): Task<Uint8Array> {
  const { length } = order;
  // The upper halves are where a pass scatters to.
  const items = new Uint32Array(length * 2);
  const words = new Uint32Array(length * 2);
  const counts = new Uint32Array(2048);
  const ties = new Uint8Array(length);
  const runs = [0, length, 0];
  items.set(order);
  yield;

  /** Loads a range's words, and returns the bits in which they differ. */
  function load(from: number, to: number, depth: number): number {
    let differing = 0;
    for (let i = from; i < to; i++) differing |= (words[i] = keys[items[i] + depth]) ^ words[from];
    return differing;
  }

  function insertionSort(from: number, to: number): void {
    for (let i = from + 1; i < to; i++) {
      const word = words[i];
      const item = items[i];
      let j = i;
      for (; j > from && words[j - 1] > word; j--) {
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
      if (continues(words[start], depth)) runs.push(start, end, depth + 1);
      else ties.fill(1, start + 1, end);
    }
  }

  for (let unpaused = 0; runs.length;) {
    const depth = runs.pop()!;
    const to = runs.pop()!;
    const from = runs.pop()!;
    const bits = to - from > LARGE ? 11 : 8;
    const mask = (1 << bits) - 1;
    const differing = load(from, to, depth);
    if (to - from < SMALL) insertionSort(from, to);
    else {
      for (let shift = 0; shift < 32; shift += bits) {
        if (bits > 8) yield;
        if ((differing >>> shift) & mask) sortOnDigit(from, to, shift, mask);
      }
    }
    if (bits > 8) yield;
    queueTies(from, to, depth);
    if ((unpaused += to - from) > LARGE) yield void (unpaused = 0);
  }
  order.set(items.subarray(0, length));
  return ties;
}
