import type { Filters, SortEntry } from './model/types.js';

export interface SortDetail {
  sort: readonly SortEntry[];
}

export interface FilterDetail {
  /** Null for the search box. */
  column: string | null;
  filters: Filters;
  filterValue: string;
  rowCount: number;
}

export interface ViewChangeDetail {
  rowCount: number;
}

export interface PageDetail {
  page: number;
  pageSize: number;
}

export interface SelectionChangeDetail<Row = object> {
  /** Built when it is first read. */
  readonly selectedRows: Row[];
}

export interface ColumnChangeDetail {
  column: string;
  change: 'width' | 'order' | 'hidden';
}

export interface ExpandDetail<Row = object> {
  row: Row;
  expanded: boolean;
}

export interface EditDetail<Row = object> {
  row: Row;
  column: string;
  value: unknown;
  oldValue: unknown;
  /** A copy of `row` that holds `value`. */
  newRow: Row;
}

declare global {
  interface GlobalEventHandlersEventMap {
    'ace-sort': CustomEvent<SortDetail>;
    'ace-filter': CustomEvent<FilterDetail>;
    'ace-view-change': CustomEvent<ViewChangeDetail>;
    'ace-page': CustomEvent<PageDetail>;
    'ace-selection-change': CustomEvent<SelectionChangeDetail>;
    'ace-column-change': CustomEvent<ColumnChangeDetail>;
    'ace-expand': CustomEvent<ExpandDetail>;
    'ace-before-edit': CustomEvent<EditDetail>;
    'ace-edit': CustomEvent<EditDetail>;
  }
}
