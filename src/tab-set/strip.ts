import type { ReactiveController } from 'lit';
import type { TabSetHost } from './host.js';

/** How much of the list's length an arrow scrolls by. */
const PAGE = 0.75;

/** How far to scroll to bring a span into view. One that is too long to fit shows its start. */
function overhang(start: number, end: number, viewStart: number, viewEnd: number): number {
  return Math.min(start - viewStart, Math.max(end - viewEnd, 0));
}

/** The row or column of tabs: moves focus along it by keyboard, and scrolls it when the tabs do not fit. */
export class Strip implements ReactiveController {
  #set: TabSetHost;
  #observer?: ResizeObserver;
  #layout = '';

  constructor(set: TabSetHost) {
    this.#set = set;
    set.addController(this);
  }

  get vertical(): boolean {
    return /^(left|right)$/.test(this.#set.orientation);
  }

  get tabs(): HTMLElement[] {
    return [...this.#set.renderRoot.querySelectorAll<HTMLElement>('[role=tab]')];
  }

  get #list(): HTMLElement {
    return this.#set.renderRoot.querySelector('[role=tablist]')!;
  }

  /** 1 where later tabs lie to the right or below, -1 where they lie to the left. */
  get #sign(): number {
    return !this.vertical && getComputedStyle(this.#set).direction === 'rtl' ? -1 : 1;
  }

  hostUpdated(): void {
    this.#observer?.disconnect();
    if (!this.#set.isConnected) return;
    // A new observation reports at once, after layout, so every update is measured without forcing one.
    this.#observer ??= new ResizeObserver(() => {
      this.measure();
      this.#bringIntoView();
    });
    for (const box of [this.#list.parentElement!, ...this.tabs]) this.#observer.observe(box);
  }

  /** Empties the announcement, which a reader of the page would otherwise come upon. */
  hush(): void {
    this.#set.renderRoot.querySelector('[aria-live]')!.textContent = '';
  }

  hostDisconnected(): void {
    this.#observer?.disconnect();
  }

  /** Moves focus as the key asks, and gives the index of the tab that it went to. */
  move(key: string, from: HTMLElement): number | undefined {
    const { tabs, vertical } = this;
    const stops = tabs.filter((tab) => tab === from || tab.ariaDisabled !== 'true');
    const at = stops.indexOf(from);
    const destinations: Record<string, number> = {
      Home: 0,
      End: -1,
      [vertical ? 'ArrowUp' : 'ArrowLeft']: (at - this.#sign) % stops.length,
      [vertical ? 'ArrowDown' : 'ArrowRight']: (at + this.#sign) % stops.length,
    };
    if (!Object.hasOwn(destinations, key)) return undefined;
    const to = stops.at(destinations[key])!;
    to.focus();
    return tabs.indexOf(to);
  }

  /**
   * Gives the focus back to a tab after a render. If that tab `takesOver` from one that is gone, its name is announced:
   * Orca does not speak a move of the focus away from a removed element.
   */
  restoreFocus(index: number, takesOver: boolean): void {
    const tab = this.tabs[index];
    tab?.focus({ preventScroll: true });
    if (!tab || !takesOver) return;
    const label = tab.querySelector('slot')!.assignedNodes({ flatten: true });
    const words = label.filter(({ nodeType }) => nodeType !== Node.COMMENT_NODE).map((node) => node.textContent);
    this.#set.renderRoot.querySelector('[aria-live]')!.textContent = words.join('');
  }

  /** Shows the arrows if the tabs would not fit without them, and dims the one at the end that has been reached. */
  measure = (): void => {
    const list = this.#list;
    const [back, forward] = list.parentElement!.querySelectorAll<HTMLButtonElement>('[part=scroll-button]');
    const side = this.vertical ? 'Height' : 'Width';
    const length = list[`scroll${side}`];
    back.hidden = forward.hidden = length <= list.parentElement![`client${side}`];
    const scrolled = Math.abs(list.scrollLeft + list.scrollTop);
    back.disabled = scrolled < 1;
    forward.disabled = scrolled > length - list[`client${side}`] - 1;
  };

  /** Scrolls most of the way across, back (-1) or forward (1). */
  page(direction: number): void {
    const list = this.#list;
    const by = direction * PAGE;
    list.scrollBy(by * this.#sign * list.clientWidth, by * list.clientHeight);
  }

  /** Scrolls the list alone to the tab that Tab would reach; `scrollIntoView` would move the page too. */
  #bringIntoView(): void {
    const list = this.#list;
    const stop = list.querySelector('[tabindex="0"]');
    const tab = stop?.getBoundingClientRect();
    const view = list.getBoundingClientRect();
    // Any other update leaves the list where the user scrolled it.
    const layout = [stop?.id, view.width, view.height, list.scrollWidth].join();
    if (layout === this.#layout) return;
    this.#layout = layout;
    if (!tab) return;
    // Boxes are measured after zoom and transforms, and scrolling is not.
    const scale = view.width / list.offsetWidth || 1;
    // After the focus has scrolled a right-to-left list, WebKit may ignore a `scrollBy` that ends at its start.
    list.scrollLeft += overhang(tab.left, tab.right, view.left, view.right) / scale;
    list.scrollTop += overhang(tab.top, tab.bottom, view.top, view.bottom) / scale;
  }
}
