import type { ReactiveController } from 'lit';
import { reasonOf } from '../../core/errors.js';
import { Attempt, type Share } from './attempt.js';
import { markControls } from './form-errors.js';
import type { Sender } from './sender.js';

type Submitter = HTMLButtonElement | null;

const senders = new WeakMap<Element, Sender>();

/** The entries whose files travel with a form. One with its own action contributes its ids, like any other field. */
function entriesOf(form: HTMLFormElement): Sender[] {
  return [...form.elements]
    .flatMap((control) => senders.get(control) ?? [])
    .filter(({ element }) => !element.action && !element.matches(':disabled'));
}

/** Has a tab set, or whatever else shows a form's invalid control, bring an entry's message into sight. */
function reveal({ element, messages }: Share['entry'], form: HTMLFormElement): void {
  if (element.checkVisibility()) return;
  const { notice } = messages;
  // Only for this moment, since the user has to be able to send the form again as it is.
  element.setCustomValidity(element.localize.text('failed'));
  form.reportValidity();
  element.setCustomValidity('');
  messages.notice = notice;
}

/** Watches the submissions of an entry's form, and with `ajax-submit` sends them in place of the browser. */
export class FormSubmission implements ReactiveController {
  #sender: Sender;
  #connection?: AbortController;

  constructor(sender: Sender) {
    this.#sender = sender;
    senders.set(sender.element, sender);
    sender.element.addController(this);
  }

  /** Whether this entry, or another in its form, sends the form by Ajax. */
  get isAjax(): boolean {
    const { form, ajaxSubmit } = this.#sender.element;
    return !!form && (ajaxSubmit || entriesOf(form).some(({ element }) => element.ajaxSubmit));
  }

  hostConnected(): void {
    this.#connection = new AbortController();
    // On the root, so that the form's own listeners have had their chance to cancel.
    const root = this.#sender.element.getRootNode();
    root.addEventListener('submit', (event) => this.#onSubmit(event as SubmitEvent), this.#connection);
  }

  hostDisconnected(): void {
    this.#connection?.abort();
  }

  #onSubmit(event: SubmitEvent): void {
    const { element } = this.#sender;
    const { form } = element;
    if (!form || event.target !== form || event.defaultPrevented || element.action) return;
    const submitter = event.submitter as Submitter;
    // `form.method` would be the control of that name, if there is one.
    const setting = (name: string) => submitter?.getAttribute(`form${name}`) ?? form.getAttribute(name) ?? '';
    const method = setting('method').toLowerCase();
    // That only closes a dialog.
    if (method === 'dialog') return;

    // A form with `novalidate` gets here whatever the state of its files.
    const unready = entriesOf(form).find(({ listing }) => listing.isPreparing);
    if (unready) {
      event.preventDefault();
      unready.messages.notice = unready.element.localize.text('notReady');
      unready.element.requestUpdate();
    } else if (element.ajaxSubmit) {
      event.preventDefault();
      this.#send(form, submitter, setting('action') || document.URL).catch((cause) =>
        element.fail(`the form cannot be sent: ${reasonOf(cause)}.`, cause),
      );
    } else if (this.#hasFilesForBrowser(form)) {
      const canCarryFiles = method === 'post' && setting('enctype').toLowerCase() === 'multipart/form-data';
      if (!canCarryFiles) element.fail('its form sends no files. Give it method="post" enctype="multipart/form-data".');
    }
  }

  #hasFilesForBrowser(form: HTMLFormElement): boolean {
    return !this.isAjax && entriesOf(form).includes(this.#sender) && this.#sender.listing.items.length > 0;
  }

  /** Sends the form's fields, and the files of all its file entries, in one request. */
  async #send(form: HTMLFormElement, submitter: Submitter, url: string): Promise<void> {
    const lead = this.#sender;
    const entries = [lead, ...entriesOf(form).filter((entry) => entry !== lead)];
    if (entries.some(({ attempt }) => attempt)) {
      lead.messages.notice = lead.element.localize.text('busy');
      lead.element.requestUpdate();
      return;
    }

    const shares: Share[] = [];
    for (const entry of entries) {
      const items = entry.choose(({ isDelivered }) => !isDelivered && !entry.element.matches(':disabled'));
      if (!items) return;
      shares.push({ entry, items });
    }
    const attempt = new Attempt(shares, url, new FormData(form, submitter));
    const { valid } = await attempt.done;
    if (attempt.redirect) location.assign(attempt.redirect);
    const errors = attempt.reply?.errors;
    if (errors && this.#showErrors(form, shares, errors)) return;
    if (valid || attempt.signal.aborted) return;
    const failed = shares.find(({ items }) => items.some(({ state }) => state === 'failed'));
    reveal(failed?.entry ?? lead, form);
  }

  /** Errors that have no control go in the lead's message. Returns whether any control has one. */
  #showErrors(form: HTMLFormElement, shares: Share[], errors: Record<string, string>): boolean {
    // Files that came with wrong fields will go again, so they must not look finished.
    for (const { entry, items } of shares) {
      for (const item of items) if (item.state === 'done') item.isTried = false;
      entry.element.refresh();
    }
    const { isMarked, unplaced } = markControls(form, errors);
    if (unplaced.length) this.#sender.messages.notice = unplaced.join('\n');
    this.#sender.element.requestUpdate();
    if (isMarked) form.reportValidity();
    return isMarked;
  }
}
