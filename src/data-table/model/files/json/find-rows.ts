// Finds the list of rows in JSON that wraps it.
import { readPath } from '../../../../core/path.js';
import { isRecord } from '../../check.js';
import { isRow } from '../../values/values.js';

const DEEPEST = 32;
/** What APIs call their rows, and the lists that they send beside them. */
const ROWS_NAME = /(^|\.)(data|rows|results?|items|records|values?|features|hits|content)$/i;
const ASIDE_NAME = /(^|\.)(_?meta(data)?|_?links|columns|fields|headers|schema|errors|warnings|included)(\.|$)/i;
const NAMES_PATHS = ['columns', 'fields', 'headers', 'schema.fields'];
const MOST_NAMED = 5;

/** A list, and the object that holds it. */
export interface FoundRows {
  path: string;
  rows: unknown[];
  holder: unknown;
}

function* listsIn(holder: Record<string, unknown>, steps: string[]): Generator<FoundRows> {
  for (const [key, value] of Object.entries(holder)) {
    if (isRecord(value) && steps.length < DEEPEST) yield* listsIn(value, [...steps, key]);
    else if (Array.isArray(value) && (!value.length || value.slice(0, 10).some(isRow))) {
      yield { path: [...steps, key].join('.'), rows: value, holder };
    }
  }
}

/** The one list of rows in an object; undefined if it has none. Throws where it has several. */
export function findRows(root: Record<string, unknown>): FoundRows | undefined {
  const all = [...listsIn(root, [])];
  const isRowsName = ({ path }: FoundRows) => ROWS_NAME.test(path) && !ASIDE_NAME.test(path);
  const lists = all.filter((list) => list.rows.length || isRowsName(list));
  const likely = lists.some(isRowsName) ? lists.filter((list) => !ASIDE_NAME.test(list.path)) : lists;
  const [found = all[0], ...others] = likely;
  if (others.length) {
    const paths = likely.slice(0, MOST_NAMED).map(({ path }) => `"${path}"`);
    throw new TypeError(`it has several lists, such as ${paths.join(' and ')}. Set rows-path to the one with the rows`);
  }
  if (found?.path === 'errors' && found.rows.length) {
    const said = JSON.stringify(found.rows[0]).slice(0, 200);
    throw new TypeError(`it has errors in place of rows: ${said}. If those are the rows, set rows-path to "errors"`);
  }
  return found;
}

/** The list at a path that the app gave. */
export function rowsAt(root: unknown, path: string): FoundRows {
  const rows = readPath(root, path);
  if (!Array.isArray(rows)) throw new TypeError(`it has no list at "${path}". Check rows-path`);
  const parent = path.split('.').slice(0, -1).join('.');
  return { path, rows, holder: parent ? readPath(root, parent) : root };
}

/** The column names that are sent beside rows that are arrays, as text or as objects with a `name`. */
export function namesBeside({ holder }: FoundRows): unknown[] | undefined {
  for (const path of NAMES_PATHS) {
    const list = readPath(holder, path);
    const names = Array.isArray(list) ? list.map((entry) => (isRecord(entry) ? entry.name : entry)) : [];
    if (names.length && names.every((name) => typeof name === 'string' || typeof name === 'number')) return names;
  }
  return undefined;
}
