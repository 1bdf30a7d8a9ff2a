import type { Groups } from '../../model/groups/groups.js';
import type { LazyGroup } from '../../model/lazy/lazy-group.js';
import type { LazyView } from '../../model/lazy/lazy-view.js';
import type { ViewQuery } from '../../model/lazy/wire.js';
import type { Identity } from '../../model/rows/identity.js';
import { RowMap } from '../../model/rows/row-map.js';
import { sameItems } from '../../model/tasks.js';

/** Select all, as a rule in place of a list. */
interface AllThatMatch {
  query: ViewQuery;
  matchId: string;
  /** The lists of loaded rows that have been given out for it. */
  lists: WeakSet<object>;
}

/** The selected rows of a lazy table: either a list of them, or all that match a query but for a list. */
export class LazySelection {
  #identity: Identity;
  /** The selected rows or, with `#all`, those that are left out. */
  #marked: RowMap<true>;
  #all?: AllThatMatch;
  #view?: LazyView;
  #groups?: Groups;
  #listed?: { inputs: unknown[]; rows: object[] };
  /** For each level, how many rows are marked in each group, by its path. */
  #tallies?: { inputs: unknown[]; levels: Map<string, number>[] };
  #renewals = 0;

  constructor(identity: Identity) {
    this.#identity = identity;
    this.#marked = new RowMap(identity);
  }

  /** Set while all that match it are selected, but for `marked`. */
  get query(): ViewQuery | undefined {
    return this.#all?.query;
  }

  get marked(): object[] {
    return this.#marked.rows;
  }

  /** Goes up whenever other rows are selected. */
  get version(): number {
    return this.#marked.version;
  }

  /** With a query, as far as the view has been counted. */
  get count(): number {
    return this.#all ? Math.max(0, this.#view!.count - this.#marked.size) : this.#marked.size;
  }

  /** With a query, only those that are loaded. The same array until they change. */
  get rows(): object[] {
    const view = this.#all && this.#view;
    const inputs = [this.version, this.#renewals, view, view?.version];
    if (!sameItems(this.#listed?.inputs, inputs)) {
      this.#listed = { inputs, rows: view ? view.loaded.filter((row) => this.has(row)) : this.marked };
      this.#all?.lists.add(this.#listed.rows);
    }
    return this.#listed!.rows;
  }

  /** Whether an array is one that `rows` gave for the query in force, and so only a part of the selection. */
  isPartOfQuery(rows: unknown): boolean {
    return !!this.#all?.lists.has(rows as object);
  }

  has(row: object): boolean {
    return !!this.#marked.get(row) !== !!this.#all;
  }

  /** Rows that are not loaded are counted by their own values, as they last were. */
  countIn(group: LazyGroup): number {
    const size = group.to - group.from;
    if (!this.#marked.size) return this.#all ? size : 0;
    const loaded = [...group.lists()].flatMap(({ rows }) => rows.loaded);
    const selected = loaded.filter((row) => this.has(row)).length;
    const marked = this.#tallyAt(group.level).get(group.path) ?? 0;
    const counted = this.#all ? size - marked : marked;
    return Math.max(selected, Math.min(counted, size - (loaded.length - selected)));
  }

  clear(): void {
    this.#all = undefined;
    this.#marked.clear();
  }

  selectAllOf(view: LazyView): void {
    this.clear();
    this.#view = view;
    this.#all = { query: view.query, matchId: view.plan.matchId, lists: new WeakSet() };
  }

  set(rows: readonly object[], isSelected: boolean): void {
    const isMarked = isSelected !== !!this.#all;
    for (const row of rows) this.#marked.set(row, isMarked || undefined);
    if (this.#all && !this.count && !this.#view!.hasMore) this.clear();
  }

  /** Forgets the rows that have these keys, and gives those of them that were in the list of selected rows. */
  drop(keys: ReadonlySet<unknown>): object[] {
    const gone = this.marked.filter((row) => keys.has(this.#identity.keyOf(row)));
    for (const row of gone) this.#marked.set(row, undefined);
    return this.#all ? [] : gone;
  }

  /** Moves over to a view, and gives the selected rows that are gone. A query ends with its filters and its source. */
  follow(view: LazyView, groups: Groups): object[] {
    this.#view = view;
    this.#groups = groups;
    if (this.#all && this.#all.matchId !== view.plan.matchId) this.clear();
    if (!this.#marked.size) return [];
    const { loaded, query } = view;
    for (const row of loaded) if (this.#marked.renew(row)) this.#renewals++;
    // Only a table that has all the rows there are can tell that one is gone.
    const isFiltered = query.filterValue || Object.keys(query.filters).length;
    const hasAllRows = !isFiltered && !view.failure && !view.hasMore && loaded.length >= view.count;
    if (!hasAllRows || !this.#identity.readKey) return [];
    const gone = new Set(this.marked.map((row) => this.#identity.keyOf(row)));
    for (const row of loaded) gone.delete(this.#identity.keyOf(row));
    return this.drop(gone);
  }

  #tallyAt(level: number): Map<string, number> {
    const inputs = [this.version, this.#renewals, this.#groups];
    if (!sameItems(this.#tallies?.inputs, inputs)) this.#tallies = { inputs, levels: [] };
    const { levels } = this.#tallies!;
    if (levels[level]) return levels[level];
    const tally = new Map<string, number>();
    for (const row of this.marked) {
      const path = this.#groups!.path(row, level);
      tally.set(path, (tally.get(path) ?? 0) + 1);
    }
    return (levels[level] = tally);
  }
}
