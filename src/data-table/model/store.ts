import { groupText, plainText, type Key } from './keys.js';
import { rankTexts } from './rank-texts.js';
import { rankByComparing, rankCodes, rankNumbers, ranksOf, select, sortByRanks, type Ranks } from './ranks.js';
import { inChunks, Memo, nextTurn, signature, type Task } from './tasks.js';
import type { ColumnModel, Report, View } from './types.js';
import { isBlank, isRow } from './values.js';

const SAMPLE_SIZE = 200;
const CACHED_KEYS = 16;
/** With more distinct texts than this, ranking every row is quicker than finding the distinct ones. */
const FEW_TEXTS = 50_000;

/** Rows in memory, in the order of an array of their positions, or as they are. */
export class MemoryView implements View {
  readonly count: number;

  readonly store: Store;
  readonly order?: Uint32Array;

  constructor(store: Store, order?: Uint32Array) {
    this.store = store;
    this.order = order;

    this.count = (order ?? store.rows).length;
  }

  /** The row's position in the store. */
  positionAt(index: number): number {
    return this.order ? this.order[index] : index;
  }

  rowAt(index: number): object | undefined {
    return this.store.rows[this.positionAt(index)];
  }

  nextLoaded(index: number): number {
    return index;
  }
}

/** Puts the app's rows into a store, leaving out, and reporting, whatever is not an object. */
export function* storeOf(data: readonly unknown[], report: Report): Task<Store> {
  const isMany = data.length > 50_000;
  // Copying or looking into each of very many rows would hold up the first paint, while a search for null touches none of them.
  const isClean = isMany && isRow(data[0]) && !data.includes(null) && !data.includes(undefined);
  const rows = isClean ? (data as object[]) : data.filter(isRow);
  if (rows.length < data.length) {
    report(`data[${data.findIndex((row) => !isRow(row))}] is not an object. Such entries are left out; remove them.`);
  }
  // Many rows are worked on in a turn of their own, apart from the page's work in making the table.
  yield isMany ? nextTurn() : undefined;
  return new Store(rows);
}

/** One set of rows, with what has been worked out about their keys. Changed rows need a new store. */
export class Store {
  #cache = new Map<string, Memo<unknown>>();
  #samples = new Map<string, unknown[]>();

  readonly rows: readonly object[];

  constructor(rows: readonly object[]) {
    this.rows = rows;
  }

