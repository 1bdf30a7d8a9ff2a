import type { STATE_VERSION } from './features/saved-state/saved-state.js';
import type { ColumnState } from './model/columns/arrangement.js';
import type { AggregateName, Filters, SortEntry } from './model/types.js';

/** What the user has set up in a table, as plain JSON. Each feature saves and reads its own share. */
export interface TableState {
  version: typeof STATE_VERSION;
  sort: SortEntry[];
  filters: Filters;
  filterValue: string;
  page: number;
  pageSize: number;
  columns: ColumnState[];
  /** Left out by a table that is not grouped, and did not start out so. */
  groupBy?: string[];
  /** Whether groups are folded, but for the exceptions, each of which is the keys of a group and of those round it. */
  folds?: { collapsed: boolean; except: (string | number)[][] };
  /** Left out by a table that is not pivoted, and did not start out so. */
  pivotBy?: string[];
  /** Of a tree: whether nodes are folded, but for those with these keys. */
  nodes?: { collapsed: boolean; except: (string | number)[] };
  /** The totals that the user has chosen, by column name; null for none. */
  aggregates?: Record<string, AggregateName | null>;
}
