import { LitElement } from 'lit';
import type { Report } from './errors.js';

/** The detail of `ace-error`. */
export interface AceErrorDetail {
  /** Names the element, the cause and the mend. */
  message: string;
  cause: unknown;
}

/** The base of every element: events, errors, and an `updateComplete` that covers async work. */
export class AceElement extends LitElement {
  /**
   * An update may ask for another, as to announce its result. Lit's development build would warn the app of that.
   * @internal
   */
  static override enabledWarnings = [];

  #work = new Set<Promise<unknown>>();
  #reported = new Set<string>();

  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, 'defer-hydration'];
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    if (name === 'defer-hydration') this.requestUpdate();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (this.parsed) return;
    const parsing = new Promise((done) =>
      this.ownerDocument.addEventListener('readystatechange', done, { once: true }),
    );
    this.track(parsing.then(() => this.requestUpdate()));
  }

  /**
   * False while the parser may still add children. The element updates when that ends.
   * @internal
   */
  get parsed(): boolean {
    return this.ownerDocument.readyState !== 'loading';
  }

  /**
   * False while a framework has yet to hydrate the element, which may then add no children.
   * @internal
   */
  get hydrated(): boolean {
    return !this.hasAttribute('defer-hydration');
  }

  /**
   * Fires an event. `ace-before-…` events are cancelable and stay on the element; the others bubble.
   * Returns false if a listener canceled it.
   * @internal
   */
  emit(type: `ace-${string}`, detail: unknown): boolean {
    const cancelable = type.startsWith('ace-before-');
    return this.dispatchEvent(new CustomEvent(type, { detail, cancelable, bubbles: !cancelable }));
  }

  /**
   * Fires `ace-error`, with the element's name put before the message, and warns on the console.
   * @internal
   */
  fail(problem: string, cause?: unknown): void {
    const message = `<${this.localName}${this.id && ` id="${this.id}"`}>: ${problem}`;
    console.warn(message);
    this.emit('ace-error', { message, cause: cause ?? new Error(problem) } satisfies AceErrorDetail);
  }

  /**
   * Like `fail`, but once for each kind, for faults that would repeat on every row or render.
   * @internal
   */
  readonly failOnce: Report = (problem, cause, kind = problem) => {
    if (this.#reported.has(kind)) return;
    this.#reported.add(kind);
    this.fail(problem, cause);
  };

  /**
   * Like `fail`, but a moment later, so that a listener added by the script that set a bad property still hears it.
   * While the page loads it waits for the end of that: the parser sets attributes before it inserts the element, from
   * where the event would reach no one.
   * @internal
   */
  failSoon(problem: string, cause?: unknown): void {
    const fail = () => this.fail(problem, cause);
    if (this.parsed) queueMicrotask(fail);
    else this.ownerDocument.addEventListener('DOMContentLoaded', fail, { once: true });
  }

  /**
   * Makes `updateComplete` wait until this work has settled, well or badly.
   * @internal
   */
  track<T>(work: Promise<T>): Promise<T> {
    const forget = () => this.#work.delete(settled);
    const settled: Promise<unknown> = work.then(forget, forget);
    this.#work.add(settled);
    return work;
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    do {
      await super.getUpdateComplete();
      await Promise.all(this.#work);
    } while (this.isUpdatePending || this.#work.size);
    return true;
  }
}

declare global {
  interface GlobalEventHandlersEventMap {
    'ace-error': CustomEvent<AceErrorDetail>;
  }
}
