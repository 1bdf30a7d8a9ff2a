import type { DeclaredColumn } from './columns.js';

/** Notices which columns the app has taken away. */
export class Departures {
  #columns?: readonly DeclaredColumn[];

  /** The names that the last columns had and these have not. */
  since(columns: readonly DeclaredColumn[] | undefined): string[] {
    const before = this.#columns ?? [];
    if (columns === this.#columns) return [];
    this.#columns = columns;
    const names = new Set(columns?.map(({ name }) => name));
    return before.map(({ name }) => name).filter((name) => !names.has(name));
  }
}
