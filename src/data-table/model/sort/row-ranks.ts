import { groupText, plainText, type Key } from '../values/keys.js';
import { numbersOf } from '../rows/numbers.js';
import { select } from '../rows/positions.js';
import { rankTexts } from './rank-texts.js';
import { rankByComparing, rankCodes, rankNumbers, ranksOf, sortByRanks, type Ranks } from './ranks.js';
import { remembering } from '../values/remembering.js';
import type { Store } from '../rows/store.js';
import { inChunks, signature, type Task } from '../tasks.js';
import type { ColumnModel } from '../types.js';
import { isBlank } from '../values/values.js';

type Comparer = NonNullable<ColumnModel['sortFunction']>;

/** With more distinct texts than this, ranking every row is quicker than finding the distinct ones. */
const FEW_TEXTS = 50_000;

/** Each row's rank by a key. `comparer` is the app's own order, with `comparerId` for its identity. */
export function rowRanks(store: Store, key: Key, lang: string, comparer?: Comparer, comparerId?: unknown): Task<Ranks> {
  return store.cached(signature(key.id, lang, comparerId), function* () {
    if (comparer) return yield* rankWith(store.rows, key, comparer);
    if (key.type === 'text') return yield* rankRowTexts(store.rows, key, lang);
    return yield* rankNumbers(yield* numbersOf(store, key));
  });
}

/** Like `rowRanks`, but only values that belong in one group share a rank, and only blanks are blank. */
export function groupRanks(store: Store, key: Key, lang: string): Task<Ranks> {
  return store.cached(signature('groups', key.id, lang), function* () {
    if (key.type !== 'text') {
      const numbers = yield* numbersOf(store, key);
      const misfits = yield* select(numbers.length, (i) => isNaN(numbers[i]) && !isBlank(key.read(store.rows[i])));
      if (!misfits.length) return yield* rowRanks(store, key, lang);
    }
    const nameOf = remembering(groupText);
    const { codes, texts } = (yield* distinctTexts(store.rows, (row) => nameOf(key.read(row))))!;
    // The collator finds "7" and "007" equal, but they are two groups.
    const order = yield* sortByRanks(yield* select(texts.length, (code) => texts[code]), yield* rankTexts(texts, lang));
    return yield* rankCodes(codes, yield* ranksOf(texts.length, order, () => false));
  });
}

/** Numbers the rows' distinct texts, or gives undefined once there are more than `limit`. */
function* distinctTexts(
  rows: readonly object[],
  textOf: (row: object) => string,
  limit = Infinity,
): Task<{ codes: Uint32Array; texts: string[] } | undefined> {
  const codes = new Uint32Array(rows.length);
  const seen = new Map<string, number>();
  yield* inChunks(rows.length, (from, to) => {
    for (let i = from; i < to; i++) {
      const text = textOf(rows[i]);
      let code = seen.get(text);
      if (code === undefined) seen.set(text, (code = seen.size));
      codes[i] = code;
    }
    return seen.size > limit;
  });
  return seen.size > limit ? undefined : { codes, texts: [...seen.keys()] };
}

function* valuesOf<T>(rows: readonly object[], read: (row: object) => T): Task<T[]> {
  const values = new Array<T>(rows.length);
  yield* inChunks(rows.length, (from, to) => {
    for (let i = from; i < to; i++) values[i] = read(rows[i]);
  });
  return values;
}

function* rankRowTexts(rows: readonly object[], key: Key, lang: string): Task<Ranks> {
  const textOf = (row: object) => plainText(key.read(row));
  const distinct = yield* distinctTexts(rows, textOf, FEW_TEXTS);
  if (!distinct) return yield* rankTexts(yield* valuesOf(rows, textOf), lang);
  return yield* rankCodes(distinct.codes, yield* rankTexts(distinct.texts, lang));
}

function* rankWith(rows: readonly object[], key: Key, comparer: Comparer): Task<Ranks> {
  const values = yield* valuesOf(rows, key.read);
  const order = yield* select(rows.length, (i) => !key.source || !isBlank(values[i]));
  return yield* rankByComparing(rows.length, order, (a, b) => comparer(values[a], values[b], rows[a], rows[b]));
}
