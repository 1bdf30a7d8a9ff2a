import { html, nothing, type TemplateResult } from 'lit';
import { follow, place } from '../../core/float.js';
import { listen } from '../../core/listen.js';
import { pathOf } from '../../core/tree.js';
import { controlsIn } from './dom.js';
import type { GridHost } from './host.js';

/** What a popup shows, and where. */
export interface PopupContent {
  /** Tells it from the table's other popups. */
  id: string;
  anchor: HTMLElement;
  /** What gets the focus back, where that is not the anchor. */
  opener?: HTMLElement;
  label: string;
  /** A dialog by default. */
  role?: 'menu';
  onKey?(event: KeyboardEvent): void;
  /** Gives the content, at each update. */
  render?(): unknown;
  /** In place of `render`: a popover that has its content already. */
  element?: HTMLElement;
}

/** The one popup that a table has open. */
export class Popup {
  #host: GridHost;
  #open?: PopupContent;
  /** Ends the listeners. Set once it is showing. */
  #shown?: AbortController;
  /** The button of the popup that was open when the pointer last went down. */
  #pressedWith?: HTMLElement;

  constructor(host: GridHost) {
    this.#host = host;
  }

  /** The table's own popover. */
  get element(): HTMLElement {
    return this.#host.renderRoot.querySelector('#popup')!;
  }

  get isShowing(): boolean {
    return !!this.#open;
  }

  isOpen(id: string): boolean {
    return this.#open?.id === id;
  }

  /** Notes a press, which closes a popup before its click comes. */
  pressed(): void {
    this.#pressedWith = this.#open?.anchor;
  }

  /** Opens a popup, unless this is the click on its button that closes it. */
  toggle(content: PopupContent): void {
    const isClosing = content.anchor === this.#pressedWith || content.anchor === this.#open?.anchor;
    this.#pressedWith = undefined;
    if (isClosing) this.close();
    else this.open(content);
  }

  open(content: PopupContent): void {
    this.close();
    this.#open = content;
    this.#host.requestUpdate();
  }

  close(): void {
    const element = this.#open && (this.#open.element ?? this.element);
    this.#closed();
    if (element?.matches(':popover-open')) element.hidePopover();
  }

  render(): TemplateResult {
    return html`<div id="popup" popover part="popup" role="dialog" tabindex="-1">
      ${this.#open?.render?.() ?? nothing}
    </div>`;
  }

  /** Shows the popup once its content is rendered, and closes it when its button is gone. */
  updated(): void {
    if (!this.#open?.anchor.isConnected) return this.close();
    if (this.#shown) return;
    const { anchor, label, role, onKey, element = this.element } = this.#open;
    const { signal } = (this.#shown = new AbortController());
    element.ariaLabel = label;
    element.role = role ?? 'dialog';
    // A menu may open while a button or a finger is down, and the browser would close it as that is let go.
    element.popover = role === 'menu' ? 'manual' : 'auto';
    if (role === 'menu') this.#closeOnPressOutside([element, anchor], signal);
    if (onKey) listen(element, 'keydown', onKey, signal);
    listen(element, 'keydown', this.#closeFromSearchBox, signal);
    element.showPopover();
    follow(anchor, element, signal, () => this.#host.track(place(anchor, element, 'bottom-start', 4)));
    listen(element, 'beforetoggle', ({ target }) => target === element && this.#closed(), signal);
    const onFocusOut = ({ relatedTarget }: FocusEvent) => {
      if (relatedTarget && relatedTarget !== anchor && !pathOf(relatedTarget as Node).includes(element)) this.close();
    };
    listen(element, 'focusout', onFocusOut, signal);
    (controlsIn(element)[0] ?? element).focus({ preventScroll: true });
  }

  /** WebKit keeps Escape for a search box, even when there is nothing in it to clear. */
  #closeFromSearchBox = (event: KeyboardEvent): void => {
    const { type, value } = event.target as HTMLInputElement;
    if (event.key !== 'Escape' || type !== 'search' || value) return;
    event.preventDefault();
    this.close();
  };

  #closeOnPressOutside(elements: readonly EventTarget[], signal: AbortSignal): void {
    const onPress = (event: Event) => event.composedPath().some((target) => elements.includes(target)) || this.close();
    listen(window, 'pointerdown', onPress, signal);
  }

  #closed(): void {
    const open = this.#open;
    if (!open) return;
    this.#shown?.abort();
    this.#open = this.#shown = undefined;
    // Browsers give the focus back by themselves only outside shadow roots.
    if ((open.element ?? this.element).matches(':focus-within'))
      (open.opener ?? open.anchor).focus({ preventScroll: true });
    this.#host.requestUpdate();
  }
}
