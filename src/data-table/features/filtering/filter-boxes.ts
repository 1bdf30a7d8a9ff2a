import { html, nothing, type TemplateResult } from 'lit';
import { oneOf } from '../../../core/choice.js';
import type { Needs } from '../../grid/services.js';
import type { Column } from '../../model/columns/columns.js';
import type { FilterValue } from '../../model/types.js';
import { inputText } from '../../model/values/input-text.js';
import { parseTypedNumber } from '../../model/values/values.js';
import type { FilterState } from './filter-state.js';
import type { filteringStrings } from './strings.js';

export interface FilterBoxOptions {
  filterEvent: 'input' | 'change' | 'enter';
}

/** One part of a column's filter; with no column, the search. */
interface Box {
  column?: Column;
  part: 'value' | 'min' | 'max';
}

/** What is in a box, which may be ahead of the filter or spelled otherwise. It holds while the filter is `over`. */
interface Draft {
  text: string;
  over: FilterValue | undefined;
  isInvalid?: boolean;
}

type Cause = FilterBoxOptions['filterEvent'] | 'composing';
type Services = Needs<'host' | 'rows' | 'report' | 'text', typeof filteringStrings>;

const idOf = ({ column, part }: Box) => `${part} ${column?.name ?? ''}`;

/** Why a box is being looked at; undefined for a key that is not Enter. */
function causeOf(event: Event): Cause | undefined {
  if ((event as InputEvent).isComposing) return event.type === 'keydown' ? undefined : 'composing';
  if (event.type === 'keydown') return (event as KeyboardEvent).key === 'Enter' ? 'enter' : undefined;
  return event.type === 'change' ? 'change' : 'input';
}

/** The filter boxes and the search box: renders them, and turns what is typed into filters. */
export class FilterBoxes {
  #options: FilterBoxOptions;
  #grid: Services;
  #state: FilterState;
  #drafts = new Map<string, Draft>();

  constructor(options: FilterBoxOptions, grid: Services, state: FilterState) {
    this.#options = options;
    this.#grid = grid;
    this.#state = state;
  }

  renderSearch(): TemplateResult {
    const label = this.#grid.text('search');
    return this.#render({ part: 'value' }, 'search', label, label);
  }

  renderBox(column: Column, part: Box['part'], label: string, placeholder: string): TemplateResult {
    const isDate = part !== 'value' && column.filterKeys[0].type === 'date';
    return this.#render({ column, part }, isDate ? 'date' : 'text', label, placeholder);
  }

  #render(box: Box, type: string, label: string, placeholder: string): TemplateResult {
    const { text, isInvalid } = this.#shown(box);
    const listener = (event: Event) => this.#typed(box, event.target as HTMLInputElement, causeOf(event));
    return html`
      <input
        part=${box.column ? 'filter-input' : 'search-input'}
        type=${type}
        tabindex=${box.column ? -1 : nothing}
        autocomplete="off"
        spellcheck="false"
        ?data-active=${!!box.column && !!text}
        aria-label=${label}
        aria-invalid=${isInvalid ? 'true' : 'false'}
        placeholder=${placeholder}
        .value=${text}
        @input=${listener}
        @change=${listener}
        @compositionend=${listener}
        @keydown=${listener}
      />
    `;
  }

  /** Takes up what a box holds, and filters by it if this is the event to filter on. */
  #typed(box: Box, input: HTMLInputElement, cause: Cause | undefined): void {
    if (!cause) return;
    const { host, rows, report } = this.#grid;
    const { column, part } = box;
    const text = input.value;
    const isNumber = part !== 'value' && column!.filterKeys[0].type === 'number' && text.trim() !== '';
    const parsed = isNumber ? parseTypedNumber(text, rows.snapshot.lang) : text;
    const isInvalid = Number.isNaN(parsed) || input.validity.badInput;
    const value = isInvalid || parsed === '' ? undefined : parsed;
    const waitsFor = oneOf(report, 'filter-event', this.#options.filterEvent, ['input', 'change', 'enter']);
    const applies = cause === waitsFor || cause === 'enter' || (cause === 'change' && waitsFor === 'input');
    if (applies && value !== this.#current(box)) {
      if (column) this.#state.filterForUser(column.name, { [part]: value });
      else this.#state.searchForUser(text);
    }
    this.#drafts.set(idOf(box), { text, over: this.#current(box), isInvalid });
    if (cause !== 'composing') host.requestUpdate();
  }

  #current({ column, part }: Box): FilterValue | undefined {
    return column ? this.#state.of(column.name)?.[part] : this.#state.search || undefined;
  }

  #shown(box: Box): Omit<Draft, 'over'> {
    const value = this.#current(box);
    const draft = this.#drafts.get(idOf(box));
    if (draft && draft.over === value) return draft;
    this.#drafts.delete(idOf(box));
    if (box.part === 'value') return { text: String(value ?? '') };
    return { text: inputText(box.column!.filterKeys[0], value, 'date', this.#grid.rows.snapshot.lang) };
  }
}
