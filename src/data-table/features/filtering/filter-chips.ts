import { html, type TemplateResult } from 'lit';
import { icon } from '../../../core/icon.js';
import { listen } from '../../../core/listen.js';
import { hasSlot } from '../../grid/children.js';
import { CROSS } from '../../grid/dom.js';
import type { Bars, Feature } from '../../grid/feature.js';
import type { Needs } from '../../grid/services.js';
import type { Column } from '../../model/columns/columns.js';
import { describeFilter } from './describe-filter.js';
import type { FilterState } from './filter-state.js';
import type { filteringStrings } from './strings.js';

interface Chip {
  name: string;
  description: string;
  remove(): void;
}

type Services = Needs<'host' | 'rows' | 'focus' | 'text' | 'nameOf', typeof filteringStrings>;

/** Lists the active filters, each with a button that removes it. Under the rows, the list moves no box as it comes. */
export class FilterChips implements Feature {
  #options: { searchable: boolean };
  #grid: Services;
  #state: FilterState;
  #chips: Chip[] = [];
  /** While the pointer is down the list stays as it is, or it could move what is being clicked. */
  #press: 'up' | 'down' | 'holding back' = 'up';

  constructor(options: { searchable: boolean }, grid: Services, state: FilterState) {
    this.#options = options;
    this.#grid = grid;
    this.#state = state;
  }

  connect(signal: AbortSignal): void {
    const onPress = (event: PointerEvent) => {
      // The browser's own menus keep the release to themselves.
      const opensMenu = event.button || event.composedPath().some((target) => target instanceof HTMLSelectElement);
      if (!opensMenu && this.#press === 'up') this.#press = 'down';
    };
    const onRelease = () => {
      if (this.#press === 'holding back') this.#grid.host.requestUpdate();
      this.#press = 'up';
    };
    this.#press = 'up';
    listen(window, 'pointerdown', onPress, signal);
    listen(window, 'pointerup pointercancel keydown', onRelease, signal);
  }

  bars(): Bars {
    const chips = this.#activeChips();
    if (this.#press === 'up') this.#chips = chips;
    else if (chips.length || this.#chips.length) this.#press = 'holding back';
    return { below: this.#chips.length ? this.#render() : undefined };
  }

  /** A locked column's filter is the app's alone, unless the user has a control for it. */
  #isRemovable(column: Column): boolean {
    const { model, filterType } = column;
    return !model.locked || (!model.hidden && (!!filterType || hasSlot(column, 'filter')));
  }

  #activeChips(): Chip[] {
    const { rows, text, nameOf } = this.#grid;
    const state = this.#state;
    const chips = rows.snapshot.dataColumns.flatMap((column): Chip[] => {
      const filter = state.of(column.name);
      if (!filter || !this.#isRemovable(column)) return [];
      const description = describeFilter(column, filter, this.#grid);
      return [{ name: nameOf(column), description, remove: () => state.removeForUser(column.name) }];
    });
    if (this.#options.searchable && state.search.trim()) {
      chips.push({ name: text('search'), description: state.search, remove: () => state.searchForUser('') });
    }
    return chips;
  }

  #render(): TemplateResult {
    const { text } = this.#grid;
    return html`
      <div part="filter-chips" class="bar" role="group" aria-label=${text('activeFilters')}>
        ${this.#chips.map((chip) => this.#renderChip(chip))}
        <button class="button quiet clear-all" @click=${this.#clearAll}>${text('clearFilters')}</button>
      </div>
    `;
  }

  #renderChip(chip: Chip): TemplateResult {
    const { name, description } = chip;
    const remove = ({ currentTarget }: Event) => {
      // The next chip takes this one's place and its focus. After the last there is none.
      if (chip === this.#chips.at(-1)) this.#leave((currentTarget as Element).parentElement!.previousElementSibling);
      chip.remove();
    };
    return html`
      <span part="filter-chip" title="${name}: ${description}">
        <span class="label"><b>${name}</b> <bdi>${description}</bdi></span>
        <button
          class="button quiet"
          aria-label=${this.#grid.text('removeFilter', { column: name, filter: description })}
          @click=${remove}
        >
          ${icon(CROSS)}
        </button>
      </span>
    `;
  }

  #clearAll = (): void => {
    this.#leave(null);
    for (const { remove } of this.#chips) remove();
  };

  /** Moves the focus to a chip that stays, or else to the grid. */
  #leave(chip: Element | null): void {
    (chip?.querySelector('button') ?? this.#grid.focus.cell)?.focus({ preventScroll: true });
  }
}
