import type { TabSetHost } from './host.js';
import type { AceTabPane } from './tab-pane.js';

/** Keeps the reader's place while panes come and go: in each pane's panel, and on the page. */
export class Panels {
  /** The pane that was selected at the last render. */
  shown?: AceTabPane;
  #set: TabSetHost;
  /** Panels are matched with panes by position, so a pane may come back in another. */
  #scrollTops = new WeakMap<AceTabPane, number>();

  constructor(set: TabSetHost) {
    this.#set = set;
  }

  /** The panel that is on the screen. */
  get visible(): HTMLElement | null {
    return this.#set.renderRoot.querySelector('[role=tabpanel]:not([hidden])');
  }

  get #box(): HTMLElement | null {
    return this.#set.renderRoot.querySelector('[part=panels]');
  }

  /** `next` is the pane that the render will show. */
  beforeRender(next?: AceTabPane): void {
    const { shown, visible } = this;
    if (!shown || !visible) return;
    this.#scrollTops.set(shown, visible.scrollTop);
    // A page that shrank for the wait would scroll the tabs away, and back when the content came.
    if (next?.lazy.isExpected) this.#box!.style.minHeight = `${this.#box!.offsetHeight}px`;
  }

  afterRender(pane?: AceTabPane): void {
    const { visible, shown: before } = this;
    this.shown = pane;
    if (!pane?.lazy.isExpected) this.#box!.style.minHeight = '';
    if (!pane || !visible || !before) return;
    const scrollTop = this.#scrollTops.get(pane) ?? 0;
    if (visible.scrollTop !== scrollTop) visible.scrollTop = scrollTop;
  }
}
