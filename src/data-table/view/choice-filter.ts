import { html, nothing, type TemplateResult } from 'lit';
import { Latest } from '../../core/latest.js';
import { choiceId, choicesOf, type Choice } from '../model/filter/choices.js';
import type { Column } from '../model/columns/columns.js';
import { filterOf } from '../model/filter/filter.js';
import { LazyView } from '../model/lazy/lazy-view.js';
import { fold, matcher } from '../model/filter/match.js';
import { runSliced, type Task } from '../model/tasks.js';
import type { Filter, FilterValue } from '../model/types.js';
import type { Table } from './table.js';

/** A native select is of no use past this many choices, so it gives way to the popup. */
const MOST_OPTIONS = 1000;
const BATCH = 200;

/** The select filter and the checkbox popup, whose list grows as the user scrolls to its end. */
export class ChoiceFilter {
  #table: Table;
  #lists = new Map<string, { column?: Column; choices?: Choice[]; latest: Latest }>();
  #search = '';
  #limit = BATCH;

  constructor(table: Table) {
    this.#table = table;
  }

  /** What a popup's button says of a filter's values; undefined where it has none. */
  summaryOf(column: Column, filter: Filter | undefined): string | undefined {
    const values = filter?.values ?? [];
    if (values.length !== 1)
      return values.length ? this.#table.text('selectedCount', { count: values.length }) : undefined;
    const id = choiceId(column.filterKeys[0], values[0]);
    const known = column.model.filterOptions && this.#choices(column);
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
        <option value="" .selected=${!filter}>${table.text('all')}</option>
        ${choices.map((choice) => html`<option value=${String(choice.value)} .selected=${choice.id === id}>${choice.label || table.text('blank')}</option>`)}
        ${isOther ? html`<option disabled selected>${table.text('filtered')}</option>` : nothing}
      </select>
    `;
  }

  selected(select: HTMLSelectElement, column: Column): void {
    const choice = this.#choices(column)?.[select.selectedIndex - 1];
    this.#apply(column, choice ? [choice.value] : []);
  }

  /** Starts the list again, for another opening or another search. */
  reset(search = ''): void {
    [this.#search, this.#limit] = [search, BATCH];
    this.#table.host.requestUpdate();
  }

  renderList(column: Column): TemplateResult {
    const table = this.#table;
    const choices = this.#choices(column);
    const matches = matcher(fold(this.#search), 'contains');
    const found = (choices ?? []).filter(({ label }) => matches(label));
    const values = filterOf(table.host.filters, column.name)?.values ?? [];
    const ticked = new Map(values.map((value) => [choiceId(column.filterKeys[0], value), value]));
    const change = (changed: readonly Choice[], on: boolean) => {
      for (const { id, value } of changed) {
        if (on) ticked.set(id, value);
        else ticked.delete(id);
      }
      this.#apply(column, [...ticked.values()]);
    };

    const line = (choice: Choice) => html`
      <label class="choice">
        <input
          type="checkbox"
          .checked=${ticked.has(choice.id)}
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
        @input=${({ target }: Event) => this.reset((target as HTMLInputElement).value)}
      />
      <div class="actions">
        <button class="button" @click=${() => change(found, true)}>${table.text('selectAll')}</button>
        <button class="button" @click=${() => this.#apply(column, [])}>${table.text('clear')}</button>
      </div>
      <div class="choices" tabindex="-1" @scroll=${this.#onScroll}>${found.slice(0, this.#limit).map(line)}</div>
      ${found.length ? nothing : html`<p role="status">${table.text(choices ? 'noMatches' : 'loading')}</p>`}
    `;
  }

  disconnect(): void {
    for (const { latest } of this.#lists.values()) latest.abort();
    this.#lists.clear();
  }

  #onScroll = ({ target }: Event): void => {
    const { scrollTop, scrollHeight } = target as Element;
    if (scrollHeight - scrollTop < 1000) this.#limit += BATCH;
    this.#table.host.requestUpdate();
  };

  #apply({ name }: Column, values: FilterValue[]): void {
    this.#table.criteria.userFilter(name, { value: undefined, min: undefined, max: undefined, values });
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
