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
  atLeast: '{count}+',
};

/** Gives a string in the user's language: one of the grid's, or of `Strings`. */
export type Translate<Strings = unknown> = (
  key: keyof typeof gridStrings | keyof Strings,
  values?: StringValues,
) => string;

/** A count for a string's `{count}`. `hasMore` says that it is only what is known so far. */
export function countOf(count: number, hasMore: boolean | undefined, text: Translate): number | string {
  return hasMore ? text('atLeast', { count }) : count;
}
