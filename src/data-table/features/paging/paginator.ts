import { html, nothing, type TemplateResult } from 'lit';
import { icon } from '../../../core/icon.js';
import { countOf, type Translate } from '../../grid/strings.js';
import type { pagingStrings } from './strings.js';

/** What the paginator shows, and what it can ask for. */
export interface PageControls {
  page: number;
  pageSize: number;
  /** The sizes to offer, if any. */
  sizes: readonly number[];
  /** The page has the items [from, to) of `count`. */
  from: number;
  to: number;
  count: number;
  /** Whether more items may follow, so that there is no last page yet. */
  hasMore: boolean;
  turnTo(page: number, pageSize?: number): void;
}

type Text = Translate<typeof pagingStrings>;
type Changed = { target: HTMLInputElement };

function renderSizes({ pageSize, sizes, from, turnTo }: PageControls, text: Text): TemplateResult {
  const offered = [...new Set([...sizes, pageSize])].sort((a, b) => a - b);
  // The row that was first stays on the page.
  const resize = (size: number) => turnTo(Math.floor(from / size) + 1, size);
  return html`
    <label>
      ${text('pageSize')}
      <select @change=${({ target }: Changed) => resize(Number(target.value))}>
        ${offered.map((size) => html`<option .selected=${size === pageSize}>${size}</option>`)}
      </select>
    </label>
  `;
}

/** The bar with the page size, the range shown and the page controls. */
export function renderPaginator(controls: PageControls, text: Text): TemplateResult {
  const { page, pageSize, from, to, count, hasMore } = controls;
  const pages = Math.max(1, Math.ceil(count / pageSize));
  const furthest = hasMore ? Infinity : pages;
  const go = (wanted: number) => {
    const reached = Math.max(1, Math.min(Math.floor(wanted) || page, furthest));
    controls.turnTo(reached);
    return reached;
  };
  // Not `disabled`, which would drop the focus of a button that has just reached the last page.
  const button = (label: keyof typeof pagingStrings, path: string, target: number) => html`
    <button
      class="button quiet"
      aria-label=${text(label)}
      aria-disabled=${target === page || target < 1 || target > furthest}
      @click=${() => go(target)}
    >
      ${icon(path)}
    </button>
  `;
  return html`
    <div part="paginator" class="bar">
      ${controls.sizes.length ? renderSizes(controls, text) : nothing}
      <span role="status"
        >${text('pageRange', { from: count && from + 1, to: count && to, count: countOf(count, hasMore, text) })}</span
      >
      <div>
        ${button('firstPage', 'm12 3-5 5 5 5M4 3v10', 1)} ${button('previousPage', 'm10 3-5 5 5 5', page - 1)}
        <input
          type="number"
          min="1"
          max=${hasMore ? nothing : pages}
          aria-label=${text('page')}
          .value=${Math.min(page, furthest)}
          @change=${({ target }: Changed) => (target.value = String(go(Number(target.value))))}
        />
        <span>${text('pageCount', { count: countOf(pages, hasMore, text) })}</span>
        ${button('nextPage', 'm6 3 5 5-5 5', page + 1)}
        ${button('lastPage', 'm4 3 5 5-5 5M12 3v10', hasMore ? page : pages)}
      </div>
    </div>
  `;
}
