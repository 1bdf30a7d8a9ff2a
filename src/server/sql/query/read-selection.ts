import type { FilterValue } from '../../../data-table/model/types.js';
import type { ListedColumn, Settings } from '../settings.js';
import { listedColumn, MAX_VALUES } from './conditions.js';
import { listOf, objectOf, quote, refuse } from './members.js';
import { sentValueOf } from './read-groups.js';
import { readView, type CheckedView } from './read-view.js';

export interface CheckedSelection {
  view: CheckedView;
  keyColumn: ListedColumn;
  keys: FilterValue[];
  /** Whether `keys` are the rows of the view that are left out, and not those that are selected. */
  isInverted: boolean;
}

function keyOf(given: unknown, column: ListedColumn): FilterValue {
  const what = 'A key of the selection';
  if (Number.isInteger(given) && !Number.isSafeInteger(given)) {
    refuse(`${what} is ${quote(given)}, which has been rounded. Send it as text.`);
  }
  return sentValueOf(given, column, what) ?? refuse(`${what} is blank. Send values of ${quote(column.field)}.`);
}

/** A bulk action may delete what this selects, so nothing that is missing is taken to mean all rows, or none. */
export function readSelection(given: unknown, settings: Settings): CheckedSelection {
  const { query, keys, keyField } = objectOf(given, 'The selection');
  if (query === undefined) refuse('The query of the selection is missing. Send table.selection whole.');
  if (!Array.isArray(keys)) refuse(`"keys" of the selection is ${quote(keys)}. Send a list.`);
  if (!keyField) refuse('The selection has no keyField. Give the table a row-key that names a field.');
  const keyColumn = listedColumn(keyField, 'the selection', settings);
  if (keyColumn.type === 'json') refuse(`Column ${quote(keyField)} is json, which cannot be a row's key.`);
  return {
    view: readView(query === null ? {} : objectOf(query, 'The query of the selection'), settings),
    keyColumn,
    keys: listOf(keys, '"keys" of the selection', MAX_VALUES).map((key) => keyOf(key, keyColumn)),
    isInverted: query !== null,
  };
}
