import { Memo, runNow, type Task } from '../tasks.js';
import type { Report } from '../types.js';
import type { Identity } from './identity.js';
import { Nesting, type Flattened } from './nesting.js';
import { withEdits, withInsertions, type EditedRows, type Insertion, type RowEdits } from './row-edits.js';
import { SharedList } from './shared-list.js';
import { StoreChain, type Hints } from './store-chain.js';
import type { Store } from './store.js';

/** The rows as they were at one moment. */
export interface RowBatch {
  read(): Task<Store>;
}

/** What is to become of the row with some key. */
interface Pending {
  /** Undefined to remove it. */
  row?: object;
  /** Set where it was removed first, so that it goes to the end. */
  moved?: boolean;
}

/** Takes a table's rows, whole or as changes, and hands them on as stores that know what changed. */
export class RowSupply {
  readonly stores: StoreChain;
  #identity: Identity;
  #report: Report;
  /** What `data` gives. Undefined from a change until it is next asked for. */
  #published?: { data: unknown } = { data: [] };
  /** The newest rows, but for what is pending. The app never sees this array, so cannot change it. */
  #rows?: SharedList<unknown>;
  #pending = new Map<unknown, Pending>();
  /** The row objects that may have been changed in place since the last batch. */
  #touched: Set<object> | 'all' = new Set();
  /** Those of a batch that has yet to be read to its end. */
  #unread?: Hints['touched'];
  #lastEdit?: EditedRows;
  /** Whether rows have been looked for by key since the last batch. */
  #wereSought = false;
  #editedSinceAssigned = false;
  /** Whether the assigned rows came after the table's own change, as they do from an app that keeps them as state. */
  #isEcho = false;
  #batch?: RowBatch;
  #lastTaken?: RowBatch;
  #nesting?: Nesting;
  #flattened = new Memo<Flattened>();

  constructor(identity: Identity, report: Report) {
    this.stores = new StoreChain(identity, report);
    this.#identity = identity;
    this.#report = report;
  }

  /** The array that was assigned, or after a change a new one. */
  get data(): unknown {
    this.#published ??= { data: this.#newest.array.slice() };
    return this.#published.data;
  }

  /** The newest rows, with every change so far. Nested rows come as one list. */
  get rows(): readonly unknown[] {
    return this.#flatten(this.#newest).array;
  }

  /** Of nested rows: each one's parent, by position in `rows`; -1 for a root. */
  get parents(): Int32Array | undefined {
    return this.#nesting && runNow(this.#unnest(this.#nesting, this.#newest)).parents;
  }

  /** How many rows there are, not counting those nested in others. */
  get leastSize(): number {
    return this.#newest.length;
  }

  /** Whether anything has changed since `take`. */
  get hasNews(): boolean {
    return !this.#batch;
  }

  /** Whether the rows are the result of changes, not as they were assigned. */
  get isEdited(): boolean {
    return this.#editedSinceAssigned;
  }

  get #newest(): SharedList<unknown> {
    if (this.#pending.size) this.#applyPending(this.#flatten(this.#own()));
    return this.#own();
  }

