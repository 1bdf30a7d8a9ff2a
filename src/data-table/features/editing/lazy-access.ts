import type { Rows } from '../../grid/rows.js';
import type { LazyView } from '../../model/lazy/lazy-view.js';
import type { KnownRow, PlacedRow } from '../../model/edits/actions.js';

/** The `RowKeeper` of a lazy table, which changes its cache. Saving is up to the app. */
export class LazyAccess {
  #rows: Rows;
  #added = new Map<unknown, object>();
  #revision = 0;

  constructor(rows: Rows) {
    this.#rows = rows;
  }

  /** The rows that were put in since the last `refresh()`. Only the source knows where they belong, and it has not listed them. */
  get unlisted(): KnownRow[] {
    const { identity } = this.#rows;
    if (!this.#current.size) return [];
    const listed = new Set(this.#rows.snapshot.view.loaded?.map((row) => identity.keyOf(row)));
    return [...this.#added].flatMap(([key, row]) => (listed.has(key) ? [] : { row, position: -1 }));
  }

  get #current(): Map<unknown, object> {
    if (this.#revision !== this.#rows.revision) this.#added.clear();
    this.#revision = this.#rows.revision;
    return this.#added;
  }

  get #view(): LazyView {
    return this.#rows.snapshot.view as LazyView;
  }

  /** A row may have left the cache, but is still the app's to save. */
  find(known: readonly KnownRow[]): (KnownRow | undefined)[] {
    const { identity } = this.#rows;
    const byKey = this.#byKey();
    return known.map(({ row }) => {
      const matches = byKey.get(identity.keyOf(row)) ?? [row];
      if (matches.includes(row)) return { row, position: -1 };
      return matches.length === 1 ? { row: matches[0], position: -1 } : undefined;
    });
  }

  has(known: readonly KnownRow[]): boolean[] {
    const byKey = this.#byKey();
    return known.map(({ row }) => byKey.has(this.#rows.identity.keyOf(row)));
  }

  replace(rows: readonly (KnownRow & { newRow: object })[]): void {
    const newRows = new Map(rows.map(({ row, newRow }) => [row, newRow]));
    for (const [key, row] of this.#current) this.#added.set(key, newRows.get(row) ?? row);
    this.#view.revise((row) => newRows.get(row) ?? row);
  }

  remove(rows: readonly KnownRow[]): PlacedRow[] {
    const gone = new Set(rows.map(({ row }) => row));
    for (const [key, row] of this.#current) if (gone.has(row)) this.#added.delete(key);
    this.#view.revise((row) => (gone.has(row) ? undefined : row));
    return rows.map((known) => ({ ...known, index: Infinity }));
  }

  insert(rows: readonly PlacedRow[]): PlacedRow[] {
    for (const { row } of rows) this.#current.set(this.#rows.identity.keyOf(row), row);
    return [...rows];
  }

  #byKey(): Map<unknown, object[]> {
    const byKey = new Map<unknown, object[]>();
    for (const row of this.#view.loaded) {
      const key = this.#rows.identity.keyOf(row);
      byKey.set(key, [...(byKey.get(key) ?? []), row]);
    }
    for (const [key, row] of this.#current) if (!byKey.has(key)) byKey.set(key, [row]);
    return byKey;
  }
}
