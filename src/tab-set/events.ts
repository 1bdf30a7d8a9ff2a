import type { AceTabPane } from './tab-pane.js';

/** The detail of `ace-tab-load`, `ace-before-tab-close` and `ace-tab-close`. */
export interface TabDetail {
  index: number;
  pane: AceTabPane;
}

/** The detail of `ace-tab-change`. `index` and `pane` are those of the new tab. */
export interface TabChangeDetail extends TabDetail {
  oldIndex: number;
  /** The invalid controls of the pane that is being left. */
  invalid: HTMLElement[];
}

/** The detail of `ace-before-tab-change`. */
export interface BeforeTabChangeDetail extends TabChangeDetail {
  /** Holds the change until the answer comes; `false` or a rejection stops it. Call it before the listener returns. */
  waitUntil(answer: PromiseLike<unknown>): void;
}

declare global {
  interface GlobalEventHandlersEventMap {
    'ace-before-tab-change': CustomEvent<BeforeTabChangeDetail>;
    'ace-tab-change': CustomEvent<TabChangeDetail>;
    'ace-tab-load': CustomEvent<TabDetail>;
    'ace-before-tab-close': CustomEvent<TabDetail>;
    'ace-tab-close': CustomEvent<TabDetail>;
  }
}
