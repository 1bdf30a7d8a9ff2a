import type { ReactiveController } from 'lit';
import { reasonOf } from '../core/errors.js';
import { filesIn } from './dropped.js';
import type { AceFileEntry } from './file-entry.js';
import { submitForm } from './submission.js';
import { INTERRUPTED } from './transport.js';
import { release } from './queue.js';

/** Listens for what comes from outside the entry's buttons: labels, drops, pastes and the form's submission. */
export class Intake implements ReactiveController {
  /** Whether files are being dragged over the entry. */
  isOver = false;
  #host: AceFileEntry;
  #connection?: AbortController;

  constructor(host: AceFileEntry) {
    (this.#host = host).addController(this);
    // A <label> clicks the element itself. One that is wrapped round it would do so for every click inside, too.
    host.addEventListener('click', (event) =>
      event.composedPath()[0] === host ? this.pick() : event.preventDefault(),
    );
    for (const type of ['dragenter', 'dragover', 'dragleave', 'drop'] as const) {
      host.addEventListener(type, (event) => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        // Even when disabled, or the browser would leave the page to show the file.
        event.preventDefault();
        this.isOver = type === 'dragenter' || type === 'dragover';
        host.requestUpdate();
        if (type === 'drop') this.#take(event.dataTransfer);
      });
    }
  }

  pick = (): void => this.#host.renderRoot.querySelector('input')?.click();

  #take(transfer: DataTransfer): void {
    const host = this.#host;
    if (host.matches(':disabled')) return;
    const adding = filesIn(transfer).then(
      (files) => host.addFiles(files),
      (cause) => {
        host.notice = host.localize.text('unreadable');
        host.requestUpdate();
        host.fail(`a folder cannot be read: ${reasonOf(cause)}. Pick its files.`, cause);
      },
    );
    host.track(adding);
  }

  hostConnected(): void {
    const host = this.#host;
    const options = { signal: (this.#connection = new AbortController()).signal };
    // Browsers differ in where they fire a paste outside a text box.
    const onPaste = (event: ClipboardEvent) => {
      if (!host.shadowRoot!.activeElement || !event.clipboardData?.files.length) return;
      event.preventDefault();
      this.#take(event.clipboardData);
    };
    // On the root, so that the form's own listeners have had their chance to cancel.
    const onSubmit = (event: Event) => {
      if (!host.ajaxSubmit || host.action || event.target !== host.form || event.defaultPrevented) return;
      const submitter = (event as SubmitEvent).submitter as HTMLButtonElement | null;
      // That only closes a dialog.
      if ((submitter?.formMethod || host.form!.method) === 'dialog') return;
      event.preventDefault();
      void submitForm(host, host.form!, submitter);
    };
    host.ownerDocument.addEventListener('paste', onPaste, options);
    host.getRootNode().addEventListener('submit', onSubmit, options);
    host.requestUpdate();
  }

  hostDisconnected(): void {
    const host = this.#host;
    this.#connection?.abort();
    // An element that is only being moved is back by then.
    queueMicrotask(() => {
      if (host.isConnected) return;
      host.sender.attempt?.abort(INTERRUPTED);
      release(host.items);
    });
  }
}
