import type { Column, Surroundings } from '../columns/columns.js';
import type { Folds } from '../groups/folds.js';
import { carriedNumbers } from '../rows/carried-numbers.js';
import type { Identity } from '../rows/identity.js';
import type { MemoryView } from '../rows/memory-view.js';
import { rankNumbers, sortByRanks } from '../sort/ranks.js';
import { sortId, sortRows, sortSteps, type SortStep } from '../sort/sort.js';
import { Memo, ready, signature, type Task } from '../tasks.js';
import { aggregateOf, totallerOf } from '../totals/totaller.js';
import { Forest } from '../tree/forest.js';
import { nodesInSight, type NodesInSight } from '../tree/nodes-in-sight.js';
import type { Aggregate } from '../types.js';
import { isBlank } from '../values/values.js';
import type { Matched } from './filter-stage.js';
import type { Request } from './request.js';
import { SortStage } from './sort-stage.js';

/** How many nodes are looked at between two chances to pause. */
const NODES_PER_STEP = 2000;

/** What a tree is made from. */
export interface TreeInput {
  parents: Int32Array;
  matched: Matched;
  folds: Folds;
  columns: readonly Column[];
}

interface RollUp {
  column: Column;
  aggregate: Aggregate;
}

/** Parents sort by the totals that they show, in a column that sorts by its own numbers or dates. */
function rollUpOf(
  step: SortStep,
  columns: readonly Column[],
  { aggregates }: Request,
  { report }: Surroundings,
): RollUp | undefined {
  const column = columns.find(({ name }) => name === step.name)!;
  const sortsByValue = column.key.type !== 'text' && column.sortKey === column.key && !step.comparer;
  const aggregate = sortsByValue ? aggregateOf(column, aggregates, report) : undefined;
  return aggregate && { column, aggregate };
}

/** Each row's number in a column, which for a parent with no value of its own is the total of its leaves. */
function* rolledUp(forest: Forest, { column, aggregate }: RollUp, surroundings: Surroundings): Task<Float64Array> {
  const numbers = (yield* carriedNumbers(forest.store, column.key)).slice();
  const totalOf = yield* totallerOf(column, aggregate, surroundings);
  for (let node = 0; node < forest.count; node++) {
    if (node % NODES_PER_STEP === 0) yield;
    if (!forest.isParent(node) || !isBlank(column.key.read(forest.rowOf(node)))) continue;
    // Adding 0 turns -0 into 0.
    numbers[forest.positions[node]] = (yield* totalOf({ order: forest.leaves, ...forest.leavesOf(node) })).number + 0;
  }
  return numbers;
}

/** The forest of some rows that are in the order of a sort's last steps, once its first `steps` have been taken too. */
function* grow(
  forestIn: (order: MemoryView['order']) => Task<Forest>,
  flatOrder: MemoryView['order'],
  steps: readonly SortStep[],
  rollUps: readonly (RollUp | undefined)[],
  surroundings: Surroundings,
): Task<Forest> {
  let order = flatOrder;
  const plain = yield* forestIn(order);
  for (let i = steps.length - 1; i >= 0; i--) {
    const rollUp = rollUps[i];
    const totals = rollUp && (yield* rankNumbers(yield* rolledUp(plain, rollUp, surroundings)));
    order = yield* totals ? sortByRanks(order, totals, steps[i].descending) : sortRows(order, [steps[i]], surroundings);
  }
  return steps.length ? yield* forestIn(order) : plain;
}

/** Stands in for the sort where rows are a tree: orders siblings, keeps the matches' ancestors, and folds. */
export class TreeStage {
  #identity: Identity;
  #everyRow = new Memo<Matched>();
  #sort = new SortStage();
  #forest = new Memo<Forest>();
  #inSight = new Memo<NodesInSight>();
  #last?: NodesInSight;

  constructor(identity: Identity) {
    this.#identity = identity;
  }

  *run(
    { parents, matched, folds, columns }: TreeInput,
    request: Request,
    surroundings: Surroundings,
  ): Task<NodesInSight> {
    const { store } = surroundings;
    const steps = sortSteps(request.sort, columns);
    const rollUps = steps.map((step) => rollUpOf(step, columns, request, surroundings));
    // The steps after the last that needs the tree's totals are those of a flat table, whose order is kept and patched.
    const flatFrom = rollUps.findLastIndex(Boolean) + 1;
    const all = yield* this.#everyRow.get([store], () => ready({ store, id: '' }));
    const sorted = yield* this.#sort.run(all, steps.slice(flatFrom), surroundings);

    const forestIn = (order: MemoryView['order']) => Forest.of(store, parents, order, matched.positions);
    const id = signature(
      sortId(steps),
      rollUps.map((rollUp) => rollUp?.aggregate),
    );
    const forest = yield* this.#forest.get([sorted, parents, matched, id], () =>
      grow(forestIn, sorted.order, steps.slice(0, flatFrom), rollUps, surroundings),
    );
    this.#last = yield* this.#inSight.get([forest, folds], () =>
      nodesInSight(forest, folds, this.#identity, this.#last),
    );
    return this.#last;
  }
}
