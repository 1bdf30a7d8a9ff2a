import type { Needs } from '../../grid/services.js';
import type { Column } from '../../model/columns/columns.js';
import { LazyView } from '../../model/lazy/lazy-view.js';
import { withValue } from '../../model/rows/with-value.js';
import { isRow } from '../../model/values/values.js';

export interface EditDetail<Row = object> {
  row: Row;
  column: string;
  value: unknown;
  oldValue: unknown;
  /** A copy of `row` that holds `value`. */
  newRow: Row;
}

export const CELL_GONE = 'its cell is no longer shown';

/**
 * Writes a value into the newest form of a row, with the events round it. The row is found by its object, or else by a
 * key that no other row has, never by its position. Returns why the value was lost, if it was.
 */
export function writeEdit(
  known: object,
  column: Column,
  value: unknown,
  grid: Needs<'host' | 'rows'>,
): string | undefined {
  const { host, rows } = grid;
  const { identity, supply } = rows;
  const { view } = rows.snapshot;
  const all = view.loaded ?? supply.rows;
  const key = identity.keyOf(known);
  const matches = all.includes(known) ? [known] : all.filter((row) => isRow(row) && identity.keyOf(row) === key);
  if (matches.length > 1) return 'several rows have its row-key';
  // A lazy row may have left the cache, but is still the app's to save.
  const row = (matches[0] as object | undefined) ?? (view instanceof LazyView ? known : undefined);
  if (!row) return CELL_GONE;

  const newRow = withValue(row, column.model.field!, value);
  const detail: EditDetail = { row, column: column.name, value, oldValue: column.key.read(row), newRow };
  if (!host.emit('ace-before-edit', detail)) return undefined;
  identity.inherit(newRow, row);
  if (view instanceof LazyView) view.revise((loaded) => (loaded === row ? newRow : loaded));
  else {
    // A listener may have changed the rows.
    const position = supply.rows.indexOf(row);
    if (position >= 0) supply.edit({ replaced: new Map([[position, newRow]]) });
    host.requestUpdate();
  }
  host.emit('ace-edit', detail);
  return undefined;
}
