import { oneOf } from '../../../core/choice.js';
import { Latest } from '../../../core/latest.js';
import { CELL_CONTROL } from '../../grid/dom.js';
import type { Feature } from '../../grid/feature.js';
import type { Spot } from '../../grid/input/spot.js';
import { readRowList } from '../../grid/rows.js';
import type { Needs } from '../../grid/services.js';
import { countOf } from '../../grid/strings.js';
import type { Range } from '../../model/groups/groups.js';
import { BULK_LIMIT, LazyView } from '../../model/lazy/lazy-view.js';
import { viewerZone } from '../../model/lazy/query.js';
import type { TableSelection } from '../../model/lazy/wire.js';
import type { Snapshot } from '../../model/pipeline/request.js';
import type { MemoryView } from '../../model/rows/memory-view.js';
import type { Task } from '../../model/tasks.js';
import type { Accessor } from '../../model/types.js';
import { SelectedRows } from './selected-rows.js';
import type { selectionStrings } from './strings.js';

export interface SelectionChangeDetail<Row = object> {
  /** Built when it is first read. */
  readonly selectedRows: Row[];
  /** The same as a query and keys, which is all of it even where Select all has fetched no rows. */
  readonly selection: TableSelection;
}

export interface SelectionDropDetail<Row = object> extends SelectionChangeDetail<Row> {
  /** The rows that were selected and are gone, as they last were. */
  rows: Row[];
}

export interface SelectionOptions {
  selectionMode?: 'single' | 'multiple';
  lazySelection: boolean;
  rowKey?: Accessor;
  name?: string;
}

type Services = Needs<'host' | 'rows' | 'notices' | 'report' | 'connection' | 'text', typeof selectionStrings>;

/** Keeps the selected rows through sorts, filters and new data, and tells the app when they change. */
export class RowSelection implements Feature {
  readonly selected: SelectedRows;
  #options: SelectionOptions;
  #grid: Services;
  #fetching = new Latest();
  #dropped: object[] = [];
  /** Set when a new filter has ended a selection of all that matched the last. */
  #hasLapsed = false;

  constructor(options: SelectionOptions, grid: Services) {
    this.#options = options;
    this.#grid = grid;
    this.selected = new SelectedRows(grid.rows.identity);
  }

  get isEnabled(): boolean {
    return this.isMultiple || this.#mode === 'single';
  }

  get isMultiple(): boolean {
    return this.#mode === 'multiple';
  }

