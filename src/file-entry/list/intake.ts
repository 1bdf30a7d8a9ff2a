import type { ReactiveController } from 'lit';
import { reasonOf } from '../../core/errors.js';
import type { EntryElement } from '../entry-element.js';
import type { Messages } from '../messages.js';
import { filesIn } from './dropped.js';

/** Takes files from outside the entry's buttons: by its labels, by drop and by paste. */
export class Intake implements ReactiveController {
  /** Whether files are being dragged over the entry. */
  isDraggedOver = false;
  #element: EntryElement;
  #messages: Messages;
  #connection?: AbortController;

  constructor(element: EntryElement, messages: Messages) {
    this.#element = element;
    this.#messages = messages;
    element.addController(this);
    element.addEventListener('click', this.#onClick);
    for (const type of ['dragenter', 'dragover', 'dragleave', 'drop'] as const) {
      element.addEventListener(type, this.#onDrag);
    }
  }

  readonly openPicker = (): void => this.#element.renderRoot.querySelector('input')?.click();

  hostConnected(): void {
    this.#connection = new AbortController();
    // Browsers differ in where they fire a paste outside a text box.
    this.#element.ownerDocument.addEventListener('paste', this.#onPaste, { signal: this.#connection.signal });
  }

  hostDisconnected(): void {
    this.#connection?.abort();
  }

  /** A `<label>` clicks the element itself. One that is wrapped round it would do so for every click inside, too. */
  #onClick = (event: MouseEvent): void => {
    const [target] = event.composedPath();
    if (target === this.#element) this.openPicker();
    else if (!(target as Element).closest('a')) event.preventDefault();
  };

  #onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    // Even when disabled, or the browser would leave the page to show the file.
    event.preventDefault();
    this.isDraggedOver = event.type === 'dragenter' || event.type === 'dragover';
    this.#element.requestUpdate();
    if (event.type === 'drop') this.#take(event.dataTransfer);
  };

  #onPaste = (event: ClipboardEvent): void => {
    if (!this.#element.shadowRoot!.activeElement || !event.clipboardData?.files.length) return;
    event.preventDefault();
    this.#take(event.clipboardData);
  };

  #take(transfer: DataTransfer): void {
    const element = this.#element;
    if (element.matches(':disabled')) return;
    const adding = filesIn(transfer).then(
      (files) => element.addFiles(files),
      (cause) => {
        this.#messages.notice = element.localize.text('unreadable');
        element.requestUpdate();
        element.fail(`a folder cannot be read: ${reasonOf(cause)}. Pick its files.`, cause);
      },
    );
    element.track(adding);
  }
}
