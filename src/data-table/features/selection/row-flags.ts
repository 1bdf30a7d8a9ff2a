import type { Range } from '../../model/groups/groups.js';
import type { RowChange } from '../../model/rows/change.js';
import type { Identity } from '../../model/rows/identity.js';
import type { MemoryView } from '../../model/rows/memory-view.js';
import type { Store } from '../../model/rows/store.js';
import { inChunks, type Task } from '../../model/tasks.js';

/** Flags for a new store, and the flagged rows that it does not have. */
export interface FollowedFlags {
  flags: RowFlags;
  dropped: object[];
}

/** Which rows of one store are selected: a byte each, so that selecting a million is one quick loop. Never changed. */
export class RowFlags {
  readonly store: Store;
  readonly count: number;
  /** Undefined where no row is flagged. */
  #bytes?: Uint8Array;
  #rows?: object[];
  #counted?: { view: MemoryView; count: number };

  constructor(store: Store, bytes?: Uint8Array, count = 0) {
    this.store = store;
    this.count = count;
    this.#bytes = count ? bytes : undefined;
  }

  /** Flags the rows of a store that have the keys of these. */
  static *matching(rows: readonly object[], store: Store, identity: Identity): Task<FollowedFlags> {
    if (!rows.length) return { flags: new RowFlags(store), dropped: [] };
    /** By key: the row, until it is found. */
    const sought = new Map<unknown, object | undefined>();
    const bytes = new Uint8Array(store.size);
    let count = 0;
    yield* inChunks(rows.length, (from, to) => {
      for (let i = from; i < to; i++) sought.set(identity.keyOf(rows[i]), rows[i]);
    });
    yield* inChunks(bytes.length, (from, to) => {
      for (let position = from; position < to; position++) {
        const key = identity.keyOf(store.rowAt(position));
        if (!sought.has(key)) continue;
        sought.set(key, undefined);
        bytes[position] = 1;
        count++;
      }
    });
    return { flags: new RowFlags(store, bytes, count), dropped: [...sought.values()].filter((row) => !!row) };
  }

  /** The flagged rows, in the store's order. Built when first read. */
  get rows(): object[] {
    const bytes = this.#bytes;
    return (this.#rows ??= bytes ? this.store.rows.filter((_, position) => bytes[position]) : []);
  }

  has(position: number): boolean {
    return this.#bytes?.[position] === 1;
  }

  /** How many of a view's rows are flagged; by default, of all of them. */
  countIn(view: MemoryView, range?: Range): number {
    const bytes = this.#bytes;
    if (!bytes || view.store !== this.store) return 0;
    if (!range && view.count === bytes.length) return this.count;
    if (!range && this.#counted?.view === view) return this.#counted.count;
    const { from, to } = range ?? { from: 0, to: view.count };
    let count = 0;
    for (let index = from; index < to; index++) count += bytes[view.positionAt(index)];
    if (!range) this.#counted = { view, count };
    return count;
  }

  /** These flags, with those at some positions set or cleared. `visit` calls back for each position. */
  with(isSet: boolean, visit: (each: (position: number) => void) => void): RowFlags {
    const bytes = this.#bytes?.slice() ?? new Uint8Array(this.store.size);
    const byte = isSet ? 1 : 0;
    let { count } = this;
    visit((position) => {
      count += byte - bytes[position];
      bytes[position] = byte;
    });
    return new RowFlags(this.store, bytes, count);
  }

  /** Brings the flags to another store, by key. Where that was made of this one, only what changed is looked at. */
  *follow(store: Store, identity: Identity): Task<FollowedFlags> {
    const change = store.changeSince(this.store);
    return change && this.#bytes ? this.#patch(store, change) : yield* RowFlags.matching(this.rows, store, identity);
  }

  #patch(store: Store, change: RowChange): FollowedFlags {
    const bytes = change.carry(this.#bytes!);
    const dropped: object[] = [];
    let { count } = this;
    for (const position of change.left.filter((left) => this.has(left))) {
      const successor = change.successors.get(position);
      if (successor === undefined) dropped.push(this.store.rowAt(position));
      // Rows that shared a key may have one successor between them.
      if (successor === undefined || bytes[successor]) count--;
      else bytes[successor] = 1;
    }
    return { flags: new RowFlags(store, bytes, count), dropped };
  }
}
