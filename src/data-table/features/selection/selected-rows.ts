import type { Range } from '../../model/groups/groups.js';
import { LazyView } from '../../model/lazy/lazy-view.js';
import type { Identity } from '../../model/rows/identity.js';
import { MemoryView } from '../../model/rows/memory-view.js';
import { RowMap } from '../../model/rows/row-map.js';
import { Memo, type Task } from '../../model/tasks.js';
import type { View } from '../../model/types.js';
import { RowFlags, type FollowedFlags } from './row-flags.js';

/** A row as the grid knows it. */
interface ShownRow {
  row?: object;
  /** In the store; -1 for a lazy row. */
  position: number;
}

/** The selected rows, which follow their keys into new data. */
export class SelectedRows {
  #identity: Identity;
  /** Of rows in memory. */
  #flags?: RowFlags;
  /** Of lazy rows, which have no store. */
  #lazy: RowMap<true>;
  #lazyRows?: object[];
  /** Rows that the app assigned, until there is data to match them with. */
  #assigned?: object[];
  #following = new Memo<FollowedFlags>();

  constructor(identity: Identity) {
    this.#identity = identity;
    this.#lazy = new RowMap(identity);
  }

  get count(): number {
    return this.#assigned?.length ?? this.#flags?.count ?? this.#lazy.size;
  }

  /** The selection as it is now, as a function that builds the list only when it is first called. */
  capture(): () => object[] {
    const flags = this.#flags;
    if (flags && !this.#assigned) return () => flags.rows;
    const rows = this.#assigned ?? (this.#lazyRows ??= this.#lazy.rows);
    return () => rows;
  }

  assign(rows: object[]): void {
    this.#assigned = rows;
  }

  /** Matches the selection with a view's rows. The function that it gives moves over to them, and gives the rows lost. */
  *follow(view: View): Task<() => object[]> {
    if (view instanceof LazyView) return () => this.#followLazy(view);
    const { store } = view as MemoryView;
    const flags = this.#flags;
    const assigned = this.#assigned;
    if (!assigned && flags?.store === store) return () => [];
    const followed = yield* this.#following.get([store, flags, assigned, this.#lazy.version], () =>
      flags && !assigned
        ? flags.follow(store, this.#identity)
        : RowFlags.matching(this.capture()(), store, this.#identity),
    );
    return () => {
      this.#flags = followed.flags;
      this.#assigned = this.#lazyRows = undefined;
      this.#following = new Memo();
      if (this.#lazy.size) this.#lazy.clear();
      // Rows that the app assigns and the data never had were never selected.
      return assigned && flags?.store === store ? [] : followed.dropped;
    };
  }

  has({ row, position }: ShownRow): boolean {
    return position >= 0 ? !!this.#flags?.has(position) : !!row && !!this.#lazy.get(row);
  }

  /** Says which indexes of a view in memory are selected now, whatever becomes of the selection. */
  testOf(view: View): (index: number) => boolean {
    const flags = this.#flags;
    return (index) => !!flags?.has((view as MemoryView).positionAt(index));
  }

  /** How many rows of a view are selected. A lazy view cannot tell, so all its selected rows count. */
  countIn(view: View, range?: Range): number {
    return view instanceof MemoryView ? (this.#flags?.countIn(view, range) ?? 0) : this.#lazy.size;
  }

  /** Selects or unselects rows of a view in memory. `only` first unselects all others. */
  setPositions(
    view: MemoryView,
    visit: (each: (position: number) => void) => void,
    isSelected: boolean,
    only: boolean,
  ): void {
    const base = only || this.#flags?.store !== view.store ? new RowFlags(view.store) : this.#flags;
    this.#flags = base.with(isSelected, visit);
    this.#assigned = undefined;
  }

  /** The same for rows of a lazy table. */
  setRows(rows: readonly object[], isSelected: boolean, only: boolean): void {
    if (only) this.#lazy.clear();
    for (const row of rows) this.#lazy.set(row, isSelected || undefined);
    this.#lazyRows = undefined;
  }

  /** Unselects lazy rows that the app has removed, and gives them. */
  dropLazy(keys: ReadonlySet<unknown>): object[] {
    const dropped = this.#lazy.rows.filter((row) => keys.has(this.#identity.keyOf(row)));
    if (dropped.length) this.setRows(dropped, false, false);
    return dropped;
  }

  #followLazy(view: LazyView): object[] {
    if (this.#assigned || this.#flags) this.setRows(this.#assigned ?? [], true, true);
    this.#flags = this.#assigned = undefined;
    if (!this.#lazy.size) return [];
    const { loaded, query } = view;
    for (const row of loaded) if (this.#lazy.renew(row)) this.#lazyRows = undefined;
    // Only a table that has all the rows there are can tell that one is gone.
    const isFiltered = query.filterValue || Object.keys(query.filters).length;
    if (isFiltered || view.failure || loaded.length < view.count || !this.#identity.readKey) return [];
    const gone = new Set(this.#lazy.rows.map((row) => this.#identity.keyOf(row)));
    for (const row of loaded) gone.delete(this.#identity.keyOf(row));
    return this.dropLazy(gone);
  }
}
