import type { CellEdit, RowEdit } from '../../model/edits/actions.js';

export interface EditDetail<Row = object> {
  row: Row;
  column: string;
  value: unknown;
  oldValue: unknown;
  /** A copy of `row` that holds `value`, and whatever else the same action wrote to it. */
  newRow: Row;
}

export interface WrittenEditDetail<Row = object> extends EditDetail<Row> {
  /** Shows the cell as saving until the promise settles. If that rejects, the old value comes back. */
  readonly waitUntil: (saving: PromiseLike<unknown>) => void;
}

/** The detail of `ace-add` and `ace-remove`, and of the events before them. */
export interface RowsDetail<Row = object> {
  rows: Row[];
}

export type SaveHandler = (edit: RowEdit, cell: CellEdit, saving: PromiseLike<unknown>) => void;

/** A class, so that `waitUntil` is not among its fields: apps post the detail, or clone it, as it is. */
export class WrittenEdit implements WrittenEditDetail {
  row: object;
  column: string;
  value: unknown;
  oldValue: unknown;
  newRow: object;
  #edit: RowEdit;
  #cell: CellEdit;
  #onSave: SaveHandler;

  constructor(edit: RowEdit, cell: CellEdit, onSave: SaveHandler) {
    this.row = edit.row;
    this.column = cell.column.name;
    this.value = cell.value;
    this.oldValue = cell.oldValue;
    this.newRow = edit.newRow;
    this.#edit = edit;
    this.#cell = cell;
    this.#onSave = onSave;
  }

  get waitUntil(): (saving: PromiseLike<unknown>) => void {
    return (saving) => this.#onSave(this.#edit, this.#cell, saving);
  }
}
