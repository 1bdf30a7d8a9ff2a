import { html, nothing, type TemplateResult } from 'lit';
import { icon } from '../../../core/icon.js';
import type { Band } from '../../grid/bands.js';
import { hasSlot } from '../../grid/children.js';
import type { HeaderNeeds } from '../../grid/columns/demands.js';
import type { Bars, Feature } from '../../grid/feature.js';
import { isOn, type Spot } from '../../grid/input/spot.js';
import type { Needs } from '../../grid/services.js';
import type { Column } from '../../model/columns/columns.js';
import { modeOf } from '../../model/filter/filter.js';
import { LazyView } from '../../model/lazy/lazy-view.js';
import type { FilterType, FilterValue } from '../../model/types.js';
import { CheckboxList, type Checklist } from './checkbox-list.js';
import { ChoiceLists } from './choice-lists.js';
import { choiceId, type Choice } from './choices.js';
import { renderDateRange } from './date-range.js';
import { choiceLabel, describeFilter } from './describe-filter.js';
import { FilterBoxes, type FilterBoxOptions } from './filter-boxes.js';
import type { FilterState } from './filter-state.js';
import { SourceChoices } from './source-choices.js';
import type { filteringStrings } from './strings.js';
import { MODE_BUTTON, TextFilter } from './text-filter.js';

const FUNNEL = 'M2.5 3.5h11l-4.2 5v4l-2.6-1.2V8.5z';
const CALENDAR = 'M2.5 3.5h11v10h-11zM2.5 6.5h11M5.5 2v2M10.5 2v2';
const BAND = 'filters';
/** A native select is of no use past this many choices, so it gives way to the popup. */
const MOST_OPTIONS = 1000;
const WIDTHS = { control: 110, range: 150, dateRange: 140 };

export interface FilterControlOptions extends FilterBoxOptions {
  searchable: boolean;
}

type Services = Needs<
  'host' | 'rows' | 'notices' | 'report' | 'popup' | 'text' | 'nameOf' | 'connection',
  typeof filteringStrings
>;

/** The search box, and the row of filter controls under the headers. */
export class FilterControls implements Feature {
  #options: FilterControlOptions;
  #grid: Services;
  #state: FilterState;
  #boxes: FilterBoxes;
  #textFilter: TextFilter;
  #choices: ChoiceLists;
  #sourceChoices: SourceChoices;
  #openList?: CheckboxList;

  constructor(options: FilterControlOptions, grid: Services, state: FilterState) {
    this.#options = options;
    this.#grid = grid;
    this.#state = state;
    this.#boxes = new FilterBoxes(options, grid, state);
    this.#textFilter = new TextFilter(grid, this.#boxes);
    this.#choices = new ChoiceLists(grid);
    this.#sourceChoices = new SourceChoices(grid);
  }

  readonly on: Feature['on'] = {
    click: (spot) => isOn(spot, MODE_BUTTON) && this.#showModes(spot, 'toggle'),
    // Not among `keys`, which do not reach into a box.
    keydown: (spot, event) => {
      const opens = event.altKey && event.key === 'ArrowDown' && this.#showModes(spot, 'open');
      if (opens) event.preventDefault();
      return opens;
    },
  };

  connect(signal: AbortSignal): void {
    signal.addEventListener('abort', () => this.#choices.clear());
  }

  bars(): Bars {
    return { toolbarStart: this.#options.searchable ? this.#boxes.renderSearch() : undefined };
  }

  bands(): Band[] {
    if (!this.#grid.rows.visibleColumns.some((column) => this.hasControl(column))) return [];
    return [{ name: BAND, place: 'below headers', renderCell: ({ column }) => column && this.renderControl(column) }];
  }

  headerNeeds({ filterType, filterKeys }: Column): HeaderNeeds {
    if (filterType !== 'range') return { least: filterType ? WIDTHS.control : 0 };
    return { least: filterKeys[0].type === 'date' ? WIDTHS.dateRange : WIDTHS.range };
  }

  drawn(): void {
    this.#openList?.rendered();
  }

  hasControl(column: Column): boolean {
    return !!this.#kindOf(column);
  }

  /** Does what a click on a box's mode button does, for a control that is not in the grid. */
  toggleModes(column: Column, control: HTMLElement): void {
    this.#textFilter.showModes(column, control, 'toggle');
  }

  get #lazyView(): LazyView | undefined {
    const { view } = this.#grid.rows.snapshot;
    return view instanceof LazyView ? view : undefined;
  }

  #showModes({ band, cell, placed: { column } }: Spot, how: 'open' | 'toggle'): boolean {
    return band === BAND && !!column && this.#textFilter.showModes(column, cell, how);
  }

  /** Which control a column gets, if any. */
  #kindOf(column: Column): FilterType | 'dates' | 'custom' | undefined {
    const { filterType } = column;
    if (hasSlot(column, 'filter')) return 'custom';
    if (filterType === 'range' && column.filterKeys[0].type === 'date') return 'dates';
    const needsChoices = filterType === 'select' || filterType === 'checkboxes';
    const view = this.#lazyView;
    return !needsChoices || !view || this.#sourceChoices.canList(column, view) ? filterType : 'text';
  }

