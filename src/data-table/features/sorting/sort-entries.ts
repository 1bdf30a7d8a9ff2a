import { check } from '../../model/check.js';
import type { SortEntry } from '../../model/types.js';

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

/** A sort with one column's direction changed, or taken out. `add` keeps the other columns. */
export function withDirection(
  sort: readonly SortEntry[],
  column: string,
  direction: SortEntry['direction'] | undefined,
  add: boolean,
): SortEntry[] {
  const changed = direction ? [{ column, direction }] : [];
  if (!add) return changed;
  if (!sort.some((entry) => entry.column === column)) return [...sort, ...changed];
  return sort.flatMap((entry) => (entry.column === column ? changed : entry));
}
