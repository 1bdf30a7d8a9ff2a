import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { rescale, TALLEST } from '../../grid/lines/heights.js';
import type { Needs } from '../../grid/services.js';
import { fold, matcher } from '../../model/filter/match.js';
import type { Choice } from './choices.js';
import type { filteringStrings } from './strings.js';

const LINE = 30;
/** How many lines the list shows at its tallest. */
const PAGE = 9;
const OVERSCAN = 6;

/** What a list shows, and what it can ask for. */
export interface Checklist {
  /** Undefined while they are being found. */
  choices: readonly Choice[] | undefined;
  hasCounts: boolean;
  isTicked(choice: Choice): boolean;
  tick(choices: readonly Choice[], ticked: boolean): void;
  clear(): void;
}

type Services = Needs<'host' | 'rows' | 'popup' | 'text', typeof filteringStrings>;

/** The content of one opening of a checkbox filter. Only the choices in sight, and the focused one, are rendered. */
export class CheckboxList {
  #grid: Services;
  #search = '';
  #scrollTop = 0;
  #found: readonly Choice[] = [];
  #foundFor?: { choices: Checklist['choices']; search: string };
  #focusedId?: Choice['id'];
  #focusedAt = -1;
  #movesFocus = false;

  constructor(grid: Services) {
    this.#grid = grid;
  }

  get #scroller(): HTMLElement {
    return this.#grid.popup.element.querySelector('.choices')!;
  }

  /** How far the choices can be scrolled, and how far their box can, which is less where a browser cannot hold them. */
  get #ranges(): { choices: number; box: number } {
    const total = this.#found.length * LINE;
    return { choices: total - PAGE * LINE, box: Math.min(total, TALLEST) - PAGE * LINE };
  }

  render(list: Checklist): TemplateResult {
    const { text } = this.#grid;
    const found = this.#find(list.choices);
    const ranges = this.#ranges;
    const offset = rescale(this.#scrollTop, ranges.box, ranges.choices);
    const first = Math.max(0, Math.min(Math.floor(offset / LINE), found.length - PAGE) - OVERSCAN);
    const last = Math.min(found.length, first + PAGE + 2 * OVERSCAN + 1);
    const shown = new Set(Array.from({ length: last - first }, (_, i) => first + i));
    if (this.#focusedAt >= 0) shown.add(this.#focusedAt);
    const topOf = (index: number) => Math.min(index * LINE - offset + this.#scrollTop, TALLEST - LINE);
    const lines = repeat(
      [...shown].sort((a, b) => a - b),
      (index) => found[index].id,
      (index) => this.#renderLine(list, index, topOf(index)),
    );
    return html`
      <input
        type="search"
        aria-label=${text('search')}
        placeholder=${text('search')}
        @input=${this.#onSearch}
        @keydown=${this.#onSearchKey}
      />
      <div class="actions">
        <button class="button" @click=${() => list.tick(found, true)}>${text('selectAll')}</button>
        <button class="button" @click=${list.clear}>${text('clear')}</button>
      </div>
      <div class="choices" tabindex="-1" @scroll=${this.#onScroll} @keydown=${this.#onKey}>
        <div
          class="virtual"
          role=${found.length ? 'list' : nothing}
          .style=${`height:${Math.min(found.length * LINE, TALLEST)}px`}
        >
          ${lines}
        </div>
      </div>
      ${found.length ? nothing : html`<p role="status">${text(list.choices ? 'noMatches' : 'loading')}</p>`}
    `;
  }

  /** After a render: focuses the choice that a key has moved to. */
  rendered(): void {
    if (!this.#movesFocus) return;
    this.#movesFocus = false;
    this.#scroller
      ?.querySelector<HTMLElement>(`[aria-posinset='${this.#focusedAt + 1}'] input`)
      ?.focus({ preventScroll: true });
  }

  #renderLine(list: Checklist, index: number, top: number): TemplateResult {
    const { rows, text } = this.#grid;
    const choice = this.#found[index];
    const isTicked = list.isTicked(choice);
    return html`
      <div role="listitem" aria-posinset=${index + 1} aria-setsize=${this.#found.length} .style=${`top:${top}px`}>
        <label class="choice" ?data-empty=${list.hasCounts && !choice.count}>
          <input
            type="checkbox"
            .checked=${isTicked}
            @change=${() => list.tick([choice], !isTicked)}
            @focus=${() => this.#noteFocus(index)}
          />
          <span>${choice.label || text('blank')}</span>
          ${list.hasCounts ? html`<small>${choice.count.toLocaleString(rows.snapshot.lang)}</small>` : nothing}
        </label>
      </div>
    `;
  }

  #find(choices: Checklist['choices']): readonly Choice[] {
    const search = this.#search;
    if (this.#foundFor?.choices === choices && this.#foundFor?.search === search) return this.#found;
    const matches = matcher(fold(search), 'contains');
    this.#foundFor = { choices, search };
    this.#found = (search ? choices?.filter(({ label }) => matches(label)) : choices) ?? [];
    this.#focusedAt = this.#found.findIndex(({ id }) => id === this.#focusedId);
    return this.#found;
  }

  #noteFocus(index: number): void {
    this.#focusedAt = index;
    this.#focusedId = this.#found[index].id;
  }

  #moveTo(wanted: number): void {
    const scroller = this.#scroller;
    const index = Math.max(0, Math.min(wanted, this.#found.length - 1));
    const ranges = this.#ranges;
    const offset = rescale(scroller.scrollTop, ranges.box, ranges.choices);
    const inSight = Math.min(Math.max(offset, (index + 1) * LINE - scroller.clientHeight), index * LINE);
    scroller.scrollTop = rescale(inSight, ranges.choices, ranges.box);
    this.#scrollTop = scroller.scrollTop;
    this.#noteFocus(index);
    this.#movesFocus = true;
    this.#grid.host.requestUpdate();
  }

  #onKey = (event: KeyboardEvent): void => {
    const at = this.#focusedAt;
    const targets: Partial<Record<string, number>> = {
      ArrowDown: at + 1,
      ArrowUp: at - 1,
      PageDown: at + PAGE,
      PageUp: at - PAGE,
      Home: 0,
      End: Infinity,
    };
    const target = targets[event.key];
    if (target === undefined || !this.#found.length) return;
    event.preventDefault();
    if (event.key === 'ArrowUp' && at === 0) this.#grid.popup.element.querySelector('input')!.focus();
    else this.#moveTo(target);
  };

  #onSearchKey = (event: KeyboardEvent): void => {
    if (event.key !== 'ArrowDown' || event.isComposing || !this.#found.length) return;
    event.preventDefault();
    this.#moveTo(0);
  };

  #onSearch = ({ target }: Event): void => {
    this.#search = (target as HTMLInputElement).value;
    this.#scroller.scrollTop = this.#scrollTop = 0;
    this.#grid.host.requestUpdate();
  };

  /** The event may come after the popup has closed. */
  #onScroll = ({ target }: Event): void => {
    this.#scrollTop = (target as HTMLElement).scrollTop;
    this.#grid.host.requestUpdate();
  };
}
