import type { Column } from '../model/columns/columns.js';
import { sameItems, type Input } from '../model/tasks.js';
import { NARROWEST, naturalWidth, shareWidths, type Demand } from '../model/widths.js';
import type { Table } from './table.js';

const CONTROL_WIDTH = 40;
const OVERSCAN = 160;
/** Up to this many columns are all rendered, which spares screen readers and sideways scrolling any change. */
const FEW_COLUMNS = 12;

/** A shown column, or one of the table's own for a checkbox or a details button, with its place. */
export interface Placed {
  name: string;
  column?: Column;
  control?: 'select' | 'expand';
  index: number;
  start: number;
  width: number;
  pinned?: 'start' | 'end';
  /** Whether it is the pinned column next to the free ones. */
  edge?: boolean;
}

/** How a cell is laid out in its row. */
export interface Slot {
  placed: Placed;
  className: string;
  style: string;
}

/** The columns' widths and places, and which of them are rendered. */
export class Geometry {
  all: readonly Placed[] = [];
  /** The rendered columns. Replaced only when something about them changes. */
  window: readonly Slot[] = [];
  total = 0;
  viewport = 0;
  rtl = false;
  fontSize = 14;
  #table: Table;
  #inputs: Input[] = [];
  #windowInputs: Input[] = [];
  /** Kept from the first rows seen, so that columns do not change width as the data does. */
  #natural = new Map<string, number>();

  constructor(table: Table) {
    this.#table = table;
  }

  /** The first column that a cell covers. */
  of(cell: Element | null | undefined): Placed | undefined {
    return this.all[Number(cell?.ariaColIndex) - 1];
  }

  byName(name: string | undefined): Placed | undefined {
    return this.all.find((placed) => placed.name === name);
  }

  /** Lays the columns out again if need be, and picks those to render. */
  update(viewport: number, scrolled: number): void {
    const inputs = [
      this.#table.snapshot.columns,
      this.#table.snapshot.rules,
      this.#table.arrangement.states,
      this.#table.selecting.multiple,
      viewport,
    ];
    if (!sameItems(this.#inputs, inputs)) this.#place(viewport);
    this.#inputs = inputs;

    const everything = this.#table.host.renderAll || this.all.length <= FEW_COLUMNS;
    const inView = ({ start, width }: Placed) =>
      start + width > scrolled - OVERSCAN && start < scrolled + viewport + OVERSCAN;
    const isKept = ({ name }: Placed) =>
      name === this.#table.focus.column ||
      name === this.#table.focus.wanted ||
      name === this.#table.editing.column ||
      this.#table.body.keptColumns.has(name);
    const shown = this.all.filter((placed) => everything || placed.pinned || inView(placed) || isKept(placed));
    if (sameItems(this.#windowInputs, shown)) return;
    this.#windowInputs = shown;
    this.window = shown.map((placed, i) => this.slotOf(placed, placed, i ? shown[i - 1] : undefined));
  }

  /** The layout of a cell that covers the columns from `first` to `last`, and comes after the cell of `previous`. */
  slotOf(first: Placed, last: Placed, previous: Placed | undefined): Slot {
    const { pinned, start, column, control } = first;
    const end = last.start + last.width;
    const gap = start - (previous ? previous.start + previous.width : 0);
    const inset = pinned ? `inset-inline-${pinned}:${pinned === 'start' ? start : this.total - end}px` : '';
    const classes = [
      control && 'control',
      column?.key.type === 'number' && 'number',
      pinned && `pinned ${pinned}`,
      (first.edge || last.edge) && 'edge',
    ];
    return {
      placed: first,
      className: ['cell', ...classes.filter(Boolean)].join(' '),
      style: `width:${end - start}px;${gap ? `margin-inline-start:${gap}px;` : ''}${inset}`,
    };
  }

  /** Scrolls sideways until a column is clear of the pinned ones. */
  reveal({ start, width, pinned }: Placed): void {
    if (pinned) return;
    const { grid } = this.#table.dom;
    const covered = (side: string) =>
      this.all.reduce((sum, other) => (other.pinned === side ? sum + other.width : sum), 0);
    const scrolled = Math.abs(grid.scrollLeft);
    const wanted = Math.min(
      Math.max(scrolled, start + width - this.viewport + covered('end')),
      start - covered('start'),
    );
    if (wanted !== scrolled) grid.scrollLeft = this.rtl ? -wanted : wanted;
  }

  #place(viewport: number): void {
    const columns = this.#table.arrangement.visible(this.#table.snapshot.columns);
    const hasDetails = this.#table.snapshot.rules.some(({ condition }) => condition === 'expanded');
    const controls = (['select', 'expand'] as const).filter(
      (_, i) => columns.length && (i ? hasDetails : this.#table.selecting.multiple),
    );
    const hasShares = columns.some(({ model }) => `${model.width}`.endsWith('fr'));
    const demands = columns.map((column) => this.#demandOf(column, viewport, hasShares));
    const widths = shareWidths(demands, viewport - controls.length * CONTROL_WIDTH);

    const controlsPinned = columns[0]?.pinned === 'start' ? 'start' : undefined;
    const all = [
      ...controls.map((control) => ({ name: `\0${control}`, control, width: CONTROL_WIDTH, pinned: controlsPinned })),
      ...columns.map((column, i) => {
        const { name, pinned } = column;
        const resized = this.#table.arrangement.stateOf(name)?.width;

        return { name, column, width: resized ? Math.max(resized, NARROWEST) : widths[i], pinned };
      }),
    ] as Placed[];
    // On a narrow screen, pinned columns would leave no room to see the others.
    const crowded = all.reduce((sum, { pinned, width }) => (pinned ? sum + width : sum), 0) > viewport * 0.7;
    let start = 0;
    all.forEach((placed, index) => {
      const edge = placed.pinned && all[index + (placed.pinned === 'start' ? 1 : -1)]?.pinned !== placed.pinned;
      Object.assign(placed, { index, start }, crowded ? { pinned: undefined } : { edge });
      start += placed.width;
    });
    [this.all, this.total, this.viewport] = [all, start, viewport];
    this.#table.dom.grid.style.setProperty('--_width', `${start}px`);
    this.#table.dom.grid.style.setProperty('--_viewport', `${viewport}px`);
    // What the table asks for where its parent shrinks to fit.
    const wanted = demands.reduce((sum, { least }) => sum + least, controls.length * CONTROL_WIDTH + 16);
    this.#table.dom.grid.style.containIntrinsicInlineSize = `${wanted}px`;
  }

  #demandOf(column: Column, viewport: number, hasShares: boolean): Demand {
    const width = String(column.model.width ?? 'auto').trim() || 'auto';
    const [, amount, unit] = /^(\d*\.?\d+)(px|fr|%|)$/.exec(width) ?? [];
    if (unit === 'fr') return { least: 80, share: +amount };
    if (amount) return { least: unit === '%' ? (+amount * viewport) / 100 : +amount, share: 0 };
    if (width !== 'auto' && CSS.supports('margin-left', width)) {
      this.#table.dom.probe.style.marginLeft = width;
      return { least: parseFloat(getComputedStyle(this.#table.dom.probe).marginLeft), share: 0 };
    }
    if (width !== 'auto')
      this.#table.report(`the width of ${column.owner} is "${width}". Use a CSS length, or a share such as 2fr.`);
    const id = column.name + column.header;
    const least = this.#natural.get(id) ?? naturalWidth(column, this.#table.snapshot.store);
    if (this.#table.snapshot.store.rows.length) this.#natural.set(id, least);
    return { least, share: hasShares ? 1 : least };
  }
}
