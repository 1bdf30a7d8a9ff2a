import type { Needs } from '../../grid/services.js';
import { isEditableCell, isEditableColumn } from '../../model/edits/editability.js';

/** How many lines Tab looks along, where `editable` turns down one after another. */
const MOST_LINES = 10_000;

/** The editable cell that comes after one, or with a step of -1 before it. A row that is not loaded is taken on trust. */
export function nextEditableCell(
  from: number,
  columnName: string,
  step: number,
  { geometry, rows, report }: Needs<'geometry' | 'rows' | 'report'>,
): { line: number; columnIndex: number } | undefined {
  const { layout, view, store } = rows.snapshot;
  const columns = geometry.all.filter((placed) => isEditableColumn(placed.column));
  if (step < 0) columns.reverse();
  const rest = columns.slice(columns.findIndex(({ name }) => name === columnName) + 1);
  for (let line = from; line >= 0 && line < layout.count && Math.abs(line - from) < MOST_LINES; line += step) {
    const { index, rule, position = -1, row = store.rowAt(position) ?? view.rowAt(index) } = layout.at(line);
    if (rule) continue;
    const next = (line === from ? rest : columns).find(({ column }) => !row || isEditableCell(column, row, report));
    if (next) return { line, columnIndex: next.index };
  }
  return undefined;
}
