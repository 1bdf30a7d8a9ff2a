import { oneOf } from '../../../../core/choice.js';
import { setAttribute } from '../../../grid/dom.js';
import type { RowView } from '../../../grid/lines/row-view.js';
import type { Needs } from '../../../grid/services.js';
import type { Column } from '../../../model/columns/columns.js';
import { Choices, choicesReader } from '../../../model/values/edit-options.js';
import type { Control, Endings } from './control.js';
import { OwnControl } from './own-control.js';
import { SelectControl } from './select-control.js';
import { InputControl, TextareaControl } from './text-controls.js';

export type ControlServices = Needs<'rows' | 'lightDom' | 'notices' | 'report' | 'nameOf'>;

/** The cell that is being edited. */
export interface EditedCell {
  view: RowView;
  cell: HTMLElement;
  column: Column;
}

function choicesFor({ model, owner }: Column, row: object, { notices }: ControlServices) {
  const failed = (cause: unknown) => void notices.actionFailed(`the editOptions of ${owner}`, cause);
  const choices = choicesReader(model.editOptions!)(row);
  return choices instanceof Choices ? choices : choices.catch(failed);
}

function builtInControl({ view, cell, column }: EditedCell, endings: Endings, grid: ControlServices): Control {
  const { key, model, owner } = column;
  const row = view.row!;
  const value = key.read(row);
  const kinds = [undefined, 'select', 'textarea'];
  const kind = oneOf(grid.report, `${owner}: editor`, model.editor as string | undefined, kinds);
  if (kind === 'textarea') return new TextareaControl(value);
  if (model.editOptions) {
    const label = cell.textContent || key.text(row);
    const choices = choicesFor(column, row, grid);
    return new SelectControl({ value, label, isRequired: !!model.required, choices }, endings);
  }
  if (kind) grid.report(`${owner} has a select for its editor, but nothing to list in it. Give it editOptions.`);
  return new InputControl(column, row, grid.rows.snapshot.lang);
}

/** Puts a column's control in a cell. If the app's code fails, the app and the user are told, and there is none. */
export function openControl(edited: EditedCell, endings: Endings, grid: ControlServices): Control | undefined {
  const { view, cell, column } = edited;
  const { editor, required } = column.model;
  let control: Control | undefined;
  try {
    control = typeof editor === 'function' ? new OwnControl(grid, endings) : builtInControl(edited, endings, grid);
    Object.assign(control.element, { className: 'editor', tabIndex: -1, part: 'editor' });
    cell.append(control.element);
    if (control instanceof OwnControl && typeof editor === 'function') {
      control.fill(editor, view.row!, { index: view.index, column: column.name, value: column.key.read(view.row!) });
    }
  } catch (cause) {
    control?.dispose?.();
    control?.element.remove();
    grid.notices.actionFailed(`the editor of ${column.owner}`, cause, 'Make it cope with every row');
    return undefined;
  }
  const { field } = control;
  const isNamed = field.matches('[aria-label],[aria-labelledby],button') || (field as HTMLInputElement).labels?.length;
  if (!isNamed) field.ariaLabel = grid.nameOf(column);
  if (required) setAttribute(field, 'aria-required', 'true');
  return control;
}
