import { limitOf, reasons } from '../upload/reasons.js';
import type { EntryElement } from './entry-element.js';
import type { Outcome } from './list/item.js';

/** What an entry has to say, in the user's language. */
export class Messages {
  /** What the message says besides the files' own problems. */
  notice = '';
  /** What a screen reader was last told. Each is a new object, so that the same words can be said again. */
  announcement = { text: '' };
  #element: Pick<EntryElement, 'localize'>;

  constructor(element: Pick<EntryElement, 'localize'>) {
    this.#element = element;
  }

  announce(text: string): void {
    this.announcement = { text };
  }

  /** Takes back a request to wait, if that is still the notice. */
  withdraw(key: 'busy' | 'notReady'): void {
    if (this.notice === this.#element.localize.text(key)) this.notice = '';
  }

  /** An outcome in words: the server's own, unless it names a quota, which can be put in the user's language. */
  reasonFor({ name }: File, outcome: Outcome): string {
    const { localize } = this.#element;
    const { status, message, limit } = outcome;
    if (message && limit === undefined) return message;
    const key = Object.hasOwn(reasons, status) ? status : 'failed';
    return localize.text(key, { name, limit: limitOf(outcome, localize.lang) });
  }

  /** The same, after the file's name. */
  describe(file: File, outcome: Outcome): string {
    return this.#element.localize.text('fileStatus', { name: file.name, status: this.reasonFor(file, outcome) });
  }
}
