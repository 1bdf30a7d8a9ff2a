import type { Rows } from '../../grid/rows.js';
import { LazyView } from '../../model/lazy/lazy-view.js';
import type { Snapshot } from '../../model/pipeline/request.js';
import type { KnownRow, PlacedRow } from '../../model/edits/actions.js';
import { LazyAccess } from './lazy-access.js';
import { MemoryAccess } from './memory-access.js';

/** Finds and changes a table's rows, wherever they are kept. It fires no events, and asks for no update. */
export interface RowKeeper {
  /** The newest form of each row; undefined for one that is gone, or that cannot be told from another. */
  find(known: readonly KnownRow[]): (KnownRow | undefined)[];
  /** Whether the table has each row, as far as it can tell. */
  has(known: readonly KnownRow[]): boolean[];
  /** Puts new forms in the place of rows that `find` has just given. */
  replace(rows: readonly (KnownRow & { newRow: object })[]): void;
  /** Takes out rows that `find` has just given, and tells where they were. */
  remove(rows: readonly KnownRow[]): PlacedRow[];
  /** Puts rows in, and gives those for which there was a place. */
  insert(rows: readonly PlacedRow[]): PlacedRow[];
}

/** Picks the keeper that suits the table as it now is. */
export class RowAccess {
  readonly lazy: LazyAccess;
  #memory: MemoryAccess;
  #rows: Rows;

  constructor(rows: Rows) {
    this.#rows = rows;
    this.#memory = new MemoryAccess(rows);
    this.lazy = new LazyAccess(rows);
  }

  get isLazy(): boolean {
    return this.#rows.snapshot.view instanceof LazyView;
  }

  /** A row as a snapshot has it, which may be behind the data. */
  findShown(known: KnownRow, { store, view }: Snapshot): KnownRow | undefined {
    if (view instanceof LazyView) return { row: known.row, position: -1 };
    const { identity, supply } = this.#rows;
    if (!supply.hasNews && store.rows === supply.rows) return this.#memory.find([known])[0];
    const key = identity.keyOf(known.row);
    const position = supply.stores.find([key], store.list).get(key);
    return position === undefined ? undefined : { row: store.rowAt(position), position };
  }

  get keeper(): RowKeeper {
    return this.isLazy ? this.lazy : this.#memory;
  }
}
