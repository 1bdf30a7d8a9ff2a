import type { Groups, Range } from '../../model/groups/groups.js';
import { LazyGroup } from '../../model/lazy/lazy-group.js';
import { LazyView } from '../../model/lazy/lazy-view.js';
import type { Identity } from '../../model/rows/identity.js';
import { MemoryView } from '../../model/rows/memory-view.js';
import { Memo, type Task } from '../../model/tasks.js';
import type { View } from '../../model/types.js';
import { LazySelection } from './lazy-selection.js';
import { RowFlags, type FollowedFlags } from './row-flags.js';

/** A row as the grid knows it. */
interface ShownRow {
  row?: object;
  /** In the store; -1 for a lazy row. */
  position: number;
}

/** The selected rows, which follow their keys into new data. */
export class SelectedRows {
  /** Of lazy rows, which have no store. */
  readonly lazy: LazySelection;
  #identity: Identity;
  /** Of rows in memory. */
  #flags?: RowFlags;
  /** Rows that the app assigned, until there is data to match them with. */
  #assigned?: object[];
  #following = new Memo<FollowedFlags>();

  constructor(identity: Identity) {
    this.#identity = identity;
    this.lazy = new LazySelection(identity);
  }

  get count(): number {
    return this.#assigned?.length ?? this.#flags?.count ?? this.lazy.count;
  }

  /** The selection as it is now, as a function that builds the list only when it is first called. */
  capture(): () => object[] {
    const flags = this.#flags;
    if (flags && !this.#assigned) return () => flags.rows;
    const rows = this.#assigned ?? this.lazy.rows;
    return () => rows;
  }

  assign(rows: object[]): void {
    this.#assigned = rows;
    if (this.lazy.query) this.lazy.clear();
  }

  /** Matches the selection with a view's rows. The function that it gives moves over to them, and gives the rows lost. */
  *follow(groups: Groups): Task<() => object[]> {
    const { view } = groups;
    if (view instanceof LazyView) return () => this.#followLazy(view, groups);
    const { store } = view as MemoryView;
    const flags = this.#flags;
    const assigned = this.#assigned;
    if (!assigned && flags?.store === store) return () => [];
    const followed = yield* this.#following.get([store, flags, assigned, this.lazy.version], () =>
      flags && !assigned
        ? flags.follow(store, this.#identity)
        : RowFlags.matching(this.capture()(), store, this.#identity),
    );
    return () => {
      this.#flags = followed.flags;
      this.#assigned = undefined;
      this.#following = new Memo();
      if (this.lazy.count || this.lazy.query) this.lazy.clear();
      // Rows that the app assigns and the data never had were never selected.
      return assigned && flags?.store === store ? [] : followed.dropped;
    };
  }

  has({ row, position }: ShownRow): boolean {
    return position >= 0 ? !!this.#flags?.has(position) : !!row && this.lazy.has(row);
  }

  /** Says which indexes of a view in memory are selected now, whatever becomes of the selection. */
  testOf(view: View): (index: number) => boolean {
    const flags = this.#flags;
    return (index) => !!flags?.has((view as MemoryView).positionAt(index));
  }

  /** How many rows of a view are selected. A lazy view can tell only for a group, so else all its selected rows count. */
  countIn(view: View, range?: Range): number {
    if (view instanceof MemoryView) return this.#flags?.countIn(view, range) ?? 0;
    return range instanceof LazyGroup ? this.lazy.countIn(range) : this.lazy.count;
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

  #followLazy(view: LazyView, groups: Groups): object[] {
    if (this.#assigned || this.#flags) {
      this.lazy.clear();
      this.lazy.set(this.#assigned ?? [], true);
    }
    this.#flags = this.#assigned = undefined;
    return this.lazy.follow(view, groups);
  }
}
