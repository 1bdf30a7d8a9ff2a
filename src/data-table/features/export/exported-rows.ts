import type { Rows } from '../../grid/rows.js';
import { LazyView } from '../../model/lazy/lazy-view.js';
import type { RowSelection } from '../selection/row-selection.js';
import type { Scope } from './options.js';

export type Selection = Pick<RowSelection, 'isEnabled' | 'selected' | 'rows' | 'fetchRows'>;

/** The rows of an export, which a feed does not change while they are written. */
export interface ExportedRows {
  /** The index after the last. */
  count: number;
  /** By index of the view. Undefined for a row that is left out. */
  rowAt(index: number): object | undefined;
}

const listed = (rows: readonly object[], from = 0): ExportedRows => ({
  count: from + rows.length,
  rowAt: (index) => (index < from ? undefined : rows[index - from]),
});

/** Only loaded rows have a known place, so a selection that has others keeps the order in which it was made. */
function inViewOrder(selected: object[], { loaded }: LazyView, { identity }: Rows): object[] {
  const places = new Map(loaded.map((row, place) => [identity.keyOf(row), place]));
  const placeOf = (row: object) => places.get(identity.keyOf(row));
  const isAllLoaded = selected.every((row) => placeOf(row) !== undefined);
  return isAllLoaded ? selected.toSorted((a, b) => placeOf(a)! - placeOf(b)!) : selected;
}

/** The rows as they are now. It is a promise only where they have to be fetched. */
export function exportedRows(
  scope: Scope,
  rows: Rows,
  selection: Selection,
  signal: AbortSignal,
): ExportedRows | Promise<ExportedRows> {
  const { view, from, to } = rows.snapshot;
  if (view instanceof LazyView) {
    if (scope === 'selected' && selection.selected.lazy.query) return selection.fetchRows(signal).then(listed);
    if (scope === 'selected') return listed(inViewOrder(selection.rows, view, rows));
    if (scope === 'page') return view.fetchAll(from, to, signal).then((fetched) => listed(fetched, from));
    return view.fetchAll(0, Infinity, signal).then(listed);
  }
  if (scope === 'view') return { count: view.count, rowAt: (index) => view.rowAt(index) };
  if (scope === 'page') return { count: to, rowAt: (index) => (index < from ? undefined : view.rowAt(index)) };
  const isSelected = selection.selected.testOf(view);
  return { count: view.count, rowAt: (index) => (isSelected(index) ? view.rowAt(index) : undefined) };
}
