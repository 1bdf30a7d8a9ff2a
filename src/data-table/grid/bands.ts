import { html, nothing, render, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { Column } from '../model/columns/columns.js';
import { hasSlot } from './children.js';
import type { Geometry } from './columns/geometry.js';
import type { CellBox, PlacedColumn } from './columns/placement.js';
import { setAttribute } from './dom.js';
import type { FrameElements } from './frame-elements.js';
import { assignSlot } from './light-dom.js';

/** The name of the band that has the columns' headers. */
export const HEADERS = 'headers';

/** A row that stays in view, over or under the body. */
export interface Band {
  /** Also its class. */
  name: string;
  place: 'above headers' | 'below headers' | 'foot';
  part?: string;
  /** Its cells; by default one for each rendered column. */
  boxes?: readonly CellBox[];
  roleOf?(placed: PlacedColumn): 'columnheader' | 'gridcell';
  partOf?(placed: PlacedColumn): string | undefined;
  renderCell(placed: PlacedColumn): unknown;
}

/** What a feature adds to a column's header. */
export interface HeaderAddition {
  /** Shown after the header's text. */
  content?: unknown;
  /** False removes one. */
  attributes?: Record<string, string | false>;
}

interface Services {
  elements: FrameElements;
  geometry: Geometry;
  nameOf(column: Column): string;
  additionsTo(column: Column): HeaderAddition[];
}

/** The id of the element that holds a header's text. */
export const labelIdOf = ({ index }: PlacedColumn): string => `header-${index}`;

const nameOfColumn = ({ placed }: CellBox) => placed.name;
const nameOfBand = ({ name }: Band) => name;

/** Draws the row of headers, and the bands that features put round it and in the foot. */
export class Bands {
  /** From the top. */
  head: readonly Band[] = [];
  foot: readonly Band[] = [];
  #services: Services;
  #additions = new Map<PlacedColumn, HeaderAddition[]>();
  #headers: Band = {
    name: HEADERS,
    place: 'above headers',
    roleOf: () => 'columnheader',
    partOf: ({ column }) => column && 'header-cell',
    renderCell: (placed) => placed.leading?.renderHeader() ?? this.#renderHeader(placed),
  };

  constructor(services: Services) {
    this.#services = services;
  }

  /** The band that a row of the head or the foot is. */
  of(row: Element): Band | undefined {
    const { head, foot } = this.#services.elements;
    return this.head[[...head.children].indexOf(row)] ?? this.foot[[...foot.children].indexOf(row)];
  }

  /** Draws them, round a body of this many rows. */
  draw(bands: readonly Band[], bodyRows: number, isGrowing: boolean): void {
    const { elements, geometry, additionsTo } = this.#services;
    const at = (place: Band['place']) => bands.filter((band) => band.place === place);
    this.head = geometry.isStacked ? [] : [...at('above headers'), this.#headers, ...at('below headers')];
    this.foot = at('foot');
    this.#additions = new Map(
      geometry.window.map(({ placed }) => [placed, placed.column ? additionsTo(placed.column) : []]),
    );

    const footStart = this.head.length + bodyRows;
    const rowsOf = (some: readonly Band[], start: number) =>
      geometry.all.length ? repeat(some, nameOfBand, (band, i) => this.#renderBand(band, start + i)) : nothing;
    render(rowsOf(this.head, 0), elements.head);
    render(rowsOf(this.foot, footStart), elements.foot);
    elements.foot.toggleAttribute('hidden', !this.foot.length);
    setAttribute(elements.grid, 'aria-rowcount', isGrowing ? '-1' : String(footStart + this.foot.length));
    setAttribute(elements.grid, 'aria-colcount', String(geometry.all.length));
    for (const cell of elements.head.querySelectorAll('[part~=header-cell]')) this.#finishHeader(cell);
  }

  #renderBand(band: Band, position: number): TemplateResult {
    const boxes = band.boxes ?? this.#services.geometry.window;
    const cells = repeat(boxes, nameOfColumn, (box) => this.#renderCell(band, box));
    return html`<div role="row" class="row ${band.name}" part=${band.part ?? nothing} aria-rowindex=${position + 1}>
      ${cells}
    </div>`;
  }

  #renderCell(band: Band, { placed, span, className, style }: CellBox): TemplateResult {
    return html`<div
      role=${band.roleOf?.(placed) ?? 'gridcell'}
      part=${band.partOf?.(placed) ?? nothing}
      tabindex="-1"
      aria-colindex=${placed.index + 1}
      aria-colspan=${span > 1 ? span : nothing}
      class=${className}
      .style=${style}
    >
      ${band.renderCell(placed)}
    </div>`;
  }

  #renderHeader(placed: PlacedColumn): TemplateResult {
    const column = placed.column!;
    const hasOwnHeader = hasSlot(column, 'header');
    const isSlotted = hasOwnHeader || hasSlot(column, 'filter');
    return html`
      <span id=${labelIdOf(placed)} class=${column.header || isSlotted ? 'label' : 'visually-hidden'}>
        ${hasOwnHeader ? nothing : this.#services.nameOf(column)}
        ${isSlotted ? html`<slot tabindex="-1"></slot>` : nothing}
      </span>
      <span class="additions">${this.#additions.get(placed)!.map(({ content }) => content)}</span>
    `;
  }

  /** Does what a template cannot: sets attributes of any name, and slots the column's own element. */
  #finishHeader(cell: Element): void {
    const placed = this.#services.geometry.of(cell)!;
    for (const { attributes = {} } of this.#additions.get(placed)!) {
      for (const [name, value] of Object.entries(attributes)) setAttribute(cell, name, value);
    }
    const slot = cell.querySelector('slot');
    if (slot) assignSlot(slot, [placed.column!.model as Element]);
  }
}
