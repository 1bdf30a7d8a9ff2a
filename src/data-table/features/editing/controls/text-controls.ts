import { create } from '../../../grid/dom.js';
import type { Column } from '../../../model/columns/columns.js';
import { inputText } from '../../../model/values/input-text.js';
import { plainText } from '../../../model/values/keys.js';
import { inputTypeFor } from '../edit-values.js';
import { isSwappedByInput, typingOrderOf } from '../typed-dates.js';
import type { Control } from './control.js';

abstract class TextControl<Field extends HTMLInputElement | HTMLTextAreaElement> implements Control {
  readonly element: Field;
  readonly field: Field;

  constructor(field: Field) {
    this.element = this.field = field;
  }

  get text(): string {
    return this.field.value;
  }

  get entry(): string | undefined {
    return this.field.validity.badInput ? undefined : this.text;
  }

  focus(): void {
    this.field.focus({ preventScroll: true });
    this.field.select();
  }

  type(text: string): void {
    this.field.value = text;
  }

  setLocked(isLocked: boolean): void {
    this.field.readOnly = isLocked;
  }
}

/** The input that suits a value's type. */
export class InputControl extends TextControl<HTMLInputElement> {
  constructor({ key, model }: Column, row: object, lang: string) {
    const value = key.read(row);
    const type = inputTypeFor(key, value);
    super(create('input', { type, autocomplete: 'off' }));
    if (type === 'checkbox') this.field.checked = key.toNumber(value) === 1;
    else Object.assign(this.field, { step: 'any', value: inputText(key, value, type, lang) });
    const order = typingOrderOf({ key, model });
    if (this.#isForDates && isSwappedByInput(key.text(row), lang, order)) {
      // What a format shows may lack a part, so only stored text, in its own order, is sure to be read back.
      this.type(typeof value === 'string' && !key.epoch && order === key.dateOrder ? value : this.field.value);
    }
  }

  get #isForDates(): boolean {
    return this.field.type.startsWith('date');
  }

  /** A date that is typed from its start is read as a pasted one is, not in the order of the browser's language. */
  takeKey(): void {
    if (this.#isForDates) Object.assign(this.field, { type: 'text', value: '' }).focus({ preventScroll: true });
  }

  override get text(): string {
    return this.field.type === 'checkbox' ? String(this.field.checked) : this.field.value;
  }

  /** A date input would drop any text that is not a whole date in ISO form. */
  override type(text: string): void {
    if (text) this.field.type = 'text';
    super.type(text);
  }
}

export class TextareaControl extends TextControl<HTMLTextAreaElement> {
  constructor(value: unknown) {
    super(create('textarea', { value: plainText(value) }));
  }

  /** Shift+Enter breaks the line, and so does Alt+Enter, as in a spreadsheet. A screen's keyboard has only Enter for it. */
  usesKey(event: KeyboardEvent): boolean {
    const { field } = this;
    if (event.key !== 'Enter' || event.ctrlKey || event.metaKey) return false;
    if (event.altKey && !field.readOnly) {
      event.preventDefault();
      field.setRangeText('\n', field.selectionStart, field.selectionEnd, 'end');
    }
    return event.altKey || event.shiftKey || matchMedia('(pointer: coarse)').matches;
  }
}
