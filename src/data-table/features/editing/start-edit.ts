import type { Needs } from '../../grid/services.js';
import { isRow } from '../../model/values/values.js';
import type { CellSeeker } from './cell-seeker.js';
import type { Editing } from './editing.js';

interface Helpers {
  seeker: Pick<CellSeeker, 'goTo'>;
  editing: Pick<Editing, 'start'>;
}

/** Opens a cell's editor for the app, which is told if there is none to open. */
export function startEdit(row: unknown, name: string, { host, rows }: Needs<'host' | 'rows'>, helpers: Helpers): void {
  const fail = (problem: string) => host.fail(`startEdit() opened nothing: ${problem}.`);
  if (!isRow(row) || typeof name !== 'string' || !name) return fail('give it a row and the name of a column');
  helpers.seeker.goTo({ row, position: -1 }, name, (spot) => {
    if (!rows.visibleColumns.some((column) => column.name === name)) fail(`no column named "${name}" is shown`);
    else if (!spot) fail('its row is not in the view, or is folded away');
    else if (!helpers.editing.start(spot)) fail(`the row's cell in column "${name}" is not editable`);
  });
}
