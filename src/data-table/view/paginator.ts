import { html, nothing } from 'lit';
import { icon } from '../../core/icon.js';
import type { StringKey } from '../strings.js';
import type { Table } from './table.js';

type Typed = { target: HTMLInputElement };

/** The bar with the page size, the range shown and the page controls; nothing where there are no pages. */
export function renderPaginator(table: Table): unknown {
  const { pageSize } = table.host;
  if (!(pageSize >= 1)) return nothing;
  const { page, from, to, view } = table.snapshot;
  const pages = Math.max(1, Math.ceil(view.count / pageSize));
  const offered = (String(table.host.pageSizeOptions ?? '').match(/[1-9]\d*/g) ?? []).map(Number);
  const sizes = [...new Set([...offered, pageSize])].sort((a, b) => a - b);
  const go = (wanted: number) => {
    const reached = Math.max(1, Math.min(Math.floor(wanted) || page, pages));
    table.criteria.userPage(reached);
    return String(reached);
  };
  // The row that was first stays on the page.
  const resize = (size: number) => table.criteria.userPage(Math.floor(from / size) + 1, size);

  // Not `disabled`, which would drop the focus of a button that has just reached the last page.
  const button = (label: StringKey, path: string, target: number) => html`
    <button
      class="button quiet"
      aria-label=${table.text(label)}
      aria-disabled=${target === page || target < 1 || target > pages}
      @click=${() => go(target)}
    >
      ${icon(path)}
    </button>
  `;
  const sizeChoice = html`
    <label>
      ${table.text('pageSize')}
      <select @change=${({ target }: Typed) => resize(+target.value)}>
        ${sizes.map((size) => html`<option .selected=${size === pageSize}>${size}</option>`)}
      </select>
    </label>
  `;
  return html`
    <div part="paginator" class="bar">
      ${offered.length ? sizeChoice : nothing}
      <span role="status"
        >${table.text('pageRange', { from: view.count && from + 1, to: view.count && to, count: view.count })}</span
      >
      <div>
        ${button('firstPage', 'm12 3-5 5 5 5M4 3v10', 1)} ${button('previousPage', 'm10 3-5 5 5 5', page - 1)}
        <input
          type="number"
          min="1"
          max=${pages}
          aria-label=${table.text('page')}
          .value=${Math.min(page, pages)}
          @change=${({ target }: Typed) => (target.value = go(+target.value))}
        />
        <span>${table.text('pageCount', { count: pages })}</span>
        ${button('nextPage', 'm6 3 5 5-5 5', page + 1)} ${button('lastPage', 'm4 3 5 5-5 5M12 3v10', pages)}
      </div>
    </div>
  `;
}
