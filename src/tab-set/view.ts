import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { oneOf } from '../core/choice.js';
import { icon } from '../core/icon.js';
import type { Localizer } from '../core/strings.js';
import type { TabSetHost } from './host.js';
import type { Selection } from './selection.js';
import type { TabSetStrings } from './strings.js';
import type { Strip } from './strip.js';
import type { AceTabPane } from './tab-pane.js';

/** What a set is drawn from. */
export interface TabSetView {
  set: TabSetHost;
  selection: Selection;
  strip: Strip;
  localizer: Localizer<keyof TabSetStrings>;
  /** The pane whose tab the Tab key reaches. */
  tabStop?: AceTabPane;
}

const labelOf = (pane: AceTabPane, index: number) => pane.label || pane.name || index + 1;

function close(set: TabSetHost, pane: AceTabPane): void {
  const detail = { index: set.panes.indexOf(pane), pane };
  const allowed = pane.closable && !pane.disabled && !set.disabled;
  if (allowed && set.emit('ace-before-tab-close', detail)) set.emit('ace-tab-close', detail);
}

function renderTab({ set, selection, strip, tabStop }: TabSetView, pane: AceTabPane, index: number): TemplateResult {
  const selected = pane === selection.pane;
  const label = labelOf(pane, index);
  const closable = pane.closable && !pane.disabled && !set.disabled;
  const onClick = ({ target }: Event) =>
    (target as Element).closest('[part=close]') ? close(set, pane) : selection.choose(pane);
  const onKey = (event: KeyboardEvent) => {
    if (event.target !== event.currentTarget || event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.key === 'Delete') close(set, pane);
    const to = strip.move(event.key, event.target as HTMLElement);
    if (to === undefined) return;
    event.preventDefault();
    if (set.activation !== 'manual') selection.choose(set.panes[to]);
  };
  // A tab may hold no control, so the cross is for the pointer alone.
  return html`<button
    role="tab"
    id="tab${index}"
    part="tab${selected ? ' tab-selected' : ''}"
    tabindex=${pane === tabStop ? 0 : -1}
    aria-controls="panel${index}"
    aria-selected=${selected}
    aria-disabled=${pane.disabled || (set.disabled && !selected)}
    aria-busy=${pane === selection.pending?.pane}
    aria-keyshortcuts=${closable ? 'Delete' : nothing}
    @click=${onClick}
    @keydown=${onKey}
  >
    <slot>${label}</slot>
    ${closable ? html`<span part="close" aria-hidden="true" class="button quiet">${icon('m4 4 8 8m0-8-8 8')}</span>` : ''}
  </button>`;
}

/** What the selected pane has to say above its content: that it is loading, or what went wrong. */
function renderMessage({ localizer, selection }: TabSetView, { lazy }: AceTabPane): unknown {
  const retry = ({ target }: Event) => {
    // The button is about to go.
    (target as Element).closest<HTMLElement>('[role=tabpanel]')!.focus();
    lazy.expire();
  };
  if (selection.failure !== undefined) {
    return html`<p part="message" role="alert">
      <bdi>${localizer.text('changeFailed', { reason: selection.failure })}</bdi>
    </p>`;
  }
  if (lazy.state === 'failed') {
    return html`<p part="message" role="alert">
      <bdi>${localizer.text('loadFailed', { reason: lazy.reason })}</bdi>
      <button class="button" @click=${retry}>${localizer.text('retry')}</button>
    </p>`;
  }
  if (lazy.state === 'loading' && !lazy.element) {
    return html`<p part="message" role="status"><bdi>${localizer.text('loading')}</bdi></p>`;
  }
}

function renderPanel(view: TabSetView, pane: AceTabPane, index: number): TemplateResult {
  const selected = pane === view.selection.pane;
  return html`<div
    role="tabpanel"
    id="panel${index}"
    part="panel"
    tabindex="0"
    aria-labelledby="tab${index}"
    aria-busy=${pane.lazy.state === 'loading'}
    ?hidden=${!selected}
  >
    ${selected ? renderMessage(view, pane) : ''}<slot></slot>
  </div>`;
}

/** For screen readers on touch screens, which have neither the cross nor a Delete key. */
function renderCloseButton({ set, selection: { pane }, localizer }: TabSetView): unknown {
  if (!pane?.closable) return nothing;
  return html`<button class="visually-hidden" tabindex="-1" @click=${() => close(set, pane)}>
    ${localizer.text('close', { label: labelOf(pane, set.panes.indexOf(pane)) })}
  </button>`;
}

/** The set's shadow tree. */
export function renderTabSet(view: TabSetView): TemplateResult {
  const { set, strip, localizer } = view;
  const { panes } = set;
  const arrow = (direction: number, name: 'scrollBack' | 'scrollForward', path: string) =>
    html`<button
      part="scroll-button"
      class="button quiet"
      tabindex="-1"
      hidden
      aria-label=${localizer.text(name)}
      @click=${() => strip.page(direction)}
    >
      ${icon(path)}
    </button>`;
  // Each pane keeps its own tab, so that a focused or pressed tab never turns into another's.
  const tabs = repeat(
    panes,
    (pane) => pane,
    (pane, index) => renderTab(view, pane, index),
  );
  const onFocusOut = () => {
    strip.hush();
    set.requestUpdate();
  };
  const side = oneOf(set.failOnce, 'orientation', set.orientation, ['top', 'bottom', 'left', 'right']);
  return html`<div class="set ${side}">
    <div class="strip" ?hidden=${!panes.length}>
      ${arrow(-1, 'scrollBack', 'm10 3-5 5 5 5')}
      <div
        role="tablist"
        part="tab-list"
        aria-label=${set.label || nothing}
        aria-orientation=${strip.vertical ? 'vertical' : 'horizontal'}
        @scroll=${strip.measure}
        @focusin=${() => set.requestUpdate()}
        @focusout=${onFocusOut}
      >
        ${tabs}
      </div>
      ${arrow(1, 'scrollForward', 'm6 3 5 5-5 5')} ${renderCloseButton(view)}
      <span class="visually-hidden" aria-live="polite"></span>
    </div>
    <div part="panels">${panes.map((pane, index) => renderPanel(view, pane, index))}</div>
  </div>`;
}
