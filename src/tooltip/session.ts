import { childTemplate, lookupIn, type Rendered } from '../core/content.js';
import { reasonOf } from '../core/errors.js';
import { abortable, Latest } from '../core/latest.js';
import { listen } from '../core/listen.js';
import { textOf } from '../core/path.js';
import { ROW_KEY, ROWS_DRAWN, type RowContext, type RowHost } from '../core/row-host.js';
import { borrow, describe } from './describe.js';
import type { TooltipDetail } from './events.js';
import { slottedIn, tableOf } from './targets.js';
import type { AceTooltip } from './tooltip.js';

/** The tooltip's time with one target: makes the content, keeps it true to the row, and ends when the row goes. */
export class Session {
  readonly target: HTMLElement;
  shown = false;
  #tooltip: AceTooltip;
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
  #animate: boolean;

  /** `animate` is false where it takes over from another session, so that the content swaps at once. */
  constructor(tooltip: AceTooltip, target: HTMLElement, animate: boolean) {
    const table = tableOf(tooltip);
    this.#tooltip = tooltip;
    this.target = target;
    this.#animate = animate;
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
    const { renderer, bubble } = tooltip;
    const { row, ...cell } = this.#context;
    const template = tooltip.template ?? childTemplate(tooltip);
    const signal = this.#request.next();
    const context = { ...cell, target, signal };
    let generated = true;
    try {
      if (renderer) {
        let result = renderer(row, context);
        if ((result as PromiseLike<Rendered>)?.then) {
          // Outside a table, changed data may well be another record's.
          if (!this.#table) bubble.close();
          result = await abortable(result, signal);
          if (signal.aborted) return;
        }
        bubble.content.show(result as Rendered);
      } else if (template) bubble.content.showTemplate(template, lookupIn(row, context));
      else generated = bubble.fallBackTo(this.#title || (tooltip.overflowOnly ? this.#text() : ''));
    } catch (cause) {
      if (signal.aborted) return;
      tooltip.failOnce(`the renderer failed: ${reasonOf(cause)}. Return null to show nothing.`, cause, 'renderer');
      return tooltip.close();
    }
    if (!target.isConnected || !bubble.open(target, generated, this.#animate && !this.shown)) return tooltip.close();
    describe(target, tooltip, (this.#described = this.#description.next()));
    if (this.shown) return;
    this.shown = true;
    tooltip.emit('ace-tooltip-show', this.detail);
  }

  #text(): string {
    return (slottedIn(this.target) ?? this.target).innerText;
  }

  #read(): RowContext | null {
    const { target } = this;
    const value = () => target.getAttribute('title') || this.#title || this.#text();
    return this.#table
      ? this.#table.contextOf(target)
      : { row: target.dataset, index: -1, column: null, value: value() };
  }

  /** Follows the target's row: to new content if it has changed, or to the end if the cell now holds another. */
  #check = (): void => {
    const { target } = this;
    const { signal } = this.#life;
    const context = this.#read();
    if (!context || context.column !== this.#context.column || this.#table?.[ROW_KEY](context.row) !== this.#key) {
      this.#tooltip.triggers.forget();
      return this.#tooltip.close();
    }
    const title = target.getAttribute('title');
    if (title) {
      // An icon button's title may be its only name.
      if (target.matches('button,a') && !target.ariaLabel && !this.#text()) {
        borrow(target, 'aria-label', title, signal);
      }
      this.#title = title;
      // Emptied rather than removed, so that the app's own removal can be seen.
      target.setAttribute('title', '');
      this.#observer.takeRecords();
    }
    this.#tooltip.bubble.attach();
    const snapshot = textOf([context, this.#title]);
    if (snapshot === this.#snapshot && context.row === this.#context.row) return;
    this.#context = context;
    this.#snapshot = snapshot;
    this.#tooltip.track(this.fill());
  };
}
