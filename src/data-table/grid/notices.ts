import { reasonOf } from '../../core/errors.js';
import { create } from './dom.js';
import type { GridHost } from './host.js';
import type { Translate } from './strings.js';

const MOST_ANNOUNCEMENTS = 5;

/** Something that went wrong, as the user is told of it. */
export interface Failure {
  text: string;
  retry?(): void;
}

/** What the table tells the user beside its rows: announcements for screen readers, and failures. */
export class Notices {
  #liveRegion?: HTMLElement;
  #host: GridHost;
  #text: Translate;
  #announcements: string[] = [];
  #failures = new Map<string, Failure>();

  constructor(host: GridHost, text: Translate) {
    this.#host = host;
    this.#text = text;
  }

  /** Made when first needed, since a table can be constructed where there is no document. */
  get liveRegion(): HTMLElement {
    return (this.#liveRegion ??= create('div', { id: 'status', role: 'status', className: 'visually-hidden' }));
  }

  /** The latest failure that still stands. */
  get failure(): Failure | undefined {
    return [...this.#failures.values()].at(-1);
  }

  /** Tells screen readers, after the next update. */
  announce(text: string): void {
    if (this.#announcements.length < MOST_ANNOUNCEMENTS) this.#announcements.push(text);
    this.#host.requestUpdate();
  }

  speak(): void {
    if (!this.#announcements.length) return;
    const text = this.#announcements.splice(0).join('\n');
    // The same words are read out again only in a new node, and by Orca only if the text differs.
    this.liveRegion.replaceChildren(text === this.liveRegion.textContent ? `${text}\u00a0` : text);
  }

  /** Shows why rows are missing, until `clear` is called for the same kind. */
  loadFailed(kind: string, cause: unknown, retry?: () => void): void {
    this.show(kind, { text: this.#text('loadFailed', { reason: reasonOf(cause) }), retry });
  }

  /** Tells the app and the user that something they asked for did not happen. It shows until they do something else. */
  actionFailed(
    what: string,
    cause: unknown,
    mend = cause instanceof RangeError ? 'Filter the rows first' : 'Try again',
  ): void {
    if (!this.#host.isConnected) return;
    this.show('action', { text: this.#text('actionFailed', { reason: reasonOf(cause) }) });
    this.#host.fail(`${what} failed: ${reasonOf(cause)}. ${mend}.`, cause);
  }

  clear(kind: string): void {
    if (this.#failures.delete(kind)) this.#host.requestUpdate();
  }

  /** The result of `read`. If that throws, the app is told that a property is left as it was. */
  checked<T>(property: string, read: () => T): T | undefined {
    try {
      return read();
    } catch (cause) {
      this.#host.failSoon(`${property} is left as it was: ${reasonOf(cause)}.`, cause);
      return undefined;
    }
  }

  /** Shows a failure, until `clear` is called for the same kind. */
  show(kind: string, failure: Failure): void {
    if (this.#failures.get(kind)?.text !== failure.text) this.#host.requestUpdate();
    this.#failures.delete(kind);
    this.#failures.set(kind, failure);
  }
}
