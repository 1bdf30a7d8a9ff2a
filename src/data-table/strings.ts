import type { Phrase } from '../core/strings.js';

export const defaults = {
  search: 'Search',
  empty: 'No rows',
  noMatches: 'No rows match the filters',
  loading: 'Loading…',
  loadFailed: 'The rows could not be loaded: {reason}',
  retry: 'Retry',
  rowCount: 'Rows: {count}',
  unnamedColumn: 'Column {position}',
  sortedAscending: 'Sorted by {column}, ascending',
  sortedDescending: 'Sorted by {column}, descending',
  unsorted: 'No longer sorted by {column}',
  filter: 'Filter',
  filterColumn: 'Filter {column}',
  min: 'Min',
  max: 'Max',
  filterMin: '{column}, from',
  filterMax: '{column}, up to',
  all: 'All',
  filtered: 'Filtered',
  blank: '(Blank)',
  selectAll: 'Select all',
  clear: 'Clear',
  selectedCount: '{count} selected',
  selectRow: 'Select row',
  details: 'Details',
  toggleGroup: 'Rows of this group',
  columns: 'Columns',
  moveEarlier: 'Move {column} earlier',
  moveLater: 'Move {column} later',
  columnMoved: '{column} is now column {position}',
  columnResized: '{column} is {width} pixels wide',
  pageSize: 'Rows per page',
  pageRange: '{from}–{to} of {count}',
  page: 'Page',
  pageCount: 'of {count}',
  firstPage: 'First page',
  previousPage: 'Previous page',
  nextPage: 'Next page',
  lastPage: 'Last page',
  required: 'Enter a value.',
  invalidNumber: 'Enter a number, such as {example}.',
  invalidDate: 'Enter a whole date.',
  copied: 'Rows copied: {count}',
  actionFailed: 'That could not be done: {reason}',
};

export type StringKey = keyof typeof defaults;

/** Every built-in string of the table. */
export type DataTableStrings = Record<StringKey, Phrase>;

declare module '../core/strings.js' {
  interface Translation {
    dataTable?: Partial<DataTableStrings>;
  }
}
