import type { Column } from '../columns/columns.js';
import type { Store } from '../rows/store.js';
import type { PivotValue } from './cross-columns.js';
import type { CrossRows } from './cross-rows.js';

export const MOST_PIVOT_COLUMNS = 2000;

/** Rows turned into lines of figures. */
export interface CrossTable extends CrossRows {
  /** Of the lines. */
  store: Store;
  columns: Column[];
  /** The value that each column of figures is for, by its name. */
  valueOf(name: string): PivotValue | undefined;
}

/** A pivot that would have too many columns, with the column that has the most values. */
export interface PivotRefusal {
  refusedFor: Column;
}
