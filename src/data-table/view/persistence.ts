import { reasonOf } from '../../core/errors.js';
import { readState, STATE_VERSION, type TableState } from '../model/state.js';
import type { Table } from './table.js';

/** The `state` property, and its copy in localStorage. */
export class Persistence {
  #table: Table;
  #key?: string;
  /** The JSON that storage is taken to hold, so that only a change is written. */
  #saved?: string;
  /** Set where storage is blocked, or holds a newer release's state, which must not be overwritten. */
  #readOnly = false;
  #restored?: Partial<TableState>;

  constructor(table: Table) {
    this.#table = table;
  }

  get state(): TableState {
    const { sort, filters, filterValue, page, pageSize } = this.#table.host;
    const state = {
      version: STATE_VERSION,
      sort,
      filters,
      filterValue: String(filterValue),
      page,
      pageSize,
      columns: this.#table.arrangement.states,
    };
    return JSON.parse(JSON.stringify(state));
  }

  /** Whether restored state has settled what this column's filter is. */
  covers(name: string): boolean {
    return !!this.#restored?.filters && !!this.#restored.columns?.some((column) => column.name === name);
  }

  /** Applies all of some state or, if it cannot be read, none. Returns why not. */
  restore(given: unknown, what: string): unknown {
    try {
      const { columns, ...parts } = (this.#restored = readState(typeof given === 'string' ? JSON.parse(given) : given));
      Object.assign(this.#table.host, Object.fromEntries(Object.entries(parts).filter(([, part]) => part != null)));
      if (columns) this.#table.arrangement.restore(columns);
      return undefined;
    } catch (cause) {
      const mend = cause instanceof RangeError ? 'Update ace-elements' : 'Use what the state property gave';
      this.#table.host.failSoon(`${what} is ignored: ${reasonOf(cause)}. ${mend}.`, cause);
      return cause;
    }
  }

  load(): void {
    const key = this.#table.host.persist;
    if (key === this.#key) return;
    [this.#key, this.#saved, this.#readOnly] = [key, undefined, false];
    const stored = key && this.#withStorage(() => localStorage.getItem(key));
    if (stored) this.#readOnly = this.restore(stored, `the state saved as "${key}"`) instanceof RangeError;
  }

  save(): void {
    const key = this.#key;
    if (!key || this.#readOnly || !this.#table.snapshot.columns.length) return;
    const json = JSON.stringify(this.state);
    if (this.#saved && json !== this.#saved) this.#withStorage(() => localStorage.setItem(key, json));
    this.#saved = json;
  }

  #withStorage<T>(use: () => T): T | undefined {
    try {
      return use();
    } catch (cause) {
      this.#readOnly = true;
      this.#table.host.failSoon(`state cannot be kept in localStorage: ${reasonOf(cause)}. Allow storage.`, cause);
      return undefined;
    }
  }
}
