import { inChunks, type Task } from '../tasks.js';
import { commonAlphabet, letterWeights, type LetterWeights } from './letter-weights.js';
import type { RadixKeys } from './radix-sort.js';

/** A key covers this much of its text, and leaves the rest to the collator. */
const MAX_LENGTH = 128;
/** A lone digit takes three weights, and a word holds two at the least. */
const MOST_WORDS = (MAX_LENGTH * 3) / 2 + 2;
const SAMPLE_SIZE = 1000;
const SPARE_ROOM = 1.2;
const ZERO = 48;
const NINE = 57;

export interface CollationKeys {
  keys: KeyList;
  /** Where the key of each item starts. */
  starts: Uint32Array;
  /** For each text, 1 where its key is only a good guess. Undefined if all are sure. */
  unsure?: Uint8Array;
}

const isDigit = (unit: number) => unit >= ZERO && unit <= NINE;

/**
 * Keys that order texts by their base letters, as a language's collator does before it looks at accents and case.
 * Of two texts with different sure keys, the one with the lower key sorts first. They lie one after another, each
 * behind its text's index, and are known by where they start.
 */
class KeyList implements RadixKeys {
  /** How many words the keys have taken. It goes on counting when they no longer fit. */
  length = 0;

  readonly #words: Uint32Array;
  readonly #weights: LetterWeights;
  /** The same memory as the words, a weight at a time. */
  readonly #slots: Uint8Array | Uint16Array;
  readonly #slotsPerWord: number;
  /** The bits of a word's last weight, which are zero once its key has ended. */
  readonly #endMask: number;

  constructor(weights: LetterWeights, room: number) {
    const fitsByte = weights.highest <= 0xff;
    this.#words = new Uint32Array(room);
    this.#weights = weights;
    this.#slots = fitsByte ? new Uint8Array(this.#words.buffer) : new Uint16Array(this.#words.buffer);
    this.#slotsPerWord = fitsByte ? 4 : 2;
    this.#endMask = fitsByte ? 0xff : 0xffff;
  }

  get overflowed(): boolean {
    return this.length > this.#words.length;
  }

  wordOf(start: number, depth: number): number {
    return this.#words[start + depth] | 0;
  }

  continues(word: number): boolean {
    return (word & this.#endMask) !== 0;
  }

  indexOf(start: number): number {
    return this.#words[start - 1];
  }

  /** Adds a text's index and key, and says whether the key is sure. */
  add(text: string, index: number): boolean {
    const { plain, first, second, sure } = this.#weights;
    const slots = this.#slots;
    // A word's first weight is its most significant, which in memory is its last.
    const flip = this.#slotsPerWord - 1;
    const end = Math.min(text.length, MAX_LENGTH);
    let isSure = end === text.length;
    let slot = (this.length + 1) * this.#slotsPerWord;
    for (let i = 0; i < end; i++) {
      const unit = text.charCodeAt(i);
      const weight = plain[unit];
      if (weight !== 0) {
        slots[slot++ ^ flip] = weight;
        continue;
      }
      if (!sure[unit]) isSure = false;
      if (!isDigit(unit)) {
        if (first[unit]) slots[slot++ ^ flip] = first[unit];
        if (second[unit]) slots[slot++ ^ flip] = second[unit];
        continue;
      }
      // A number sorts by how many digits it has after its leading zeros, then by those, which go two to a weight.
      // No weight may be 0, so each is one more than it stands for.
      slots[slot++ ^ flip] = first[ZERO];
      const countSlot = slot++;
      let count = 0;
      for (; i < end; i++) {
        const digit = text.charCodeAt(i) - ZERO;
        if (digit < 0 || digit > 9) break;
        if (count === 0 && digit === 0) continue;
        if (count++ % 2 === 0) slots[slot++ ^ flip] = digit * 10 + 1;
        else slots[(slot - 1) ^ flip] += digit;
      }
      slots[countSlot ^ flip] = count + 1;
      i--;
    }
    this.#words[this.length] = index;
    // Zeros end the key and fill its last word.
    this.length = Math.floor(slot / this.#slotsPerWord) + 1;
    return isSure;
  }
}

/** The letters of some texts that are outside the common alphabet. */
function* uncommonLetters(texts: readonly string[], items: Uint32Array): Task<string[]> {
  const seen = new Uint8Array(0x10000);
  const letters: string[] = [];
  yield* inChunks(items.length, (from, to) => {
    for (let place = from; place < to; place++) {
      const text = texts[items[place]];
      for (let i = Math.min(text.length, MAX_LENGTH) - 1; i >= 0; i--) {
        const unit = text.charCodeAt(i);
        if (!seen[unit] && !commonAlphabet().has(text[i])) letters.push(text[i]);
        seen[unit] = 1;
      }
    }
  });
  return letters;
}

function* writeKeys(texts: readonly string[], items: Uint32Array, keys: KeyList): Task<CollationKeys> {
  const starts = new Uint32Array(items.length);
  let unsure: Uint8Array | undefined;
  yield* inChunks(items.length, (from, to) => {
    for (let place = from; place < to; place++) {
      const item = items[place];
      starts[place] = keys.length + 1;
      if (!keys.add(texts[item], item)) (unsure ??= new Uint8Array(texts.length))[item] = 1;
    }
  });
  return { keys, starts, unsure };
}

/**
 * Builds a key for each of the texts at `items`. A sample tells which letters to weigh and how much room to take.
 * A letter that it misses only makes a key unsure. Too little room means starting again, because growing would take
 * one long copy, which cannot pause.
 */
export function* collationKeys(texts: readonly string[], items: Uint32Array, lang: string): Task<CollationKeys> {
  const sampleSize = Math.min(items.length, SAMPLE_SIZE);
  const step = items.length / sampleSize;
  const sample = Uint32Array.from({ length: sampleSize }, (_, i) => items[Math.floor(i * step)]);
  const isCommon = (yield* uncommonLetters(texts, sample)).length === 0;
  const weights = yield* letterWeights(lang, isCommon ? [] : yield* uncommonLetters(texts, items));

  const trial = new KeyList(weights, sampleSize * MOST_WORDS);
  yield* writeKeys(texts, sample, trial);
  const room = Math.ceil(trial.length * step * SPARE_ROOM);
  const written = yield* writeKeys(texts, items, new KeyList(weights, room));
  if (!written.keys.overflowed) return written;
  return yield* writeKeys(texts, items, new KeyList(weights, written.keys.length));
}
