import { setAttribute } from '../../grid/dom.js';
import type { Spot } from '../../grid/input/spot.js';
import type { RowView } from '../../grid/lines/row-view.js';
import type { Column } from '../../model/columns/columns.js';
import { plainText } from '../../model/values/keys.js';
import type { Control } from './controls/control.js';
import type { EditedCell } from './controls/open-control.js';
import { textOfEntry } from './judge.js';

/** The edit of one cell, from when its control opens until it closes. */
export class CellEditor {
  readonly view: RowView;
  readonly cell: HTMLElement;
  readonly column: Column;
  readonly control: Control;
  /** Whether the user typed on while it was locked. No editor is opened next, since it would get only the rest. */
  typedAhead = false;
  /** Whether typing opened it. The up and down arrows then end it, as in a spreadsheet. */
  wasTypedInto = false;
  /** Why the last attempt to commit was refused. */
  refusal?: string;
  #firstRow: object;
  #initial: string | undefined;
  #wasTouched: boolean;
  #isLocked = false;

  constructor({ view, cell, column }: EditedCell, control: Control) {
    this.view = view;
    this.cell = cell;
    this.column = column;
    this.control = control;
    this.#firstRow = view.row!;
    this.#initial = this.state;
    this.#wasTouched = view.touched;
    cell.dataset.editing = '';
  }

  /** The row with the newest values that have been shown. */
  get row(): object {
    return this.view.row ?? this.#firstRow;
  }

  /** Differs whenever what the control holds does. */
  get state(): string | undefined {
    const { entry } = this.control;
    if (entry === undefined) return undefined;
    // The text of a Date stops at its seconds.
    return typeof entry === 'object' && entry.value instanceof Date ? plainText(+entry.value) : textOfEntry(entry);
  }

  get isChanged(): boolean {
    return this.state !== this.#initial;
  }

  /** While it is locked, keys typed ahead for the next cell do not end up in this one. */
  get isLocked(): boolean {
    return this.#isLocked;
  }

  set isLocked(isLocked: boolean) {
    this.#isLocked = isLocked;
    this.control.setLocked?.(isLocked);
    if (isLocked) this.typedAhead = false;
  }

  /** Whether a place in the grid is inside the control. */
  has(spot: Spot | undefined): boolean {
    return !!spot?.inner.includes(this.control.element);
  }

  showRefusal(text: string | undefined): void {
    this.refusal = text;
    setAttribute(this.control.field, 'aria-invalid', String(!!text));
    setAttribute(this.control.field, 'aria-description', text);
  }

  close(): void {
    delete this.cell.dataset.editing;
    this.control.dispose?.();
    this.control.element.remove();
    // Typing in the app's control has the row kept for the control's sake.
    this.view.touched = this.#wasTouched;
  }
}
