import { listen } from '../../../core/listen.js';

/** A press that opens a native menu never reports its end. */
const LONGEST_MS = 1500;

/** Knows whether a click has begun anywhere on the page, so that nothing is moved from under it. */
export class PressWatcher {
  /** Settles when the press ends. Undefined while there is none. */
  ending?: Promise<void>;
  #end?: () => void;

  connect(signal: AbortSignal): void {
    // Mouse events, since a finger's come with its click, and it is those that move the focus.
    listen(window, 'mousedown', () => this.#start(), signal);
    listen(window, 'mouseup dragstart contextmenu', () => this.#end?.(), signal);
    signal.addEventListener('abort', () => this.#end?.());
  }

  #start(): void {
    this.#end?.();
    this.ending = new Promise((resolve) => {
      const timer = setTimeout(() => this.#end!(), LONGEST_MS);
      this.#end = () => {
        clearTimeout(timer);
        this.ending = this.#end = undefined;
        resolve();
      };
    });
  }
}
