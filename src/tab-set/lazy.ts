import { render, type ReactiveController } from 'lit';
import { oneOf } from '../core/choice.js';
import { announceContent, copiedContainersIn, createContainer } from '../core/containers.js';
import { childTemplate, type Rendered } from '../core/content.js';
import type { AceElement } from '../core/element.js';
import { reasonOf } from '../core/errors.js';
import { abortable, Latest } from '../core/latest.js';
import { listen } from '../core/listen.js';
import { trusted } from '../core/trusted.js';
import { formOf } from './controls.js';

/** Makes a pane's content. The signal aborts when the pane is left before the content is ready. */
export type TabLoader = (signal: AbortSignal) => Rendered | PromiseLike<Rendered>;

/** The set, as a pane sees it. */
export interface PaneOwner extends AceElement {
  readonly panes: Element[];
}

/** The pane, as its lazy content sees it. `AceTabPane` describes the members. */
interface LazyPane extends AceElement {
  readonly label: string;
  readonly src: string;
  readonly allowCrossOrigin: boolean;
  readonly cache: string;
  readonly loader: TabLoader | undefined;
  readonly template: HTMLTemplateElement | undefined;
  readonly active: boolean;
  readonly tabSet: PaneOwner | null;
}

const templateOf = (pane: LazyPane) => pane.template ?? childTemplate(pane);

/** Something that differs when the content has to come from elsewhere; undefined for a pane that is not lazy. */
function sourceOf(pane: LazyPane): unknown {
  // Any loader counts as the same one, because frameworks make a new function at every render.
  if (pane.loader) return 'loader';
  return pane.src ? `${pane.src} ${pane.allowCrossOrigin}` : templateOf(pane);
}

/** A copy of a template's content, or of fetched markup. Scripts that are parsed this way never run. */
function fragmentOf(reply: string | HTMLTemplateElement): DocumentFragment {
  let template = reply;
  if (typeof template === 'string') {
    template = Object.assign(document.createElement('template'), { innerHTML: trusted().createHTML(template) });
  }
  if (template.firstChild) throw new Error('its <template> has live children, so use loader instead');
  return document.importNode(template.content, true);
}

async function fetchMarkup({ src, allowCrossOrigin, baseURI }: LazyPane, signal: AbortSignal): Promise<string> {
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
  #pane: LazyPane;
  #source: unknown;
  /** What the content was made from. Without it the next reply starts afresh. */
  #made?: { reply: unknown };
  /** The forms whose controls the user has changed, and null for controls that have none. */
  #edited = new Set<EventTarget | null>();
  #request = new Latest();
  /** Where it listens for resets. */
  #root?: Node;
  #observer?: MutationObserver;

  constructor(pane: LazyPane) {
    this.#pane = pane;
    pane.addController(this);
    listen(pane, 'input change drop ace-files-change', ({ target }) => this.#edited.add(formOf(target as Element)));
  }

  /** Whether content is on its way, or will be as soon as the pane is active. */
  get isExpected(): boolean {
    const source = sourceOf(this.#pane);
    if (!source) return false;
    return this.state === 'due' || this.state === 'loading' || (source !== this.#source && !this.#edited.size);
  }

  /** Loads again when next active. */
  expire(): void {
    this.#request.abort();
    this.#enter('due');
  }

  /** Like `expire`, and gives up the user's edits. */
  startAfresh(): void {
    this.#edited.clear();
    this.#made = undefined;
    this.expire();
  }

  hostConnected(): void {
    const pane = this.#pane;
    this.#observer = new MutationObserver(() => pane.requestUpdate());
    this.#observer.observe(pane, { childList: true });
    // It hears last, so that it knows whether the reset was canceled.
    this.#root = pane.getRootNode();
    this.#root.addEventListener('reset', this.#onReset);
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
    for (const copy of copiedContainersIn(pane)) copy.remove();
    const cache = oneOf(pane.failOnce, 'cache', pane.cache, ['none', 'static', 'dynamic']);
    const source = sourceOf(pane);
    const isKept = pane.active || (cache !== 'none' && this.#made);
    if ((source !== this.#source || !isKept) && !this.#edited.size) {
      this.#source = source;
      this.element?.remove();
      this.element = undefined;
      this.startAfresh();
    }
    if (!pane.active) {
      if (cache === 'dynamic' || this.state !== 'loaded') this.expire();
    } else if (source && this.state === 'due') {
      this.#source = source;
      pane.track(this.#load());
    }
    // A framework may have cleared the pane's children.
    if (this.element && this.element.parentNode !== pane) pane.append(this.element);
  }

  async #load(): Promise<void> {
    const pane = this.#pane;
    const { loader, src } = pane;
    const signal = this.#request.next();
    this.#enter('loading');
    try {
      if (loader) {
        const reply = await abortable(loader(signal), signal);
        if (!signal.aborted) this.#accept(reply, () => reply);
      } else {
        const reply = await abortable<string | HTMLTemplateElement>(
          src ? fetchMarkup(pane, signal) : templateOf(pane)!,
          signal,
        );
        if (!signal.aborted) this.#accept(reply, () => fragmentOf(reply));
      }
    } catch (cause) {
      if (signal.aborted) return;
      this.reason = reasonOf(cause);
      this.#enter('failed');
      pane.fail(`"${pane.label}" could not be loaded: ${this.reason}. Check ${src || 'its source'} and retry.`, cause);
    }
  }

  /** Shows the content of a reply, unless it is there already or would replace what the user is working on. */
  #accept(reply: unknown, makeContent: () => Rendered): void {
    const pane = this.#pane;
    this.#enter('loaded');
    // Someone who has just clicked into a field is about to type.
    const stays = this.#made && (this.#made.reply === reply || pane.matches(':has(:focus:read-write)'));
    if (this.element && (this.#edited.size || stays)) return;
    const content = makeContent();
    if (!this.#made) {
      this.element?.remove();
      this.element = pane.appendChild(createContainer('div'));
      this.element.style.display = 'contents';
    }
    render(content, this.element!);
    this.#made = { reply };
    announceContent(this.element!);
    pane.emit('ace-tab-load', { index: pane.tabSet?.panes.indexOf(pane), pane });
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
