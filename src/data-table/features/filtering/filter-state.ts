import type { Feature } from '../../grid/feature.js';
import type { Needs } from '../../grid/services.js';
import { countOf } from '../../grid/strings.js';
import { check } from '../../model/check.js';
import type { DeclaredColumn } from '../../model/columns/columns.js';
import { Departures } from '../../model/columns/departures.js';
import { filterOf } from '../../model/filter/filter.js';
import { needsNoValue } from '../../model/filter/modes.js';
import type { Request } from '../../model/pipeline/request.js';
import { signature } from '../../model/tasks.js';
import type { ColumnModel, Filter, Filters } from '../../model/types.js';
import type { Paging } from '../paging/paging.js';
import type { SavedJson, StatePart } from '../saved-state/state-part.js';
import { LINK_FILTER, type LinkableColumn } from './filter-link.js';
import { idleFilters, readFilters } from './read-filters.js';
import type { filteringStrings } from './strings.js';

export interface FilterSettings {
  filters: Filters;
  filterValue: string;
}

export interface FilterDetail extends FilterSettings {
  /** Null for the search box. */
  column: string | null;
  rowCount: number;
}

type Services = Needs<'host' | 'rows' | 'notices' | 'report' | 'text', typeof filteringStrings>;

const isLinkable = (model: ColumnModel): model is LinkableColumn => LINK_FILTER in model;

/** A filter with some new parts. What would qualify or overrule those goes, unless the change has it too. */
function changed(filter: Filter | undefined, change: Filter): Filter {
  return {
    ...filter,
    ...('min' in change && { minExclusive: undefined }),
    ...('max' in change && { maxExclusive: undefined }),
    ...(needsNoValue(filter?.matchMode) && { matchMode: undefined }),
    ...change,
  };
}

/** Keeps the filters and the search: checks what code assigns, takes up the columns' own, and reports the user's. */
export class FilterState implements Feature, StatePart<FilterSettings> {
  filters: Filters = {};
  #options: FilterSettings;
  #grid: Services;
  #paging: Pick<Paging, 'turnTo'>;
  #departures = new Departures();
  #columns?: readonly DeclaredColumn[];
  /** The filter that each column's model last had, so that an equal new model does not undo the user's. */
  #modelFilters = new Map<string, Filter>();
  /** The columns whose filters restored state has settled. */
  #restored = new Set<unknown>();
  /** The columns that the user has filtered since rows were last shown; null is the search. */
  #unreported = new Set<string | null>();

  constructor(options: FilterSettings, grid: Services, paging: Pick<Paging, 'turnTo'>) {
    this.#options = options;
    this.#grid = grid;
    this.#paging = paging;
  }

  get search(): string {
    return String(this.#options.filterValue);
  }

  of(name: string): Filter | undefined {
    return filterOf(this.filters, name);
  }

  assign(filters: unknown): void {
    const read = this.#grid.notices.checked('filters', () => readFilters(filters ?? {}));
    if (!read) return;
    this.filters = read;
    for (const problem of idleFilters(filters ?? {})) this.#grid.report(problem);
  }

  /** Applies a filter control's change. */
  filterForUser(name: string, change: Filter): void {
    const before = this.of(name);
    // `values` wins over the other parts, so it has to go when the user sets one of them.
    this.#change(name, { values: undefined, ...change });
    // A list of values may be too long to compare.
    if (change.values || signature(this.of(name)) !== signature(before)) this.#userChanged(name);
  }

  removeForUser(name: string): void {
    this.#options.filters = Object.fromEntries(Object.entries(this.filters).filter(([other]) => other !== name));
    this.#userChanged(name);
  }

  searchForUser(text: string): void {
    this.#options.filterValue = text;
    this.#userChanged(null);
  }

  /** Takes up the filters that columns have of their own. */
  adoptColumns(columns: Request['columns']): void {
    if (columns === this.#columns) return;
    const known = new Set(this.#columns?.map(({ name }) => name));
    this.#columns = columns;
    for (const column of columns ?? []) this.#adopt(column, !known.has(column.name));
  }

  request(request: Request): void {
    for (const name of this.#departures.since(request.columns)) {
      this.assign({ ...this.filters, [name]: undefined });
      this.#modelFilters.delete(name);
    }
    this.adoptColumns(request.columns);
    request.filters = this.filters;
    request.search = this.search;
  }

  /** Fires `ace-filter`, which has to wait for the count of rows. */
  settled(): void {
    const { host, rows, notices, text } = this.#grid;
    const { filters, filterValue } = this.#options;
    const rowCount = rows.snapshot.view.count;
    for (const column of this.#unreported) {
      this.#unreported.delete(column);
      notices.announce(text('rowCount', { count: countOf(rowCount, rows.snapshot.view.hasMore, text) }));
      host.emit('ace-filter', { column, filters, filterValue, rowCount } satisfies FilterDetail);
    }
  }

  save(): FilterSettings {
    return { filters: this.filters, filterValue: this.search };
  }

  read(saved: SavedJson): () => void {
    const filters = saved.filters == null ? undefined : readFilters(saved.filters);
    const search = saved.filterValue;
    check(search == null || typeof search !== 'object', 'filterValue is not text');
    return () => {
      const columns = filters && Array.isArray(saved.columns) ? saved.columns : [];
      this.#restored = new Set(columns.map(({ name }) => name));
      if (filters) this.#options.filters = filters;
      if (search != null) this.#options.filterValue = String(search);
    };
  }

  #change(name: string, change: Filter): void {
    this.#options.filters = { ...this.filters, [name]: changed(this.of(name), change) };
  }

  #userChanged(name: string | null): void {
    this.#unreported.add(name);
    this.#paging.turnTo(1);
  }

  /** Writes what a column's own filter properties say into `filters`. */
  #adopt({ name, model }: DeclaredColumn, isNew: boolean): void {
    const last = isLinkable(model) ? {} : (this.#modelFilters.get(name) ?? {});
    const filter = isLinkable(model) ? this.#link(name, model) : this.#readModel(name, model);
    const changes = Object.entries(filter).filter(
      ([part, value]) => signature(value) !== signature(last[part as keyof Filter]),
    );
    // A filter in the markup is a default, which saved state overrules.
    if (changes.length && !(isNew && this.#restored.has(name))) this.#change(name, Object.fromEntries(changes));
  }

  #link(name: string, column: LinkableColumn): Filter {
    const { parentNode } = column;
    const identity = column.name || column.field;
    return column[LINK_FILTER]({
      holds: () => column.parentNode === parentNode && identity === (column.name || column.field),
      read: () => this.of(name),
      write: (change) => this.#change(name, change),
    });
  }

  #readModel(name: string, model: ColumnModel): Filter {
    const { filterValue: value, filterValues: values, filterValueMin: min, filterValueMax: max } = model;
    this.#modelFilters.set(name, { value, values, min, max });
    return { value, values, min, max };
  }
}
