import type { Arrangement } from './columns/arrangement.js';
import { resolveColumn, type Column, type Declared, type Surroundings } from './columns/columns.js';
import { criteriaFor, filterRows, type Filtered } from './filter/filter.js';
import { Groups } from './groups/groups.js';
import { Layout, layOut } from './layout/layout.js';
import { BLOCK_SIZE, LazyView } from './lazy/lazy-view.js';
import { queryFor, type DataSource } from './lazy/query.js';
import { resolveRules, type DeclaredRule, type Marks, type Rule, type Rules } from './layout/rules.js';
import { sortId, sortRows, sortSteps, withGroups, type SortStep } from './sort/sort.js';
import { MemoryView, Store, storeOf } from './rows/store.js';
import { Memo, signature, type Task } from './tasks.js';
import type { Filters, Report, SortEntry, View } from './types.js';

/** Everything that decides which rows are shown. */
export interface Request {
  data: readonly unknown[];
  /** In place of `data`. */
  source?: DataSource;
  /** Goes up when the rows are to be read again. */
  revision: number;
  /** Undefined to infer them. */
  columns?: readonly Declared[];
  rules: readonly DeclaredRule[];
  sort: readonly SortEntry[];
  filters: Filters;
  search: string;
  lang: string;
  page: number;
  /** 0 for no pages. */
  pageSize: number;
  /** Where in its page a lazy table is, and so which rows to fetch first. */
  firstIndex: number;
}

/** The answer to a request. The rows [from, to) of the view are laid out. */
export interface Snapshot extends Surroundings {
  columns: readonly Column[];
  rules: readonly Rule[];
  view: View;
  groups: Groups;
  layout: Layout;
  page: number;
  from: number;
  to: number;
  /** Set where the view holds only those first rows. */
  partial?: boolean;
}

/** The snapshot of a table that has yet to be given anything. */
export function emptySnapshot(report: Report): Snapshot {
  const surroundings = { store: new Store([]), lang: 'en', report };
  const view = new MemoryView(surroundings.store);
  const groups = new Groups(view, [], [], surroundings);
  return { ...surroundings, columns: [], rules: [], view, groups, layout: new Layout(), page: 1, from: 0, to: 0 };
}

/** Data → columns → filter → sort → groups → layout. Each stage is done again only when its own inputs change. */
export class Pipeline {
  #store = new Memo<Store>();
  #fields = new Memo<Declared[]>();
  #columns = new Memo<Column[]>();
  #rules = new Memo<Rules>();
  #filtered = new Memo<Filtered>();
  #sorted = new Memo<MemoryView>();
  #groups = new Memo<Groups>();
  #layout = new Memo<Layout>();
  #inferred: Declared[] = [];
  #lastFiltered?: [Store, Filtered];
  /** The first rows that a lazy source gave, to infer columns and types from. */
  #sample?: [DataSource, Store];
  #lazy?: [id: string, view: LazyView];

  readonly marks: Marks;
  readonly arrangement: Arrangement;
  readonly report: Report;
  readonly onLoad: () => void;

  /** `onLoad` is called when lazy rows arrive or fail to. */
  constructor(marks: Marks, arrangement: Arrangement, report: Report, onLoad: () => void) {
    this.marks = marks;
    this.arrangement = arrangement;
    this.report = report;
    this.onLoad = onLoad;
  }

  *run(request: Request): Task<Snapshot> {
    const { data, source, revision, lang, pageSize } = request;
    const { marks, arrangement, report } = this;
    if (!source) this.release();
    if (source && this.#sample?.[0] !== source) this.#sample = [source, new Store([])];
    const store = source ? this.#sample![1] : yield* this.#store.get([data, revision], () => storeOf(data, report));
    const surroundings = { store, lang, report };

    const declared = request.columns ?? (yield* this.#fields.get([store], () => this.#infer(store)));
    const columns = yield* this.#columns.get([store, declared, lang], function* () {
      const resolved: Column[] = [];
      for (const column of declared) resolved.push(yield* resolveColumn(column, surroundings));
      return resolved;
    });
    arrangement.follow(declared);
    const resolved = yield* this.#rules.get([columns, request.rules], () =>
      resolveRules(request.rules, columns, marks, surroundings),
    );
    const { rules, groupKeys, totalled } = resolved;
    const steps = withGroups(groupKeys, sortSteps(request.sort, columns));
    const view = source
      ? yield* this.#fetch(source, request, columns, steps)
      : yield* this.#order(request, columns, steps, surroundings);
    if (view instanceof LazyView && !store.rows.length && view.loaded.length) {
      this.#sample = [source!, new Store(view.loaded.slice(0, BLOCK_SIZE))];
      return yield* this.run(request);
    }

    // With no rows the page is left as it was asked for, since they may be yet to come.
    const page = !pageSize ? 1 : view.count ? Math.min(request.page, Math.ceil(view.count / pageSize)) : request.page;
    const from = (page - 1) * pageSize;
    const to = Math.max(from, Math.min(from + (pageSize || Infinity), view.count));
    const groups = yield* this.#groups.get([view, rules], () =>
      new Groups(view, groupKeys, columns, surroundings).prepare(totalled),
    );
    const changes = [
      marks.messages.version,
      marks.expanded.version,
      marks.collapsed,
      view instanceof LazyView && view.version,
    ];
    const layout = yield* this.#layout.get([groups, from, to, ...changes], () =>
      layOut(groups, rules, source ? new Set() : marks.collapsed, from, to),
    );
    return { ...surroundings, columns, rules, view, groups, layout, page, from, to };
  }

  /** Aborts the requests for lazy rows. */
  release(): void {
    this.#lazy?.[1].release();
  }

  /** Data that is empty for a while leaves the columns as they were. */
  *#infer(store: Store): Task<Declared[]> {
    const fields = yield* store.fields();
    if (fields.length)
      this.#inferred = fields.map((field) => ({ name: field, model: { field, sortable: true, filterable: true } }));
    return this.#inferred;
  }

  *#order({ filters, search }: Request, columns: Column[], steps: SortStep[], surroundings: Surroundings): Task<View> {
    const { store, lang } = surroundings;
    const makeCriteria = () => criteriaFor(filters, columns, search, this.arrangement.visible(columns), surroundings);
    const criteria = makeCriteria();
    const inputs = [store, ...criteria.flatMap(({ id, needle }) => [id, needle])];
    const filter = () =>
      this.#filtered.get(inputs, () =>
        filterRows(store.rows.length, criteria, this.#lastFiltered?.[0] === store ? this.#lastFiltered[1] : undefined),
      );
    const filtered = yield* filter();
    this.#lastFiltered = [store, filtered];
    return yield* this.#sorted.get([filtered, sortId(steps), lang], function* () {
      return new MemoryView(store, yield* sortRows(filtered.positions, steps, surroundings));
    });
  }

  *#fetch(source: DataSource, request: Request, columns: Column[], steps: SortStep[]): Task<View> {
    const search = request.search.trim();
    const query = queryFor(steps, request.filters, columns, search, this.arrangement.visible(columns), this.report);
    const id = signature(
      source,
      request.revision,
      query.sort,
      query.filters,
      search && [search, query.searchFields.toSorted()],
    );
    if (this.#lazy?.[0] !== id) {
      this.release();
      this.#lazy = [id, new LazyView(source, query, this.onLoad)];
    }
    const view = this.#lazy[1];
    const first = (request.page - 1) * request.pageSize + request.firstIndex;
    while (!view.version) yield view.want(first, first + 1);
    return view;
  }
}
