import { render, type ReactiveController } from 'lit';
import { oneOf } from '../core/choice.js';
import { childTemplate } from '../core/content.js';
import { reasonOf } from '../core/errors.js';
import { abortable, Latest } from '../core/latest.js';
import { listen } from '../core/listen.js';
import { trusted } from '../core/trusted.js';
import { formOf } from './forms.js';
import type { AceTabPane } from './tab-pane.js';

async function fetchMarkup({ src, allowCrossOrigin, baseURI }: AceTabPane, signal: AbortSignal): Promise<string> {
  if (!allowCrossOrigin && new URL(src, baseURI).origin !== origin) {
    throw new Error('another origin needs allow-cross-origin');
  }
  // The mode also refuses a redirect to another origin.
  const response = await fetch(src, { signal, cache: 'no-cache', mode: allowCrossOrigin ? 'cors' : 'same-origin' });
  if (!response.ok) throw new Error(`HTTP ${response.status} ${response.statusText}`.trim());
  return response.text();
}

/** Makes, keeps and removes a pane's lazy content, as its selection, its cache mode and the user's edits require. */
export class LazyContent implements ReactiveController {
  /** `due` loads as soon as the pane is active. */
  state: 'due' | 'loading' | 'loaded' | 'failed' = 'due';
  /** Why it failed. */
  reason = '';
  /** Holds the content, in the light DOM, where the page's CSS and forms reach it. */
  element?: HTMLElement;
  #pane: AceTabPane;
  #source: unknown;
  /** What the content was made from. Without it the next reply starts afresh. */
  #reply?: [unknown];
  /** The forms whose controls the user has changed, and null for controls that have none. */
  #edited = new Set<EventTarget | null>();
  #request = new Latest();
  /** Where it listens for resets. */
  #root?: Node;
  #observer?: MutationObserver;

  constructor(pane: AceTabPane) {
    (this.#pane = pane).addController(this);
    listen(pane, 'input change drop ace-files-change', ({ target }) => this.#edited.add(formOf(target as Element)));
  }

  /** Loads again when next active. `afresh` also gives up the user's edits. */
  expire(afresh?: boolean): void {
    this.#request.abort();
    if (afresh) {
      this.#edited.clear();
      this.#reply = undefined;
    }
    this.#enter('due');
  }

  hostConnected(): void {
    const pane = this.#pane;
    this.#observer = new MutationObserver(() => pane.requestUpdate());
    this.#observer.observe(pane, { childList: true });
    // It hears last, so that it knows whether the reset was canceled.
    (this.#root = pane.getRootNode()).addEventListener('reset', this.#onReset);
    pane.requestUpdate();
  }

  hostDisconnected(): void {
    this.#observer?.disconnect();
    this.#root?.removeEventListener('reset', this.#onReset);
    if (this.state === 'loading') this.expire();
  }

  hostUpdated(): void {
    const pane = this.#pane;
    if (!pane.isConnected || !pane.parsed || !pane.hydrated) return;
    const cache = oneOf(pane.failOnce, 'cache', pane.cache, ['none', 'static', 'dynamic']);
    const template = pane.template ?? childTemplate(pane);
    // Any loader counts as the same one, because frameworks make a new function at every render.
    const source = !!pane.loader || (pane.src ? pane.src + pane.allowCrossOrigin : template);
    const discard = source !== this.#source || (!pane.active && (cache === 'none' || !this.#reply));
    if (discard && !this.#edited.size) {
      this.#source = source;
      this.element?.remove();
      this.element = undefined;
      this.expire(true);
    }
    if (!pane.active) {
      if (cache === 'dynamic' || this.state !== 'loaded') this.expire();
    } else if (source && this.state === 'due') {
      this.#source = source;
      pane.track(this.#load(template!));
    }
    // A framework may have cleared the pane's children.
    if (this.element && this.element.parentNode !== pane) pane.append(this.element);
  }

  async #load(template: HTMLTemplateElement): Promise<void> {
    const pane = this.#pane;
    const { loader, src } = pane;
    const signal = this.#request.next();
    this.#enter('loading');
    try {
      const reply = await abortable<unknown>(
        loader ? loader(signal) : src ? fetchMarkup(pane, signal) : template,
        signal,
      );
      if (signal.aborted) return;
      this.#enter('loaded');
      // Someone who has just clicked into a field is about to type.
      const stays = this.#reply && (this.#reply[0] === reply || pane.matches(':has(:focus:read-write)'));
      if (this.element && (this.#edited.size || stays)) return;
      if (!loader && src) {
        // Scripts that are parsed this way never run.
        template = document.createElement('template');
        template.innerHTML = trusted().createHTML(reply as string);
      }
      if (!loader && template.firstChild) throw new Error('its <template> has live children, so use loader instead');
      if (!this.#reply) {
        this.element?.remove();
        this.element = pane.appendChild(document.createElement('div'));
        this.element.style.display = 'contents';
      }
      render(loader ? reply : document.importNode(template.content, true), this.element!);
      this.#reply = [reply];
      pane.emit('ace-tab-load', { index: pane.tabSet?.panes.indexOf(pane), pane });
    } catch (cause) {
      if (signal.aborted) return;
      this.reason = reasonOf(cause);
      this.#enter('failed');
      pane.fail(`"${pane.label}" could not be loaded: ${this.reason}. Check ${src || 'its source'} and retry.`, cause);
    }
  }

  #enter(state: LazyContent['state']): void {
    if (state === this.state) return;
    this.state = state;
    this.#pane.tabSet?.requestUpdate();
    this.#pane.requestUpdate();
  }

  #onReset = (event: Event): void => {
    if (!event.defaultPrevented && this.#edited.delete(event.target)) this.#pane.requestUpdate();
  };
}
