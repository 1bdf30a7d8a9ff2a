import type { Feature } from '../../grid/feature.js';
import type { Needs } from '../../grid/services.js';
import type { Column } from '../../model/columns/columns.js';
import { Departures } from '../../model/columns/departures.js';
import { readColumnNames } from '../../model/columns/names.js';
import type { Request } from '../../model/pipeline/request.js';
import { MOST_PIVOT_COLUMNS } from '../../model/pivot/cross-table.js';
import { sameItems } from '../../model/tasks.js';
import type { SortEntry } from '../../model/types.js';
import type { MenuSection, MenuSource } from '../column-menu/menu-item.js';
import type { Grouping } from '../grouping/grouping.js';
import type { Paging } from '../paging/paging.js';
import type { SavedJson, StatePart } from '../saved-state/state-part.js';
import type { totalStrings } from '../totals/strings.js';
import type { pivotStrings } from './strings.js';

export interface PivotDetail {
  pivotBy: readonly string[];
}

export interface PivotOptions extends PivotDetail {
  sort: readonly SortEntry[];
}

type Services = Needs<
  'host' | 'rows' | 'notices' | 'report' | 'text' | 'nameOf',
  typeof pivotStrings & typeof totalStrings
>;

interface Helpers {
  paging: Pick<Paging, 'turnTo'>;
  grouping: Pick<Grouping, 'canGroupBy' | 'groupBy'>;
}

/** Keeps the list of the columns that the table is pivoted by. It comes after the tree, which it cannot go with. */
export class Pivoting implements Feature, MenuSource, StatePart {
  pivotBy: readonly string[] = [];
  #options: PivotOptions;
  #grid: Services;
  #helpers: Helpers;
  #departures = new Departures();
  /** What the table was pivoted by when it was first shown, which state that says nothing of pivots goes back to. */
  #initial?: readonly string[];
  /** The sort from before the pivot, to go back to. */
  #plainSort: readonly SortEntry[] = [];
  #refusedFor?: Column;

  constructor(options: PivotOptions, grid: Services, helpers: Helpers) {
    this.#options = options;
    this.#grid = grid;
    this.#helpers = helpers;
  }

  assign(given: unknown): void {
    const names = this.#grid.notices.checked('pivotBy', () => readColumnNames(given ?? [], 'pivotBy'));
    if (!names || sameItems(this.pivotBy, names)) return;
    const { sort } = this.#options;
    if (!this.pivotBy.length) this.#plainSort = sort;
    else if (!names.length && sort.some(({ column }) => column.startsWith('pivot:')))
      this.#options.sort = this.#plainSort;
    this.pivotBy = names;
  }

  canPivotBy(column: Column): boolean {
    const { grouping } = this.#helpers;
    return grouping.canGroupBy(column) && !grouping.groupBy.includes(column.name);
  }

  /** Changes the pivot for the user. */
  repivot(names: readonly string[]): void {
    const { host, rows, notices, text, nameOf } = this.#grid;
    if (sameItems(this.pivotBy, names)) return;
    this.#options.pivotBy = names;
    const headers = names.flatMap((name) => rows.dataColumnNamed(name) ?? []).map(nameOf);
    const columns = new Intl.ListFormat(rows.snapshot.lang).format(headers);
    notices.announce(headers.length ? text('pivotedBy', { columns }) : text('unpivoted'));
    this.#helpers.paging.turnTo(1);
    host.emit('ace-pivot', { pivotBy: this.pivotBy } satisfies PivotDetail);
  }

  menuSection(column: Column): MenuSection | undefined {
    const { rows, text } = this.#grid;
    if (rows.snapshot.pivot) return { items: [{ label: text('stopPivot'), choose: () => this.repivot([]) }] };
    const others = this.pivotBy.filter((name) => name !== column.name);
    const checked = others.length < this.pivotBy.length;
    if (!checked && !this.canPivotBy(column)) return undefined;
    return {
      items: [
        {
          label: text('pivotByColumn'),
          checked,
          choose: () => this.repivot(checked ? others : [...others, column.name]),
        },
      ],
    };
  }

  request(request: Request): void {
    const { report, text } = this.#grid;
    const gone = this.#departures.since(request.columns);
    if (gone.length) this.assign(this.pivotBy.filter((name) => !gone.includes(name)));
    this.#initial ??= this.pivotBy;
    if (!this.pivotBy.length) return;
    if (request.source || request.tree)
      return report(`a ${request.tree ? 'tree' : 'lazy table'} cannot be pivoted. Remove pivot-by.`);
    request.pivot = {
      by: this.pivotBy,
      words: { blank: text('blank'), total: text('total'), count: text('totalCount') },
    };
    // A cross table has no rows of the data for a conditional row to be beside.
    request.rules = request.rules.filter(({ groupColumn, model }) => groupColumn || !model.groupBy);
  }

  settled(): void {
    const { rows, notices, text, nameOf } = this.#grid;
    const column = rows.snapshot.pivotRefusal?.refusedFor;
    const wasRefused = this.#refusedFor;
    this.#refusedFor = column;
    if (column?.name === wasRefused?.name) return;
    if (!column) return notices.clear('action');
    const reason = text('pivotTooWide', { column: nameOf(column), limit: MOST_PIVOT_COLUMNS });
    notices.actionFailed(
      `the pivot by ${column.owner}`,
      new RangeError(reason),
      'Filter the rows, or give it a group-key',
    );
  }

  save(): Partial<PivotDetail> {
    return this.pivotBy.length || this.#initial?.length ? { pivotBy: this.pivotBy } : {};
  }

  read(saved: SavedJson): () => void {
    const names = saved.pivotBy == null ? undefined : readColumnNames(saved.pivotBy, 'pivotBy');
    return () => {
      this.#initial ??= this.pivotBy;
      // State that the table gave has its columns. Any other sets only the parts that it names.
      if (names || saved.columns) this.#options.pivotBy = names ?? this.#initial;
    };
  }
}