  /** Has rows be read as holding their children under a path, or with none, as flat. */
  nestUnder(childrenKey: string | undefined): void {
    if (childrenKey === this.#nesting?.childrenKey) return;
    this.#nesting = childrenKey ? new Nesting(childrenKey, this.#identity, this.#report) : undefined;
    this.reread();
  }

  assign(data: unknown): void {
    this.#isEcho = this.#editedSinceAssigned;
    this.#editedSinceAssigned = false;
    this.#published = { data };
    this.#rows = this.#batch = undefined;
    for (const { row } of this.#pending.values()) if (row) this.#touch(row);
    this.#pending.clear();
  }

  /** Has every row read again. */
  reread(): void {
    this.#touched = 'all';
    this.#flattened = new Memo();
    this.#batch = undefined;
    if (this.#published) this.#rows = undefined;
  }

  /** Replaces the row that has this one's key, or else appends it. */
  put(row: object): void {
    const key = this.#identity.keyOf(row);
    const earlier = this.#pending.get(key);
    const wasRemoved = !!earlier && !earlier.row;
    this.#willChange();
    if (wasRemoved) this.#pending.delete(key);
    this.#pending.set(key, { row, moved: wasRemoved || earlier?.moved });
  }

  remove(key: unknown): void {
    this.#willChange();
    this.#pending.set(key, {});
  }

  /** Changes `rows` by position. */
  edit(edits: RowEdits): void {
    this.#apply(this.#newest, edits);
    this.#willChange();
  }

  /** Puts rows in at given places. */
  insert(insertions: readonly Insertion[]): void {
    const rows = this.#newest;
    const nesting = this.#nesting;
    this.#lastEdit = undefined;
    this.#rows = new SharedList(
      nesting
        ? nesting.edit(runNow(this.#unnest(nesting, rows)), { replaced: new Map() }, insertions)
        : withInsertions(rows.array, insertions),
    );
    this.#willChange();
  }

  /** The positions in `rows` of the first rows that have these keys. */
  find(keys: Iterable<unknown>): Map<unknown, number> {
    return this.#find(keys, this.#flatten(this.#newest));
  }

  /** The newest rows: the same batch until they change. */
  take(): RowBatch {
    if (this.#batch) return this.#batch;
    const rows = this.#newest;
    const memo = new Memo<Store>();
    // A batch that was never read to its end leaves its doubts to the next.
    const earlier = this.#unread ?? [];
    const touched = earlier === 'all' || this.#touched === 'all' ? 'all' : new Set([...earlier, ...this.#touched]);
    const mayRepeat = this.#isEcho || this.#editedSinceAssigned;
    const hints: Hints = { touched, edit: this.#lastEdit, wereSought: this.#wereSought, mayRepeat };
    this.#unread = touched;
    this.#touched = new Set();
    this.#lastEdit = undefined;
    this.#wereSought = false;
    const batch: RowBatch = { read: () => memo.get([], () => this.#read(rows, hints, batch)) };
    return (this.#batch = this.#lastTaken = batch);
  }

  #find(keys: Iterable<unknown>, rows: SharedList<unknown>): Map<unknown, number> {
    this.#wereSought = true;
    return this.stores.find(keys, rows);
  }

  #own(): SharedList<unknown> {
    const assigned = this.#published?.data;
    return (this.#rows ??= new SharedList(Array.isArray(assigned) ? assigned.slice() : []));
  }

  #unnest(nesting: Nesting, roots: SharedList<unknown>): Task<Flattened> {
    return this.#flattened.get([roots], () => nesting.flatten(roots.array));
  }

  #flatten(rows: SharedList<unknown>): SharedList<unknown> {
    return this.#nesting ? new SharedList(runNow(this.#unnest(this.#nesting, rows)).rows) : rows;
  }

  #apply(rows: SharedList<unknown>, edits: RowEdits): void {
    const nesting = this.#nesting;
    this.#lastEdit = nesting ? undefined : withEdits(rows, edits);
    this.#rows = this.#lastEdit?.rows ?? new SharedList(nesting!.edit(runNow(this.#unnest(nesting!, rows)), edits));
  }

  #willChange(): void {
    // Made now, since the array that was assigned is about to be let go.
    this.#own();
    this.#published = this.#batch = undefined;
    this.#editedSinceAssigned = true;
  }

  #applyPending(rows: SharedList<unknown>): void {
    const pending = this.#pending;
    this.#pending = new Map();
    const positions = this.#find(pending.keys(), rows);
    const replaced = new Map<number, object | undefined>();
    const appended: object[] = [];
    for (const [key, { row, moved }] of pending) {
      const position = positions.get(key);
      if (position !== undefined) replaced.set(position, moved ? undefined : row);
      if (row && (moved || position === undefined)) appended.push(row);
      // An object that the last store may hold as well has been changed in place.
      if (row && (!rows.is(this.stores.last?.list) || row === rows.at(position ?? -1))) this.#touch(row);
    }
    this.#apply(this.#own(), { replaced, appended });
  }

  #touch(row: object): void {
    if (this.#touched !== 'all') this.#touched.add(row);
  }

  *#read(given: SharedList<unknown>, hints: Hints, batch: RowBatch): Task<Store> {
    const nested = this.#nesting && (yield* this.#unnest(this.#nesting, given));
    const store = yield* this.stores.next(nested ? new SharedList(nested.rows) : given, hints);
    store.parents = nested?.parents;
    if (batch === this.#lastTaken) this.#unread = undefined;
    // The rows from before the edit are of no more use.
    hints.edit = undefined;
    return store;
  }
}
