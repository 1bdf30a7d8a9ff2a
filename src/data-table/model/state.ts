import type { ColumnState } from './columns/arrangement.js';
import { isoOf } from './values/dates.js';
import { activeFilter } from './filter/filter.js';
import type { Filter, Filters, FilterValue, SortEntry } from './types.js';

export const STATE_VERSION = 1;

/** What the user has set up in a table, as plain JSON. */
export interface TableState {
  version: typeof STATE_VERSION;
  sort: SortEntry[];
  filters: Filters;
  filterValue: string;
  page: number;
  pageSize: number;
  columns: ColumnState[];
}

type Bag = Record<string, unknown>;

const isBag = (value: unknown): value is Bag => typeof value === 'object' && value !== null && !Array.isArray(value);

function check(condition: unknown, problem: string): asserts condition {
  if (!condition) throw new TypeError(problem);
}

/** A checked copy of a sort. Throws a TypeError that says what is wrong. */
export function readSort(given: unknown): SortEntry[] {
  const shape = 'a sort is an array of {column, direction: "asc" | "desc"}';
  check(Array.isArray(given), shape);
  return given.map((entry) => {
    const { column, direction = 'asc' } = entry ?? {};
    check(typeof column === 'string' && (direction === 'asc' || direction === 'desc'), shape);
    return { column, direction };
  });
}

function readValue(value: unknown): FilterValue {
  if (value instanceof Date) return isNaN(+value) ? null : isoOf(+value);
  return typeof value === 'bigint' ? String(value) : ((value as FilterValue) ?? null);
}

/** A checked copy of some filters, with Dates as ISO strings, and without those that filter nothing. */
export function readFilters(given: unknown): Filters {
  const shape = 'filters is an object of {value, values: [], min, max}';
  check(isBag(given), shape);
  const entries = Object.entries(given).flatMap(([name, entry]) => {
    check(isBag((entry ??= {})) && Array.isArray((entry as Filter).values ?? []), shape);
    const parts = Object.entries(entry as Bag).filter(([, value]) => value != null && value !== '');
    const filter = Object.fromEntries(
      parts.map(([part, value]) => [part, part === 'values' ? (value as []).map(readValue) : readValue(value)]),
    );
    return activeFilter(filter) ? [[name, filter]] : [];
  });
  return Object.fromEntries(entries);
}

/** Checks saved state, all of it before any is used. Parts that it leaves out come back undefined. */
export function readState(given: unknown): Partial<TableState> {
  check(isBag(given) && Number.isInteger(given.version), 'it has no version');
  if (given.version !== STATE_VERSION) {
    throw new RangeError(`its version is ${given.version}, not ${STATE_VERSION}`);
  }
  const { sort, filters, filterValue, page, pageSize, columns } = given as Partial<TableState>;

  check(
    [page ?? 0, pageSize ?? 0].every((count) => Number.isInteger(count) && count >= 0),
    'page is not a number',
  );
  const isColumn = (column: ColumnState) => typeof column?.name === 'string' && Number.isFinite(column.width ?? 0);
  check(
    Array.isArray(columns ?? []) && (columns ?? []).every(isColumn),
    'columns is not an array of {name, width, hidden}',
  );
  return {
    sort: sort == null ? undefined : readSort(sort),
    filters: filters == null ? undefined : readFilters(filters),
    filterValue,
    page,
    pageSize,
    columns,
  };
}
