import type { Key } from '../values/keys.js';
import { inChunks, Memo, nextTurn, signature, type Task } from '../tasks.js';
import type { Report, View } from '../types.js';
import { isBlank, isRow } from '../values/values.js';

const SAMPLE_SIZE = 200;
const CACHED_KEYS = 16;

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
}
