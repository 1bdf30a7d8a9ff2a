import type { Bands } from '../bands.js';
import type { Geometry } from '../columns/geometry.js';
import type { FrameElements } from '../frame-elements.js';
import type { GridHost } from '../host.js';
import type { Body } from '../lines/body.js';
import type { Scroller } from '../lines/scroller.js';
import type { Rows } from '../rows.js';
import type { Locate, Spot } from './spot.js';

interface Services {
  host: GridHost;
  elements: FrameElements;
  rows: Rows;
  geometry: Geometry;
  body: Body;
  bands: Bands;
  scroller: Scroller;
  locate: Locate;
  redraw(): void;
}

/**
 * The grid's one tab stop, and the focus. A position here is a row of the whole grid, counted from the head's first.
 * In the body the focus follows its row for as long as that is in the view.
 */
export class Focus {
  /** The cell that is the tab stop. */
  cell?: HTMLElement;
  #grid: Services;
  #position = 0;
  #column?: string;
  #columnIndex = 0;
  /** The column that the focus is moving to, which has to be rendered first. */
  #wanted?: string;
  #revealsWhenSettled = false;

  constructor(services: Services) {
    this.#grid = services;
  }

  /** The cell that the focus is in. */
  get spot(): Spot | undefined {
    const { host, locate } = this.#grid;
    const inPage = (host.getRootNode() as Document).activeElement;
    return inPage && host.contains(inPage) ? locate(host.shadowRoot!.activeElement ?? inPage) : undefined;
  }

  /** The position of the body's first line. */
  get bodyStart(): number {
    return this.#grid.bands.head.length;
  }

  /** The position after the body's last line. */
  get bodyEnd(): number {
    return this.bodyStart + this.#grid.rows.snapshot.layout.count;
  }

  get #lastPosition(): number {
    return this.bodyEnd + this.#grid.bands.foot.length - 1;
  }

  /** Whether a column has to stay rendered for the focus's sake. */
  keepsColumn(name: string): boolean {
    return name === this.#column || name === this.#wanted;
  }

  /** Notes where the focus has gone. */
  entered({ cell, position, placed, view }: Spot): void {
    // A cell that spans columns keeps the column from which the user came.
    if (!cell.ariaColSpan || !this.#column) {
      this.#column = placed.name;
      this.#columnIndex = placed.index;
    }
    this.#position = position;
    this.#grid.body.focused = view;
    this.#setTabStop(cell);
  }

  /** Focuses a cell, and scrolls to it. Returns false where there is none. */
  moveTo(position: number, columnIndex = this.#columnIndex): boolean {
    const { geometry, scroller, redraw } = this.#grid;
    const placed = geometry.all[columnIndex];
    if (!placed || position < 0 || position > this.#lastPosition) return false;
    if (position >= this.bodyStart && position < this.bodyEnd) scroller.reveal(position - this.bodyStart);
    this.#wanted = placed.name;
    redraw();
    this.#column = placed.name;
    this.#columnIndex = columnIndex;
    this.#cellAt(position)?.focus({ preventScroll: true });
    this.reveal();
    return true;
  }

  /** Among stacked cells: focuses the next or the previous one that shows, in this row or its neighbour. */
  moveAlong({ cell, position }: Spot, step: 1 | -1): void {
    const { geometry } = this.#grid;
    const cells = this.#cellsAt(position);
    const next = geometry.of(cells[cells.indexOf(cell) + step]);
    if (next) this.moveTo(position, next.index);
    else this.moveTo(position + step, step > 0 ? 0 : geometry.all.length - 1);
  }

  /** Brings the cell that has the focus into sight. */
  reveal(): void {
    const { geometry, scroller, redraw } = this.#grid;
    const { spot } = this;
    if (spot?.view && spot.view.line >= 0) scroller.reveal(spot.view.line);
    if (spot && !spot.cell.ariaColSpan) geometry.reveal(spot.placed);
    redraw();
    // Such a row may be taller than the grid.
    if (geometry.isStacked) spot?.cell.scrollIntoView({ block: 'nearest' });
  }

  /** Goes after the focused cell once the rows are up to date, since the user has done something that may move it. */
  revealSoon(): void {
    this.#revealsWhenSettled = true;
  }

  settled(): void {
    if (this.#revealsWhenSettled) this.reveal();
    this.#revealsWhenSettled = false;
  }

  /** After a drawing: finds the tab stop again, and gives the focus back if the drawing took it. */
  drawn(hadFocus: boolean): void {
    const { geometry, body, scroller } = this.#grid;
    const placed = geometry.byName(this.#column) ?? geometry.all[Math.min(this.#columnIndex, geometry.all.length - 1)];
    this.#column = placed?.name;
    this.#columnIndex = placed?.index ?? 0;
    const { focused } = body;
    if (focused && focused.line >= 0 && body.views.includes(focused)) this.#position = this.bodyStart + focused.line;
    this.#position = Math.max(0, Math.min(this.#position, this.#lastPosition));

    const { spot } = this;
    if (spot && (!spot.view || spot.view.line >= 0)) return this.#setTabStop(spot.cell);
    // A row that is out of sight has no cell, so the nearest one in sight, or else the header, stands in.
    const nearby = hadFocus || !this.bodyStart ? this.#cellAt(this.bodyStart + scroller.firstVisible) : undefined;
    this.#setTabStop(this.#cellAt(this.#position) ?? nearby ?? this.#cellAt(0));
    body.focused = undefined;
    if (hadFocus) this.cell?.focus({ preventScroll: true });
  }

  #rowAt(position: number): Element | undefined {
    const { elements, body } = this.#grid;
    if (position < this.bodyStart) return elements.head.children[position];
    if (position < this.bodyEnd) return body.viewAt(position - this.bodyStart)?.element;
    return elements.foot.children[position - this.bodyEnd];
  }

  /** The rendered cell that covers the focus's column at a position. */
  #cellAt(position: number): HTMLElement | undefined {
    const cells = this.#cellsAt(position);
    return cells.findLast((cell) => Number(cell.ariaColIndex) - 1 <= this.#columnIndex) ?? cells[0];
  }

  #cellsAt(position: number): HTMLElement[] {
    const cells = [...(this.#rowAt(position)?.children ?? [])] as HTMLElement[];
    return cells.filter(({ hidden }) => !hidden);
  }

  #setTabStop(cell: HTMLElement | undefined): void {
    if (cell === this.cell) return;
    if (this.cell) this.cell.tabIndex = -1;
    if (cell) cell.tabIndex = 0;
    this.cell = cell;
  }
}
