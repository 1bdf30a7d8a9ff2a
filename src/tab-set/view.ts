import { html, nothing, type TemplateResult } from 'lit';
import { oneOf } from '../core/choice.js';
import { icon } from '../core/icon.js';
import type { AceTabPane } from './tab-pane.js';
import type { AceTabSet } from './tab-set.js';

const labelOf = (pane: AceTabPane, index: number) => pane.label || pane.name || index + 1;

function close(set: AceTabSet, pane: AceTabPane): void {
  const detail = { index: set.panes.indexOf(pane), pane };
  const allowed = pane.closable && !pane.disabled && !set.disabled;
  if (allowed && set.emit('ace-before-tab-close', detail)) set.emit('ace-tab-close', detail);
}

function renderTab(set: AceTabSet, pane: AceTabPane, index: number, stop?: AceTabPane): TemplateResult {
  const { selection, strip } = set;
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
    if (set.activation !== 'manual') set.select(to);
  };
  // A tab may hold no control, so the cross is for the pointer alone.
  return html`<button
    role="tab"
    id="tab${index}"
    part="tab${selected ? ' tab-selected' : ''}"
    tabindex=${pane === stop ? 0 : -1}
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
function renderMessage({ localizer, selection }: AceTabSet, { lazy }: AceTabPane): unknown {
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

function renderPanel(set: AceTabSet, pane: AceTabPane, index: number): TemplateResult {
  const selected = pane === set.selection.pane;
  return html`<div
    role="tabpanel"
    id="panel${index}"
    part="panel"
    tabindex="0"
    aria-labelledby="tab${index}"
    aria-busy=${pane.lazy.state === 'loading'}
    ?hidden=${!selected}
  >
    ${selected ? renderMessage(set, pane) : ''}<slot></slot>
  </div>`;
}

/** The set's shadow tree. `stop` is the pane whose tab the Tab key reaches. */
export function renderTabSet(set: AceTabSet, stop?: AceTabPane): TemplateResult {
  const { panes, strip, localizer } = set;
  const { pane } = set.selection;
  const each = (draw: typeof renderTab) => panes.map((pane, index) => draw(set, pane, index, stop));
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
  const side = oneOf(set.failOnce, 'orientation', set.orientation, ['top', 'bottom', 'left', 'right']);
  // The last button is for screen readers on touch screens, which have neither the cross nor a Delete key.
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
        @focusout=${() => set.requestUpdate()}
      >
        ${each(renderTab)}
      </div>
      ${arrow(1, 'scrollForward', 'm6 3 5 5-5 5')}
      ${
        pane?.closable
          ? html`<button class="visually-hidden" tabindex="-1" @click=${() => close(set, pane)}>
              ${localizer.text('close', { label: labelOf(pane, panes.indexOf(pane)) })}
            </button>`
          : ''
      }
    </div>
    <div part="panels">${each(renderPanel)}</div>
  </div>`;
}
