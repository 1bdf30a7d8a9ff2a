import { textComparer } from './collation.js';
import { collationKeys } from './collation-keys.js';
import { radixSort } from './radix-sort.js';
import { select } from '../rows/positions.js';
import { rankByComparing, type Ranks } from './ranks.js';
import { inChunks, type Task } from '../tasks.js';

export { textComparer };

/**
 * Ranks texts exactly as `textComparer` would; the empty text is blank. A radix sort on
 * cheap keys does most of the work, and the collator settles only what the keys leave open.
 */
export function* rankTexts(texts: readonly string[], lang: string): Task<Ranks> {
  const collate = textComparer(lang);
  const order = yield* select(texts.length, (item) => texts[item]);

  const { words, starts, endMask } = yield* collationKeys(texts, order, lang);
  const ties = yield* radixSort(starts, words, (word) => word & endMask);
  // For each text, the rank of its key where that is sure, else 0.
  const sureRanks = new Uint32Array(texts.length);
  let rank = 0;
  yield* inChunks(order.length, (from, to) => {
    for (let i = from; i < to; i++) {
      const head = words[starts[i] - 1];
      sureRanks[(order[i] = head >>> 1)] = (rank += 1 - ties[i]) * (head & 1);
    }
  });
  return yield* rankByComparing(
    texts.length,
    order,
    (a, b) =>
      (sureRanks[a] && sureRanks[b] && sureRanks[a] - sureRanks[b]) ||
      (texts[a] === texts[b] ? 0 : collate(texts[a], texts[b])),
  );
}
