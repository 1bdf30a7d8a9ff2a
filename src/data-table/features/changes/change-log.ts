import type { Column } from '../../model/columns/columns.js';
import type { Identity } from '../../model/rows/identity.js';
import { RowMap } from '../../model/rows/row-map.js';
import type { Task } from '../../model/tasks.js';
import { eachRow, isSame, type KnownRow, type PlacedRow, type RowEdit, type Step } from '../editing/actions.js';

export interface ChangedCell {
  column: Column;
  /** As it was accepted. */
  oldValue: unknown;
  /** As the user last wrote it. */
  value: unknown;
}

export interface ChangedRow extends KnownRow {
  /** As it was accepted. */
  earlier: object;
  cells: readonly ChangedCell[];
}

export interface RemovedRow extends PlacedRow {
  /** Counts the removals. Rows go back in the opposite order, since each index is from the time of its own. */
  removal: number;
}

/** What the user's steps add up to, by row. A step that takes another back cancels it. */
export class ChangeLog {
  readonly added: RowMap<KnownRow>;
  readonly edited: RowMap<ChangedRow>;
  readonly removed: RowMap<RemovedRow>;
  #removals = 0;

  constructor(identity: Identity) {
    this.added = new RowMap(identity);
    this.edited = new RowMap(identity);
    this.removed = new RowMap(identity);
  }

  clear(): void {
    for (const map of [this.added, this.edited, this.removed]) map.clear();
  }

  *record({ actions, cause }: Step): Task {
    for (const { kind, rows } of actions) {
      if (kind === 'remove') this.#removals++;
      if (kind === 'edit') yield* eachRow(rows, (edit) => this.#recordEdit(edit, cause === 'rollback'));
      else yield* eachRow(rows, (placed) => (kind === 'add' ? this.#recordAdded(placed) : this.#recordRemoved(placed)));
    }
  }

  #recordAdded(placed: PlacedRow): void {
    if (this.removed.get(placed.row)) this.removed.set(placed.row, undefined);
    else this.added.set(placed.row, placed);
  }

  #recordRemoved(placed: PlacedRow): void {
    if (this.added.get(placed.row)) this.added.set(placed.row, undefined);
    else this.removed.set(placed.row, { ...placed, removal: this.#removals });
  }

  /** To take back an edit that has been accepted meanwhile is no new change. */
  #recordEdit({ row, newRow, position, cells: edits }: RowEdit, isRollback: boolean): void {
    const known = this.edited.get(row);
    if (!known && isRollback) return;
    let cells: readonly ChangedCell[] = edits;
    if (known) {
      const byName = new Map(known.cells.map((cell) => [cell.column.name, cell]));
      for (const { column, value, oldValue } of edits) {
        const first = byName.get(column.name);
        if (first || !isRollback)
          byName.set(column.name, { column, value, oldValue: first ? first.oldValue : oldValue });
      }
      cells = [...byName.values()].filter(({ value, oldValue }) => !isSame(value, oldValue));
    }
    this.edited.set(
      newRow,
      cells.length ? { row: newRow, position, earlier: known?.earlier ?? row, cells } : undefined,
    );
  }
}
