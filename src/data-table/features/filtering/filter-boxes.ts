import { html, nothing, type TemplateResult } from 'lit';
import { oneOf } from '../../../core/choice.js';
import type { Needs } from '../../grid/services.js';
import type { Column } from '../../model/columns/columns.js';
import { needsNoValue } from '../../model/filter/modes.js';
import { signature } from '../../model/tasks.js';
import type { MatchMode } from '../../model/types.js';
import { contentOf, readContent, type BoxContent, type BoxPart } from './box-text.js';
import type { FilterState } from './filter-state.js';
import type { filteringStrings } from './strings.js';

export interface FilterBoxOptions {
  filterEvent: 'input' | 'change' | 'enter';
}

/** One part of a column's filter; with no column, the search. */
interface Box {
  column?: Column;
  part: BoxPart;
}

export interface BoxLabels {
  label: string;
  placeholder: string;
  description?: string;
  shortcut?: string;
}

/** What is in a box, which may be ahead of the filter or spelled otherwise. It holds while the filter is `over`. */
interface Draft extends BoxContent {
  over: string;
  /** The text that the filter was last made from. */
  applied: string;
  isInvalid?: boolean;
}

type Cause = FilterBoxOptions['filterEvent'] | 'composing';
type Services = Needs<'host' | 'rows' | 'report' | 'text', typeof filteringStrings>;

const idOf = ({ column, part }: Box) => `${part} ${column?.name ?? ''}`;
const isDateEnd = ({ column, part }: Box) => part !== 'value' && column!.filterKeys[0].type === 'date';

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
    return this.#render({ part: 'value' }, 'search', { label, placeholder: label });
  }

  renderBox(column: Column, part: BoxPart, labels: BoxLabels): TemplateResult {
    return this.#render({ column, part }, isDateEnd({ column, part }) ? 'date' : 'text', labels);
  }

  /** The mode that a column's box has in place of the column's own. It is kept while the box is empty. */
  pickedMode(column: Column): MatchMode | undefined {
    return this.#draftOf({ column, part: 'value' }).mode;
  }

  /** Undefined goes back to the column's own. */
  pickMode(column: Column, mode: MatchMode | undefined): void {
    const box: Box = { column, part: 'value' };
    const draft = this.#draftOf(box);
    const dropsText = needsNoValue(mode) || (mode && draft.holdsRange);
    this.#apply(box, { ...draft, mode, text: dropsText ? '' : draft.text });
    this.#grid.host.requestUpdate();
  }

  #render(box: Box, type: string, { label, placeholder, description, shortcut }: BoxLabels): TemplateResult {
    const { text, mode, isInvalid } = this.#draftOf(box);
    const listener = (event: Event) => this.#typed(box, event.target as HTMLInputElement, causeOf(event));
    const isInGrid = box.column && !isDateEnd(box);
    return html`
      <input
        part=${box.column ? 'filter-input' : 'search-input'}
        type=${type}
        tabindex=${isInGrid ? -1 : nothing}
        autocomplete="off"
        spellcheck="false"
        ?data-active=${!!box.column && (!!text || needsNoValue(mode))}
        aria-label=${label}
        aria-description=${description ?? nothing}
        aria-keyshortcuts=${shortcut ?? nothing}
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
  #typed(box: Box, { value: text, validity }: HTMLInputElement, cause: Cause | undefined): void {
    if (!cause) return;
    const { host, rows, report } = this.#grid;
    const last = this.#draftOf(box);
    // Whoever types a value no longer wants a mode that has none.
    const draft = { ...last, text, mode: text && needsNoValue(last.mode) ? undefined : last.mode };
    const reading = box.column && readContent(box.column, box.part, draft, rows.snapshot.lang);
    draft.isInvalid = reading?.isInvalid || validity.badInput;
    const waitsFor = oneOf(report, 'filter-event', this.#options.filterEvent, ['input', 'change', 'enter']);
    const applies = cause === waitsFor || cause === 'enter' || (cause === 'change' && waitsFor === 'input');
    if (applies && text !== draft.applied) this.#apply(box, draft);
    else this.#drafts.set(idOf(box), draft);
    if (cause !== 'composing') host.requestUpdate();
  }

  #apply(box: Box, draft: Draft): void {
    const { column, part } = box;
    const reading = column && readContent(column, part, draft, this.#grid.rows.snapshot.lang);
    if (reading) this.#state.filterForUser(column.name, reading.change);
    else this.#state.searchForUser(draft.text);
    const outcome = { applied: draft.text, holdsRange: reading?.holdsRange, over: this.#current(box) };
    this.#drafts.set(idOf(box), { ...draft, ...outcome });
  }

  /** Differs when what a box stands for does. */
  #current({ column, part }: Box): string {
    if (!column) return this.#state.search;
    const filter = this.#state.of(column.name);
    return signature(part === 'value' ? Object.entries(filter ?? {}).sort() : filter?.[part]);
  }

  #draftOf(box: Box): Draft {
    const { column, part } = box;
    const over = this.#current(box);
    const draft = this.#drafts.get(idOf(box));
    if (draft?.over === over) return draft;
    this.#drafts.delete(idOf(box));
    const content = column
      ? contentOf(column, part, this.#state.of(column.name) ?? {}, this.#grid.rows.snapshot.lang)
      : { text: this.#state.search };
    return { ...content, over, applied: content.text };
  }
}