  /** A pivot's rows are not the app's, so the selection rests while one is shown. */
  get #mode(): SelectionOptions['selectionMode'] {
    return this.#grid.rows.snapshot.pivot ? undefined : this.#options.selectionMode;
  }

  /** The same array until the selection or the rows change. */
  get rows(): object[] {
    return this.selected.capture()();
  }

  get value(): TableSelection {
    return this.#captureValue()();
  }

  /** How many rows are selected, for a string's `{count}`. */
  get countText(): number | string {
    const { rows, text } = this.#grid;
    return countOf(this.selected.count, this.selected.lazy.query && rows.snapshot.view.hasMore, text);
  }

  /** Whether all the rows of the view are selected, or only some. */
  get extent(): boolean | 'mixed' {
    const { view } = this.#grid.rows.snapshot;
    const count = this.selected.countIn(view);
    if (!count) return false;
    const { query, marked } = this.selected.lazy;
    if (query) return !marked.length || 'mixed';
    const hasAllLoaded = view.loaded?.every((row) => this.selected.has({ row, position: -1 })) ?? true;
    const isEnough = view.hasMore ? count > view.count : count >= view.count;
    return (isEnough && hasAllLoaded) || 'mixed';
  }

  /** All the selected rows, which a query has to fetch. Rejects with a RangeError if they are too many for that. */
  async fetchRows(signal: AbortSignal): Promise<object[]> {
    const { view } = this.#grid.rows.snapshot;
    const { lazy } = this.selected;
    if (!lazy.query || !(view instanceof LazyView)) return this.rows;
    const { identity } = this.#grid.rows;
    const leftOut = new Set(lazy.marked.map((row) => identity.keyOf(row)));
    return (await view.fetchAll(0, Infinity, signal)).filter((row) => !leftOut.has(identity.keyOf(row)));
  }

  assign(given: unknown): void {
    // A framework hands back what the event gave it.
    if (this.selected.lazy.isPartOfQuery(given)) return;
    const rows = this.#grid.notices.checked('selectedRows', () => readRowList(given));
    if (rows) this.selected.assign(rows);
  }

  /** Selects or unselects the whole view, for the user. */
  setAll(isSelected: boolean, then?: () => void): void {
    const { view } = this.#grid.rows.snapshot;
    const isLazy = view instanceof LazyView;
    const all = { from: 0, to: view.hasMore ? Infinity : view.count };
    if (!isLazy || (isSelected && !this.#selectsByQuery(view))) return this.setRanges([all], isSelected, then);
    this.#fetching.abort();
    if (isSelected) this.selected.lazy.selectAllOf(view);
    else this.selected.lazy.clear();
    this.#userChanged(then);
  }

  /** Selects or unselects some rows of the view, for the user. `then` is called once that is done. */
  setRanges(ranges: readonly Range[], isSelected: boolean, then?: () => void): void {
    const { view } = this.#grid.rows.snapshot;
    if (view instanceof LazyView) return this.#setLazy(view, ranges, isSelected, then);
    const inMemory = view as MemoryView;
    this.setPositions(isSelected, (each) => {
      for (const { from, to } of ranges) for (let index = from; index < to; index++) each(inMemory.positionAt(index));
    });
    then?.();
  }

  /** The same for rows in memory, which `visit` names by their positions in the store. */
  setPositions(isSelected: boolean, visit: (each: (position: number) => void) => void): void {
    this.selected.setPositions(this.#grid.rows.snapshot.view as MemoryView, visit, isSelected, !this.isMultiple);
    this.#userChanged();
  }

  /** Takes note that the app has removed lazy rows, of which no view would tell. */
  lazyRowsRemoved(keys: ReadonlySet<unknown>): void {
    this.#dropped = this.#dropped.concat(this.selected.lazy.drop(keys));
  }

  request(): void {
    oneOf(this.#grid.report, 'selection-mode', this.#options.selectionMode, [undefined, 'none', 'single', 'multiple']);
  }

  *prepare({ view, groups, store, pivot }: Snapshot): Task<(() => void) | void> {
    if (pivot) return;
    // Data that is empty may be about to be filled.
    if (!view.loaded && !store.size && !this.#grid.rows.supply.isEdited) return;
    const moveOver = yield* this.selected.follow(groups);
    return () => {
      const { query } = this.selected.lazy;
      this.#dropped = this.#dropped.concat(moveOver());
      this.#hasLapsed ||= query !== this.selected.lazy.query;
    };
  }

  settled(): void {
    const rows = this.#dropped;
    this.#dropped = [];
    if (rows.length) this.#emit('ace-selection-drop', { rows });
    if (!this.#hasLapsed) return;
    this.#hasLapsed = false;
    this.#emit('ace-selection-change', {});
  }

  /** Orca speaks a cell's `aria-selected` only as it changes, and never the state of a checkbox in a cell. */
  navigated(from: Spot, { view, cell }: Spot, { shiftKey }: KeyboardEvent): void {
    const { notices, text } = this.#grid;
    if (!this.isEnabled || shiftKey || !view?.row || view.rule || cell === from.cell) return;
    const isOnBox = !!cell.querySelector(`input.${CELL_CONTROL}`);
    const isSelected = this.selected.has(view);
    if (isOnBox || (isSelected && view !== from.view))
      notices.announce(text(isSelected ? 'rowSelected' : 'rowNotSelected'));
  }

  /** Otherwise Select all fetches the rows, for a page that reads `selectedRows` or a form that submits their keys. */
  #selectsByQuery({ count, hasMore }: LazyView): boolean {
    const { lazySelection, name } = this.#options;
    return count > 0 && !name && (lazySelection || hasMore || count > BULK_LIMIT);
  }

  #setLazy(view: LazyView, ranges: readonly Range[], isSelected: boolean, then?: () => void): void {
    const { host, notices, connection } = this.#grid;
    const signal = this.#fetching.next();
    const finish = (rows: object[]) => {
      if (!this.isMultiple) this.selected.lazy.clear();
      this.selected.lazy.set(rows, isSelected);
      this.#userChanged(then);
    };
    const loaded = view.loadedIn(ranges);
    if (loaded) return finish(loaded);
    const fetched = view.fetchRanges(ranges, AbortSignal.any([signal, connection()]));
    host.track(fetched.then(finish, (cause) => signal.aborted || notices.actionFailed('the selection', cause)));
  }

  #userChanged(then?: () => void): void {
    this.#grid.host.requestUpdate();
    this.#emit('ace-selection-change', {});
    then?.();
  }

  /** The selection as it is now, as a function that reads the keys only when it is called. */
  #captureValue(): () => TableSelection {
    const { identity } = this.#grid.rows;
    const { rowKey } = this.#options;
    const { query } = this.selected.lazy;
    const leftOut = query && this.selected.lazy.marked;
    const selected = this.selected.capture();
    return () => ({
      query: query ? { ...structuredClone(query), timeZone: viewerZone() } : null,
      keys: (leftOut ?? selected()).map((row) => identity.keyOf(row)),
      keyField: typeof rowKey === 'string' ? rowKey : null,
    });
  }

  #emit(type: `ace-${string}`, detail: object): void {
    const selectedRows = this.selected.capture();
    const selection = this.#captureValue();
    this.#grid.host.emit(type, {
      ...detail,
      get selectedRows() {
        return selectedRows();
      },
      get selection() {
        return selection();
      },
    });
  }
}
