import { inChunks, Memo, nextTurn, signature, type Task } from '../tasks.js';
import type { Report } from '../types.js';
import type { Key } from '../values/keys.js';
import { isBlank, isRow } from '../values/values.js';
import { WorkCache } from './cache.js';
import type { RowChange } from './change.js';
import type { Identity } from './identity.js';
import { KeyIndex } from './key-index.js';
import { SharedList } from './shared-list.js';

const SAMPLE_SIZE = 200;
/** A column is searched until its sample has this many values. */
export const LEAST_SAMPLE = 10;
/** Room for the ranks or numbers of a few keys. */
const CACHED_BYTES_PER_ROW = 24;
const LEAST_CACHED_BYTES = 8_000_000;
const MANY_ROWS = 50_000;

/** Puts rows into a store, leaving out, and reporting, whatever is not an object. The array must never change. */
export function* storeOf(data: readonly unknown[], report: Report): Task<Store> {
  const isMany = data.length > MANY_ROWS;
  // Looking into each of very many rows would hold up the first paint, while a search for null touches none of them.
  const isClean = isMany ? isRow(data[0]) && !data.includes(null) && !data.includes(undefined) : data.every(isRow);
  const rows = isClean ? (data as object[]) : data.filter(isRow);
  if (rows.length < data.length) {
    report(`data[${data.findIndex((row) => !isRow(row))}] is not an object. Such entries are left out; remove them.`);
  }
  // Many rows are worked on in a turn of their own, apart from the page's work in making the table.
  yield isMany ? nextTurn() : undefined;
  return new Store(rows);
}

function* fieldsOf(rows: readonly object[]): Task<string[]> {
  const names = new Set<string>();
  yield* inChunks(rows.length, (from, to) => {
    for (let i = from; i < to; i++) for (const name in rows[i]) names.add(name);
  });
  return [...names];
}

/** One set of rows, with what has been worked out about them. Changed rows need a new store. */
export class Store {
  readonly list: SharedList<object>;
  /** Of nested rows: each one's parent, by position; -1 for a root. */
  parents?: Int32Array;
  /** Stands for this store in the next one, which must not keep these rows alive. */
  #token = Symbol();
  #origin?: { token: symbol; change: RowChange };
  #cache: WorkCache;
  #keys?: KeyIndex;
  #indexing = new Memo<KeyIndex>();
  #samples = new Map<string, unknown[]>();
  #carried = new Map<string, { memo: Memo<unknown>; result?: unknown }>();
  /** What the store before this one had carried. */
  #inherited = new Map<string, unknown>();

  constructor(rows: readonly object[] | SharedList<object>) {
    this.list = rows instanceof SharedList ? rows : new SharedList(rows);
    this.#cache = new WorkCache(Math.max(LEAST_CACHED_BYTES, rows.length * CACHED_BYTES_PER_ROW));
  }

  get size(): number {
    return this.list.length;
  }

  /** For work on every row. After a change it takes a copy of them all, which `rowAt` does not. */
  get rows(): readonly object[] {
    return this.list.array;
  }

  /** Like an array's item, it is undefined for a position that no row has. */
  rowAt(position: number): object {
    return this.list.at(position)!;
  }

  /** The store that a change makes of this one. It takes over whatever can be carried across. */
  next(rows: SharedList<object>, change: RowChange): Store {
    const next = new Store(rows);
    next.#origin = { token: this.#token, change };
    for (const [id, { result }] of this.#carried) if (result) next.#inherited.set(id, result);
    if (this.keys?.patch(rows, change)) next.#keys = this.#keys;
    this.retire();
    return next;
  }

  /** Frees what was kept for sorting and filtering these rows, once newer ones have come. */
  retire(): void {
    this.#cache.clear();
    this.#inherited.clear();
    this.#keys = undefined;
    this.#indexing = new Memo();
  }

  /** The index of the rows' keys, if it has been made under the present `row-key`. */
  get keys(): KeyIndex | undefined {
    return this.#keys?.isCurrent ? this.#keys : undefined;
  }

  /** Indexes the rows' keys, once. It can be resumed. */
  *indexKeys(identity: Identity): Task<KeyIndex> {
    return (this.#keys =
      this.keys ?? (yield* this.#indexing.get([identity.readKey], () => KeyIndex.of(this.list, identity))));
  }

  /** What made this store of an earlier one; undefined unless it is the very next. */
  changeSince(earlier: Store | undefined): RowChange | undefined {
    return earlier && this.#origin?.token === earlier.#token ? this.#origin.change : undefined;
  }

  /** Does a piece of work once, and keeps the latest results. */
  cached<T>(id: string, start: () => Task<T>): Task<T> {
    return this.#cache.get(id, start);
  }

  dropUnfinishedWork(): void {
    this.#cache.dropUnfinished();
  }

  /** Like `cached`, for a result that `patch` can bring across a change. It is kept for as long as each store asks for it. */
  *carried<T extends object>(id: string, start: () => Task<T>, patch: (old: T, change: RowChange) => Task<T>): Task<T> {
    const entry = this.#carried.get(id) ?? { memo: new Memo() };
    this.#carried.set(id, entry);
    entry.result = yield* entry.memo.get([], () => {
      const old = this.#inherited.get(id);
      this.#inherited.delete(id);
      return old ? patch(old as T, this.#origin!.change) : start();
    });
    return entry.result as T;
  }

  /** A store of only some rows, for work that a change limits to them. */
  part(positions: readonly number[]): Store {
    return new Store(positions.map((position) => this.rowAt(position)));
  }

  /** Non-blank values from all over the rows: every one of a short table, and at least a few of a sparse column. */
  *sample(source: Key['source'], read: Key['read']): Task<unknown[]> {
    const { rows } = this;
    const known = this.#samples.get(signature(source));
    if (known) return known;
    const values: unknown[] = [];
    const take = (position: number) => {
      const value = read(rows[position]);
      if (!isBlank(value)) values.push(value);
    };
    const step = Math.max(1, (rows.length - 1) / SAMPLE_SIZE);
    for (let i = 0; i * step < rows.length; i++) {
      // Keeps the sample from falling in step with a pattern in the data.
      const jitter = (i * 0.618) % 1;
      take(Math.min(Math.floor((i + jitter) * step), rows.length - 1));
    }
    yield* inChunks(step > 1 && source ? rows.length : 0, (from, to) => {
      for (let i = from; i < to && values.length < LEAST_SAMPLE; i++) take(i);
      return values.length >= LEAST_SAMPLE;
    });
    this.#samples.set(signature(source), values);
    return values;
  }

  /** Every property name that any row has, in the order met. */
  fields(): Task<string[]> {
    return this.cached('fields', () => fieldsOf(this.rows));
  }
}
