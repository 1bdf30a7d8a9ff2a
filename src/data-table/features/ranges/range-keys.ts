import type { Feature } from '../../grid/feature.js';
import type { Spot } from '../../grid/input/spot.js';
import type { Needs } from '../../grid/services.js';
import type { Column } from '../../model/columns/columns.js';
import { isBlank } from '../../model/values/values.js';
import { isSameCell, type Corner } from './cell-range.js';
import type { RangeSelection } from './range-selection.js';
import { RowList } from './row-list.js';
import type { rangeStrings } from './strings.js';

type Services = Needs<'rows' | 'geometry' | 'scroller' | 'notices' | 'text' | 'nameOf', typeof rangeStrings>;

/** The cells of the head's row or column, and which of them the head is. */
interface Axis {
  at: number;
  length: number;
  /** Undefined in a lazy row that is not loaded. */
  isBlankAt(offset: number): boolean | undefined;
}

/** Gives the offset along an axis that a key leads to. It may be past an end. */
type Move = (axis: Axis) => number;

const by =
  (steps: number): Move =>
  ({ at }) =>
    at + steps;

const toFirst = by(-Infinity);
const toLast = by(Infinity);

/**
 * As in a spreadsheet: to the last of a run of values, or else over the blanks to the next value. Rows that are not
 * loaded are taken to have values from there to the end.
 */
const toEdge =
  (step: number): Move =>
  ({ at, length, isBlankAt }) => {
    const isInside = (offset: number) => offset >= 0 && offset < length;
    let offset = at + step;
    if (!isInside(offset)) return at;
    if (isBlankAt(at) || isBlankAt(offset)) while (isInside(offset) && isBlankAt(offset)) offset += step;
    else {
      while (isInside(offset + step) && isBlankAt(offset + step) === false) offset += step;
      if (isInside(offset + step) && isBlankAt(offset + step) === undefined) return step * Infinity;
    }
    return offset;
  };

const along = (axis: Axis, move: Move) => Math.max(0, Math.min(move(axis), axis.length - 1));

const isBlankCell = (row: object | undefined, { key, model }: Column) => row && !!model.field && isBlank(key.read(row));

/** The keys that move a range's head over the page. The focus stays on the anchor, as in a spreadsheet. */
export class RangeKeys implements Feature {
  #grid: Services;
  #selection: RangeSelection;

  constructor(grid: Services, selection: RangeSelection) {
    this.#grid = grid;
    this.#selection = selection;
  }

  readonly keys: Feature['keys'] = {
    'Shift+ArrowDown': (spot) => this.#extend(spot, { down: by(1) }),
    'Shift+ArrowUp': (spot) => this.#extend(spot, { down: by(-1) }),
    'Shift+Forward': (spot) => this.#extend(spot, { across: by(1) }),
    'Shift+Backward': (spot) => this.#extend(spot, { across: by(-1) }),
    'Shift+PageDown': (spot) => this.#extend(spot, { down: by(this.#grid.scroller.linesPerPage) }),
    'Shift+PageUp': (spot) => this.#extend(spot, { down: by(-this.#grid.scroller.linesPerPage) }),
    'Shift+End': (spot) => this.#extend(spot, { across: toLast }),
    'Shift+Home': (spot) => this.#extend(spot, { across: toFirst }),
    'Mod+Shift+ArrowDown': (spot) => this.#extend(spot, { down: toEdge(1) }),
    'Mod+Shift+ArrowUp': (spot) => this.#extend(spot, { down: toEdge(-1) }),
    'Mod+Shift+Forward': (spot) => this.#extend(spot, { across: toEdge(1) }),
    'Mod+Shift+Backward': (spot) => this.#extend(spot, { across: toEdge(-1) }),
    'Mod+Shift+End': (spot) => this.#extend(spot, { down: toLast, across: toLast }),
    'Mod+Shift+Home': (spot) => this.#extend(spot, { down: toFirst, across: toFirst }),
    'Mod+A': (spot) => this.#selectAll(spot),
    Escape: (spot) => this.#collapse(spot),
  };

  #extend(spot: Spot, { down, across }: { down?: Move; across?: Move }): boolean {
    const corners = this.#selection.cornersFor(spot);
    if (!corners) return false;
    const { head } = corners;
    this.#selection.extendTo({
      index: down ? this.#indexAfter(down, head) : head.index,
      column: across ? this.#columnAfter(across, head) : head.column,
    });
    this.#reveal(this.#selection.corners!.head);
    this.#announce();
    return true;
  }

  #indexAfter(move: Move, head: Corner): number {
    const { rows } = this.#grid;
    const page = RowList.between(rows.snapshot, rows.snapshot);
    const column = rows.columnNamed(head.column)!;
    if (!page.count) return head.index;
    const at = Math.min(page.countBefore(head.index), page.count - 1);
    const isBlankAt = (offset: number) => isBlankCell(page.rowAt(offset), column);
    return page.indexAt(along({ at, length: page.count, isBlankAt }, move));
  }

  #columnAfter(move: Move, head: Corner): string {
    const { visibleColumns: columns, snapshot } = this.#grid.rows;
    const at = columns.findIndex(({ name }) => name === head.column);
    const isBlankAt = (offset: number) => isBlankCell(snapshot.view.rowAt(head.index), columns[offset]);
    return columns[along({ at, length: columns.length, isBlankAt }, move)].name;
  }

  #selectAll(spot: Spot): boolean {
    if (!this.#selection.cornersFor(spot)) return false;
    const { snapshot, visibleColumns: columns } = this.#grid.rows;
    const page = RowList.between(snapshot, snapshot);
    if (!page.count) return true;
    this.#selection.select(
      { index: page.indexAt(0), column: columns[0].name },
      { index: page.indexAt(page.count - 1), column: columns.at(-1)!.name },
    );
    this.#announce();
    return true;
  }

  #collapse(spot: Spot): boolean {
    const corners = this.#selection.cornersFor(spot);
    if (!corners || isSameCell(corners.anchor, corners.head)) return false;
    this.#selection.startAt(spot);
    this.#announce();
    return true;
  }

  #reveal({ index, column }: Corner): void {
    const { rows, geometry, scroller } = this.#grid;
    const { layout, rules } = rows.snapshot;
    const line = index < 0 ? -1 : layout.lineOf(index);
    if (line >= 0) {
      // The rows of its groups stay under the header, and would cover it.
      scroller.reveal(Math.max(0, line - rules.filter(({ groupColumn }) => groupColumn).length));
      scroller.reveal(line);
    }
    geometry.reveal(geometry.byName(column)!);
  }

  /** The focus has not moved, so a screen reader would otherwise say nothing. */
  #announce(): void {
    const { rows, notices, text, nameOf } = this.#grid;
    const { block, corners } = this.#selection;
    if (!block || !corners) return;
    const column = rows.columnNamed(corners.head.column)!;
    const row = rows.snapshot.view.rowAt(corners.head.index);
    notices.announce(
      text('rangeSelected', {
        rows: RowList.of(rows.snapshot, corners).count,
        columns: block.columns.length,
        column: nameOf(column),
        value: (row && column.key.text(row)) || text('blank'),
      }),
    );
  }
}
