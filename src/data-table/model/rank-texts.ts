import { collationKeys } from './collation-keys.js';
import { mergeSort } from './merge-sort.js';
import { radixSort } from './radix-sort.js';
import { ranksOf, select, sequence, type Ranks } from './ranks.js';
import { inChunks, type Task } from './tasks.js';

/** The language's order, with digits compared as numbers. */
export function textComparer(lang: string): (a: string, b: string) => number {
  return new Intl.Collator(lang, { numeric: true }).compare;
}

/**
 * Ranks texts exactly as `textComparer` would; the empty text is blank. A radix sort on
 * cheap keys does most of the work, and the collator settles only what the keys leave open.
 */
export function* rankTexts(texts: readonly string[], lang: string): Task<Ranks> {
  const collate = textComparer(lang);
  const compare = (a: number, b: number) => (texts[a] === texts[b] ? 0 : collate(texts[a], texts[b]));
  const order = yield* select(texts.length, (item) => texts[item]);

  const { words, starts, endMask } = yield* collationKeys(texts, order, lang);
  const ties = yield* radixSort(starts, words, (word) => word & endMask);
  // By position in that order: the rank of the key where it is sure, else 0.
  const sureRanks = new Uint32Array(order.length);
  let rank = 0;
  yield* inChunks(order.length, (from, to) => {
    for (let i = from; i < to; i++) {
      order[i] = words[starts[i] - 1] >>> 1;
      sureRanks[i] = (rank += 1 - ties[i]) * (words[starts[i] - 1] & 1);
    }
  });
  const compareAt = (a: number, b: number) =>
    (sureRanks[a] && sureRanks[b] && sureRanks[a] - sureRanks[b]) || compare(order[a], order[b]);

  const positions = sequence(order.length);
  yield* mergeSort(positions, compareAt);
  return yield* ranksOf(
    texts.length,
    positions.map((position) => order[position]),
    (i) => !compareAt(positions[i - 1], positions[i]),
  );
}
