import { withValue } from '../rows/with-value.js';
import { isRow } from '../values/values.js';
import type { CellWrite } from './actions.js';

type Fields = Record<string, unknown>;

/** Takes out of a fresh copy what a write of undefined has left along a path, where the earlier form had nothing. */
function prune(copy: Fields, path: string, earlier: unknown): void {
  const [step, ...rest] = path in copy ? [path] : path.split('.');
  const had = isRow(earlier) ? (earlier as Fields)[step] : undefined;
  const inner = copy[step];
  if (rest.length && isRow(inner)) {
    prune(inner as Fields, rest.join('.'), had);
    if (!isRow(had) && !Object.keys(inner).length) copy[step] = had;
  }
  if (copy[step] === undefined && !(isRow(earlier) && step in earlier)) delete copy[step];
}

function hasSameFields(a: Fields, b: Fields): boolean {
  const names = Object.keys(a);
  return names.length === Object.keys(b).length && names.every((name) => name in b && Object.is(a[name], b[name]));
}

/** A copy of a row with some cells changed. If that makes it equal to its `earlier` form, it is that very object. */
export function withCells(row: object, cells: readonly CellWrite[], earlier?: object): object {
  let copy = row as Fields;
  for (const { column, value } of cells) {
    const field = column.model.field!;
    // One copy serves for all of a wide row's own fields.
    if (copy !== row && Object.hasOwn(copy, field)) copy[field] = value;
    else copy = withValue(copy, field, value) as Fields;
    if (earlier && value === undefined) prune(copy, field, earlier);
  }
  return earlier && hasSameFields(copy, earlier as Fields) ? earlier : copy;
}
