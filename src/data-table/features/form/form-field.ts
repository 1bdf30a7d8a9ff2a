import { listen } from '../../../core/listen.js';
import type { Feature } from '../../grid/feature.js';
import type { Needs } from '../../grid/services.js';
import type { InnerTable } from '../inner-table/inner-table.js';
import type { RowSelection } from '../selection/row-selection.js';
import type { formStrings } from './strings.js';

export interface FormFieldOptions extends Element {
  readonly internals: ElementInternals;
  name?: string;
  required: boolean;
  selectionMode?: string;
}

type Services = Needs<'host' | 'rows' | 'elements' | 'report' | 'text', typeof formStrings>;

interface Helpers {
  selection: Pick<RowSelection, 'rows' | 'selected' | 'assign'>;
  innerTable: Pick<InnerTable, 'markedRows' | 'isMadeUpKey'>;
}

const NO_KEYS = 'name has no keys to submit. Set row-key, or in an inner table give each <tr> a data-key.';

/** Makes the selection a field of a form. */
export class FormField implements Feature {
  #options: FormFieldOptions;
  #grid: Services;
  #helpers: Helpers;

  constructor(options: FormFieldOptions, grid: Services, helpers: Helpers) {
    this.#options = options;
    this.#grid = grid;
    this.#helpers = helpers;
  }

  /** The keys of the selected rows, as text. */
  get value(): string[] {
    const { rows } = this.#helpers.selection;
    const keys = rows.flatMap((row) => this.#keyOf(row) ?? []);
    if (keys.length < rows.length && this.#options.name) this.#grid.report(NO_KEYS);
    return keys;
  }

  connect(signal: AbortSignal): void {
    // Not `setFormValue`, which would list a million selected keys again at each click and each change of the data.
    listen(this.#options.getRootNode(), 'formdata', this.#onFormData, signal);
    listen(this.#options, 'ace-selection-change', this.#onUserChange, signal);
  }

  /** Goes back to the selection of the markup. */
  reset(): void {
    const { selection, innerTable } = this.#helpers;
    if (!this.#options.name) return;
    const attribute = this.#options.getAttribute('selected-rows');
    if (attribute) Reflect.set(this.#options, 'selectedRows', attribute);
    else selection.assign(innerTable.markedRows);
    this.#grid.host.requestUpdate();
  }

  request(): void {
    const { name, required, selectionMode } = this.#options;
    if (required && !selectionMode) this.#grid.report('required can never be met. Set selection-mode.');
    // A form finds its controls by this attribute.
    if (name && name !== this.#options.getAttribute('name')) this.#options.setAttribute('name', name);
  }

  drawn(): void {
    this.#validate();
  }

  settled(): void {
    const { rows, report } = this.#grid;
    const { view, pivot } = rows.snapshot;
    const row = this.#options.name && this.#options.selectionMode && !pivot && view.count && view.rowAt(0);
    if (row && this.#keyOf(row) === undefined) report(NO_KEYS);
  }

  #keyOf(row: object): string | undefined {
    const key = this.#grid.rows.identity.keyOf(row);
    return typeof key === 'object' || this.#helpers.innerTable.isMadeUpKey(key) ? undefined : String(key);
  }

  #validate(): void {
    const { internals, required } = this.#options;
    const { elements, text } = this.#grid;
    const valueMissing = required && !this.#helpers.selection.selected.count;
    if (valueMissing) internals.setValidity({ valueMissing }, text('selectionRequired'), elements.grid);
    else if (internals.validity.valueMissing) internals.setValidity({});
  }

  #onFormData = ({ target, formData }: FormDataEvent): void => {
    const table = this.#options;
    if (!table.name || target !== table.internals.form || table.matches(':disabled')) return;
    for (const key of this.value) formData.append(table.name, key);
  };

  /** At once, since a listener may submit the form. */
  #onUserChange = ({ target }: Event): void => {
    if (target !== this.#options) return;
    this.#validate();
    if (this.#options.name) this.#options.dispatchEvent(new Event('change', { bubbles: true }));
  };
}
