import type { Arrangement } from '../columns/arrangement.js';
import type { Column, Surroundings } from '../columns/columns.js';
import { criteriaFor } from '../filter/filter.js';
import { Groups, groupsOf, type Range } from '../groups/groups.js';
import { layOut } from '../layout/lay-out.js';
import { Layout } from '../layout/layout.js';
import { RuleMatcher } from '../layout/rule-matches.js';
import { resolveRules, type Rule, type Rules } from '../layout/rules.js';
import { LazyView } from '../lazy/lazy-view.js';
import { MemoryView } from '../rows/memory-view.js';
import { Store } from '../rows/store.js';
import type { RowBatch } from '../rows/supply.js';
import { sortSteps, withGroups, type SortStep } from '../sort/sort.js';
import { Memo, type Task } from '../tasks.js';
import type { Report, View } from '../types.js';
import type { Key } from '../values/keys.js';
import { ColumnStage } from './column-stage.js';
import { FilterStage } from './filter-stage.js';
import { LazyStage } from './lazy-stage.js';
import { plainRequest, type Request, type Snapshot } from './request.js';
import { SortStage } from './sort-stage.js';

/** The snapshot of a table that has yet to be given anything. */
export function emptySnapshot(report: Report): Snapshot {
  const request = plainRequest('en');
  const store = new Store([]);
  const view = new MemoryView(store);
  const lines = { groups: new Groups(view, []), layout: new Layout(), page: 1, from: 0, to: 0 };
  return { request, store, lang: request.lang, report, columns: [], rules: [], view, ...lines };
}

/** The page to show, and its rows. With no rows the page is left as it was asked for, since they may be yet to come. */
function pageOf({ page: asked, pageSize, targetIndex }: Request, count: number): Range & { page: number } {
  if (!pageSize) return { page: 1, from: 0, to: count };
  const wanted = targetIndex === undefined ? asked : Math.floor(targetIndex / pageSize) + 1;
  const page = count ? Math.min(wanted, Math.ceil(count / pageSize)) : wanted;
  const from = (page - 1) * pageSize;
  return { page, from, to: Math.max(from, Math.min(from + pageSize, count)) };
}

/**
 * Data → columns → filter → sort → groups → layout. Each stage is done again only when its own inputs change, and
 * where only a few rows have changed, it patches its last result.
 */
export class Pipeline {
  #arrangement: Arrangement;
  #report: Report;
  #columns = new ColumnStage();
  #rules = new Memo<Rules>();
  #filter = new FilterStage();
  #sort = new SortStage();
  #lazy: LazyStage;
  #groups = new Memo<Groups>();
  #lastGroups?: Groups;
  #matcher = new RuleMatcher();
  #layout = new Memo<Layout>();

  /** `onLoad` is called when lazy rows arrive or fail to. */
  constructor(arrangement: Arrangement, report: Report, onLoad: () => void) {
    this.#arrangement = arrangement;
    this.#report = report;
    this.#lazy = new LazyStage(report, onLoad);
  }

  *run(request: Request, batch: RowBatch): Task<Snapshot> {
    const { source, lang } = request;
    if (!source) this.release();
    const store = source ? this.#lazy.sampleOf(source) : yield* batch.read();
    const surroundings = { store, lang, report: this.#report };

    const { declared, columns } = yield* this.#columns.run(request.columns, surroundings);
    this.#arrangement.follow(declared);
    const { rules, groupKeys } = yield* this.#rules.get([columns, ...request.rules], () =>
      resolveRules(request.rules, columns, surroundings),
    );
    const steps = withGroups(groupKeys, sortSteps(request.sort, columns));
    const view = yield* this.#order(request, columns, steps, surroundings);
    // Columns and types are inferred from a source's first rows, and may change the query.
    if (view instanceof LazyView && this.#lazy.learnFrom(view)) return yield* this.run(request, batch);

    const groups = yield* this.#group(view, groupKeys, lang);
    const page = pageOf(request, view.count);
    const layout = yield* this.#layOut(request, groups, rules, page);
    return { ...surroundings, ...page, request, columns, rules, view, groups, layout };
  }

  /** Aborts the requests for lazy rows. */
  release(): void {
    this.#lazy.release();
  }

  *#order(request: Request, columns: Column[], steps: SortStep[], surroundings: Surroundings): Task<View> {
    const visible = this.#arrangement.visible(columns);
    if (request.source) return yield* this.#lazy.run(request, columns, visible, steps);
    const matched = yield* this.#filter.run(surroundings.store, (store) =>
      criteriaFor(request.filters, columns, request.search, visible, { ...surroundings, store }),
    );
    return yield* this.#sort.run(matched, steps, surroundings);
  }

  *#group(view: View, keys: readonly Key[], lang: string): Task<Groups> {
    this.#lastGroups = yield* this.#groups.get([view, keys], () => groupsOf(view, keys, lang, this.#lastGroups));
    return this.#lastGroups;
  }

  #layOut({ marks, folds }: Request, groups: Groups, rules: readonly Rule[], range: Range): Task<Layout> {
    const { view } = groups;
    const matcher = this.#matcher;
    const loaded = view instanceof LazyView && view.version;
    return this.#layout.get([groups, rules, range.from, range.to, folds, loaded, ...marks], function* () {
      return yield* layOut(groups, rules, yield* matcher.run(view, rules, range, marks), folds, range);
    });
  }
}
