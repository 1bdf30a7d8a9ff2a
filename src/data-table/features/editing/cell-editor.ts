import { create, setAttribute } from '../../grid/dom.js';
import type { RowView } from '../../grid/lines/row-view.js';
import type { Column } from '../../model/columns/columns.js';
import { inputText } from '../../model/values/input-text.js';
import { inputTypeFor } from './edit-values.js';

/** The input of one cell, from when it opens until it closes. */
export class CellEditor {
  readonly view: RowView;
  readonly column: Column;
  readonly input: HTMLInputElement;
  /** Whether the user typed on while it was locked. No editor is opened next, since it would get only the rest. */
  typedAhead = false;
  #firstRow: object;
  #initial: string;

  constructor(view: RowView, cell: HTMLElement, column: Column, label: string, lang: string) {
    const value = column.key.read(view.row!);
    const type = inputTypeFor(column.key, value);
    const input = create('input', { type, className: 'editor', tabIndex: -1, autocomplete: 'off', ariaLabel: label });
    setAttribute(input, 'part', 'editor');
    setAttribute(input, 'aria-required', column.model.required && 'true');
    if (type === 'checkbox') input.checked = column.key.toNumber(value) === 1;
    else Object.assign(input, { step: 'any', value: inputText(column.key, value, type, lang) });
    this.view = view;
    this.column = column;
    this.input = input;
    this.#firstRow = view.row!;
    this.#initial = this.text;
    cell.append(input);
    cell.dataset.editing = '';
  }

  /** The row with the newest values that have been shown. */
  get row(): object {
    return this.view.row ?? this.#firstRow;
  }

  get text(): string {
    return this.input.type === 'checkbox' ? String(this.input.checked) : this.input.value;
  }

  /** Whether it holds part of a date, which the browser does not give as text. */
  get isIncomplete(): boolean {
    return this.input.validity.badInput;
  }

  get isChanged(): boolean {
    return this.text !== this.#initial || this.isIncomplete;
  }

  get hasFocus(): boolean {
    return (this.input.getRootNode() as ShadowRoot).activeElement === this.input;
  }

  /** While it is locked, keys typed ahead for the next cell do not end up in this one. */
  get isLocked(): boolean {
    return this.input.readOnly;
  }

  set isLocked(isLocked: boolean) {
    this.input.readOnly = isLocked;
    if (isLocked) this.typedAhead = false;
  }

  focus(): void {
    this.input.focus({ preventScroll: true });
    this.input.select();
  }

  showRefusal(text: string | undefined): void {
    setAttribute(this.input, 'aria-invalid', String(!!text));
    setAttribute(this.input, 'aria-description', text);
  }

  /** Takes the input away. If it had the focus, that goes to its cell. */
  close(): void {
    const cell = this.input.parentElement!;
    if (this.hasFocus) cell.focus({ preventScroll: true });
    delete cell.dataset.editing;
    this.input.remove();
  }
}
