import { reasonOf } from '../../core/errors.js';
import { Latest } from '../../core/latest.js';
import type { ViewChangeDetail } from '../events.js';
import { LazyView } from '../model/lazy/lazy-view.js';
import { Pipeline, type Request, type Snapshot } from '../model/pipeline.js';
import { MemoryView } from '../model/rows/store.js';
import { Memo, nextTurn, runSliced, signature, type Input, type Task } from '../model/tasks.js';
import type { View } from '../model/types.js';
import { isRow } from '../model/values/values.js';
import type { Table } from './table.js';

const NO_ROWS: readonly object[] = [];
/** Up to this many rows are shown in the update that changes them, however busy the machine is. */
const FEW_ROWS = 2000;

/** Where some rows are in a new view, by key; -1 for a row that is in the data but not in the view. */
export type Whereabouts = Map<unknown, number>;

/**
 * Runs the pipeline on every update. When its stages all have their results at hand, it ends at once and the update
 * shows them. When not, it goes on in slices, and asks for another update once they have.
 */
export class Engine {
  /** True while the snapshot is behind the properties. */
  busy = false;
  /** Goes up when the rows are to be read again. */
  revision = 0;
  #table: Table;
  #pipeline: Pipeline;
  #latest = new Latest();
  #followed = new Memo<void>();
  #located = new Memo<Whereabouts>();
  #criteria?: string;
  /** Set from when the sort, the filters or the page change until their rows are shown. */
  #fromTop = false;
  /** Goes up with each `refresh()`, after which even the same row objects have to be drawn again. */
  refreshes = 0;
  #targetIndex?: number;
  #viewRows?: [View, object[]];
  #notified?: [View, number];

  constructor(table: Table) {
    this.#table = table;
    this.#pipeline = new Pipeline(table.marks, table.arrangement, table.report, () => table.host.requestUpdate());
  }

  get viewRows(): object[] {
    const { view } = this.#table.snapshot;
    if (view instanceof LazyView) return view.loaded;
    if (this.#viewRows?.[0] !== view)
      this.#viewRows = [view, Array.from({ length: view.count }, (_, i) => view.rowAt(i)!)];
    return this.#viewRows[1];
  }

  refresh(): void {
    this.revision++;
    this.refreshes++;
    this.#table.host.requestUpdate();
  }

  scrollToRow(index: number): void {
    this.#targetIndex = Math.max(0, Math.floor(index) || 0);
    this.#table.host.requestUpdate();
  }

  /** Checks a list of rows that the app has assigned. */
  rowsFrom(given: unknown, what: string): object[] | undefined {
    const rows = given ?? [];
    if (Array.isArray(rows) && rows.every(isRow)) return [...rows];
    this.#table.host.failSoon(`${what} is left as it was: give it an array of row objects.`);
    return undefined;
  }

  update(): void {
    let commit: (() => void) | undefined;
    const signal = this.#latest.next();
    const request = this.#request();
    const work = runSliced(
      this.#prepare(request, (ready) => (commit = ready)),
      signal,
      request.data.length > FEW_ROWS || request.source ? undefined : Infinity,
    );
    commit?.();
    this.busy = !commit || !!this.#table.snapshot.partial;
    if (!this.busy) return;
    const settled = work.then(nextTurn).then(
      () => this.#table.host.requestUpdate(),
      (cause) => {
        if (signal.aborted) return;
        this.busy = false;

        this.#table.report(`the rows could not be read: ${reasonOf(cause)}. Check their getters.`, cause);
      },
    );
    this.#table.host.track(settled);
  }

  /** Fires `ace-view-change` if the rows shown have changed. */
  notify(): void {
    const { view } = this.#table.snapshot;
    const [lastView, lastCount] = this.#notified ?? [view, 0];
    this.#notified = [view, view.count];
    if (lastView !== view || lastCount !== view.count)
      this.#table.host.emit('ace-view-change', { rowCount: view.count } satisfies ViewChangeDetail);
  }

  disconnect(): void {
    this.#latest.abort();
    this.#pipeline.release();
  }

  #request(): Request {
    const { host, lang } = this.#table;
    const { sort, filters, data } = host;
    const { source } = this.#table.loader;
    // The same array, assigned again, has been changed in place.
    if (this.#table.assigned.has('data') && !source) this.revision++;
    const search = String(host.filterValue);
    const criteria = signature(sort, filters, search);
    const isNew = criteria !== (this.#criteria ?? criteria);
    if (isNew) {
      this.#fromTop = true;
      if (!this.#table.assigned.has('page')) host.page = 1;
    }
    this.#criteria = criteria;
    const pageSize = Math.max(0, Math.floor(host.pageSize) || 0);
    if (pageSize && this.#targetIndex !== undefined) host.page = Math.floor(this.#targetIndex / pageSize) + 1;
    const page = Math.max(1, Math.floor(host.page) || 1);
    const firstIndex =
      this.#fromTop || pageSize ? 0 : this.#table.snapshot.layout.at(this.#table.scroller.firstVisible).index || 0;
    const { columns, rules } = this.#table.declarations;
    const { revision } = this;
    return {
      data: Array.isArray(data) ? data : NO_ROWS,
      source,
      revision,
      columns,
      rules,
      sort,
      filters,
      search,
      lang,
      page,
      pageSize,
      firstIndex,
    };
  }

  /** Works out all that a new snapshot needs, then hands over the function that switches to it in one go. */
  *#prepare(request: Request, onReady: (commit: () => void) => void): Task {
    const table = this.#table;
    const next = yield* this.#pipeline.run(request);
    const { store, view } = next;
    const inMemory = view instanceof MemoryView;
    const flags = inMemory ? yield* table.selecting.selection.prepare(store) : undefined;
    if (inMemory && store.rows.length) {
      yield* this.#followed.get([store, table.marks.assignments], () =>
        table.marks.expanded.follow(new MemoryView(store)),
      );
    }
    const keys = view === table.snapshot.view ? [] : table.body.keysToFollow(!this.#fromTop);
    const whereabouts = yield* this.#located.get([view, ...(keys as Input[])], () => this.#locate(keys, next));

    onReady(() => {
      const previous = table.snapshot;
      table.snapshot = next;
      table.selecting.selection.adopt(flags);
      if (request.pageSize && table.host.page !== next.page) table.host.page = next.page;
      if (next.layout !== previous.layout) {
        table.scroller.relayout(
          previous,
          this.#fromTop || next.from !== previous.from ? undefined : table.body.shiftOf(whereabouts),
        );
      }
      if (view !== previous.view) table.body.follow(whereabouts);
      this.#fromTop = false;
      if (this.#targetIndex !== undefined && view.count) {
        const index = Math.min(this.#targetIndex, view.count - 1);
        table.scroller.alignTop(Math.max(next.layout.lineOf(index), next.layout.lineFrom(index)));
        this.#targetIndex = undefined;
      }
    });
  }

  *#locate(keys: unknown[], { view, store }: Snapshot): Task<Whereabouts> {
    const found = yield* this.#table.identity.find(keys, view);
    const missing = keys.filter((key) => !found.has(key));
    // A lazy table cannot tell a row that is gone from one that is not loaded.
    const elsewhere =
      view instanceof LazyView || !store.rows.length
        ? missing
        : (yield* this.#table.identity.find(missing, new MemoryView(store))).keys();
    for (const key of elsewhere) found.set(key, -1);
    return found;
  }
}
