import { html, nothing, type TemplateResult } from 'lit';
import { icon } from '../../core/icon.js';

import { renderPaginator } from './paginator.js';
import type { Table } from './table.js';

const COLUMNS = 'M2.5 3h11v10h-11zM6.2 3v10M9.8 3v10';

function renderToolbar(table: Table): TemplateResult {
  const { host } = table;
  const shown = host.searchable || host.columnChooser || host.querySelector(':scope > [slot=toolbar]');
  return html`
    <div part="toolbar" class="bar" ?hidden=${!shown}>
      ${host.searchable ? table.filterControls.renderSearch() : nothing}
      <slot name="toolbar"></slot>
      ${host.columnChooser ? html`<button class="button chooser" aria-haspopup="dialog" aria-expanded=${table.popup.isOpenFor(null)}>${icon(COLUMNS)}${table.text('columns')}</button>` : nothing}
    </div>
  `;
}

/** All that is round the rows. The header, the rows and the footer are drawn into it by the painter. */
export function renderFrame(table: Table): TemplateResult {
  const { host } = table;
  const { view, columns } = table.snapshot;
  const { failure } = table.loader;
  const busy = table.engine.busy || table.loader.loading || !host.parsed;
  const isFiltered = host.filterValue || Object.keys(host.filters).length;
  const retry = () => {
    table.focus.cell?.focus({ preventScroll: true });
    failure!.retry!();
  };
  return html`
    <div class="frame ${view.count ? '' : 'no-rows'}">
      ${renderToolbar(table)}
      <div
        id="grid"
        role="grid"
        tabindex="-1"
        ?hidden=${!columns.length}
        ?data-reorderable=${host.reorderableColumns}
        aria-label=${host.label || host.ariaLabel || nothing}
        aria-multiselectable=${table.selecting.multiple || nothing}
        @scroll=${table.painter.onScroll}
      >
        <div id="head" role="rowgroup"></div>
        <div id="canvas" role="presentation"><div id="body" role="rowgroup"></div></div>
        <div id="foot" role="rowgroup" ?hidden=${!columns.some(({ model }) => model.footerText)}></div>
      </div>
      <div class="message" ?hidden=${!busy || view.count > 0}>${table.text('loading')}</div>
      <div part="empty" class="message" ?hidden=${busy || view.count > 0 || !!failure}>
        <slot name="empty">${host.emptyMessage ?? table.text(isFiltered ? 'noMatches' : 'empty')}</slot>
      </div>
      ${failure ? html`<div part="error" class="bar" role="alert"><span>${failure.text}</span><button class="button" ?hidden=${!failure.retry} @click=${retry}>${table.text('retry')}</button></div>` : nothing}
      ${renderPaginator(table)}
    </div>
    <div id="popup" popover part="popup" role="dialog" tabindex="-1">${table.popup.render()}</div>
    <div id="status" role="status" class="visually-hidden"></div>
    <div id="probe"></div>
  `;
}