  #labelOf(column: Column, key: 'filterColumn' | 'filterMin' | 'filterMax' = 'filterColumn'): string {
    return this.#grid.text(key, { column: this.#grid.nameOf(column) });
  }

  renderControl(column: Column): unknown {
    const { text } = this.#grid;
    switch (this.#kindOf(column)) {
      case undefined:
        return nothing;
      case 'text':
        return this.#textFilter.render(column);
      case 'range':
        return [
          this.#boxes.renderBox(column, 'min', { label: this.#labelOf(column, 'filterMin'), placeholder: text('min') }),
          this.#boxes.renderBox(column, 'max', { label: this.#labelOf(column, 'filterMax'), placeholder: text('max') }),
        ];
      case 'select': {
        const view = this.#lazyView;
        const choices = (view ? this.#sourceChoices.of(column, view) : this.#choices.of(column)) ?? [];
        return choices.length > MOST_OPTIONS ? this.#renderOpener(column) : this.#renderSelect(column, choices);
      }
      default:
        return this.#renderOpener(column);
    }
  }

  #renderSelect(column: Column, choices: readonly Choice[]): TemplateResult {
    const { text } = this.#grid;
    const filter = this.#state.of(column.name);
    const wanted = filter?.value === undefined || filter.values ? this.#chosen(column) : [filter.value];
    const id = wanted.length === 1 && !this.#hasOwnMode(column) ? choiceId(column.filterKeys[0], wanted[0]) : undefined;
    const isOther = filter && !choices.some((choice) => choice.id === id);
    const onChange = ({ target }: { target: HTMLSelectElement }) => {
      const choice = choices[target.selectedIndex - 1];
      this.#apply(column, choice ? [choice.value] : []);
    };
    const option = (choice: Choice) =>
      html`<option value=${String(choice.value)} .selected=${choice.id === id}>
        ${choice.label || text('blank')}
      </option>`;
    return html`
      <select
        part="filter-input"
        tabindex="-1"
        ?data-active=${!!filter}
        aria-label=${this.#labelOf(column)}
        @change=${onChange}
      >
        <option value="" .selected=${!filter}>${text('all')}</option>
        ${choices.map(option)} ${isOther ? html`<option disabled selected>${text('filtered')}</option>` : nothing}
      </select>
    `;
  }

  #renderOpener(column: Column): TemplateResult {
    const summary = this.#summaryOf(column);
    return html`
      <button
        part="filter-input"
        class="opener field"
        tabindex="-1"
        ?data-active=${!!this.#state.of(column.name)}
        aria-haspopup="dialog"
        aria-expanded=${this.#grid.popup.isOpen(`filter ${column.name}`)}
        aria-label="${this.#labelOf(column)}: ${summary}"
        @click=${({ currentTarget }: Event) => this.#togglePopup(column, currentTarget as HTMLElement)}
      >
        <span>${summary}</span>${icon(this.#kindOf(column) === 'dates' ? CALENDAR : FUNNEL)}
      </button>
    `;
  }

  /** Whether a filter matches in another way than its column's list would, which then has no choice to show for it. */
  #hasOwnMode(column: Column): boolean {
    const filter = this.#state.of(column.name);
    return modeOf(column, filter) !== modeOf(column, { values: filter?.values });
  }

  #chosen(column: Column): readonly FilterValue[] {
    return this.#hasOwnMode(column) ? [] : (this.#state.of(column.name)?.values ?? []);
  }

  /** What a popup's button says of its filter. */
  #summaryOf(column: Column): string {
    const { text } = this.#grid;
    const filter = this.#state.of(column.name);
    if (!filter) return text('all');
    if (this.#kindOf(column) === 'dates') return describeFilter(column, filter, this.#grid);
    const values = this.#chosen(column);
    if (values.length === 1) return choiceLabel(column, values[0], this.#grid);
    return values.length ? text('selectedCount', { count: values.length }) : text('filtered');
  }

  #togglePopup(column: Column, anchor: HTMLElement): void {
    const { rows, popup } = this.#grid;
    const where = { id: `filter ${column.name}`, anchor, label: this.#labelOf(column) };
    if (hasSlot(column, 'filter')) {
      const element = (column.model as Element).shadowRoot!.querySelector<HTMLElement>('[popover]')!;
      return popup.toggle({ ...where, element });
    }
    const latest = () => rows.columnNamed(column.name) ?? column;
    if (this.#kindOf(column) === 'dates') {
      return popup.toggle({ ...where, render: () => renderDateRange(latest(), this.#grid, this.#state, this.#boxes) });
    }
    const list = (this.#openList = new CheckboxList(this.#grid));
    popup.toggle({ ...where, render: () => list.render(this.#checklistOf(latest())) });
  }

  #checklistOf(column: Column): Checklist {
    const ticked = new Map(this.#chosen(column).map((value) => [choiceId(column.filterKeys[0], value), value]));
    const view = this.#lazyView;
    return {
      ...(view ? this.#sourceChoices.withCounts(column, view) : this.#choices.withCounts(column)),
      isTicked: ({ id }) => ticked.has(id),
      clear: () => this.#apply(column, []),
      tick: (choices, isTicked) => {
        for (const { id, value } of choices) {
          if (isTicked) ticked.set(id, value);
          else ticked.delete(id);
        }
        this.#apply(column, [...ticked.values()]);
      },
    };
  }

  #apply({ name }: Column, values: FilterValue[]): void {
    this.#state.filterForUser(name, { value: undefined, min: undefined, max: undefined, matchMode: undefined, values });
  }
}
