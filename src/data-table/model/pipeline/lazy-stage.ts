import type { Column, Surroundings } from '../columns/columns.js';
import type { Range } from '../groups/groups.js';
import { resolveRules, type Rule, type Rules } from '../layout/rules.js';
import { LazyGroups } from '../lazy/lazy-groups.js';
import { LazyPages } from '../lazy/lazy-pages.js';
import { LazyView } from '../lazy/lazy-view.js';
import { aggregatesFor, hasGroupField, levelsFor, type ViewPlan } from '../lazy/plan.js';
import { queryFor } from '../lazy/query.js';
import { BLOCK_SIZE } from '../lazy/row-list.js';
import { Source } from '../lazy/source.js';
import type { DataSource } from '../lazy/wire.js';
import type { Identity } from '../rows/identity.js';
import { Store } from '../rows/store.js';
import { Memo, ready, signature, type Task } from '../tasks.js';
import { groupedSteps } from './group-stage.js';
import { criteriaOf, type Request, type Snapshot } from './request.js';

const FIRST_ROW: Range = { from: 0, to: 1 };

/** What the stage works from. */
export interface LazyScene extends Surroundings, Rules {
  request: Request;
  columns: readonly Column[];
}

type Lines = Pick<Snapshot, 'rules' | 'groups' | 'layout' | 'page' | 'from' | 'to' | 'items'>;

/** A view, with what it was made for. */
interface Opened {
  view: LazyView;
  /** Equal for views that ask the same, though a refresh may lie between them. */
  id: string;
  criteria: string;
  /** The page that it last showed. */
  page?: number;
}

/** Stands in for the filter, the sort, the groups and the pages, where a source has the rows. */
export class LazyStage {
  #identity: Identity;
  #onLoad: () => void;
  /** With the first rows that it gave, to infer columns and types from. */
  #known?: { source: Source; sample: Store };
  #latest?: Opened;
  #shown?: Opened;
  #ungrouped = new Memo<Rules>();
  #groups = new Memo<LazyGroups>();
  #pages = new LazyPages();

  /** `onLoad` is called when rows arrive or fail to. */
  constructor(identity: Identity, onLoad: () => void) {
    this.#identity = identity;
    this.#onLoad = onLoad;
  }

  sampleOf(answer: DataSource): Store {
    if (this.#known?.source.answer !== answer) {
      this.#known = { source: new Source(answer, this.#identity), sample: new Store([]) };
    }
    return this.#known.sample;
  }

  /**
   * The lines for a request, once their rows have come or failed to. Undefined after a source's first rows, since the
   * columns, types and offers that those reveal may change the query.
   */
  *run(scene: LazyScene, visible: readonly Column[]): Task<Lines | undefined> {
    const { request, store } = scene;
    const { rules, levels } = yield* this.#usableRules(scene);
    const latest = this.#open(this.#planFor({ ...scene, rules, levels }, visible), request);
    const start = this.#startOf(latest, scene);
    latest.view.folds = request.folds;
    if (latest !== this.#shown) while (!latest.view.failure && latest.view.lacks(start)) yield latest.view.want(start);

    const shown = (this.#shown = this.#toShow(latest));
    const { view } = shown;
    const firstRows = store.size ? [] : view.loaded.slice(0, BLOCK_SIZE);
    if (firstRows.length) {
      this.#known!.sample = new Store(firstRows);
      return undefined;
    }
    view.folds = request.folds;
    const keys = levels.map(({ key }) => key);
    const groups = yield* this.#groups.get([view, levels], () => ready(new LazyGroups(view, keys)));
    yield* this.#reachOut(request, groups, rules);
    const lines = yield* this.#pages.run(request, groups, rules);
    shown.page = lines.page;
    return { rules, groups, ...lines };
  }

  /** Aborts the requests for rows. */
  release(): void {
    this.#latest?.view.release();
    this.#shown?.view.release();
  }

  /** The rules, without the columns' groups unless the source can work them all out. */
  *#usableRules(scene: LazyScene): Task<Rules> {
    const { request, columns, levels, store, report } = scene;
    const grouped = levels.flatMap(({ column }) => column ?? []);
    if (!grouped.length) return scene;
    const { source } = this.#known!;
    const unnamed = grouped.find((column) => !hasGroupField(column));
    if (unnamed)
      report(`a lazy table cannot be grouped by ${unnamed.owner}: its groups cannot be sent. Use a plain field.`);
    else if (source.lacks('groups')) {
      report('a lazy table cannot be grouped: its source does not offer "groups". Have it, or use an <ace-row>.');
    } else if (store.size) {
      if (request.groupOrder === 'data') report('a lazy table has no order of its data. Remove group-order.');
      return scene;
    }
    const others = request.rules.filter(({ groupColumn }) => groupColumn === undefined);
    return yield* this.#ungrouped.get([levels], () => resolveRules(others, columns, scene));
  }

  #planFor({ request, columns, levels: allLevels, report }: LazyScene, visible: readonly Column[]): ViewPlan {
    const { sort, filters, revision } = request;
    const { source } = this.#known!;
    const search = request.search.trim();
    const isGrouped = allLevels.some(({ column }) => column);
    const aggregates = isGrouped ? aggregatesFor(columns, request.aggregates, source, report) : {};
    const levels = levelsFor(allLevels, sort, aggregates);
    const steps = groupedSteps(sort, allLevels, columns).slice(levels.length);
    const query = queryFor(steps, filters, columns, search, visible, report);
    const matchId = signature(source.answer, query.filters, search && [search, query.searchFields.toSorted()]);
    return { source, query, levels, aggregates, matchId, revision };
  }

  #open(plan: ViewPlan, request: Request): Opened {
    const { matchId, query, levels, aggregates, revision } = plan;
    const grouping = levels.map(({ key, by, order }) => [key.id, by, order]);
    const id = signature(matchId, query.sort, grouping, aggregates);
    if (this.#latest?.id !== id || this.#latest.view.plan.revision !== revision) {
      this.release();
      this.#latest = { id, criteria: criteriaOf(request), view: new LazyView(plan, this.#onLoad) };
    }
    return this.#latest;
  }

  /** What a new view fetches before it is shown: all that is in sight, unless the reader starts again from the top. */
  #startOf({ view, criteria }: Opened, { request, store }: LazyScene): Range {
    const { page, pageSize, targetIndex, firstIndex, rules } = request;
    const shown = this.#shown;
    const staysPut = shown?.criteria === criteria && (!pageSize || (shown.page === page && targetIndex === undefined));
    const inSight = staysPut ? shown.view.wanted : undefined;
    if (inSight && firstIndex >= inSight.from && firstIndex < inSight.to) return inSight;
    if (staysPut && !pageSize) return { from: firstIndex, to: firstIndex + 1 };
    const countsLines = store.size ? !view.root.holdsRows : rules.some(({ groupColumn }) => groupColumn);
    if (!pageSize || countsLines) return FIRST_ROW;
    const from = targetIndex ?? (page - 1) * pageSize;
    return { from, to: from + 1 };
  }

  /** A refresh that fails leaves the old rows on screen, with its error. */
  #toShow(latest: Opened): Opened {
    const shown = this.#shown;
    if (!latest.view.failure || shown === latest || shown?.id !== latest.id || !shown.view.count) return latest;
    shown.view.replacement = latest.view;
    return shown;
  }

  *#reachOut(request: Request, groups: LazyGroups, rules: readonly Rule[]): Task {
    const { view } = groups;
    while (!view.failure) {
      const range = yield* this.#pages.beyondReach(request, groups, rules);
      if (!range || !view.lacks(range)) return;
      yield view.want(range);
    }
  }
}
