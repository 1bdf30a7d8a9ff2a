import type { Column } from '../columns/columns.js';
import { BLOCK_SIZE, LazyView } from '../lazy/lazy-view.js';
import { queryFor, type DataSource } from '../lazy/query.js';
import { Store } from '../rows/store.js';
import type { SortStep } from '../sort/sort.js';
import { signature, type Task } from '../tasks.js';
import type { Report } from '../types.js';
import { criteriaOf, type Request } from './request.js';

/** Stands in for the filter and the sort where a source does them. */
export class LazyStage {
  #onLoad: () => void;
  #report: Report;
  /** The first rows that a source gave, to infer columns and types from. */
  #sample?: { source: DataSource; store: Store };
  #current?: { id: string; criteria: string; firstIndex: number; view: LazyView };

  /** `onLoad` is called when rows arrive or fail to. */
  constructor(report: Report, onLoad: () => void) {
    this.#report = report;
    this.#onLoad = onLoad;
  }

  sampleOf(source: DataSource): Store {
    if (this.#sample?.source !== source) this.#sample = { source, store: new Store([]) };
    return this.#sample.store;
  }

  /** Takes a view's rows as the sample, if there is none yet. Returns whether it did. */
  learnFrom(view: LazyView): boolean {
    if (this.#sample!.store.rows.length || !view.loaded.length) return false;
    this.#sample!.store = new Store(view.loaded.slice(0, BLOCK_SIZE));
    return true;
  }

  /** The view for a request, once its first rows have come or failed to. */
  *run(request: Request, columns: readonly Column[], visible: readonly Column[], steps: SortStep[]): Task<LazyView> {
    const { source, revision, filters, page, pageSize, targetIndex } = request;
    const search = request.search.trim();
    const query = queryFor(steps, filters, columns, search, visible, this.#report);
    const id = signature(
      source,
      revision,
      query.sort,
      query.filters,
      search && [search, query.searchFields.toSorted()],
    );
    if (this.#current?.id !== id) {
      this.release();
      const criteria = criteriaOf(request);
      // A new sort or filter is read from the top.
      const firstIndex = criteria === this.#current?.criteria ? request.firstIndex : 0;
      this.#current = { id, criteria, firstIndex, view: new LazyView(source!, query, this.#onLoad) };
    }
    const { view } = this.#current;
    const first = pageSize ? (targetIndex ?? (page - 1) * pageSize) : this.#current.firstIndex;
    while (!view.version) yield view.want(first, first + 1);
    return view;
  }

  /** Aborts the requests for rows. */
  release(): void {
    this.#current?.view.release();
  }
}
