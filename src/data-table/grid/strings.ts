import type { StringValues } from '../../core/strings.js';

export const gridStrings = {
  empty: 'No rows',
  noMatches: 'No rows match the filters',
  loading: 'Loading…',
  loadFailed: 'The rows could not be loaded: {reason}',
  actionFailed: 'That could not be done: {reason}',
  retry: 'Retry',
  unnamedColumn: 'Column {position}',
  blank: '(Blank)',
  selectAll: 'Select all',
  selectedCount: '{count} selected',
};

/** Gives a string in the user's language: one of the grid's, or of `Strings`. */
export type Translate<Strings = unknown> = (
  key: keyof typeof gridStrings | keyof Strings,
  values?: StringValues,
) => string;
