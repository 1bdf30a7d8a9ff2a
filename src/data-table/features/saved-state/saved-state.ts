import { reasonOf } from '../../../core/errors.js';
import type { Feature } from '../../grid/feature.js';
import type { Needs } from '../../grid/services.js';
import { check, isRecord } from '../../model/check.js';
import type { SavedJson, StatePart } from './state-part.js';

export const STATE_VERSION = 1;

export interface SavedStateOptions {
  persist?: string;
  persistIn: 'storage' | 'url';
}

type Services = Needs<'host' | 'rows'>;

/** The `state` property, and its copy in localStorage. */
export class SavedState implements Feature {
  #options: SavedStateOptions;
  #grid: Services;
  #parts: readonly StatePart[];
  #key?: string;
  /** The JSON that storage is taken to hold, so that only a change is written. */
  #stored?: string;
  /** Set where storage is blocked, or holds a newer release's state, which must not be overwritten. */
  #isReadOnly = false;

  constructor(options: SavedStateOptions, grid: Services, parts: readonly StatePart[]) {
    this.#options = options;
    this.#grid = grid;
    this.#parts = parts;
  }

  get json(): string {
    return JSON.stringify(Object.assign({ version: STATE_VERSION }, ...this.#parts.map((part) => part.save())));
  }

  /** Applies all the parts that some state names, or throws and applies none. */
  apply(saved: SavedJson): void {
    for (const apply of this.#parts.map((part) => part.read(saved))) apply();
  }

  /** Applies all of some state or, if it cannot be read, none. Returns why not. */
  restore(given: unknown, what: string): unknown {
    try {
      const saved = typeof given === 'string' ? JSON.parse(given) : given;
      check(isRecord(saved) && Number.isInteger(saved.version), 'it has no version');
      if (saved.version !== STATE_VERSION)
        throw new RangeError(`its version is ${saved.version}, not ${STATE_VERSION}`);
      this.apply(saved);
      return undefined;
    } catch (cause) {
      const mend = cause instanceof RangeError ? 'Update ace-elements' : 'Use what the state property gave';
      this.#grid.host.failSoon(`${what} is ignored: ${reasonOf(cause)}. ${mend}.`, cause);
      return cause;
    }
  }

  request(): void {
    const key = this.#options.persistIn === 'url' ? undefined : this.#options.persist;
    if (key === this.#key) return;
    this.#key = key;
    this.#stored = undefined;
    this.#isReadOnly = false;
    const stored = key && this.#withStorage(() => localStorage.getItem(key));
    if (stored) this.#isReadOnly = this.restore(stored, `the state saved as "${key}"`) instanceof RangeError;
  }

  settled(): void {
    const key = this.#key;
    if (!key || this.#isReadOnly || !this.#grid.rows.snapshot.columns.length) return;
    const { json } = this;
    if (this.#stored && json !== this.#stored) this.#withStorage(() => localStorage.setItem(key, json));
    this.#stored = json;
  }

  #withStorage<T>(use: () => T): T | undefined {
    try {
      return use();
    } catch (cause) {
      this.#isReadOnly = true;
      this.#grid.host.failSoon(`state cannot be kept in localStorage: ${reasonOf(cause)}. Allow storage.`, cause);
      return undefined;
    }
  }
}
