import { setAttribute } from '../../grid/dom.js';
import type { Feature } from '../../grid/feature.js';
import type { RowView } from '../../grid/lines/row-view.js';
import type { Needs } from '../../grid/services.js';
import type { Column } from '../../model/columns/columns.js';
import { cardStyles } from './styles.js';

export interface CardOptions extends HTMLElement {
  stackBelow?: string | number;
}

type Services = Needs<'host' | 'rows' | 'geometry' | 'elements' | 'report'>;

/**
 * Turns the rows into labelled cards while the table is narrower than `stack-below`. They are the same rows and cells,
 * laid out otherwise, so every other feature goes on working in them. It comes after all that write to cells.
 */
export class Cards implements Feature {
  #options: CardOptions;
  #grid: Services;
  #isNarrow = false;
  /** The grid's width when the table's was last looked at, so that scrolling measures nothing. */
  #measuredAt?: number;
  /** The rows that have labels, which lose them when the table is wide again. */
  #labelled = new WeakSet<RowView>();

  constructor(options: CardOptions, grid: Services) {
    this.#options = options;
    this.#grid = grid;
  }

  request(): void {
    const { geometry, elements, rows } = this.#grid;
    if (geometry.isStacked !== this.#isNarrow) this.#switchStyles();
    geometry.isStacked = this.#isNarrow;
    this.#measuredAt = undefined;
    elements.grid.toggleAttribute('data-cards', this.#isNarrow);
    if (this.#isNarrow) elements.probe.style.setProperty('--_fields', String(rows.visibleColumns.length));
  }

  decorateRow(view: RowView): void {
    const { isStacked } = this.#grid.geometry;
    if (!isStacked && !this.#labelled.delete(view)) return;
    if (isStacked) this.#labelled.add(view);
    for (const { element, box } of view.cells) {
      const isUnderColumn = !view.rule || (box.span === 1 && !element.matches('.lead, .whole'));
      this.#label(element, isStacked && isUnderColumn ? box.placed.column : undefined);
      element.hidden = isStacked && !!view.rule && view.cells.length > 1 && isEmpty(element);
    }
  }

  drawn(): void {
    const { host, geometry, elements, rows } = this.#grid;
    if (geometry.viewport === this.#measuredAt) return;
    this.#measuredAt = geometry.viewport;
    const wasNarrow = this.#isNarrow;
    this.#isNarrow = this.#measure() ?? wasNarrow;
    const fields = elements.probe.style.getPropertyValue('--_fields');
    const isStale = this.#isNarrow && Number(fields) !== rows.visibleColumns.length;
    if (this.#isNarrow !== wasNarrow || isStale) host.requestUpdate();
    if (geometry.isStacked || elements.foot.querySelector('.cell[data-field]')) this.#labelFoot();
  }

  /** A table that shows no cards has none of their rules to match against each row that scrolls in. */
  #switchStyles(): void {
    const root = this.#options.shadowRoot!;
    const sheets = cardStyles.map(({ styleSheet }) => styleSheet!);
    const others = root.adoptedStyleSheets.filter((sheet) => !sheets.includes(sheet));
    root.adoptedStyleSheets = this.#isNarrow ? [...others, ...sheets] : others;
  }

  /** Whether the table is too narrow for columns; undefined while it has no box. */
  #measure(): boolean | undefined {
    const given = String(this.#options.stackBelow ?? '').trim();
    if (!given) return false;
    const length = /^[\d.]+$/.test(given) ? `${given}px` : given;
    if (!CSS.supports('border-spacing', length) || /^[a-z-]+$/i.test(length)) {
      this.#grid.report(`stack-below is "${given}". Use a CSS length, such as 40rem.`);
      return false;
    }
    const { probe } = this.#grid.elements;
    probe.style.marginLeft = length;
    const least = parseFloat(getComputedStyle(probe).marginLeft);
    // So that it does not widen the page.
    probe.style.marginLeft = '';
    const width = this.#options.offsetWidth;
    return width ? width < least : undefined;
  }

  #labelFoot(): void {
    const { geometry, elements } = this.#grid;
    for (const cell of elements.foot.querySelectorAll<HTMLElement>('.cell')) {
      this.#label(cell, geometry.isStacked ? geometry.of(cell)?.column : undefined);
      cell.hidden = geometry.isStacked && isEmpty(cell);
    }
  }

  /** A column with no header, such as one of buttons, has the whole line. */
  #label(cell: Element, column: Column | undefined): void {
    const words = column?.header ? [column.model.headerGroup ?? [], column.header].flat() : [];
    setAttribute(cell, 'data-field', words.filter(Boolean).join(' · '));
  }
}

const isEmpty = (cell: Element) => !cell.firstElementChild && !cell.textContent!.trim();
