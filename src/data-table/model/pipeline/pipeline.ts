import type { Arrangement } from '../columns/arrangement.js';
import { criteriaFor } from '../filter/filter.js';
import { Groups, type Range } from '../groups/groups.js';
import { layOut } from '../layout/lay-out.js';
import { Layout } from '../layout/layout.js';
import { RuleMatcher } from '../layout/rule-matches.js';
import { resolveRules, type Rule, type Rules } from '../layout/rules.js';
import { LazyView } from '../lazy/lazy-view.js';
import { MemoryView } from '../rows/memory-view.js';
import { Store } from '../rows/store.js';
import type { RowBatch } from '../rows/supply.js';
import { Memo, type Task } from '../tasks.js';
import type { Report } from '../types.js';
import { ColumnStage } from './column-stage.js';
import { FilterStage } from './filter-stage.js';
import { groupedSteps, GroupStage } from './group-stage.js';
import { LazyStage } from './lazy-stage.js';
import { PageStage } from './page-stage.js';
import { plainRequest, type Request, type Snapshot } from './request.js';
import { SortStage } from './sort-stage.js';

/** The snapshot of a table that has yet to be given anything. */
export function emptySnapshot(report: Report): Snapshot {
  const request = plainRequest('en');
  const store = new Store([]);
  const view = new MemoryView(store);
  const page = { page: 1, from: 0, to: 0, items: { from: 0, to: 0, count: 0 } };
  const lines = { groups: new Groups(view, []), layout: new Layout(), ...page };
  return { request, store, lang: request.lang, report, columns: [], rules: [], view, ...lines };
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
  #groups = new GroupStage();
  #pages = new PageStage();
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
    const { rules, levels } = yield* this.#rules.get([columns, ...request.rules], () =>
      resolveRules(request.rules, columns, surroundings),
    );
    const visible = this.#arrangement.visible(columns);
    const steps = groupedSteps(request.sort, levels, columns);
    const criteriaOn = (some: Store) =>
      criteriaFor(request.filters, columns, request.search, visible, { ...surroundings, store: some });
    const matched = source ? undefined : yield* this.#filter.run(store, criteriaOn);
    const sorted = matched
      ? yield* this.#sort.run(matched, steps, surroundings)
      : yield* this.#lazy.run(request, columns, visible, steps);
    // Columns and types are inferred from a source's first rows, and may change the query.
    if (sorted instanceof LazyView && this.#lazy.learnFrom(sorted)) return yield* this.run(request, batch);

    const groups = yield* this.#groups.run(sorted, levels, request, columns, surroundings);
    const page = yield* this.#pages.run(request, groups, rules);
    const layout = yield* this.#layOut(request, groups, rules, page);
    return { ...surroundings, ...page, request, columns, rules, matched, view: groups.view, groups, layout };
  }

  /** Aborts the requests for lazy rows. */
  release(): void {
    this.#lazy.release();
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
