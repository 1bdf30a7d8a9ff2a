import type { Column } from '../columns/columns.js';
import type { Report } from '../types.js';
import { guard } from '../values/keys.js';
import { isRow } from '../values/values.js';

/** Whether any cell of a column may be edited. */
export function isEditableColumn(column: Column | undefined): column is Column {
  return !!column?.model.editable && !!column.model.field;
}

export function isEditableCell(column: Column | undefined, row: object, report: Report): column is Column {
  if (!isEditableColumn(column)) return false;
  const { editable, editor } = column.model;
  if (typeof editable === 'function' && !guard(editable, `the editable of ${column.owner}`, report)(row)) return false;
  // A list or an object would come back from any editor but the app's own as text.
  const value = column.key.read(row);
  return !isRow(value) || value instanceof Date || typeof editor === 'function';
}
