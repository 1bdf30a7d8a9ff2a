import { listen } from '../../../core/listen.js';
import type { Feature } from '../../grid/feature.js';
import type { Needs } from '../../grid/services.js';
import { runNow } from '../../model/tasks.js';
import { restoreEntryOrder } from './entry-order.js';
import type { InnerTable } from './inner-table.js';
import type { innerTableStrings } from './strings.js';

export interface InnerControlOptions extends Element {
  readonly updateComplete: Promise<unknown>;
  scrollToRow(index: number): void;
}

type Services = Needs<'rows' | 'geometry' | 'focus' | 'notices' | 'text', typeof innerTableStrings>;

/** Has the controls of an inner table behave in their form as if all its rows were on the page. */
export class InnerControls implements Feature {
  #options: InnerControlOptions;
  #grid: Services;
  #inner: InnerTable;
  /** Whether a click is being handled. A script's `checkValidity()` at any other time must not move the focus. */
  #mayReveal = false;

  constructor(options: InnerControlOptions, grid: Services, inner: InnerTable) {
    this.#options = options;
    this.#grid = grid;
    this.#inner = inner;
  }

  connect(signal: AbortSignal): void {
    const root = this.#options.getRootNode();
    listen(root, 'formdata', this.#onFormData, signal);
    // Enter in a field clicks the form's button too.
    listen(root, 'click', this.#onClick, signal);
    listen(root, 'invalid', this.#onInvalid, signal);
  }

  #onFormData = ({ target, formData }: FormDataEvent): void => {
    const { element, loans } = this.#inner;
    if (element) restoreEntryOrder(target as HTMLFormElement, formData, element, loans);
  };

  #onClick = (): void => {
    if (!this.#inner.element) return;
    this.#mayReveal = true;
    setTimeout(() => (this.#mayReveal = false));
  };

  /** A browser refuses to submit for a control that it cannot show, and tells the user nothing. */
  #onInvalid = (event: Event): void => {
    const control = event.target as HTMLInputElement;
    const isHidden = this.#inner.element && this.#options.contains(control) && !control.checkVisibility();
    const isFirst = this.#mayReveal;
    this.#mayReveal = false;
    if (!isHidden) return;
    event.preventDefault();
    if (isFirst) void this.#reveal(control);
  };

  async #reveal(control: HTMLInputElement): Promise<void> {
    const { rows, geometry, focus, notices, text } = this.#grid;
    const place = this.#inner.placeOf(control);
    if (!place) return;
    const key = rows.identity.keyOf(place.source.row);
    const index = runNow(rows.identity.find([key], rows.snapshot.view)).get(key);
    if (index !== undefined) {
      this.#options.scrollToRow(index);
      await this.#options.updateComplete;
      const line = rows.snapshot.layout.lineOf(index);
      const placed = geometry.all.find(({ column }) => column?.model.field === place.field);
      if (line >= 0) focus.moveTo(focus.bodyStart + line, placed?.index);
    }
    if (control.checkVisibility()) return void control.reportValidity();
    const row = place.source.cells.find((cell) => cell?.text)?.text ?? '';
    const reason = text('hiddenRowInvalid', { row, message: control.validationMessage });
    notices.actionFailed('submitting the form', new Error(reason), 'Show that row');
  }
}
