import { listen } from '../../../../core/listen.js';
import type { Flavours } from '../../../grid/clipboard.js';
import type { Feature } from '../../../grid/feature.js';
import type { Spot } from '../../../grid/input/spot.js';
import type { Needs } from '../../../grid/services.js';
import type { Column } from '../../../model/columns/columns.js';
import { BULK_LIMIT, LazyView } from '../../../model/lazy/lazy-view.js';
import type { Snapshot } from '../../../model/pipeline/request.js';
import { runSliced } from '../../../model/tasks.js';
import type { View } from '../../../model/types.js';
import { checkCellCount } from '../cell-limit.js';
import type { Corners } from '../cell-range.js';
import type { RangeSelection } from '../range-selection.js';
import type { RangeWriter } from '../range-writer.js';
import { RowList } from '../row-list.js';

/** Where a paste goes, as the screen was when the user asked for it. */
interface Target {
  snapshot: Snapshot;
  /** Undefined in a table with no rows. */
  corners?: Corners;
  /** The visible columns, from the first that is pasted into. */
  columns: readonly Column[];
  /** How many of those are selected. */
  width: number;
}

/** What was copied is repeated over a selection that it fits a whole number of times. */
const lengthOf = (copied: number, selected: number) => (selected && selected % copied === 0 ? selected : copied);

/** Up to `count` rows past those that a lazy table knows of, where its source may have more. */
async function fetchFurther(view: View, count: number, signal: AbortSignal): Promise<object[]> {
  if (!count || !(view instanceof LazyView) || !view.hasMore) return [];
  if (count > BULK_LIMIT) throw new RangeError(`a lazy table fetches at most ${BULK_LIMIT} rows at once`);
  return view.fetchAll(view.count, view.count + count, signal);
}

/** Pastes from the range's first cell on. */
export class RangePaste implements Feature {
  #grid: Needs<'rows' | 'focus'>;
  #selection: RangeSelection;
  #writer: RangeWriter;

  constructor(grid: Needs<'rows' | 'focus'>, selection: RangeSelection, writer: RangeWriter) {
    this.#grid = grid;
    this.#selection = selection;
    this.#writer = writer;
  }

  /** On the window, since browsers fire the event at the body where the focus is on nothing that takes text. */
  connect(signal: AbortSignal): void {
    listen(window, 'paste', (event: ClipboardEvent) => this.#onPaste(event), signal);
  }

  #onPaste(event: ClipboardEvent): void {
    const { spot } = this.#grid.focus;
    const { clipboardData } = event;
    const target = spot && !spot.inner.length && !event.defaultPrevented && this.#targetAt(spot);
    if (!target || !clipboardData?.types.includes('text/plain')) return;
    event.preventDefault();
    const flavours = { text: clipboardData.getData('text/plain'), html: clipboardData.getData('text/html') };
    this.#writer.perform('the paste', (signal) => this.#paste(flavours, target, signal));
  }

  #targetAt(spot: Spot): Target | undefined {
    const { snapshot, visibleColumns } = this.#grid.rows;
    const from = (first: Column) => visibleColumns.slice(visibleColumns.indexOf(first));
    const corners = this.#selection.cornersFor(spot);
    if (corners) {
      const { columns } = this.#selection.block!;
      return { snapshot, corners, columns: from(columns[0]), width: columns.length };
    }
    // With no rows there is only a header to have the focus.
    const { column } = spot.placed;
    return this.#selection.isEnabled && column && !snapshot.view.count
      ? { snapshot, columns: from(column), width: 1 }
      : undefined;
  }

  async #paste(flavours: Flavours, target: Target, signal: AbortSignal): Promise<void> {
    const { readPastedCells } = await import('./pasted-cells.js');
    const cells = await runSliced(readPastedCells(flavours), signal);
    const { snapshot, corners } = target;
    const height = lengthOf(cells.height, corners ? RowList.of(snapshot, corners).count : 0);
    const columns = target.columns.slice(0, lengthOf(cells.width, target.width));
    checkCellCount(height * columns.length);
    const list = corners ? RowList.onwardFrom(snapshot, corners, height) : RowList.between(snapshot, snapshot);
    if (snapshot.view === this.#grid.rows.snapshot.view && corners === this.#selection.corners) {
      this.#selectPasted(list, columns);
    }
    const furtherRows = await fetchFurther(snapshot.view, height - list.count, signal);
    const write = {
      list,
      furtherRows,
      columns,
      extraRows: height - list.count - furtherRows.length,
      pastLastColumn: (cells.countFrom(columns.length) * height) / cells.height,
      inputAt: (row: number, column: number) =>
        cells.inputAt(row % cells.height, column % cells.width, columns[column], snapshot.lang),
    };
    await this.#writer.write(write, signal);
  }

  /** Shows what was pasted into, as far as it is on this page. The focus stays, so only a range that began there grows. */
  #selectPasted(list: RowList, columns: readonly Column[]): void {
    const anchor = this.#selection.corners?.anchor;
    if (!list.count || anchor?.index !== list.indexAt(0) || anchor.column !== columns[0].name) return;
    const onPage = Math.max(1, list.countBefore(this.#grid.rows.snapshot.to));
    this.#selection.extendTo({ index: list.indexAt(onPage - 1), column: columns.at(-1)!.name });
  }
}
