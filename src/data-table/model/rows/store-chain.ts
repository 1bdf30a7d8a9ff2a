import type { Task } from '../tasks.js';
import type { Report } from '../types.js';
import { isRow } from '../values/values.js';
import { changeOf } from './change.js';
import { diff } from './diff.js';
import type { Identity } from './identity.js';
import { isIndexable } from './key-table.js';
import type { EditedRows } from './row-edits.js';
import type { SharedList } from './shared-list.js';
import type { Splice } from './splice.js';
import { storeOf, type Store } from './store.js';

/** With more changed rows than this, or than a quarter of them all, it is quicker to start afresh. */
const MOST_CHANGED = 100_000;
const ALWAYS_PATCHED = 16;

/** What is known of how some rows differ from the last store's. */
export interface Hints {
  /** The row objects that may have been changed in place, or `all`. */
  touched: ReadonlySet<object> | 'all';
  /** The last edit, which says exactly what changed if it is the only one. */
  edit?: EditedRows;
  /** Whether rows had to be found by their keys. */
  wereSought?: boolean;
  /** Whether the very same rows are no sign that they were changed in place. */
  mayRepeat: boolean;
}

/** Makes each store of the one before it where few rows differ, and finds rows by their keys. */
export class StoreChain {
  last?: Store;
  #identity: Identity;
  #report: Report;
  /** An index of keys that repeat cannot follow a change, so no change waits for one. */
  #keysRepeat = false;

  constructor(identity: Identity, report: Report) {
    this.#identity = identity;
    this.#report = report;
  }

  /** Whether several rows had one key, when the keys were last indexed. */
  get keysRepeat(): boolean {
    return this.#keysRepeat;
  }

  *next(rows: SharedList<unknown>, hints: Hints): Task<Store> {
    const previous = this.last;
    const splice = previous?.size ? yield* this.#spliceOf(previous.list, rows, hints) : undefined;
    // A steady feed leaves no rest in which to index, and without an index each change has to search every row.
    if (splice && hints.wereSought && !previous!.keys && !this.#keysRepeat) yield* this.index();
    if (splice) return (this.last = yield* this.#patch(previous!, rows as SharedList<object>, splice));
    const store = yield* storeOf(rows.array, this.#report);
    previous?.retire();
    return (this.last = store);
  }

  /** Indexes the keys of the last store, which makes changes quick and finds keys that repeat. It can be resumed. */
  *index(): Task {
    if (!this.last || !this.#identity.readKey) return;
    const index = yield* this.last.indexKeys(this.#identity);
    this.#keysRepeat = index.hasRepeats;
    index.reportRepeats(this.#report);
  }

  /** The positions in some rows of the first ones that have these keys. */
  find(keys: Iterable<unknown>, rows: SharedList<unknown>): Map<unknown, number> {
    const identity = this.#identity;
    const index = this.last?.keys;
    const found = new Map<unknown, number>();
    const missing = new Set<unknown>();
    for (const key of keys) {
      // An index of slightly older rows is still right about most of them.
      const position = index && isIndexable(key) ? index.find(key) : -1;
      const row = rows.at(position);
      if (isRow(row) && identity.keyOf(row) === key) found.set(key, position);
      else if (!index || !rows.is(this.last!.list) || !isIndexable(key)) missing.add(key);
    }
    for (let position = 0; missing.size && position < rows.length; position++) {
      const row = rows.at(position);
      if (isRow(row) && missing.delete(identity.keyOf(row))) found.set(identity.keyOf(row), position);
    }
    return found;
  }

  /** Undefined where every row has to be read again. */
  *#spliceOf(
    before: SharedList<object>,
    rows: SharedList<unknown>,
    { touched, edit, mayRepeat }: Hints,
  ): Task<Splice | undefined> {
    if (touched === 'all') return undefined;
    const limit = Math.min(MOST_CHANGED, Math.max(ALWAYS_PATCHED, before.length / 4));
    if (edit?.before.is(before) && edit.rows.is(rows)) {
      return Math.max(edit.splice.came.length, edit.splice.left.length) > limit ? undefined : edit.splice;
    }
    const splice = yield* diff(before.array, rows.array, limit, touched);
    if (!splice?.came.every((position) => isRow(rows.at(position)))) return undefined;
    return splice.came.length || splice.left.length || mayRepeat ? splice : undefined;
  }

  *#patch(previous: Store, rows: SharedList<object>, splice: Splice): Task<Store> {
    return previous.next(rows, yield* changeOf(splice, previous.list, rows, this.#identity));
  }
}
