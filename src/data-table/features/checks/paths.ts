import { readPath } from '../../../core/path.js';
import type { Column } from '../../model/columns/columns.js';
import type { Snapshot } from '../../model/pipeline/request.js';
import { inChunks, type Task } from '../../model/tasks.js';
import type { Accessor } from '../../model/types.js';
import { meantBy } from './spelling.js';

const KEYS_TRIED = 1000;

/** A path that the app has told the table to read. */
export interface UsedPath {
  path: string;
  /** The setting that names it, as messages give it. */
  what: string;
}

/** Whether a row has a place for the path, even an empty one: a null along the way counts. */
function hasPath(row: object, path: string): boolean {
  if (readPath(row, path) !== undefined || Object.hasOwn(row, path)) return true;
  const parent = path.slice(0, Math.max(0, path.lastIndexOf('.')));
  return !!parent && readPath(row, parent) == null && hasPath(row, parent);
}

function pathsOfColumn({ model, template, owner, sortKey, filterKeys }: Column): UsedPath[] {
  // The user may be about to fill a column, and one with content of its own may use its field as a mere name.
  const needsField = !(model.editable || model.renderer || model.formatter || template);
  const other = (source: unknown, setting: string) =>
    typeof source === 'string' && source !== model.field ? [{ path: source, what: `the ${setting} of ${owner}` }] : [];
  return [
    ...(needsField && model.field ? [{ path: model.field, what: `the field of ${owner}` }] : []),
    ...other(sortKey.source, 'sort-by'),
    ...filterKeys.flatMap(({ source }) => other(source, 'filter-by')),
  ];
}

/** The paths that some row should have. A source may sort and filter by what it never sends. */
export function usedPaths({ columns, rules, request }: Snapshot, rowKey: Accessor | undefined): UsedPath[] {
  const ofColumns = columns.flatMap((column) =>
    pathsOfColumn(column).filter(({ path }) => !request.source || path === column.model.field),
  );
  const ofGroups = rules.flatMap(({ id, model: { groupBy }, owner }) =>
    typeof id === 'number' && typeof groupBy === 'string' ? { path: groupBy, what: `the group-by of ${owner}` } : [],
  );
  const ofKey = rowKey && typeof rowKey === 'string' ? [{ path: rowKey, what: 'the row-key' }] : [];
  return [...ofKey, ...ofColumns, ...ofGroups];
}

/** Says that no row has a path, if none has. It stops at the first that has it. */
export function* problemOfPath({ path, what }: UsedPath, rows: readonly object[]): Task<string | undefined> {
  let isFound = false;
  yield* inChunks(rows.length, (from, to) => {
    for (let i = from; i < to && !isFound; i++) isFound = hasPath(rows[i], path);
    return isFound;
  });
  if (isFound) return undefined;
  const meant = meantBy(path, Object.keys(rows[0]));
  const mend = meant ? `Did you mean "${meant}"?` : 'Check its spelling, or give a row null for it.';
  return `no row has "${path}", ${what}. ${mend}`;
}

/** A key that is made anew at each call, such as an array, equals no other. */
export function problemOfKeyFunction(readKey: (row: object) => unknown, rows: readonly object[]): string | undefined {
  const mend = 'Have it return a string or a number.';
  const keyed = rows.slice(0, KEYS_TRIED).find((row) => readKey(row) !== undefined);
  if (!keyed) return `rowKey gives no key for the first rows. ${mend}`;
  return Object.is(readKey(keyed), readKey(keyed)) ? undefined : `rowKey gives another key at each call. ${mend}`;
}
