import { childTemplate, lookupIn } from '../core/content.js';
import { reasonOf } from '../core/errors.js';
import { abortable, isPromise, Latest } from '../core/latest.js';
import { listen } from '../core/listen.js';
import { readPath, textOf } from '../core/path.js';
import { ROW_KEY, ROWS_DRAWN, type RowContext, type RowHost } from '../core/row-host.js';
import { pathOf } from '../core/tree.js';
import type { Bubble } from './bubble.js';
import { borrow, describe } from './describe.js';
import type { TooltipDetail } from './events.js';
import type { TooltipHost } from './host.js';
import { slottedIn, tableOn } from './targets.js';

export interface SessionOptions {
  tooltip: TooltipHost;
  bubble: Bubble;
  /** False where it takes over from another session, so that the content swaps at once. */
  animate: boolean;
  /** Closes the tooltip at once. */
  dismiss(): void;
  /** The target now stands for another row, or for none. */
  onRowGone(): void;
}

/** The tooltip's time with one target: makes the content, keeps it true to the row, and ends when the row goes. */
export class Session {
  readonly target: HTMLElement;
  shown = false;
  #tooltip: TooltipHost;
  #options: SessionOptions;
  #table?: RowHost;
  #context: RowContext;
  #key: unknown;
  /** The row as text, which tells when it has been changed in place. */
  #snapshot = '';
  #title = '';
  #life = new AbortController();
  #request = new Latest();
  #description = new Latest();
  #described?: AbortSignal;
  #observer = new MutationObserver((records) => {
    // The app has changed or removed the title that was lifted.
    if (records.some(({ target, attributeName }) => target === this.target && attributeName === 'title'))
      this.#title = '';
    this.#check();
    // The app or the table may have written over the description.
    if (this.#described?.aborted === false) describe(this.target, this.#tooltip, this.#described, true);
  });

  constructor(target: HTMLElement, options: SessionOptions) {
    const table = tableOn(options.tooltip, pathOf(target));
    this.target = target;
    this.#tooltip = options.tooltip;
    this.#options = options;
    this.#table = table?.contextOf(target) ? table : undefined;
    this.#context = this.#read()!;
    this.#key = this.#table?.[ROW_KEY](this.#context.row);
  }

  get detail(): TooltipDetail {
    const { row, index, column } = this.#context;
    return { target: this.target, row, index, column };
  }

  start(): void {
    // A tooltip inside its target would hear its own content change.
    const subtree = !this.target.contains(this.#tooltip);
    this.#observer.observe(this.target, { attributes: true, characterData: true, childList: subtree, subtree });
    this.#observer.observe(this.#tooltip, { childList: true });
    listen(this.#table?.shadowRoot, ROWS_DRAWN, this.#check, this.#life.signal);
    this.#check();
  }

  end(): void {
    this.#observer.disconnect();
    this.#request.abort();
    this.#description.abort();
    this.#life.abort();
    if (this.#title && this.target.getAttribute('title') === '') this.target.setAttribute('title', this.#title);
    if (this.shown) this.#tooltip.emit('ace-tooltip-hide', this.detail);
  }

  /** Makes the content, and shows it unless it is empty. */
  async fill(): Promise<void> {
    const tooltip = this.#tooltip;
    const { target } = this;
    const { bubble, dismiss } = this.#options;
    const { row, ...cell } = this.#context;
    const signal = this.#request.next();
    const context = { ...cell, target, signal };
    const { renderer } = tooltip;
    const template = tooltip.template ?? childTemplate(tooltip);
    let generated = true;
    try {
      if (renderer) {
        let result = renderer(row, context);
        if (isPromise(result)) {
          // Outside a table, changed data may well be another record's.
          if (!this.#table) bubble.close(false);
          result = await abortable(result, signal);
          if (signal.aborted) return;
        }
        bubble.content.show(result);
      } else if (template) {
        const inRow = lookupIn(row, context);
        bubble.content.showTemplate(template, (path) => inRow(path) ?? readPath(target.dataset, path));
      } else {
        generated = bubble.fallBackTo(this.#title || (tooltip.overflowOnly ? this.#text() : ''));
      }
    } catch (cause) {
      if (signal.aborted) return;
      tooltip.failOnce(`the renderer failed: ${reasonOf(cause)}. Return null to show nothing.`, cause, 'renderer');
      return dismiss();
    }
    this.#show(generated);
  }

  #show(generated: boolean): void {
    const { target } = this;
    const { tooltip, bubble, animate, dismiss } = this.#options;
    if (!target.isConnected || !bubble.open(target, { generated, animate: animate && !this.shown })) return dismiss();
    const signal = this.#description.next();
    // A screen reader would say an icon button's title twice.
    const repeatsName = tooltip.innerText.trim() === target.ariaLabel;
    this.#described = repeatsName ? undefined : signal;
    if (this.#described) describe(target, tooltip, signal);
    if (this.shown) return;
    this.shown = true;
    tooltip.emit('ace-tooltip-show', this.detail);
  }

  #text(): string {
    return (slottedIn(this.target) ?? this.target).innerText;
  }

  #read(): RowContext | null {
    const { target } = this;
    if (this.#table) return this.#table.contextOf(target);
    const value = target.getAttribute('title') || this.#title || this.#text();
    return { row: target.dataset, index: -1, column: null, value };
  }

  /** Takes the title off the target, so that the browser shows no tooltip of its own. */
  #liftTitle(): void {
    const { target } = this;
    const title = target.getAttribute('title');
    if (!title) return;
    // An icon button's title may be its only name.
    if (target.matches('button,a') && !target.ariaLabel && !this.#text()) {
      borrow(target, 'aria-label', title, this.#life.signal);
    }
    this.#title = title;
    // Emptied rather than removed, so that the app's own removal can be seen.
    target.setAttribute('title', '');
    this.#observer.takeRecords();
  }

  /** Follows the target's row: to new content if it has changed, or to the end if the cell now holds another. */
  #check = (): void => {
    const context = this.#read();
    if (!context || context.column !== this.#context.column || this.#table?.[ROW_KEY](context.row) !== this.#key) {
      return this.#options.onRowGone();
    }
    this.#liftTitle();
    this.#options.bubble.attach();
    const snapshot = textOf([context, this.#title]);
    if (snapshot === this.#snapshot && context.row === this.#context.row) return;
    this.#context = context;
    this.#snapshot = snapshot;
    this.#tooltip.track(this.fill());
  };
}
