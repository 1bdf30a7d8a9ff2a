import { select, sequence } from '../rows/positions.js';
import { inChunks, type Task } from '../tasks.js';
import { collationKeys } from './collation-keys.js';
import { textComparer } from './collation.js';
import { radixSort } from './radix-sort.js';
import { rankByComparing, ranksOf, type Ordering, type Ranks } from './ranks.js';

/** With no more texts than this, the collator is done before any keys could be built. */
const FEW_TEXTS = 32;

/** Texts in the order of their keys. */
interface KeyOrder {
  /** The index of the text at each place. */
  order: Uint32Array;
  /** For each place, 1 where its key is that of the place before. */
  sameKey: Uint8Array;
  /** For each place, 1 where its text is too. */
  sameText: Uint8Array;
  /** For each text, 1 where its key is only a guess. */
  unsure?: Uint8Array;
  /** Whether this is the collator's order already. */
  isFinal: boolean;
}

function* sortByKeys(texts: readonly string[], order: Uint32Array, lang: string): Task<KeyOrder> {
  const { keys, starts, unsure } = yield* collationKeys(texts, order, lang);
  const sameKey = yield* radixSort(starts, keys);
  yield* inChunks(order.length, (from, to) => {
    for (let place = from; place < to; place++) order[place] = keys.indexOf(starts[place]);
  });
  const sameText = new Uint8Array(order.length);
  let isFinal = !unsure;
  yield* inChunks(order.length, (from, to) => {
    for (let place = from; place < to; place++) {
      if (!sameKey[place]) continue;
      if (texts[order[place]] === texts[order[place - 1]]) sameText[place] = 1;
      else isFinal = false;
    }
  });
  return { order, sameKey, sameText, unsure, isFinal };
}

/** Has the collator settle what the keys leave open. The order is nearly right, so that takes few comparisons. */
function* settle(texts: readonly string[], keyOrder: KeyOrder, lang: string): Task<Ranks> {
  const { order, sameKey, sameText, unsure } = keyOrder;
  // Only the first of each run of one text is compared. Its key's rank is 0 if the key is unsure.
  const firsts = yield* select(order.length, (place) => !sameText[place]);
  const keyRanks = new Uint32Array(firsts.length);
  let keyRank = 0;
  yield* inChunks(firsts.length, (from, to) => {
    for (let run = from; run < to; run++) {
      if (!sameKey[firsts[run]]) keyRank++;
      if (!unsure?.[order[firsts[run]]]) keyRanks[run] = keyRank;
    }
  });

  const collate = textComparer(lang);
  const { ranks: runRanks, size } = yield* rankByComparing(firsts.length, sequence(firsts.length), (a, b) => {
    if (keyRanks[a] && keyRanks[b] && keyRanks[a] !== keyRanks[b]) return keyRanks[a] - keyRanks[b];
    return collate(texts[order[firsts[a]]], texts[order[firsts[b]]]);
  });

  const ranks = new Uint32Array(texts.length).fill(size);
  let run = -1;
  yield* inChunks(order.length, (from, to) => {
    for (let place = from; place < to; place++) {
      if (!sameText[place]) run++;
      ranks[order[place]] = runRanks[run];
    }
  });
  return { ranks, size };
}

/** Orders texts exactly as `textComparer` would, mostly by a radix sort on cheap keys. The empty text is blank. */
export function* orderTexts(texts: readonly string[], lang: string): Task<Ordering> {
  const items = yield* select(texts.length, (item) => texts[item] !== '');
  if (items.length <= FEW_TEXTS) {
    const collate = textComparer(lang);
    return yield* rankByComparing(texts.length, items, (a, b) => collate(texts[a], texts[b]));
  }
  const keyOrder = yield* sortByKeys(texts, items, lang);
  if (keyOrder.isFinal) return { length: texts.length, order: keyOrder.order, ties: keyOrder.sameText };
  return yield* settle(texts, keyOrder, lang);
}

export function* rankTexts(texts: readonly string[], lang: string): Task<Ranks> {
  return yield* ranksOf(yield* orderTexts(texts, lang));
}
