import { html, nothing, type TemplateResult } from 'lit';
import { setAttribute } from './dom.js';
import type { FeatureList } from './feature-list.js';
import type { Bars } from './feature.js';
import type { FrameElements } from './frame-elements.js';
import type { GridHost } from './host.js';
import type { Focus } from './input/focus.js';
import { childrenFor } from './light-dom.js';
import type { Failure, Notices } from './notices.js';
import type { Popup } from './popup.js';
import type { Rows } from './rows.js';
import type { Translate } from './strings.js';

interface Services {
  host: GridHost;
  elements: FrameElements;
  features: FeatureList;
  rows: Rows;
  focus: Focus;
  notices: Notices;
  popup: Popup;
  text: Translate;
}

function renderFailure({ text: message, retry }: Failure, { focus, text }: Services): TemplateResult {
  const onRetry = () => {
    // The button is about to go.
    focus.cell?.focus({ preventScroll: true });
    retry!();
  };
  return html`
    <div part="error" class="bar" role="alert">
      <span>${message}</span><button class="button" ?hidden=${!retry} @click=${onRetry}>${text('retry')}</button>
    </div>
  `;
}

/** All that is round the rows. The painter draws into the grid that this puts in place. */
export function renderFrame(services: Services, isTooSoonToTell: boolean): TemplateResult {
  const { host, elements, features, rows, notices, popup, text } = services;
  const { view, layout, columns, request } = rows.snapshot;
  const hasRows = view.count > 0 || layout.count > 0;
  const { failure } = notices;
  const isWaiting = rows.busy || !host.parsed || features.isLoading;
  const isFiltered = request.search || Object.keys(request.filters).length;
  const bars = features.with('bars').map((feature) => feature.bars());
  const at = (place: keyof Bars) => bars.map((some) => some[place] ?? nothing);
  const hasToolbar =
    bars.some(({ toolbarStart, toolbarEnd }) => toolbarStart || toolbarEnd) || childrenFor(host, 'toolbar').length > 0;
  elements.grid.toggleAttribute('hidden', !columns.length);
  setAttribute(elements.grid, 'aria-label', host.label || host.ariaLabel || features.label);
  return html`
    <div class="frame ${hasRows ? '' : 'no-rows'}">
      <div part="toolbar" class="bar" ?hidden=${!hasToolbar}>
        ${at('toolbarStart')}<slot name="toolbar"></slot><span class="toolbar-end">${at('toolbarEnd')}</span>
      </div>
      ${at('above')} ${elements.grid}
      <div class="message" ?hidden=${!isWaiting || hasRows || isTooSoonToTell}>${text('loading')}</div>
      <div part="empty" class="message" ?hidden=${isWaiting || hasRows || !!failure}>
        <slot name="empty">${host.emptyMessage ?? text(isFiltered ? 'noMatches' : 'empty')}</slot>
      </div>
      ${failure ? renderFailure(failure, services) : nothing} ${at('below')}
    </div>
    ${popup.render()} ${notices.liveRegion} ${elements.probe}
  `;
}
