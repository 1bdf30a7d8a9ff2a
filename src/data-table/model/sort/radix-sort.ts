import type { Task } from '../tasks.js';

/** The keys of some items. Each is a run of 32-bit words, compared as unsigned, the most significant first. */
export interface RadixKeys {
  wordOf(item: number, depth: number): number;
  /** Whether a key goes on after this word, which is at this depth. */
  continues(word: number, depth: number): boolean;
}

/** Some bits of a word: `(word >>> shift) & mask`. */
interface Digit {
  shift: number;
  mask: number;
}

/** A range of this many keys or fewer is sorted by insertion. */
const TINY = 20;
/** How many keys are sorted to their ends between two pauses. */
const SMALL = 8192;
/** How many keys one pass handles between two pauses. */
const STRIDE = 65536;
const WIDEST_DIGIT = 11;

/** The digit that starts at the highest of the differing bits, with about as many values as there are keys. */
function leadingDigit(differing: number, keyCount: number): Digit {
  const width = Math.min(WIDEST_DIGIT, 32 - Math.clz32(keyCount));
  return { shift: Math.max(0, 32 - Math.clz32(differing) - width), mask: (1 << width) - 1 };
}

function* inStrides(from: number, to: number, work: (from: number, to: number) => void): Task {
  for (let start = from; start < to; start += STRIDE) {
    work(start, Math.min(start + STRIDE, to));
    yield;
  }
}

/** Splits ranges of keys by their leading digit, again and again, until each holds one key or only equal ones. */
class RadixSort {
  readonly ties: Uint8Array;

  readonly #order: Uint32Array;
  readonly #keys: RadixKeys;
  /** For each place in the order, the word of its key that is being sorted on. */
  readonly #words: Uint32Array;
  readonly #spareOrder: Uint32Array;
  readonly #spareWords: Uint32Array;
  /** For each value of a digit, first how many keys have it, then where the next of them goes. */
  readonly #slots = new Uint32Array(1 << WIDEST_DIGIT);
  #sinceLastPause = 0;

  constructor(order: Uint32Array, keys: RadixKeys) {
    this.#order = order;
    this.#keys = keys;
    this.ties = new Uint8Array(order.length);
    this.#words = new Uint32Array(order.length);
    this.#spareOrder = new Uint32Array(order.length);
    this.#spareWords = new Uint32Array(order.length);
  }

  /** Sorts a range whose keys are equal before the word at `depth`. */
  *sortFrom(from: number, to: number, depth: number): Task {
    yield* inStrides(from, to, (start, end) => this.#load(start, end, depth));
    yield* this.#sortLarge(from, to, depth);
  }

  /** `#sortSmall`, with pauses. */
  *#sortLarge(from: number, to: number, depth: number): Task {
    const first = this.#words[from];
    let differing = 0;
    yield* inStrides(from, to, (start, end) => (differing |= this.#bitsUnlike(first, start, end)));
    if (!differing) {
      if (this.#keys.continues(first, depth)) yield* this.sortFrom(from, to, depth + 1);
      else this.ties.fill(1, from + 1, to);
      return;
    }
    const digit = leadingDigit(differing, to - from);
    this.#slots.fill(0);
    yield* inStrides(from, to, (start, end) => this.#count(start, end, digit));
    this.#allot(from, digit);
    yield* inStrides(from, to, (start, end) => this.#scatter(start, end, digit));
    yield* inStrides(from, to, (start, end) => this.#gather(start, end));

    let start = from;
    for (const end of this.#slots.slice(0, digit.mask + 1)) {
      const size = end - start;
      if (size > SMALL) yield* this.#sortLarge(start, end, depth);
      else if (size > 1) this.#sortSmall(start, end, depth);
      start = end;
      this.#sinceLastPause += size;
      if (this.#sinceLastPause > SMALL) {
        this.#sinceLastPause = 0;
        yield;
      }
    }
  }

  /** Sorts a range of two keys or more, whose words at `depth` are loaded. */
  #sortSmall(from: number, to: number, depth: number): void {
    const words = this.#words;
    const differing = this.#bitsUnlike(words[from], from, to);
    if (!differing) return this.#sortTied(from, to, depth);

    let shift = 0;
    if (to - from <= TINY) this.#sortByInsertion(from, to);
    else {
      const digit = leadingDigit(differing, to - from);
      this.#slots.fill(0, 0, digit.mask + 1);
      this.#count(from, to, digit);
      this.#allot(from, digit);
      this.#scatter(from, to, digit);
      this.#gather(from, to);
      shift = digit.shift;
    }
    for (let start = from, end = from + 1; start < to; start = end++) {
      while (end < to && (words[end] ^ words[start]) >>> shift === 0) end++;
      if (end - start > 1) this.#sortSmall(start, end, depth);
    }
  }

  #sortTied(from: number, to: number, depth: number): void {
    if (this.#keys.continues(this.#words[from], depth)) {
      this.#load(from, to, depth + 1);
      this.#sortSmall(from, to, depth + 1);
    } else {
      for (let i = from + 1; i < to; i++) this.ties[i] = 1;
    }
  }

  #load(from: number, to: number, depth: number): void {
    const words = this.#words;
    const keys = this.#keys;
    const order = this.#order;
    for (let i = from; i < to; i++) words[i] = keys.wordOf(order[i], depth);
  }

  #bitsUnlike(word: number, from: number, to: number): number {
    const words = this.#words;
    let differing = 0;
    for (let i = from; i < to; i++) differing |= words[i] ^ word;
    return differing;
  }

  #sortByInsertion(from: number, to: number): void {
    const words = this.#words;
    const order = this.#order;
    for (let i = from + 1; i < to; i++) {
      const word = words[i];
      const item = order[i];
      let place = i;
      for (; place > from && words[place - 1] > word; place--) {
        words[place] = words[place - 1];
        order[place] = order[place - 1];
      }
      words[place] = word;
      order[place] = item;
    }
  }

  #count(from: number, to: number, { shift, mask }: Digit): void {
    const words = this.#words;
    const slots = this.#slots;
    for (let i = from; i < to; i++) slots[(words[i] >>> shift) & mask]++;
  }

  #allot(from: number, { mask }: Digit): void {
    const slots = this.#slots;
    for (let value = 0, next = from; value <= mask; value++) {
      const count = slots[value];
      slots[value] = next;
      next += count;
    }
  }

  #scatter(from: number, to: number, { shift, mask }: Digit): void {
    const words = this.#words;
    const slots = this.#slots;
    for (let i = from; i < to; i++) {
      const place = slots[(words[i] >>> shift) & mask]++;
      this.#spareWords[place] = words[i];
      this.#spareOrder[place] = this.#order[i];
    }
  }

  #gather(from: number, to: number): void {
    for (let i = from; i < to; i++) {
      this.#words[i] = this.#spareWords[i];
      this.#order[i] = this.#spareOrder[i];
    }
  }
}

/**
 * Sorts items by their keys, in place and stably. Only keys that tie on one word are sorted on the next.
 * Returns, for each place, 1 where its key equals the one before.
 */
export function* radixSort(order: Uint32Array, keys: RadixKeys): Task<Uint8Array> {
  const sort = new RadixSort(order, keys);
  if (order.length > 1) yield* sort.sortFrom(0, order.length, 0);
  return sort.ties;
}
