import { html, nothing } from 'lit';
import type { Band } from '../../grid/bands.js';
import type { HeaderNeeds } from '../../grid/columns/demands.js';
import type { Feature } from '../../grid/feature.js';
import type { Needs } from '../../grid/services.js';
import type { Column } from '../../model/columns/columns.js';
import type { Totals } from './totals.js';

/** The row under the body, with each column's `footerText` and total. */
export class Footer implements Feature {
  #grid: Needs<'rows'>;
  #totals: Pick<Totals, 'has' | 'shown'>;

  constructor(grid: Needs<'rows'>, totals: Pick<Totals, 'has' | 'shown'>) {
    this.#grid = grid;
    this.#totals = totals;
  }

  bands(): Band[] {
    if (!this.#grid.rows.visibleColumns.some((column) => column.model.footerText || this.#totals.has(column)))
      return [];
    return [
      { name: 'footer', place: 'foot', part: 'footer', renderCell: ({ column }) => column && this.#render(column) },
    ];
  }

  headerNeeds(column: Column): HeaderNeeds {
    const total = this.#totals.shown(column);
    const label = column.model.footerText ?? total?.label ?? '';
    return { texts: [total ? `${label}  ${total.text}${total.note ? ' *' : ''}` : label] };
  }

  #render(column: Column): unknown {
    const { footerText } = column.model;
    const total = this.#totals.shown(column);
    if (!total) return footerText;
    const { text, note } = total;
    // The label is the first to give way in a narrow column, and is left out of what the user copies.
    return html`<span
        class="total"
        data-label=${(footerText ?? total.label) || nothing}
        title=${note ?? nothing}
        ?data-skipped=${!!note}
        ><bdi>${text}</bdi></span
      >${note ? html`<span class="visually-hidden">${note}</span>` : nothing}`;
  }
}
