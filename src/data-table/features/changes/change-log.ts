import type { Column } from '../../model/columns/columns.js';
import type { Identity } from '../../model/rows/identity.js';
import { RowMap } from '../../model/rows/row-map.js';
import type { Task } from '../../model/tasks.js';
import { eachRow, holds, type KnownRow, type PlacedRow, type RowEdit, type Step } from '../../model/edits/actions.js';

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
  /** Those that are back at their old value too, since a save that is under way may yet make that a change. */
  cells: readonly ChangedCell[];
}

export interface RemovedRow extends PlacedRow {
  /** Counts the removals. Rows go back in the opposite order, since each index is from the time of its own. */
  removal: number;
  /** Whether it had been added, so that its removal is no change unless that addition is accepted after all. */
  wasAdded: boolean;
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

  /** Takes a row that was added or updated to be saved in this form. */
  acceptRow(saved: object): void {
    const removed = this.removed.get(saved);
    const edited = this.edited.get(saved);
    this.added.set(saved, undefined);
    if (removed) this.removed.set(saved, { ...removed, wasAdded: false });
    if (!edited) return;
    const cells = edited.cells.map(({ column, value }) => {
      return { column, value, oldValue: holds(column, saved, value) ? value : column.key.read(saved) };
    });
    this.edited.set(saved, { ...edited, earlier: saved, cells });
  }

  /** Takes a row's removal to be saved. If the user has brought it back since, it is a new row. */
  acceptRemoval(row: object, isBack: boolean): void {
    const removed = this.removed.get(row);
    if (removed) this.removed.set(row, { ...removed, wasAdded: true });
    else if (isBack) this.added.set(row, { row, position: -1 });
  }

  *record({ actions, cause }: Step): Task {
    for (const { kind, rows } of actions) {
      if (kind === 'remove') this.#removals++;
      if (kind === 'edit') yield* eachRow(rows, (edit) => this.#recordEdit(edit, cause === 'rollback'));
      else yield* eachRow(rows, (placed) => (kind === 'add' ? this.#recordAdded(placed) : this.#recordRemoved(placed)));
    }
  }

  #recordAdded(placed: PlacedRow): void {
    if (this.removed.get(placed.row)?.wasAdded ?? true) this.added.set(placed.row, placed);
    this.removed.set(placed.row, undefined);
  }

  #recordRemoved(placed: PlacedRow): void {
    this.removed.set(placed.row, { ...placed, removal: this.#removals, wasAdded: !!this.added.get(placed.row) });
    this.added.set(placed.row, undefined);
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
      cells = [...byName.values()];
    }
    this.edited.set(newRow, { row: newRow, position, earlier: known?.earlier ?? row, cells });
  }
}
