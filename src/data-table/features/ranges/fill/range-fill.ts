import { listen } from '../../../../core/listen.js';
import type { Feature } from '../../../grid/feature.js';
import { hasMod } from '../../../grid/input/chords.js';
import { isOn, type Spot } from '../../../grid/input/spot.js';
import type { Needs } from '../../../grid/services.js';
import type { Column } from '../../../model/columns/columns.js';
import { dragOverCells, type DragServices } from '../cell-drag.js';
import { checkCellCount } from '../cell-limit.js';
import { isDisplaced, type Block, type Corner } from '../cell-range.js';
import { HANDLE } from '../range-marks.js';
import type { RangeSelection } from '../range-selection.js';
import type { RangeWriter } from '../range-writer.js';
import { RowList } from '../row-list.js';
import { fillerOf, reachOf, type Filler, type FillMode } from './fill-plan.js';

type Services = DragServices & Needs<'host' | 'rows' | 'focus' | 'connection'>;

/** Writes a range from what the table already has: Delete empties it, and Ctrl+D and the handle fill it. */
export class RangeFill implements Feature {
  #grid: Services;
  #selection: RangeSelection;
  #writer: RangeWriter;
  /** Where the handle is being dragged to. */
  #pointer?: Corner;

  constructor(grid: Services, selection: RangeSelection, writer: RangeWriter) {
    this.#grid = grid;
    this.#selection = selection;
    this.#writer = writer;
  }

  /** The range with what a fill would add to it, while the handle is being dragged. */
  get reach(): Block | undefined {
    const block = this.#pointer && this.#selection.block;
    return block && reachOf(block, this.#pointer!, this.#grid.rows.visibleColumns);
  }

  readonly keys: Feature['keys'] = {
    Delete: (spot) => this.#clear(spot),
    'Mod+D': (spot) => this.#copyDown(spot),
  };

  readonly on: Feature['on'] = {
    pointerdown: (spot, event) => {
      if (isOn(spot, `.${HANDLE}[data-fills]`) && event.pointerType !== 'touch' && !event.button) this.#drag(event);
    },
    mousedown: (spot, event) => {
      // The focus stays on the anchor.
      if (isOn(spot, `.${HANDLE}`)) event.preventDefault();
    },
  };

  #clear(spot: Spot): boolean {
    const corners = this.#selection.cornersFor(spot);
    if (!corners) return false;
    const list = RowList.of(this.#grid.rows.snapshot, corners);
    const { columns } = this.#selection.block!;
    this.#writer.perform('the clearing', (signal) => this.#writer.write({ list, columns, inputAt: () => '' }, signal));
    return true;
  }

  /** Copies the first row into the others. A range of one row takes the row above it. */
  #copyDown(spot: Spot): boolean {
    const corners = this.#selection.cornersFor(spot);
    if (!corners) return false;
    const { snapshot } = this.#grid.rows;
    const block = this.#selection.block!;
    const list = RowList.of(snapshot, corners);
    const source = list.count > 1 ? list.slice(0, 1) : RowList.above(snapshot, corners.anchor);
    const target = list.count > 1 ? list.slice(1) : list;
    if (source.count) this.#fillRows(source, target, block.columns, { firstPlace: 1, mode: 'copy' });
    return true;
  }

  #drag(down: PointerEvent): void {
    const { host, rows, focus, connection } = this.#grid;
    const { corners } = this.#selection;
    if (!corners || isDisplaced(rows.snapshot, corners.anchor)) return;
    const dropped = new AbortController();
    const signal = AbortSignal.any([dropped.signal, connection()]);
    const point = (corner: Corner | undefined) => {
      if (corner?.index !== this.#pointer?.index || corner?.column !== this.#pointer?.column) host.requestUpdate();
      this.#pointer = corner;
    };
    const end = (event?: PointerEvent) => {
      const { reach } = this;
      // Rows that moved meanwhile may have left the range smaller than the one that the user took hold of.
      const { anchor, head } = this.#selection.corners ?? {};
      const isSame = !!anchor && anchor.index - head!.index === corners.anchor.index - corners.head.index;
      dropped.abort();
      if (event && reach && isSame) this.#fill(this.#selection.block!, reach, hasMod(event) ? 'other' : 'usual');
    };
    const onKey = (event: KeyboardEvent) => {
      if (event.key !== 'Escape') return;
      event.preventDefault();
      end();
    };
    signal.addEventListener('abort', () => point(undefined));
    listen(window, 'keydown', onKey, signal);
    focus.cell?.focus({ preventScroll: true });
    dragOverCells(down, { over: point, end }, this.#grid, signal);
  }

  #fill(block: Block, reach: Block, mode: FillMode): void {
    const { snapshot } = this.#grid.rows;
    const source = RowList.between(snapshot, { from: block.from, to: block.to + 1 });
    const isUp = reach.from < block.from;
    const added = isUp ? { from: reach.from, to: block.from } : { from: block.to + 1, to: reach.to + 1 };
    const target = RowList.between(snapshot, added);
    if (target.count) {
      this.#fillRows(source, target, block.columns, { firstPlace: isUp ? -target.count : source.count, mode });
    } else if (reach.columns.length > block.columns.length) this.#fillColumns(source, block, reach, mode);
    else return;
    this.#selection.cover(reach);
  }

  /** `firstPlace` is that of the target's first row, counted from the source's. */
  #fillRows(source: RowList, list: RowList, columns: readonly Column[], how: { firstPlace: number; mode: FillMode }) {
    const { lang } = this.#grid.rows.snapshot;
    this.#writer.perform('the fill', async (signal) => {
      checkCellCount(source.count * columns.length);
      const rows = await source.read(signal);
      const fillers = columns.map((column) =>
        fillerOf(
          rows.map((row) => ({ row, column })),
          how.mode,
          lang,
        ),
      );
      const inputAt = (row: number, column: number) => fillers[column](how.firstPlace + row, columns[column]);
      await this.#writer.write({ list, columns, inputAt }, signal);
    });
  }

  #fillColumns(list: RowList, block: Block, reach: Block, mode: FillMode): void {
    const { lang } = this.#grid.rows.snapshot;
    const columns = reach.columns.filter((column) => !block.columns.includes(column));
    const firstPlace = reach.columns[0] === columns[0] ? -columns.length : block.columns.length;
    this.#writer.perform('the fill', async (signal) => {
      const rows = await list.read(signal);
      let last: { offset: number; filler: Filler } | undefined;
      const inputAt = (offset: number, at: number) => {
        if (last?.offset !== offset) {
          const cells = block.columns.map((column) => ({ row: rows[offset], column }));
          last = { offset, filler: fillerOf(cells, mode, lang) };
        }
        return last.filler(firstPlace + at, columns[at]);
      };
      await this.#writer.write({ list, columns, inputAt }, signal);
    });
  }
}
