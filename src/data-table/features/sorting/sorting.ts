import { html, nothing } from 'lit';
import { icon } from '../../../core/icon.js';
import { HEADERS, type HeaderAddition } from '../../grid/bands.js';
import type { HeaderNeeds } from '../../grid/columns/demands.js';
import type { Feature } from '../../grid/feature.js';
import { isOnControl, type Spot } from '../../grid/input/spot.js';
import type { Needs } from '../../grid/services.js';
import type { Column } from '../../model/columns/columns.js';
import { Departures } from '../../model/columns/departures.js';
import type { Request } from '../../model/pipeline/request.js';
import type { SortEntry } from '../../model/types.js';
import type { MenuItem, MenuSection, MenuSource } from '../column-menu/menu-item.js';
import type { Paging } from '../paging/paging.js';
import type { SavedJson, StatePart } from '../saved-state/state-part.js';
import { readSort, withDirection } from './sort-entries.js';
import type { sortingStrings } from './strings.js';

const ARROW_UP = 'M8 13V3M4 7l4-4 4 4';
const ARROW_DOWN = 'M8 3v10M4 9l4 4 4-4';
const UP_AND_DOWN = 'M5 6.5l3-3 3 3M5 9.5l3 3 3-3';
const ARROW_WIDTH = 20;

type Direction = SortEntry['direction'];

const AFTER_A_CLICK: Record<Direction | 'none', Direction | undefined> = { none: 'asc', asc: 'desc', desc: undefined };
const ANNOUNCEMENTS = { asc: 'sortedAscending', desc: 'sortedDescending', none: 'unsorted' } as const;
const ARROWS = { asc: ARROW_UP, desc: ARROW_DOWN, none: UP_AND_DOWN };
const MENU_LABELS = { asc: 'sortAscending', desc: 'sortDescending' } as const;
const ARIA_SORTS = { asc: 'ascending', desc: 'descending' };

export interface SortDetail {
  sort: readonly SortEntry[];
}

export interface SortingOptions {
  sort: readonly SortEntry[];
  singleSort: boolean;
}

type Services = Needs<'host' | 'rows' | 'notices' | 'focus' | 'text' | 'nameOf', typeof sortingStrings>;

/** Keeps the sort, and lets the user change it from the headers. */
export class Sorting implements Feature, MenuSource, StatePart<SortDetail> {
  sort: readonly SortEntry[] = [];
  #options: SortingOptions;
  #grid: Services;
  #paging: Pick<Paging, 'turnTo'>;
  #departures = new Departures();

  constructor(options: SortingOptions, grid: Services, paging: Pick<Paging, 'turnTo'>) {
    this.#options = options;
    this.#grid = grid;
    this.#paging = paging;
  }

  #onKey = (spot: Spot, { shiftKey }: KeyboardEvent): boolean => {
    if (!this.#cycle(spot, shiftKey)) return false;
    this.#grid.focus.revealSoon();
    return true;
  };

  readonly keys = { Enter: this.#onKey, Space: this.#onKey, 'Shift+Enter': this.#onKey, 'Shift+Space': this.#onKey };
  readonly on: Feature['on'] = { click: (spot, { shiftKey }) => !isOnControl(spot) && this.#cycle(spot, shiftKey) };

  assign(sort: unknown): void {
    this.sort = this.#grid.notices.checked('sort', () => readSort(sort ?? [])) ?? this.sort;
  }

  directionOf({ name }: Column): Direction | undefined {
    return this.sort.find(({ column }) => column === name)?.direction;
  }

  /** Sorts for the user. `add` keeps the other columns of the sort. */
  sortBy(column: Column, direction: Direction | undefined, add: boolean): void {
    const { host, notices, text, nameOf } = this.#grid;
    this.#options.sort = withDirection(this.sort, column.name, direction, add && !this.#options.singleSort);
    notices.announce(text(ANNOUNCEMENTS[direction ?? 'none'], { column: nameOf(column) }));
    this.#paging.turnTo(1);
    host.emit('ace-sort', { sort: this.sort } satisfies SortDetail);
  }

  request(request: Request): void {
    const gone = this.#departures.since(request.columns);
    if (gone.length) this.sort = this.sort.filter(({ column }) => !gone.includes(column));
    request.sort = this.sort;
  }

  header(column: Column): HeaderAddition {
    const sort = this.sort.filter((entry) => this.#grid.rows.columnNamed(entry.column));
    const position = sort.findIndex((entry) => entry.column === column.name);
    if (position < 0 && !column.sortable) return { attributes: { 'aria-sort': false } };
    const rank = sort.length > 1 && position >= 0 ? position + 1 : nothing;
    const arrow = icon(ARROWS[sort[position]?.direction ?? 'none']);
    return {
      attributes: { 'aria-sort': position < 0 ? 'none' : ARIA_SORTS[sort[position].direction] },
      content: html`<span class="sort" aria-hidden="true" data-position=${rank}>${arrow}</span>`,
    };
  }

  headerNeeds({ sortable }: Column): HeaderNeeds {
    return { beside: sortable ? ARROW_WIDTH : 0 };
  }

  menuSection(column: Column): MenuSection | undefined {
    if (!column.sortable) return undefined;
    const { text } = this.#grid;
    const current = this.directionOf(column);
    const itemOf = (direction: Direction): MenuItem => ({
      label: text(MENU_LABELS[direction]),
      icon: ARROWS[direction],
      checked: direction === current,
      isRadio: true,
      choose: () => this.sortBy(column, direction, false),
    });
    const clear = { label: text('clearSort'), icon: UP_AND_DOWN, choose: () => this.sortBy(column, undefined, true) };
    return { items: [itemOf('asc'), itemOf('desc'), ...(current ? [clear] : [])] };
  }

  save(): SortDetail {
    return { sort: this.sort };
  }

  read(saved: SavedJson): () => void {
    const sort = saved.sort == null ? undefined : readSort(saved.sort);
    return () => sort && (this.#options.sort = sort);
  }

  #cycle({ band, placed: { column } }: Spot, add: boolean): boolean {
    if (band !== HEADERS || !column?.sortable) return false;
    this.sortBy(column, AFTER_A_CLICK[this.directionOf(column) ?? 'none'], add);
    return true;
  }
}
