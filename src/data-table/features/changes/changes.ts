import { setAttribute, setPart } from '../../grid/dom.js';
import type { Feature } from '../../grid/feature.js';
import type { RowView } from '../../grid/lines/row-view.js';
import type { Needs } from '../../grid/services.js';
import type { RowMap } from '../../model/rows/row-map.js';
import { isRow } from '../../model/values/values.js';
import { holds, isSame, type Plan, type RowWrite } from '../../model/edits/actions.js';
import type { Refusals } from '../editing/refusals.js';
import type { RowWriter } from '../editing/row-writer.js';
import { withCells } from '../../model/edits/with-cells.js';
import { ChangeLog, type ChangedCell, type ChangedRow, type RemovedRow } from './change-log.js';
import type { changeStrings } from './strings.js';

/** What the user has done to the rows. Each list has a row's newest form, and a row is in one of them at most. */
export interface RowChanges<Row = object> {
  added: Row[];
  updated: Row[];
  removed: Row[];
}

export interface ChangeOptions {
  markChanges: boolean;
}

type Services = Needs<'host' | 'rows' | 'text', typeof changeStrings>;

interface Helpers {
  writer: RowWriter;
  refusals: Pick<Refusals, 'clearAll'>;
}

const isChange = ({ value, oldValue }: ChangedCell) => !isSame(value, oldValue);
const entriesOf = <Value>(map: RowMap<Value>): Value[] => map.rows.map((row) => map.get(row)!);

/** Tells the app what the user has changed, and marks it. A change that new data has overwritten no longer counts. */
export class Changes implements Feature {
  #options: ChangeOptions;
  #grid: Services;
  #helpers: Helpers;
  #log: ChangeLog;

  constructor(options: ChangeOptions, grid: Services, helpers: Helpers) {
    this.#options = options;
    this.#grid = grid;
    this.#helpers = helpers;
    this.#log = new ChangeLog(grid.rows.identity);
    helpers.writer.observe((step) => this.#log.record(step));
  }

  get value(): RowChanges {
    const { added, edited, removed } = this.#log;
    const { keeper } = this.#helpers.writer.access;
    const updated = this.#edited().filter(({ row }) => !added.get(row) && !removed.get(row));
    const present = keeper.find(entriesOf(added).map((known) => edited.get(known.row) ?? known));
    return {
      added: present.flatMap((found) => (found ? [found.row] : [])),
      updated: updated.map(({ row }) => row),
      removed: this.#removed().map(({ row }) => row),
    };
  }

  /** Accepts all, or only what the app has saved. */
  accept(saved?: Partial<RowChanges>): void {
    const { host } = this.#grid;
    host.requestUpdate();
    if (saved === undefined) return this.#log.clear();
    const { added = [], updated = [], removed = [] } = saved ?? {};
    const areLists = [added, updated, removed].every((rows) => Array.isArray(rows) && rows.every(isRow));
    if (!areLists || !(saved?.added || saved?.updated || saved?.removed))
      return host.fail('acceptChanges() accepted nothing. Give it what `changes` gave, or no argument.');
    for (const row of added.concat(updated)) this.#log.acceptRow(row);
    const isBack = this.#helpers.writer.access.keeper.has(removed.map((row) => ({ row, position: -1 })));
    removed.forEach((row, i) => this.#log.acceptRemoval(row, isBack[i]));
  }

  /** One step, which can be undone. */
  async revert(): Promise<void> {
    const { writer, refusals } = this.#helpers;
    await writer.run(() => {
      refusals.clearAll();
      return writer.perform('user', this.#reversal());
    });
  }

  decorateRow({ row, rule, element, cells }: RowView): void {
    const isMarking = this.#options.markChanges && !!row && !rule;
    const isAdded = isMarking && !!this.#log.added.get(row);
    const changed = isMarking ? this.#standing(this.#log.edited.get(row)?.cells ?? [], row) : [];
    if (!isAdded && !changed.length && !element.hasAttribute('data-changed')) return;
    element.toggleAttribute('data-changed', isAdded || changed.length > 0);
    setPart(element, 'added-row', isAdded);
    for (const { element: cell, box } of cells) {
      const isEdited = changed.some(({ column }) => column.name === box.placed.name);
      setPart(cell, 'edited-cell', isEdited);
      // A message matters more.
      if (!cell.hasAttribute('data-severity'))
        setAttribute(cell, 'aria-description', isEdited && this.#grid.text('edited'));
    }
  }

  /** Those of a row's changes that it still holds. */
  #standing(cells: readonly ChangedCell[], row: object): ChangedCell[] {
    return cells.filter((cell) => isChange(cell) && holds(cell.column, row, cell.value));
  }

  /** A lazy row that has been fetched again has lost the user's values, which are still the app's to save. */
  #edited(): ChangedRow[] {
    const { isLazy, keeper } = this.#helpers.writer.access;
    const entries = entriesOf(this.#log.edited).filter(({ cells }) => cells.some(isChange));
    return keeper.find(entries).flatMap((found, i) => {
      if (!found) return [];
      const entry = entries[i];
      const cells = this.#standing(entry.cells, found.row);
      const all = entry.cells.filter(isChange);
      if (isLazy && cells.length < all.length) return { ...entry, row: withCells(found.row, all), cells: all };
      return cells.length ? { ...entry, ...found, cells } : [];
    });
  }

  /** One that new data has brought back is not removed. A lazy table's source has not heard of the removal. */
  #removed(): RemovedRow[] {
    const { isLazy, keeper } = this.#helpers.writer.access;
    const entries = entriesOf(this.#log.removed).filter(({ wasAdded }) => !wasAdded);
    const isBack = isLazy ? [] : keeper.has(entries);
    return entries.filter((_, i) => !isBack[i]);
  }

  /** Each plan is made once those before it are done, since a row that comes back may have edits to take back. */
  *#reversal(): Generator<Plan> {
    const removals = new Map<number, RemovedRow[]>();
    for (const removed of this.#removed()) {
      if (!removals.has(removed.removal)) removals.set(removed.removal, []);
      removals.get(removed.removal)!.push(removed);
    }
    for (const rows of [...removals.values()].reverse()) yield { kind: 'add', rows };
    const { added } = this.#log;
    const undoing = ({ cells, ...known }: ChangedRow): RowWrite => ({
      ...known,
      cells: cells.map(({ column, oldValue }) => ({ column, value: oldValue })),
    });
    const edited = this.#edited().filter(({ row }) => !added.get(row));
    yield { kind: 'edit', rows: edited.map(undoing) };
    yield { kind: 'remove', rows: entriesOf(added) };
  }
}
