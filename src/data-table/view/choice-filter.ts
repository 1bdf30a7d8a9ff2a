import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import { Latest } from '../../core/latest.js';
import { choiceId, choicesOf, type Choice } from '../model/choices.js';
import type { Column } from '../model/columns.js';
import { filterOf } from '../model/filter.js';
import { LazyView } from '../model/lazy-view.js';
import { fold, matcher } from '../model/match.js';
import { runSliced, type Task } from '../model/tasks.js';
import type { Filter, FilterValue } from '../model/types.js';
import type { Table } from './table.js';

/** A native select is of no use past this many choices, so it gives way to the popup. */
const MOST_OPTIONS = 1000;
const LINE = 30;
const LINES_RENDERED = 30;

/** The select filter and the checkbox popup, whose list renders only the lines in view. */
export class ChoiceFilter {
  #table: Table;
  #lists = new Map<string, { column?: Column; choices?: Choice[]; latest: Latest }>();
  #search = '';
  #firstLine = 0;
  #found?: [Choice[], string, Choice[]];

  constructor(table: Table) {
    this.#table = table;
  }

  /** What a popup's button says of a filter's values; undefined where it has none. */
  summaryOf(column: Column, filter: Filter | undefined): string | undefined {
    const values = filter?.values ?? [];
    if (values.length !== 1)
      return values.length ? this.#table.text('selectedCount', { count: values.length }) : undefined;
    const id = choiceId(column.filterKeys[0], values[0]);
    const known = column.model.filterOptions ? this.#choices(column) : this.#lists.get(column.name)?.choices;
    return (known?.find((choice) => choice.id === id)?.label ?? column.format(values[0])) || this.#table.text('blank');
  }

  /** Undefined where there are too many choices for one. */
  renderSelect(column: Column): TemplateResult | undefined {
    const table = this.#table;
    const choices = this.#choices(column) ?? [];
    if (choices.length > MOST_OPTIONS) return undefined;
    const filter = filterOf(table.host.filters, column.name);
    const wanted = filter?.values ?? (filter?.value === undefined ? [] : [filter.value]);
    const id = wanted.length === 1 ? choiceId(column.filterKeys[0], wanted[0]) : undefined;
    const isOther = filter && !choices.some((choice) => choice.id === id);
    return html`
      <select
        part="filter-input"
        tabindex="-1"
        ?data-active=${!!filter}
        aria-label=${table.text('filterColumn', { column: table.nameOf(column) })}
      >
        <option value="" .selected=${live(!filter)}>${table.text('all')}</option>
        ${choices.map((choice) => html`<option value=${String(choice.value)} .selected=${live(choice.id === id)}>${choice.label || table.text('blank')}</option>`)}
        ${isOther ? html`<option disabled .selected=${live(true)}>${this.summaryOf(column, filter) ?? table.text('filtered')}</option>` : nothing}
      </select>
    `;
  }

  selected(select: HTMLSelectElement, column: Column): void {
    const choice = this.#choices(column)?.[select.selectedIndex - 1];
    this.#apply(column, choice ? [choice.value] : []);
  }

  /** Readies the popup for another opening. */
  reset(): void {
    [this.#search, this.#firstLine] = ['', 0];
  }

  renderList(column: Column): TemplateResult {
    const table = this.#table;
    const choices = this.#choices(column);
    const found = this.#matching(choices ?? []);
    const values = filterOf(table.host.filters, column.name)?.values ?? [];
    const ticked = new Map(values.map((value) => [choiceId(column.filterKeys[0], value), value]));
    const change = (changed: readonly Choice[], on: boolean) => {
      for (const { id, value } of changed) {
        if (on) ticked.set(id, value);
        else ticked.delete(id);
      }
      this.#apply(column, [...ticked.values()]);
    };
    const first = Math.min(this.#firstLine, found.length);
    const line = (choice: Choice, i: number) => html`
      <label class="choice" .style=${`top:${(first + i) * LINE}px`}>
        <input
          type="checkbox"
          .checked=${live(ticked.has(choice.id))}
          @change=${() => change([choice], !ticked.has(choice.id))}
        />
        <span>${choice.label || table.text('blank')}</span>
        ${table.snapshot.view instanceof LazyView ? nothing : html`<small>${choice.count.toLocaleString(table.lang)}</small>`}
      </label>
    `;
    return html`
      <input
        type="search"
        aria-label=${table.text('search')}
        placeholder=${table.text('search')}
        .value=${live(this.#search)}
        @input=${this.#onSearch}
      />
      <div class="choices" tabindex="-1" @scroll=${this.#onScroll}>
        <div .style=${`height:${found.length * LINE}px`}>
          ${repeat(found.slice(first, first + LINES_RENDERED), ({ id }) => id, line)}
        </div>
      </div>
      ${found.length ? nothing : html`<p role="status">${table.text(choices ? 'noMatches' : 'loading')}</p>`}
      <div class="actions">
        <button class="button" @click=${() => change(found, true)}>${table.text('selectAll')}</button>
        <button class="button" @click=${() => this.#apply(column, [])}>${table.text('clear')}</button>
      </div>
    `;
  }

  disconnect(): void {
    for (const { latest } of this.#lists.values()) latest.abort();
    this.#lists.clear();
  }

  #onSearch = (event: Event): void => {
    [this.#search, this.#firstLine] = [(event.target as HTMLInputElement).value, 0];
    this.#table.dom.popup.querySelector('.choices')!.scrollTop = 0;
    this.#table.host.requestUpdate();
  };

  #onScroll = (event: Event): void => {
    this.#firstLine = Math.max(0, Math.floor((event.target as Element).scrollTop / LINE) - 10);
    this.#table.host.requestUpdate();
  };

  #apply({ name }: Column, values: FilterValue[]): void {
    this.#table.criteria.userFilter(name, { value: undefined, min: undefined, max: undefined, values });
  }

  #matching(choices: Choice[]): Choice[] {
    if (this.#found?.[0] !== choices || this.#found[1] !== this.#search) {
      const matches = matcher(fold(this.#search), 'contains');
      this.#found = [choices, this.#search, this.#search ? choices.filter(({ label }) => matches(label)) : choices];
    }
    return this.#found[2];
  }

  /** A column's choices. While new ones are being counted, the last ones stand in. */
  #choices(column: Column): Choice[] | undefined {
    const { host, snapshot } = this.#table;
    const list = this.#lists.get(column.name) ?? { latest: new Latest() };
    this.#lists.set(column.name, list);
    if (list.column !== column) {
      list.column = column;
      let late = false;
      const count = function* (): Task {
        list.choices = yield* choicesOf(column, snapshot);
        if (late) host.requestUpdate();
      };
      host.track(runSliced(count(), list.latest.next()));
      late = true;
    }
    return list.choices;
  }
}
