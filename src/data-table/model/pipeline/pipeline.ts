import type { Arrangement } from '../columns/arrangement.js';
import type { Column, DeclaredColumn, Surroundings } from '../columns/columns.js';
import { criteriaFor } from '../filter/filter.js';
import { Groups, type Range } from '../groups/groups.js';
import { layOut } from '../layout/lay-out.js';
import { Layout } from '../layout/layout.js';
import { RuleMatcher } from '../layout/rule-matches.js';
import { resolveRules, type GroupLevel, type Rule, type Rules } from '../layout/rules.js';
import type { CrossTable } from '../pivot/cross-table.js';
import { crossingCriterion } from '../pivot/drill.js';
import type { Identity } from '../rows/identity.js';
import { MemoryView } from '../rows/memory-view.js';
import { Store } from '../rows/store.js';
import type { RowBatch } from '../rows/supply.js';
import { Memo, ready, type Task } from '../tasks.js';
import { parentsByKey } from '../tree/parents.js';
import type { Report } from '../types.js';
import { ColumnStage } from './column-stage.js';
import { FilterStage, type Matched } from './filter-stage.js';
import { groupedSteps, GroupStage } from './group-stage.js';
import { LazyStage } from './lazy-stage.js';
import { PageStage } from './page-stage.js';
import { PivotStage } from './pivot-stage.js';
import { plainRequest, type Request, type Snapshot } from './request.js';
import { SortStage } from './sort-stage.js';
import { TreeStage, type TreeInput } from './tree-stage.js';

const NO_COLUMNS: readonly Column[] = [];
const NO_RULES: readonly Rule[] = [];
const NO_LEVELS: readonly GroupLevel[] = [];

/** The rows in their order, ready to be laid out. */
type Ordered = Pick<Snapshot, 'store' | 'columns' | 'rules' | 'groups' | 'matched' | 'tree' | 'pivot' | 'pivotRefusal'>;

/** What the stages after the columns work from. */
interface Scene extends Surroundings, Rules {
  request: Request;
  columns: Column[];
}

/** The snapshot of a table that has yet to be given anything. */
export function emptySnapshot(report: Report): Snapshot {
  const request = plainRequest('en');
  const store = new Store([]);
  const view = new MemoryView(store);
  const page = { page: 1, from: 0, to: 0, items: { from: 0, to: 0, count: 0 } };
  const lines = { groups: new Groups(view, []), layout: new Layout(), ...page };
  return { request, store, lang: request.lang, report, columns: [], dataColumns: [], rules: [], view, ...lines };
}

/**
 * Data → columns → filter → sort → groups → layout. Each stage is done again only when its own inputs change, and
 * where only a few rows have changed, it patches its last result. A source stands in for all after the columns, a
 * tree for the sort and the groups, and a pivot turns the groups into rows of their own.
 */
export class Pipeline {
  #arrangement: Arrangement;
  #identity: Identity;
  #report: Report;
  #columns = new ColumnStage();
  #rules = new Memo<Rules>();
  #filter = new FilterStage();
  #sort = new SortStage();
  #groups = new GroupStage();
  #lazy: LazyStage;
  #tree: TreeStage;
  #treeGroups = new Memo<Groups>();
  #pivot: PivotStage;
  #allLines = new Memo<Matched>();
  #arranged = new Memo<readonly DeclaredColumn[]>();
  #generated: readonly Column[] = NO_COLUMNS;
  #pages = new PageStage();
  #matcher = new RuleMatcher();
  #layout = new Memo<Layout>();

  /** `onLoad` is called when lazy rows arrive or fail to. */
  constructor(arrangement: Arrangement, identity: Identity, report: Report, onLoad: () => void) {
    this.#arrangement = arrangement;
    this.#identity = identity;
    this.#report = report;
    this.#lazy = new LazyStage(identity, onLoad);
    this.#tree = new TreeStage(identity);
    this.#pivot = new PivotStage(identity);
  }

