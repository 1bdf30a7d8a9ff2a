import { oneOf } from '../../../core/choice.js';
import { Latest } from '../../../core/latest.js';
import { CELL_CONTROL } from '../../grid/dom.js';
import type { Feature } from '../../grid/feature.js';
import type { Spot } from '../../grid/input/spot.js';
import { readRowList } from '../../grid/rows.js';
import type { Needs } from '../../grid/services.js';
import type { Range } from '../../model/groups/groups.js';
import { LazyView } from '../../model/lazy/lazy-view.js';
import type { Snapshot } from '../../model/pipeline/request.js';
import type { MemoryView } from '../../model/rows/memory-view.js';
import type { Task } from '../../model/tasks.js';
import { SelectedRows } from './selected-rows.js';
import type { selectionStrings } from './strings.js';

export interface SelectionChangeDetail<Row = object> {
  /** Built when it is first read. */
  readonly selectedRows: Row[];
}

export interface SelectionDropDetail<Row = object> extends SelectionChangeDetail<Row> {
  /** The rows that were selected and are gone, as they last were. */
  rows: Row[];
}

export interface SelectionOptions {
  selectionMode?: 'single' | 'multiple';
}

type Services = Needs<'host' | 'rows' | 'notices' | 'report' | 'connection' | 'text', typeof selectionStrings>;

/** Keeps the selected rows through sorts, filters and new data, and tells the app when they change. */
export class RowSelection implements Feature {
  readonly selected: SelectedRows;
  #options: SelectionOptions;
  #grid: Services;
  #fetching = new Latest();
  #dropped: object[] = [];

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

  /** Whether all the rows of the view are selected, or only some. */
  get extent(): boolean | 'mixed' {
    const { view } = this.#grid.rows.snapshot;
    const count = this.selected.countIn(view);
    if (!count) return false;
    const hasAllLoaded = view.loaded?.every((row) => this.selected.has({ row, position: -1 })) ?? true;
    return (count >= view.count && hasAllLoaded) || 'mixed';
  }

  assign(given: unknown): void {
    const rows = this.#grid.notices.checked('selectedRows', () => readRowList(given));
    if (rows) this.selected.assign(rows);
  }

  /** Selects or unselects the whole view, for the user. */
  setAll(isSelected: boolean, then?: () => void): void {
    const { view } = this.#grid.rows.snapshot;
    if (isSelected || !(view instanceof LazyView))
      return this.setRanges([{ from: 0, to: view.count }], isSelected, then);
    this.#fetching.abort();
    this.selected.setRows([], false, true);
    this.#userChanged(then);
  }

  /** Selects or unselects some rows of the view, for the user. `then` is called once that is done. */
  setRanges(ranges: readonly Range[], isSelected: boolean, then?: () => void): void {
    const { view } = this.#grid.rows.snapshot;
    if (view instanceof LazyView) return this.#setLazy(view, ranges[0], isSelected, then);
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
    this.#dropped = this.#dropped.concat(this.selected.dropLazy(keys));
  }

  request(): void {
    oneOf(this.#grid.report, 'selection-mode', this.#options.selectionMode, [undefined, 'none', 'single', 'multiple']);
  }

  *prepare({ view, store, pivot }: Snapshot): Task<(() => void) | void> {
    if (pivot) return;
    // Data that is empty may be about to be filled.
    if (!view.loaded && !store.rows.length && !this.#grid.rows.supply.isEdited) return;
    const moveOver = yield* this.selected.follow(view);
    return () => (this.#dropped = this.#dropped.concat(moveOver()));
  }

  settled(): void {
    const rows = this.#dropped;
    this.#dropped = [];
    if (rows.length) this.#emit('ace-selection-drop', { rows });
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

  #setLazy(view: LazyView, { from, to }: Range, isSelected: boolean, then?: () => void): void {
    const { host, notices, connection } = this.#grid;
    const signal = this.#fetching.next();
    const finish = (rows: object[]) => {
      this.selected.setRows(rows, isSelected, !this.isMultiple);
      this.#userChanged(then);
    };
    const loaded = [];
    for (let index = from; index < to && view.rowAt(index); index++) loaded.push(view.rowAt(index)!);
    if (loaded.length === to - from) return finish(loaded);
    const fetched = view.fetchAll(from, to, AbortSignal.any([signal, connection()]));
    host.track(fetched.then(finish, (cause) => signal.aborted || notices.actionFailed('the selection', cause)));
  }

  #userChanged(then?: () => void): void {
    this.#grid.host.requestUpdate();
    this.#emit('ace-selection-change', {});
    then?.();
  }

  #emit(type: `ace-${string}`, detail: object): void {
    const selectedRows = this.selected.capture();
    this.#grid.host.emit(type, {
      ...detail,
      get selectedRows() {
        return selectedRows();
      },
    });
  }
}
