import { Latest } from '../../core/latest.js';
import type { SelectionChangeDetail } from '../events.js';
import { LazyView } from '../model/lazy/lazy-view.js';
import { Selection } from '../model/selection.js';
import type { MemoryView } from '../model/rows/store.js';
import type { View } from '../model/types.js';
import type { Table } from './table.js';

/** What the user's clicks and keys do to the selection. */
export class Selecting {
  readonly selection: Selection;
  #table: Table;
  #fetching = new Latest();
  /** Where a Shift range starts, in the view that it was set in. */
  #anchor?: { view: View; index: number; selected: boolean };
  #captured?: [version: number, rows: () => object[]];

  constructor(table: Table) {
    this.#table = table;
    this.selection = new Selection(table.identity);
  }

  get enabled(): boolean {
    return this.multiple || this.#table.host.selectionMode === 'single';
  }

  get multiple(): boolean {
    return this.#table.host.selectionMode === 'multiple';
  }

  /** The same array until the selection changes. */
  get rows(): object[] {
    return this.#capture()();
  }

  /** The state of the header's box. */
  get extent(): 'none' | 'some' | 'all' {
    const { view } = this.#table.snapshot;
    const count = this.selection.countIn(view);
    if (!count) return 'none';
    const loadedAreAll = !(view instanceof LazyView) || view.loaded.every((row) => this.selection.hasRow(row));
    return count >= view.count && loadedAreAll ? 'all' : 'some';
  }

  assign(given: readonly object[] | undefined): void {
    const rows = this.#table.engine.rowsFrom(given, 'selectedRows');
    if (rows) this.selection.assign(rows);
  }

  /** Selects or unselects a row. `extend` does to a range what was last done to the row at its other end. */
  toggle(index: number, extend: boolean): void {
    const { view } = this.#table.snapshot;
    const anchor = this.#anchor;
    if (extend && this.multiple && anchor?.view === view) {
      return this.#set(Math.min(anchor.index, index), Math.max(anchor.index, index) + 1, anchor.selected);
    }
    const selected = !this.selection.has(view, index);
    this.#anchor = { view, index, selected };
    this.#set(index, index + 1, selected);
  }

  /** Shift with an arrow: selects the rows moved over, or unselects them on the way back. */
  sweep(from: number, to: number): void {
    const { view } = this.#table.snapshot;
    if (this.#anchor?.view !== view || !this.selection.has(view, from))
      this.#anchor = { view, index: from, selected: true };
    const start = this.#anchor.index;
    if (Math.abs(to - start) < Math.abs(from - start)) this.#set(Math.min(from, to + 1), Math.max(from + 1, to), false);
    else this.#set(Math.min(from, to), Math.max(from, to) + 1, true);
  }

  setAll(selected: boolean): void {
    this.#table.whenWhole(() => this.#set(0, this.#table.snapshot.view.count, selected));
  }

  #set(from: number, to: number, selected: boolean): void {
    const table = this.#table;
    const { view } = table.snapshot;
    const signal = this.#fetching.next();
    const only = !this.multiple;
    const finish = (rows?: object[]) => {
      if (rows) this.selection.setRows(rows, selected, only || (!selected && to - from === view.count));
      else this.selection.setRange(view as MemoryView, from, to, selected, only);
      const selectedRows = this.#capture();
      table.host.requestUpdate();
      table.host.emit('ace-selection-change', {
        get selectedRows() {
          return selectedRows();
        },
      } satisfies SelectionChangeDetail);
    };
    if (!(view instanceof LazyView)) return finish();
    if (!selected && to - from === view.count) return finish([]);
    const loaded = [];
    for (let index = from; index < to && view.rowAt(index); index++) loaded.push(view.rowAt(index)!);
    if (loaded.length === to - from) return finish(loaded);
    const fetched = view.fetchAll(from, to, AbortSignal.any([signal, table.signal]));
    table.host.track(
      fetched.then(finish, (cause) => signal.aborted || table.loader.actionFailed('the selection', cause)),
    );
  }

  #capture(): () => object[] {
    const { version } = this.selection;
    if (this.#captured?.[0] !== version) this.#captured = [version, this.selection.capture()];
    return this.#captured[1];
  }
}
