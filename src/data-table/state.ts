import type { STATE_VERSION } from './features/saved-state/saved-state.js';
import type { ColumnState } from './model/columns/arrangement.js';
import type { Filters, SortEntry } from './model/types.js';

/** What the user has set up in a table, as plain JSON. Each feature saves and reads its own share. */
export interface TableState {
  version: typeof STATE_VERSION;
  sort: SortEntry[];
  filters: Filters;
  filterValue: string;
  page: number;
  pageSize: number;
  columns: ColumnState[];
}