  *run(request: Request, batch: RowBatch): Task<Snapshot> {
    const { source, lang } = request;
    if (!source) this.release();
    const store = source ? this.#lazy.sampleOf(source) : yield* batch.read();
    const surroundings = { store, lang, report: this.#report, isRemote: !!source };
    const given = request.columns ?? request.fileColumns;
    const { declared, columns } = yield* this.#columns.run(given, surroundings, request.tree?.childrenKey);
    yield* this.#arrange(declared);
    const rules = yield* this.#rules.get([columns, ...request.rules], () =>
      resolveRules(request.rules, columns, surroundings),
    );

    const scene = { ...surroundings, ...rules, request, columns };
    if (source) return (yield* this.#fetch(scene, declared)) ?? (yield* this.run(request, batch));
    const ordered = yield* this.#order(scene);
    const { groups } = ordered;
    if (!request.pivot?.crossing) this.#generated = ordered.pivot?.columns ?? NO_COLUMNS;
    yield* this.#arrange(declared);

    const page = yield* this.#pages.run(request, groups, ordered.rules);
    const layout = yield* this.#layOut(request, groups, ordered.rules, page);
    return { ...surroundings, ...ordered, ...page, request, dataColumns: columns, view: groups.view, layout };
  }

  /** Aborts the requests for lazy rows. */
  release(): void {
    this.#lazy.release();
  }

  /** What the user has done to the app's columns is kept beside what they do to a pivot's. */
  *#arrange(declared: readonly DeclaredColumn[]): Task {
    const generated = this.#generated;
    this.#arrangement.follow(
      yield* this.#arranged.get([declared, generated], () => ready([...declared, ...generated])),
    );
  }

  /** Undefined after a source's first rows, from which the columns are inferred again. */
  *#fetch(scene: Scene, declared: readonly DeclaredColumn[]): Task<Snapshot | undefined> {
    const { request, store, lang, report, columns } = scene;
    this.#generated = NO_COLUMNS;
    yield* this.#arrange(declared);
    const lines = yield* this.#lazy.run(scene, this.#arrangement.visible(columns));
    return lines && { request, store, lang, report, columns, dataColumns: columns, view: lines.groups.view, ...lines };
  }

  *#order(scene: Scene): Task<Ordered> {
    const { request, store, columns, rules, levels } = scene;
    const { tree, pivot } = request;
    const pivots = pivot ? yield* this.#pivot.levelsOf(pivot.by, columns, scene) : NO_LEVELS;
    const matched = yield* this.#match(scene, pivots);
    if (tree) {
      const parents = tree.parentKey
        ? yield* parentsByKey(store, tree.parentKey, this.#identity, this.#report)
        : store.parents!;
      return {
        store,
        columns,
        rules,
        matched,
        ...(yield* this.#branch({ parents, matched, columns, folds: tree.folds }, scene)),
      };
    }
    if (pivot?.crossing)
      return { store, columns, rules: NO_RULES, matched, groups: yield* this.#group(matched, NO_LEVELS, scene) };
    const groups = yield* this.#group(matched, levels, scene);
    const plain = { store, columns, rules, matched, groups };
    if (!pivot || !pivots.length) return plain;
    const table = yield* this.#pivot.run(
      { pivots, groups, levels, matched, columns, words: pivot.words },
      request,
      scene,
    );
    return 'refusedFor' in table
      ? { ...plain, pivotRefusal: table }
      : { ...(yield* this.#orderLines(table, scene)), matched };
  }

  #match(scene: Scene, pivots: readonly GroupLevel[]): Task<Matched> {
    const { request, columns, levels, lang, report } = scene;
    const visible = this.#arrangement.visible(columns);
    const crossing = request.pivot?.crossing;
    const keysOf = (some: readonly GroupLevel[]) => some.map(({ key }) => key);
    return this.#filter.run(scene.store, (store) => [
      ...criteriaFor(request.filters, columns, request.search, visible, { store, lang, report }),
      ...(crossing ? [crossingCriterion(crossing, keysOf(levels), keysOf(pivots), store)] : []),
    ]);
  }

  *#group(matched: Matched, levels: readonly GroupLevel[], scene: Scene): Task<Groups> {
    const { request, columns } = scene;
    const sorted = yield* this.#sort.run(matched, groupedSteps(request.sort, levels, columns), scene);
    return yield* this.#groups.run(sorted, levels, request, columns, scene);
  }

  *#branch(input: TreeInput, { request, lang, report }: Scene): Task<Pick<Ordered, 'groups' | 'tree'>> {
    const tree = yield* this.#tree.run(input, request, { store: input.matched.store, lang, report });
    return { tree, groups: yield* this.#treeGroups.get([tree], () => ready(new Groups(tree.view, []))) };
  }

  /** A cross table's lines are a tree of groups. */
  *#orderLines(pivot: CrossTable, scene: Scene): Task<Ordered> {
    const { store, columns, parents } = pivot;
    const matched = yield* this.#allLines.get([store], () => ready({ store, id: '' }));
    const { groups, tree } = yield* this.#branch({ parents, matched, columns, folds: scene.request.folds }, scene);
    return { store, columns, rules: NO_RULES, groups, pivot, tree: scene.levels.length > 1 ? tree : undefined };
  }

  #layOut(request: Request, groups: Groups, rules: readonly Rule[], range: Range): Task<Layout> {
    const { marks, folds } = request;
    const inputs = [groups, rules, range.from, range.to, folds, ...marks];
    return this.#layout.get(inputs, () => this.#layOutAnew(request, groups, rules, range));
  }

  *#layOutAnew({ marks, folds }: Request, groups: Groups, rules: readonly Rule[], range: Range): Task<Layout> {
    return yield* layOut(groups, rules, yield* this.#matcher.run(groups.view, rules, range, marks), folds, range);
  }
}
