import { RowMap, type Identity } from './rows/identity.js';
import { MemoryView, type Store } from './rows/store.js';
import { inChunks, Memo, type Task } from './tasks.js';
import type { View } from './types.js';

/** Which rows of one store are selected: a byte each, so that selecting a million is one quick loop. */
export interface Flags {
  store: Store;
  bytes: Uint8Array;
  /** A copy of the store's rows, once any is selected: a store may hold the app's own array, which can change. */
  rows?: readonly object[];
}

function flagged({ rows = [], bytes }: Flags): object[] {
  return rows.filter((_, position) => bytes[position]);
}

/** The selected rows, which follow their keys into new data. */
export class Selection {
  /** Goes up with every change. */
  version = 0;
  #identity: Identity;
  #flags?: Flags;
  /** Rows that the app assigned, until there is data to match them with. */
  #assigned?: readonly object[];
  /** A lazy table's selection, since it has no store. */
  #lazy: RowMap<true>;
  #memo = new Memo<Flags>();

  constructor(identity: Identity) {
    this.#identity = identity;
    this.#lazy = new RowMap(identity);
  }

  /** The selection as it is now, as a function that builds the list only when it is first called. */
  capture(): () => object[] {
    const flags = this.#flags;
    let rows = this.#assigned?.slice() ?? (flags ? undefined : this.#lazy.rows);
    return () => (rows ??= flagged(flags!));
  }

  assign(rows: readonly object[]): void {
    this.#assigned = rows;
    this.version++;
  }

  /** Matches the selection with a store's rows, for `adopt`. */
  *prepare(store: Store): Task<Flags> {
    if (!this.#assigned && this.#flags?.store === store) return this.#flags;
    const identity = this.#identity;
    const selected = this.capture();
    return yield* this.#memo.get([store, this.version], function* () {
      const rows = selected();
      const keys = new Set();
      const bytes = new Uint8Array(store.rows.length);
      yield* inChunks(rows.length, (from, to) => {
        for (let i = from; i < to; i++) keys.add(identity.keyOf(rows[i]));
      });
      yield* inChunks(keys.size && bytes.length, (from, to) => {
        for (let i = from; i < to; i++) bytes[i] = +keys.has(identity.keyOf(store.rows[i]));
      });
      return { store, bytes, rows: keys.size ? store.rows.slice() : undefined };
    });
  }

  /** Moves over to the rows now shown: prepared flags, or none for a lazy table. Empty data changes nothing. */
  adopt(flags: Flags | undefined): void {
    if (flags?.bytes.length === 0 || (flags === this.#flags && !this.#assigned)) return;
    this.#lazy.clear();
    if (!flags) for (const row of this.#assigned ?? []) this.#lazy.set(row, true);
    [this.#flags, this.#assigned] = [flags, undefined];
    this.version++;
  }

  has(view: View, index: number): boolean {
    if (view instanceof MemoryView) return this.#flags?.bytes[view.positionAt(index)] === 1;
    const row = view.rowAt(index);
    return !!row && !!this.#lazy.get(row);
  }

  hasRow(row: object): boolean {
    return !!this.#lazy.get(row);
  }

  /** How many rows of a view are selected. A lazy view cannot tell, so all its selected rows count. */
  countIn(view: View): number {
    if (!(view instanceof MemoryView)) return this.#lazy.size;
    const bytes = this.#flags?.bytes;
    let count = 0;
    if (bytes?.includes(1)) for (let i = 0; i < view.count; i++) count += bytes[view.positionAt(i)];
    return count;
  }

  /** Sets the rows [from, to) of a view in memory. `only` first unselects all others. */
  setRange(view: MemoryView, from: number, to: number, selected: boolean, only = false): void {
    // A copy, so that what an earlier event captured stays as it was.
    const bytes =
      only || this.#flags?.store !== view.store ? new Uint8Array(view.store.rows.length) : this.#flags.bytes.slice();
    for (let i = from; i < to; i++) bytes[view.positionAt(i)] = +selected;
    [this.#flags, this.#assigned] = [{ store: view.store, bytes, rows: view.store.rows.slice() }, undefined];
    this.version++;
  }

  /** The same for rows of a lazy table. */
  setRows(rows: readonly object[], selected: boolean, only = false): void {
    if (only) this.#lazy.clear();
    for (const row of rows) this.#lazy.set(row, selected || undefined);
    this.version++;
  }
}
