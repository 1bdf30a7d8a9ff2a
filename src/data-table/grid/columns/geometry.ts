import type { Column } from '../../model/columns/columns.js';
import { sameItems } from '../../model/tasks.js';
import type { Report } from '../../model/types.js';
import { setAttribute } from '../dom.js';
import type { FrameElements } from '../frame-elements.js';
import type { Rows } from '../rows.js';
import { Demands, type HeaderNeeds } from './demands.js';
import { boxesOf, type CellBox, type LeadingColumn, type PlacedColumn } from './placement.js';
import { NARROWEST, shareWidths } from './widths.js';

const LEADING_WIDTH = 40;
const OVERSCAN = 160;
/** Up to this many columns are all rendered, which spares screen readers and sideways scrolling any change. */
const FEW_COLUMNS = 12;
/** Pinned columns that took more of the width than this would leave no room to see the others. */
const MOST_PINNED = 0.7;
const SCROLLBAR = 16;

/** What features add to the layout of the columns. */
export interface ColumnExtras {
  leading: readonly LeadingColumn[];
  needsOf(column: Column): HeaderNeeds[];
}

/** The columns' widths and places, and which of them are rendered. */
export class Geometry {
  all: readonly PlacedColumn[] = [];
  /** A box for each rendered column. Replaced only when something about them changes. */
  window: readonly CellBox[] = [];
  total = 0;
  viewport = 0;
  rtl = false;
  fontSize = 14;
  /** Whether each row's cells are one under another, with no headers over them. All are then rendered, and none pinned. */
  isStacked = false;
  #rows: Rows;
  #elements: FrameElements;
  #demands: Demands;
  #extras?: ColumnExtras;
  #inputs: unknown[] = [];
  #rendered: readonly PlacedColumn[] = [];

  constructor(rows: Rows, elements: FrameElements, report: Report) {
    this.#rows = rows;
    this.#elements = elements;
    this.#demands = new Demands(elements, report);
  }

  /** The first column that a cell covers. */
  of(cell: Element | null | undefined): PlacedColumn | undefined {
    return this.all[Number(cell?.ariaColIndex) - 1];
  }

  byName(name: string | undefined): PlacedColumn | undefined {
    return this.all.find((placed) => placed.name === name);
  }

  /** How much of the viewport the columns pinned to one side cover. */
  pinnedWidth(side: 'start' | 'end'): number {
    return this.all.reduce((sum, { pinned, width }) => (pinned === side ? sum + width : sum), 0);
  }

  /** The least width at which all of a column's header, filter and footer can be used. */
  headerWidth(column: Column): number {
    return this.#demands.headerWidth(column, this.#extras?.needsOf(column) ?? []);
  }

  /** Lays the columns out again, if anything that decides their widths has changed. */
  measure(viewport: number, extras: ColumnExtras): void {
    const { snapshot, arrangement } = this.#rows;
    const inputs = [snapshot.columns, arrangement.states, viewport, this.fontSize, this.isStacked, ...extras.leading];
    if (!sameItems(this.#inputs, inputs)) this.#place(viewport, extras);
    this.#inputs = inputs;
    this.#extras = extras;
  }

  /** Picks the columns to render: those in view at a scroll position, the pinned ones, and those to keep. */
  pick(scrolled: number, isKept: (name: string) => boolean): void {
    this.#markCoveredSides(scrolled);
    const isInView = ({ start, width }: PlacedColumn) =>
      start + width > scrolled - OVERSCAN && start < scrolled + this.viewport + OVERSCAN;
    const isFew = this.isStacked || this.all.length <= FEW_COLUMNS;
    const rendered = this.all.filter((placed) => isFew || placed.pinned || isInView(placed) || isKept(placed.name));
    if (sameItems(this.#rendered, rendered)) return;
    this.#rendered = rendered;
    const runs = rendered.map((placed) => ({ first: placed, last: placed }));
    this.window = boxesOf(runs, this.total);
  }

  /** Scrolls sideways until a column is clear of the pinned ones. */
  reveal({ start, width, pinned }: PlacedColumn): void {
    if (pinned || this.isStacked) return;
    const scrolled = Math.abs(this.#elements.grid.scrollLeft);
    const least = start + width - this.viewport + this.pinnedWidth('end');
    const wanted = Math.min(Math.max(scrolled, least), start - this.pinnedWidth('start'));
    if (wanted !== scrolled) this.#elements.grid.scrollLeft = this.rtl ? -wanted : wanted;
  }

  /** Tells the styles which sides' pinned columns have content under them. */
  #markCoveredSides(scrolled: number): void {
    const covered = [
      scrolled >= 1 && this.all[0]?.pinned && 'start',
      scrolled + this.viewport <= this.total - 1 && this.all.at(-1)?.pinned && 'end',
    ];
    setAttribute(this.#elements.grid, 'data-under', covered.filter(Boolean).join(' '));
  }

  #place(viewport: number, extras: ColumnExtras): void {
    const { snapshot, arrangement, visibleColumns: columns } = this.#rows;
    const leading = columns.length ? extras.leading : [];
    const leadingWidth = leading.length * LEADING_WIDTH;
    const demands = this.#demands.of(columns, snapshot.store, viewport, extras.needsOf);
    const widths = shareWidths(demands, viewport - leadingWidth);

    const leadingSide = columns[0] && arrangement.pinOf(columns[0]) === 'start' ? 'start' : undefined;
    const unplaced: Omit<PlacedColumn, 'index' | 'start'>[] = [
      ...leading.map((own) => ({ name: own.name, leading: own, width: LEADING_WIDTH, pinned: leadingSide }) as const),
      ...columns.map((column, i) => {
        const resized = arrangement.stateOf(column.name)?.width;
        const width = resized ? Math.max(resized, NARROWEST) : widths[i];
        return { name: column.name, column, width, pinned: arrangement.pinOf(column) };
      }),
    ];
    const pinnedWidth = unplaced.reduce((sum, { pinned, width }) => (pinned ? sum + width : sum), 0);
    const canPin = !this.isStacked && pinnedWidth <= viewport * MOST_PINNED;
    this.total = 0;
    this.all = unplaced.map((entry, index) => {
      const pinned = canPin ? entry.pinned : undefined;
      const inward = unplaced[pinned === 'start' ? index + 1 : index - 1];
      const start = this.total;
      this.total += entry.width;
      return { ...entry, index, start, pinned, edge: !!pinned && inward?.pinned !== pinned };
    });
    this.viewport = viewport;

    const { style } = this.#elements.grid;
    style.setProperty('--_width', `${this.isStacked ? viewport : this.total}px`);
    style.setProperty('--_viewport', `${viewport}px`);
    // What the table asks for where its parent shrinks to fit.
    style.containIntrinsicInlineSize = `${demands.reduce((sum, { least }) => sum + least, leadingWidth + SCROLLBAR)}px`;
  }
}
