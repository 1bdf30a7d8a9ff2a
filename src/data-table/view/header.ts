import { html, nothing, type TemplateResult } from 'lit';
import { icon } from '../../core/icon.js';
import type { Column } from '../model/columns/columns.js';
import type { Slot } from './geometry.js';
import type { Table } from './table.js';

const ARROW_UP = 'M8 13V3M4 7l4-4 4 4';

/** Whether a column is an element with a child for this slot. */
export function hasSlot({ model }: Column, name: 'header' | 'filter'): boolean {
  return model instanceof Element && !!model.querySelector(`:scope > [slot=${name}]`);
}

/** Every column has a place in the list, rendered or not, so that a cell stays the same element as the window moves. */
function cellsOf({ geometry }: Table, cell: (slot: Slot) => TemplateResult): unknown {
  const cells: TemplateResult[] = [];
  for (const slot of geometry.window) cells[slot.placed.index] = cell(slot);
  return cells;
}

function plainCell({ placed, className, style }: Slot, content: unknown): TemplateResult {
  return html`<div role="gridcell" tabindex="-1" aria-colindex=${placed.index + 1} class=${className} .style=${style}>
    ${content}
  </div>`;
}

function controlHeader(table: Table, { placed }: Slot): TemplateResult {
  if (placed.control === 'expand') return html`<span class="visually-hidden">${table.text('details')}</span>`;

  return html`<input type="checkbox" tabindex="-1" aria-label=${table.text('selectAll')} /><span class="visually-hidden"
      >${table.text('selectRow')}</span
    >`;
}

function headerCell(table: Table, slot: Slot): TemplateResult {
  const { column, index } = slot.placed;
  const sort = table.host.sort.filter((entry) => table.snapshot.columns.some(({ name }) => name === entry.column));
  const position = sort.findIndex((entry) => entry.column === column?.name);
  const unsorted = column?.sortable ? 'none' : nothing;
  const content = (column: Column) => {
    const [ownHeader, ownFilter] = [hasSlot(column, 'header'), hasSlot(column, 'filter')];
    return html`
      <span class=${column.header || ownHeader || ownFilter ? 'label' : 'visually-hidden'}>
        ${ownHeader ? nothing : table.nameOf(column)}
        ${ownHeader || ownFilter ? html`<slot tabindex="-1"></slot>` : nothing}
      </span>
      ${column.sortable || position >= 0 ? html`<span class="sort" aria-hidden="true" data-position=${sort.length > 1 && position >= 0 ? position + 1 : nothing}>${icon(ARROW_UP)}</span>` : nothing}
      ${table.host.resizableColumns ? html`<span class="resizer"></span>` : nothing}
    `;
  };
  return html`
    <div
      role="columnheader"
      part=${column ? 'header-cell' : nothing}
      tabindex="-1"
      aria-colindex=${index + 1}
      aria-sort=${position < 0 ? unsorted : `${sort[position].direction}ending`}
      class=${slot.className}
      .style=${slot.style}
    >
      ${column ? content(column) : controlHeader(table, slot)}
    </div>
  `;
}

/** The row of headers, and the row of filter controls if any column has one. */
export function renderHeader(table: Table): unknown {
  if (!table.geometry.all.length) return nothing;
  const filterCell = (slot: Slot) =>
    plainCell(slot, slot.placed.column && table.filterControls.render(slot.placed.column));
  return html`
    <div role="row" class="row headers" aria-rowindex="1">${cellsOf(table, (slot) => headerCell(table, slot))}</div>
    ${table.painter.headLines > 1 ? html`<div role="row" class="row filters" aria-rowindex="2">${cellsOf(table, filterCell)}</div>` : nothing}
  `;
}

export function renderFooter(table: Table, rowIndex: number): unknown {
  if (!table.painter.hasFooter) return nothing;
  const footerCell = (slot: Slot) => plainCell(slot, slot.placed.column?.model.footerText);
  return html`<div role="row" part="footer" class="row" aria-rowindex=${rowIndex}>${cellsOf(table, footerCell)}</div>`;
}
