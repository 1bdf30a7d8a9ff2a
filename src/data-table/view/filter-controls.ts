import { html, nothing, type TemplateResult } from 'lit';
import { oneOf } from '../../core/choice.js';
import { icon } from '../../core/icon.js';
import type { Column } from '../model/columns/columns.js';
import { inputText } from '../model/edit-values.js';
import { filterOf } from '../model/filter/filter.js';
import { LazyView } from '../model/lazy/lazy-view.js';
import type { FilterType, FilterValue } from '../model/types.js';
import { parseTypedNumber } from '../model/values/values.js';
import { hasSlot } from './header.js';
import type { Table } from './table.js';

type Part = 'value' | 'min' | 'max';

/** What is in a box, which may be ahead of the filter or spelled otherwise. It holds while the filter is `over`. */
interface Draft {
  text: string;
  over: FilterValue | undefined;
  invalid?: boolean;
}

const FUNNEL = 'M2.5 3.5h11l-4.2 5v4l-2.6-1.2V8.5z';

/** The filter boxes and the search box: renders them, and turns what is typed into filters. */
export class FilterControls {
  #table: Table;
  #drafts = new Map<string, Draft>();

  constructor(table: Table) {
    this.#table = table;
  }

  /** Which control a column gets, if any. */
  kindOf(column: Column): FilterType | 'custom' | undefined {
    const { filterType, model, owner } = column;
    if (hasSlot(column, 'filter')) return 'custom';
    const needsChoices = filterType === 'select' || filterType === 'checkboxes';
    if (!needsChoices || model.filterOptions || !(this.#table.snapshot.view instanceof LazyView)) return filterType;
    this.#table.report(`a lazy table cannot list the values of ${owner}. Give it filterOptions.`);
    return 'text';
  }

  render(column: Column): unknown {
    const table = this.#table;
    const kind = this.kindOf(column);
    const values = { column: table.nameOf(column) };
    if (kind === 'text') return this.#box(column, 'value', table.text('filterColumn', values), table.text('filter'));
    if (kind === 'range') {
      return [
        this.#box(column, 'min', table.text('filterMin', values), table.text('min')),
        this.#box(column, 'max', table.text('filterMax', values), table.text('max')),
      ];
    }
    if (!kind) return nothing;
    const filter = filterOf(table.host.filters, column.name);
    const summary = table.choiceFilter.summaryOf(column, filter) ?? table.text(filter ? 'filtered' : 'all');
    return (
      (kind === 'select' && table.choiceFilter.renderSelect(column)) ||
      html`
        <button
          part="filter-input"
          class="opener"
          tabindex="-1"
          ?data-active=${!!filter}
          aria-haspopup="dialog"
          aria-expanded=${table.popup.isOpenFor(column.name)}
          aria-label="${table.text('filterColumn', values)}: ${summary}"
        >
          <span>${summary}</span>${icon(FUNNEL)}
        </button>
      `
    );
  }

  renderSearch(): TemplateResult {
    const label = this.#table.text('search');
    const { text } = this.#shown(undefined, 'value');
    return html`<input
      part="search-input"
      type="search"
      data-part="value"
      aria-label=${label}
      placeholder=${label}
      .value=${text}
    />`;
  }

  /** Takes up what a box holds, and filters by it if this is the event to filter on. No column is the search box. */
  typed(input: HTMLInputElement, column: Column | undefined, cause: 'composing' | 'input' | 'change' | 'enter'): void {
    const part = input.dataset.part as Part;
    const text = input.value;
    const isNumber = part !== 'value' && column!.filterKeys[0].type === 'number' && text.trim() !== '';
    const parsed = isNumber ? parseTypedNumber(text, this.#table.lang) : text;
    const invalid = Number.isNaN(parsed) || input.validity.badInput;
    const value = invalid || parsed === '' ? undefined : parsed;
    const waitsFor = oneOf(this.#table.report, 'filter-event', this.#table.host.filterEvent, [
      'input',
      'change',
      'enter',
    ]);
    const applies = cause === waitsFor || cause === 'enter' || (cause === 'change' && waitsFor === 'input');
    if (applies && value !== this.#current(column, part))
      this.#table.criteria.userFilter(column?.name ?? null, { [part]: value });
    this.#drafts.set(`${part} ${column?.name ?? ''}`, { text, over: this.#current(column, part), invalid });
    if (cause !== 'composing') this.#table.host.requestUpdate();
  }

  #current(column: Column | undefined, part: Part): FilterValue | undefined {
    return column ? filterOf(this.#table.host.filters, column.name)?.[part] : this.#table.host.filterValue || undefined;
  }

  #shown(column: Column | undefined, part: Part): Omit<Draft, 'over'> {
    const id = `${part} ${column?.name ?? ''}`;
    const value = this.#current(column, part);
    if (this.#drafts.get(id)?.over !== value) this.#drafts.delete(id);
    const text =
      part === 'value' ? String(value ?? '') : inputText(column!.filterKeys[0], value, 'date', this.#table.lang);
    return this.#drafts.get(id) ?? { text };
  }

  #box(column: Column, part: Part, label: string, placeholder: string): TemplateResult {
    const type = part === 'value' ? 'text' : column.filterKeys[0].type;
    const { text, invalid } = this.#shown(column, part);
    return html`
      <input
        part="filter-input"
        type=${type === 'date' ? 'date' : 'text'}
        tabindex="-1"
        autocomplete="off"
        spellcheck="false"
        data-part=${part}
        ?data-active=${!!text}
        aria-label=${label}
        aria-invalid=${invalid || nothing}
        placeholder=${placeholder}
        .value=${text}
      />
    `;
  }
}
