import { locate, type Spot } from './interaction.js';
import type { RowView } from './row-view.js';
import type { Table } from './table.js';

/**
 * The grid's one tab stop, and the focus. A position here is a row of the whole grid, counted from the header's first,
 * and a column's name. In the body it follows its row for as long as that is in the view.
 */
export class Focus {
  column?: string;
  /** The cell that is the tab stop. */
  cell?: HTMLElement;
  /** The row that the focus is in, which must be neither recycled nor moved. */
  heldView?: RowView;
  #table: Table;
  #position = 0;
  #columnIndex = 0;
  /** Set when the user has done something that may move the focused cell out of sight. */
  mayHaveMoved = false;
  /** The column that the focus is moving to, which has to be rendered first. */
  wanted?: string;

  constructor(table: Table) {
    this.#table = table;
  }

  get lastPosition(): number {
    return this.#table.painter.headLines + this.#table.snapshot.layout.count - +!this.#table.painter.hasFooter;
  }

  /** The cell that the focus is in. */
  get #spot(): Spot | undefined {
    const focused =
      this.#table.host.shadowRoot!.activeElement ?? (this.#table.host.getRootNode() as Document).activeElement;
    return focused ? locate(this.#table, focused) : undefined;
  }

  get isInside(): boolean {
    return !!this.#spot;
  }

  /** Notes where the focus has gone. */
  entered({ cell, position, placed, view }: Spot): void {
    // A cell that spans columns keeps the column from which the user came.
    if (!cell.ariaColSpan || !this.column) [this.column, this.#columnIndex] = [placed.name, placed.index];
    [this.#position, this.heldView] = [position, view];
    this.#setTabStop(cell);
  }

  /** Focuses a cell, and scrolls to it. Returns false where there is none. */
  moveTo(position: number, columnIndex = this.#columnIndex): boolean {
    const placed = this.#table.geometry.all[columnIndex];
    if (!placed || position < 0 || position > this.lastPosition) return false;
    const line = position - this.#table.painter.headLines;
    if (line >= 0 && line < this.#table.snapshot.layout.count) this.#table.scroller.reveal(line);
    this.wanted = placed.name;
    this.#table.painter.draw();
    [this.column, this.#columnIndex] = [placed.name, columnIndex];
    this.#cellAt(position)?.focus({ preventScroll: true });
    this.reveal();
    return true;
  }

  /** Brings the cell that has the focus into sight. */
  reveal(): void {
    const { view, placed, cell } = this.#spot ?? {};
    if (view && view.line >= 0) this.#table.scroller.reveal(view.line);
    if (placed && !cell!.ariaColSpan) this.#table.geometry.reveal(placed);
    this.#table.painter.draw();
  }

  /** Once the rows are up to date: goes after a cell that the user has moved. */
  settled(): void {
    if (this.mayHaveMoved) this.reveal();
    this.mayHaveMoved = false;
  }

  /** After a drawing: finds the tab stop again, and gives the focus back if the drawing took it. */
  drawn(hadFocus: boolean): void {
    const placed =
      this.#table.geometry.byName(this.column) ??
      this.#table.geometry.all[Math.min(this.#columnIndex, this.#table.geometry.all.length - 1)];
    [this.column, this.#columnIndex] = [placed?.name, placed?.index ?? 0];
    const held = this.heldView;
    if (held && held.line >= 0 && this.#table.body.has(held))
      this.#position = this.#table.painter.headLines + held.line;
    this.#position = Math.max(0, Math.min(this.#position, this.lastPosition));
    const spot = this.#spot;
    // A header cell shows another column once the columns have moved.
    if (spot && (spot.view ? spot.view.line >= 0 : spot.placed === placed)) this.#setTabStop(spot.cell);
    else {
      // A row that is out of sight has no cell, so the nearest one in sight, or else the header, stands in.
      const nearby = hadFocus
        ? this.#cellAt(this.#table.painter.headLines + this.#table.scroller.firstVisible)
        : undefined;
      this.#setTabStop(this.#cellAt(this.#position) ?? nearby ?? this.#cellAt(0));
      this.heldView = undefined;
      if (hadFocus) this.cell?.focus({ preventScroll: true });
    }
  }

  /** The rendered cell that covers a column at a position. */
  #cellAt(position: number, columnIndex = this.#columnIndex): HTMLElement | undefined {
    const line = position - this.#table.painter.headLines;
    const row =
      line < 0
        ? this.#table.dom.head.children[position]
        : line < this.#table.snapshot.layout.count
          ? this.#table.body.viewAt(line)?.element
          : this.#table.dom.foot.children[0];
    return [...(row?.children ?? [])].findLast((cell) => +cell.ariaColIndex! - 1 <= columnIndex) as
      HTMLElement | undefined;
  }

  #setTabStop(cell: HTMLElement | undefined): void {
    if (cell === this.cell) return;
    if (this.cell) this.cell.tabIndex = -1;
    if (cell) cell.tabIndex = 0;
    this.cell = cell;
  }
}
