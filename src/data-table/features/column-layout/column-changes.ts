import { NARROWEST } from '../../grid/columns/widths.js';
import type { Needs } from '../../grid/services.js';
import { check } from '../../model/check.js';
import type { ColumnAspect, ColumnState } from '../../model/columns/arrangement.js';
import type { Column } from '../../model/columns/columns.js';
import type { SavedJson, StatePart } from '../saved-state/state-part.js';
import type { columnLayoutStrings } from './strings.js';

export interface ColumnChangeDetail {
  column: string;
  change: ColumnAspect | 'aggregate';
}

interface ColumnsState {
  columns: readonly ColumnState[];
}

type Services = Needs<'host' | 'rows' | 'notices' | 'text' | 'nameOf', typeof columnLayoutStrings>;

function readColumns(given: unknown): ColumnState[] {
  const isColumn = (column: ColumnState) => typeof column?.name === 'string' && Number.isFinite(column.width ?? 0);
  check(Array.isArray(given) && given.every(isColumn), 'columns is not an array of {name, width, hidden}');
  return given;
}

/** What the user can do to columns, by whatever means: each change is announced, reported and saved. */
export class ColumnChanges implements StatePart<ColumnsState> {
  #grid: Services;

  constructor(grid: Services) {
    this.#grid = grid;
  }

  /** Columns move only among those pinned to the same side, and a locked one neither moves nor is moved. */
  canMove(column: Column, onto: Column | undefined): onto is Column {
    if (!onto || column.model.locked || onto.model.locked) return false;
    const { arrangement } = this.#grid.rows;
    return onto.name !== column.name && arrangement.pinOf(onto) === arrangement.pinOf(column);
  }

  /** The column that a step in a direction would change places with, passing over locked ones. */
  neighbourOf(column: Column, step: number, among: readonly Column[]): Column | undefined {
    const movable = among.filter((other) => other.name === column.name || !other.model.locked);
    return movable[movable.findIndex(({ name }) => name === column.name) + step];
  }

  move(column: Column, onto: Column | undefined): void {
    const { rows, notices, text, nameOf } = this.#grid;
    if (!this.canMove(column, onto)) return;
    rows.arrangement.move(column.name, onto.name);
    const position = rows.visibleColumns.findIndex(({ name }) => name === column.name) + 1;
    if (position) notices.announce(text('columnMoved', { column: nameOf(column), position }));
    this.#changed(column, 'order');
  }

  setHidden(column: Column, hidden: boolean): void {
    this.#grid.rows.arrangement.change(column.name, { hidden });
    this.#changed(column, 'hidden');
  }

  /** Hides a column from its own header, where no checkbox is left to say so. */
  hide(column: Column): void {
    const { notices, text, nameOf } = this.#grid;
    notices.announce(text('columnHidden', { column: nameOf(column) }));
    this.setHidden(column, true);
  }

  /** Undefined sets it free. */
  pin(column: Column, side: 'start' | 'end' | undefined): void {
    const { rows, notices, text, nameOf } = this.#grid;
    rows.arrangement.change(column.name, { pinned: side === column.pinned ? undefined : (side ?? false) });
    notices.announce(text(side ? 'columnPinned' : 'columnUnpinned', { column: nameOf(column) }));
    this.#changed(column, 'pinned');
  }

  get canReset(): boolean {
    const { arrangement, snapshot } = this.#grid.rows;
    return arrangement.differences(snapshot.columns).length > 0;
  }

  /** Puts every column back as the app declared it. */
  reset(): void {
    const { rows, notices, text } = this.#grid;
    const differences = rows.arrangement.differences(rows.snapshot.columns);
    rows.arrangement.reset(rows.snapshot.columns);
    notices.announce(text('columnsReset'));
    for (const difference of differences) this.#changed(difference, difference.aspect);
  }

  /** Undefined gives the column its declared width again. */
  resize(column: Column, wanted: number | undefined): void {
    const { notices, text, nameOf } = this.#grid;
    const width = this.previewWidth(column, wanted);
    if (width) notices.announce(text('columnResized', { column: nameOf(column), width }));
    this.#changed(column, 'width');
  }

  /** Sets a width without telling anyone, as during a drag. Returns the width that it set. */
  previewWidth({ name }: Column, wanted: number | undefined): number | undefined {
    const width = wanted === undefined ? undefined : Math.max(NARROWEST, Math.round(wanted));
    this.#grid.rows.arrangement.change(name, { width });
    this.#grid.host.requestUpdate();
    return width;
  }

  save(): ColumnsState {
    return { columns: this.#grid.rows.arrangement.states };
  }

  read(saved: SavedJson): () => void {
    const columns = saved.columns == null ? undefined : readColumns(saved.columns);
    return () => columns && this.#grid.rows.arrangement.restore(columns);
  }

  #changed({ name }: Pick<Column, 'name'>, change: ColumnAspect): void {
    this.#grid.host.requestUpdate();
    this.#grid.host.emit('ace-column-change', { column: name, change } satisfies ColumnChangeDetail);
  }
}
