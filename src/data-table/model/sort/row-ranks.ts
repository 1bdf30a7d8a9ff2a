import { compareTied, isHuge } from '../values/exact.js';
import { groupText, plainText, type Key } from '../values/keys.js';
import { numbersOf } from '../rows/numbers.js';
import { select, valuesOf } from '../rows/positions.js';
import { compareUnits } from './collation.js';
import { distinctTexts, fewDistinctTexts } from './distinct-texts.js';
import { orderTexts, rankTexts } from './rank-texts.js';
import { orderNumbers, rankByComparing, rankCodes, ranksOf, sortByRanks, type Ordering, type Ranks } from './ranks.js';
import type { Store } from '../rows/store.js';
import { inChunks, signature, type Task } from '../tasks.js';
import type { ColumnModel } from '../types.js';
import { isBlank } from '../values/values.js';

type Comparer = NonNullable<ColumnModel['sortFunction']>;

/** The rows' order by a key. `comparer` is the app's own order, with `comparerId` for its identity. */
export function rowOrdering(
  store: Store,
  key: Key,
  lang: string,
  comparer?: Comparer,
  comparerId?: unknown,
): Task<Ordering> {
  return store.cached(signature(key.id, lang, comparerId), () => {
    if (comparer) return rankWith(store.rows, key, comparer);
    return key.type === 'text' ? orderRowTexts(store.rows, key, lang) : orderValues(store, key);
  });
}

/** The ranks in a key's own ordering. A key that is not the last of a sort needs them at each new filter or direction. */
export function keptRanks(store: Store, key: Key, lang: string, ordering: Ordering): Task<Ranks> {
  return store.cached(signature('ranks', key.id, lang), () => ranksOf(ordering));
}

function* orderValues(store: Store, key: Key): Task<Ordering> {
  const { rows } = store;
  const { read, notation } = key;
  const numbers = yield* numbersOf(store, key);
  return yield* orderNumbers(numbers, {
    isNeeded: (least, greatest) => !!notation?.currency || isHuge(least) || isHuge(greatest),
    compare: (a, b) => compareTied(read(rows[a]), read(rows[b]), numbers[a], notation),
  });
}

/**
 * Each row's rank by a key, which only the rows of one group share. Typed values come first, then misfits by name, then
 * blanks.
 */
export function groupRanks(store: Store, key: Key, lang: string): Task<Ranks> {
  return store.cached(signature('groups', key.id, lang), () => rankGroups(store, key, lang));
}

function* rankGroups(store: Store, key: Key, lang: string): Task<Ranks> {
  const { rows } = store;
  if (key.type === 'text') return yield* rankNames(rows, key, lang);
  const typed = yield* ranksOf(yield* rowOrdering(store, key, lang));
  const untyped = yield* select(rows.length, (position) => typed.ranks[position] === typed.size);
  const named = yield* rankNames(yield* valuesOf(untyped, (position) => rows[position]), key, lang);
  if (!named.size) return typed;
  const ranks = typed.ranks.slice();
  yield* inChunks(untyped.length, (from, to) => {
    for (let i = from; i < to; i++) ranks[untyped[i]] += named.ranks[i];
  });
  return { ranks, size: typed.size, misfits: named.size };
}

function* rankNames(rows: readonly object[], key: Key, lang: string): Task<Ranks> {
  const { codes, texts: spellings } = yield* distinctTexts(rows, (row) => plainText(key.read(row)));
  // Spellings of one name tie, and so share a rank.
  const texts = yield* valuesOf(spellings, groupText);
  const { ranks } = yield* rankTexts(texts, lang);
  const order = yield* sortByRanks(yield* select(texts.length, (code) => texts[code]), { ranks, size: texts.length });
  const compare = (a: number, b: number) => ranks[a] - ranks[b] || compareUnits(texts[a], texts[b]);
  return yield* rankCodes(codes, yield* rankByComparing(texts.length, order, compare));
}

function* orderRowTexts(rows: readonly object[], key: Key, lang: string): Task<Ordering> {
  const textOf = (row: object) => plainText(key.read(row));
  const distinct = yield* fewDistinctTexts(rows, textOf);
  if (!distinct) return yield* orderTexts(yield* valuesOf(rows, textOf), lang);
  return yield* rankCodes(distinct.codes, yield* rankTexts(distinct.texts, lang));
}

function* rankWith(rows: readonly object[], key: Key, comparer: Comparer): Task<Ranks> {
  const values = yield* valuesOf(rows, key.read);
  const order = yield* select(rows.length, (i) => !key.source || !isBlank(values[i]));
  return yield* rankByComparing(rows.length, order, (a, b) => comparer(values[a], values[b], rows[a], rows[b]));
}
