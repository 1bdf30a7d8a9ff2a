import { Memo, runNow, type Task } from '../tasks.js';
import type { Report } from '../types.js';
import { isRow } from '../values/values.js';
import { changeOf } from './change.js';
import { diff } from './diff.js';
import type { Identity } from './identity.js';
import { isIndexable, KeyIndex } from './key-index.js';
import { Nesting, type Flattened } from './nesting.js';
import { withEdits, type RowEdits } from './row-edits.js';
import { storeOf, type Store } from './store.js';

/** With more changed rows than this, or than a quarter of them all, it is quicker to start afresh. */
const MOST_CHANGED = 100_000;
const ALWAYS_PATCHED = 16;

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

/** The row objects that may have been changed in place. */
interface Doubts {
  touched: Set<object>;
  all: boolean;
}

/** Takes a table's rows, whole or as changes, and hands them on as stores that know what changed. */
export class RowSupply {
  #identity: Identity;
  #report: Report;
  /** What `data` gives. Undefined from a change until it is next asked for. */
  #published?: { data: unknown } = { data: [] };
  /** The newest rows, but for what is pending. The app never sees this array, so cannot change it. */
  #rows?: readonly unknown[];
  #pending = new Map<unknown, Pending>();
  #doubts: Doubts = { touched: new Set(), all: false };
  #unread?: Doubts;
  #editedSinceAssigned = false;
  #echoExpected = false;
  #batch?: RowBatch;
  #store?: Store;
  #index?: KeyIndex;
  #nesting?: Nesting;
  #flattened = new Memo<Flattened>();

  constructor(identity: Identity, report: Report) {
    this.#identity = identity;
    this.#report = report;
  }

  /** The array that was assigned, or after a change a new one. */
  get data(): unknown {
    this.#published ??= { data: this.#newest.slice() };
    return this.#published.data;
  }

  /** The newest rows, with every change so far. Nested rows come as one list. */
  get rows(): readonly unknown[] {
    return this.#flatten(this.#newest);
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

  /** Whether the keys of the last store are indexed. */
  get isIndexed(): boolean {
    return !!this.#store && !!this.#index?.covers(this.#store.rows);
  }

  get #newest(): readonly unknown[] {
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
    // After the table's own change, an app hands back the same rows. Else that says that it has changed them in place.
    this.#echoExpected = this.#editedSinceAssigned;
    this.#editedSinceAssigned = false;
    this.#published = { data };
    this.#rows = this.#batch = undefined;
    for (const { row } of this.#pending.values()) if (row) this.#doubts.touched.add(row);
    this.#pending.clear();
  }

  /** Has every row read again. */
  reread(): void {
    this.#doubts.all = true;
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

  /** The positions in `rows` of the first rows that have these keys. */
  find(keys: Iterable<unknown>): Map<unknown, number> {
    return this.#find(keys, this.rows);
  }

  /** The newest rows: the same batch until they change. */
  take(): RowBatch {
    if (this.#batch) return this.#batch;
    const rows = this.#newest;
    const memo = new Memo<Store>();
    // A batch that was never read to its end leaves its doubts to the next.
    const unread = this.#unread;
    const doubts = {
      touched: new Set([...(unread?.touched ?? []), ...this.#doubts.touched]),
      all: !!unread?.all || this.#doubts.all,
    };
    this.#unread = doubts;
    this.#doubts = { touched: new Set(), all: false };
    return (this.#batch = { read: () => memo.get([], () => this.#read(rows, doubts)) });
  }

  /** Indexes the keys of the last store, which makes changes quick and finds keys that repeat. */
  *index(): Task {
    const rows = this.#store?.rows;
    if (!rows || !this.#identity.readKey) return;
    const index = this.#index?.covers(rows) ? this.#index : yield* KeyIndex.of(rows, this.#identity);
    if (rows === this.#store?.rows) this.#index = index;
    index.reportRepeats(this.#report);
  }

  #own(): readonly unknown[] {
    const assigned = this.#published?.data;
    return (this.#rows ??= Array.isArray(assigned) ? assigned.slice() : []);
  }

  #unnest(nesting: Nesting, roots: readonly unknown[]): Task<Flattened> {
    return this.#flattened.get([roots], () => nesting.flatten(roots));
  }

  #flatten(rows: readonly unknown[]): readonly unknown[] {
    return this.#nesting ? runNow(this.#unnest(this.#nesting, rows)).rows : rows;
  }

  #apply(rows: readonly unknown[], edits: RowEdits): void {
    const nesting = this.#nesting;
    this.#rows = nesting ? nesting.edit(runNow(this.#unnest(nesting, rows)), edits) : withEdits(rows, edits);
  }

  #willChange(): void {
    // Made now, since the array that was assigned is about to be let go.
    this.#own();
    this.#published = this.#batch = undefined;
    this.#editedSinceAssigned = true;
  }

  #applyPending(rows: readonly unknown[]): void {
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
      if (row && (rows !== this.#store?.rows || row === rows[position!])) this.#doubts.touched.add(row);
    }
    this.#apply(this.#own(), { replaced, appended });
  }

  #find(keys: Iterable<unknown>, rows: readonly unknown[]): Map<unknown, number> {
    const identity = this.#identity;
    const index = this.#index;
    const found = new Map<unknown, number>();
    const missing = new Set<unknown>();
    for (const key of keys) {
      // An index of slightly older rows is still right about most of them.
      const position = index && isIndexable(key) ? index.find(key) : -1;
      const row = rows[position];
      if (isRow(row) && identity.keyOf(row) === key) found.set(key, position);
      else if (!index?.covers(rows) || !isIndexable(key)) missing.add(key);
    }
    for (let position = 0; missing.size && position < rows.length; position++) {
      const row = rows[position];
      if (isRow(row) && missing.delete(identity.keyOf(row))) found.set(identity.keyOf(row), position);
    }
    return found;
  }

  *#read(given: readonly unknown[], doubts: Doubts): Task<Store> {
    const nested = this.#nesting && (yield* this.#unnest(this.#nesting, given));
    const rows = nested?.rows ?? given;
    const previous = this.#store;
    const patched = previous && !doubts.all ? yield* this.#patch(previous, rows, doubts.touched) : undefined;
    const store = patched ?? (yield* storeOf(rows, this.#report));
    if (!patched) {
      previous?.retire();
      this.#index = undefined;
    }
    store.parents = nested?.parents;
    this.#store = store;
    if (doubts === this.#unread) this.#unread = undefined;
    return store;
  }

  /** The store that follows another, where few rows differ. */
  *#patch(previous: Store, data: readonly unknown[], touched: ReadonlySet<object>): Task<Store | undefined> {
    const before = previous.rows;
    if (!before.length) return undefined;
    const limit = Math.min(MOST_CHANGED, Math.max(ALWAYS_PATCHED, before.length / 4));
    const splice = yield* diff(before, data, limit, touched);
    if (!splice?.came.every((position) => isRow(data[position]))) return undefined;
    const isSame = !splice.came.length && !splice.left.length;
    if (isSame && !this.#echoExpected && !this.#editedSinceAssigned) return undefined;
    const rows = data as readonly object[];
    const change = yield* changeOf(splice, before, rows, this.#identity);
    if (!this.#index?.covers(before) || !this.#index.patch(rows, change)) this.#index = undefined;
    return previous.next(rows, change);
  }
}