  /** Does a piece of work once, and keeps the latest results. */
  cached<T>(id: string, start: () => Task<T>): Task<T> {
    const memo = this.#cache.get(id) ?? new Memo();
    this.#cache.set(id, memo);
    if (this.#cache.size > CACHED_KEYS) this.#cache.delete(this.#cache.keys().next().value!);
    return memo.get([], start) as Task<T>;
  }

  /** Non-blank values from all over the rows: every one of a short table, and at least a few of a sparse column. */
  *sample(source: Key['source'], read: Key['read']): Task<unknown[]> {
    const { rows } = this;
    let values = this.#samples.get(signature(source));
    if (values) return values;
    const found: unknown[] = (values = []);
    const take = (position: number) => {
      const value = read(rows[position]);
      if (!isBlank(value)) found.push(value);
    };
    const step = Math.max(1, (rows.length - 1) / SAMPLE_SIZE);
    // The jitter keeps the sample from falling in step with a pattern in the data.
    for (let i = 0; i * step < rows.length; i++)
      take(Math.min(Math.floor((i + ((i * 0.618) % 1)) * step), rows.length - 1));
    yield* inChunks(step > 1 && source ? rows.length : 0, (from, to) => {
      for (let i = from; i < to && found.length < 10; i++) take(i);
      return found.length >= 10;
    });
    this.#samples.set(signature(source), values);
    return values;
  }

  /** Every property name that any row has, in the order met. */
  fields(): Task<string[]> {
    const { rows } = this;
    return this.cached('fields', function* () {
      const names = new Set<string>();
      yield* inChunks(rows.length, (from, to) => {
        for (let i = from; i < to; i++) for (const name in rows[i]) names.add(name);
      });
      return [...names];
    });
  }

  /** Each row's typed value as a number. */
  numbers({ id, read, toNumber, type }: Key): Task<Float64Array> {
    const { rows } = this;
    return this.cached(`numbers${id}`, function* () {
      const numbers = new Float64Array(rows.length);
      const convert = type === 'date' ? remembering(toNumber) : toNumber;
      yield* inChunks(rows.length, (from, to) => {
        // Adding 0 turns -0 into 0.
        for (let i = from; i < to; i++) numbers[i] = convert(read(rows[i])) + 0;
      });
      return numbers;
    });
  }

  /** Numbers the rows' distinct texts, or gives undefined once there are more than `limit`. */
  *#distinct(
    textOf: (row: object) => string,
    limit = Infinity,
  ): Task<{ codes: Uint32Array; texts: string[] } | undefined> {
    const { rows } = this;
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

  /** Each row's rank by a key. `comparer` is the app's own order, with `comparerId` for its identity. */
  ranks(key: Key, lang: string, comparer?: ColumnModel['sortFunction'], comparerId?: unknown): Task<Ranks> {
    return this.cached(signature(key.id, lang, comparerId), () => {
      if (comparer) return this.#rankWith(key, comparer);
      return key.type === 'text' ? this.#rankTexts(key, lang) : this.#rankNumbers(key);
    });
  }

  /** Whether `ranks` has been asked for this key in its own order. */
  isRanked(key: Key, lang: string): boolean {
    return this.#cache.has(signature(key.id, lang, undefined));
  }

  /** Like `ranks`, but only values that belong in one group share a rank, and only blanks are blank. */
  groupRanks(key: Key, lang: string): Task<Ranks> {
    return this.cached(signature('groups', key.id, lang), () => this.#rankGroups(key, lang));
  }

  *#rankGroups(key: Key, lang: string): Task<Ranks> {
    if (key.type !== 'text') {
      const numbers = yield* this.numbers(key);
      const misfits = yield* select(numbers.length, (i) => isNaN(numbers[i]) && !isBlank(key.read(this.rows[i])));
      if (!misfits.length) return yield* this.ranks(key, lang);
    }
    const nameOf = remembering(groupText);
    const { codes, texts } = (yield* this.#distinct((row) => nameOf(key.read(row))))!;
    // The collator finds "7" and "007" equal, but they are two groups.
    const order = yield* sortByRanks(yield* select(texts.length, (code) => texts[code]), yield* rankTexts(texts, lang));
    return yield* rankCodes(codes, yield* ranksOf(texts.length, order, () => false));
  }

  *#values<T>(read: (row: object) => T): Task<T[]> {
    const { rows } = this;
    const values = new Array<T>(rows.length);
    yield* inChunks(rows.length, (from, to) => {
      for (let i = from; i < to; i++) values[i] = read(rows[i]);
    });
    return values;
  }

  *#rankNumbers(key: Key): Task<Ranks> {
    return yield* rankNumbers(yield* this.numbers(key));
  }

  *#rankTexts(key: Key, lang: string): Task<Ranks> {
    const textOf = (row: object) => plainText(key.read(row));
    const distinct = yield* this.#distinct(textOf, FEW_TEXTS);
    if (!distinct) return yield* rankTexts(yield* this.#values(textOf), lang);
    return yield* rankCodes(distinct.codes, yield* rankTexts(distinct.texts, lang));
  }

  *#rankWith(key: Key, comparer: NonNullable<ColumnModel['sortFunction']>): Task<Ranks> {
    const { rows } = this;
    const values = yield* this.#values(key.read);
    const order = yield* select(rows.length, (i) => !key.source || !isBlank(values[i]));
    return yield* rankByComparing(rows.length, order, (a, b) => comparer(values[a], values[b], rows[a], rows[b]));
  }
}

/** Keeps a costly function's results for the first few thousand values it meets, since columns repeat theirs. */
export function remembering<Value, Result>(compute: (value: Value) => Result): (value: Value) => Result {
  const results = new Map<Value, Result>();
  return (value) => {
    let result = results.get(value);
    if (result === undefined) {
      result = compute(value);
      if (results.size < 20_000 && typeof value !== 'object') results.set(value, result);
    }
    return result;
  };
}
