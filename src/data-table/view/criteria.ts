import { reasonOf } from '../../core/errors.js';
import type { FilterDetail, PageDetail, SortDetail } from '../events.js';
import type { Column } from '../model/columns/columns.js';
import { filterOf } from '../model/filter/filter.js';
import { cycleSort } from '../model/sort/sort.js';
import { readFilters, readSort } from '../model/state.js';
import type { Filter, Filters, SortEntry } from '../model/types.js';
import type { Table } from './table.js';

/** The sort, the filters and the page: what code assigns is checked here, and what the user does is announced. */
export class Criteria {
  sort: readonly SortEntry[] = [];
  filters: Filters = {};
  #table: Table;
  /** The columns that the user has filtered since rows were last shown; null is the search. */
  #filtered = new Set<string | null>();

  constructor(table: Table) {
    this.#table = table;
  }

  assignSort(sort: unknown): void {
    this.sort = this.#checked('sort', () => readSort(sort ?? [])) ?? this.sort;
  }

  assignFilters(filters: unknown): void {
    this.filters = this.#checked('filters', () => readFilters(filters ?? {})) ?? this.filters;
  }

  #checked<T>(what: string, read: () => T): T | undefined {
    try {
      return read();
    } catch (cause) {
      this.#table.host.failSoon(`${what} is left as it was: ${reasonOf(cause)}.`, cause);
      return undefined;
    }
  }

  /** Changes some parts of one column's filter. */
  changeFilter(name: string, change: Filter): void {
    this.#table.host.filters = { ...this.filters, [name]: { ...filterOf(this.filters, name), ...change } };
  }

  /** Drops the sort and filter of a column that is gone. */
  forget(name: string): void {
    this.sort = this.sort.filter(({ column }) => column !== name);
    this.assignFilters({ ...this.filters, [name]: undefined });
  }

  userSort(column: Column, add: boolean): void {
    const table = this.#table;
    if (!column.sortable) return;
    table.host.sort = cycleSort(this.sort, column.name, add && !table.host.singleSort);
    const direction = this.sort.find((entry) => entry.column === column.name)?.direction;
    const phrase = direction ? (direction === 'asc' ? 'sortedAscending' : 'sortedDescending') : 'unsorted';
    table.announce(table.text(phrase, { column: table.nameOf(column) }));
    this.userPage(1);
    table.host.emit('ace-sort', { sort: this.sort } satisfies SortDetail);
  }

  /** Applies a filter control's change; with no name, the search box's. */
  userFilter(name: string | null, change: Filter): void {
    // `values` wins over the other parts, so it has to go when the user sets one of them.
    if (name) this.changeFilter(name, { values: undefined, ...change });
    else this.#table.host.filterValue = String(change.value ?? '');
    this.#filtered.add(name);
    this.userPage(1);
  }

  userPage(page: number, pageSize = this.#table.host.pageSize): void {
    const { host } = this.#table;
    if (page === host.page && pageSize === host.pageSize) return;
    Object.assign(host, { page, pageSize });
    host.emit('ace-page', { page, pageSize } satisfies PageDetail);
  }

  /** Fires `ace-filter`, which has to wait for the count of rows. */
  notify(): void {
    const table = this.#table;
    const { filters, filterValue, rowCount } = table.host;
    for (const column of this.#filtered) {
      this.#filtered.delete(column);
      table.announce(table.text('rowCount', { count: rowCount }));
      table.host.emit('ace-filter', { column, filters, filterValue, rowCount } satisfies FilterDetail);
    }
  }
}
