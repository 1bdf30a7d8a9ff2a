import type { Column, Surroundings } from '../columns/columns.js';
import { guard, type Key } from '../values/keys.js';
import { isAscending, valuesOf } from '../rows/positions.js';
import { Store } from '../rows/store.js';
import { pickInOrder } from './ascending.js';
import { sortByRanks, type Ordering } from './ranks.js';
import { groupRanks, keptRanks, rowOrdering } from './row-ranks.js';
import { signature, type Task } from '../tasks.js';
import type { ColumnModel, Report, SortEntry } from '../types.js';

/** Above this share of the rows, it pays to order them all: that order is kept for the next filter or direction. */
const SMALL_SHARE = 1 / 16;

/** One key of a sort, by a column or by a group. */
export interface SortStep {
  name: string;
  owner: string;
  key: Key;
  descending: boolean;
  comparer?: ColumnModel['sortFunction'];
  grouped?: boolean;
}

/** The steps for the entries whose columns exist. The others wait for theirs. */
export function sortSteps(sort: readonly SortEntry[], columns: readonly Column[]): SortStep[] {
  return sort.flatMap(({ column: name, direction }) => {
    const column = columns.find((candidate) => candidate.name === name);
    if (!column) return [];
    return {
      name,
      owner: column.owner,
      key: column.sortKey,
      descending: direction === 'desc',
      comparer: column.model.sortFunction,
    };
  });
}

/** Puts a step for each level of groups first. A group runs in the direction in which its own column is sorted. */
export function withGroups(groupKeys: readonly Key[], steps: readonly SortStep[]): SortStep[] {
  const leading = groupKeys.map((key) => {
    const { name = typeof key.source === 'string' ? key.source : '', descending = false } =
      steps.find((step) => step.key.id === key.id) ?? {};
    return { name, owner: 'a group row', key, descending, grouped: true };
  });
  return [...leading, ...steps.filter((step) => !groupKeys.some((key) => key.id === step.key.id))];
}

export function sortId(steps: readonly SortStep[]): string {
  return signature(steps.map(({ key, descending, comparer, grouped }) => [key.id, descending, comparer, grouped]));
}

export type ValueComparer = NonNullable<ColumnModel['sortFunction']>;

/** A step's `sortFunction`, if it has one. A throw is reported, and counts as a tie. */
export function ownComparer({ comparer, owner }: SortStep, report: Report): ValueComparer | undefined {
  if (!comparer) return undefined;
  const guarded = guard(comparer, `the sortFunction of ${owner}`, report);
  return (a, b, rowA, rowB) => guarded(a, b, rowA, rowB) || 0;
}

/** Sorts a few of many rows on their own, which saves ordering the others. */
function* sortApart(positions: Uint32Array, steps: readonly SortStep[], surroundings: Surroundings): Task<Uint32Array> {
  const { rows } = surroundings.store;
  const store = new Store(yield* valuesOf(positions, (position) => rows[position]));
  const order = yield* sortRows(undefined, steps, { ...surroundings, store });
  return order!.map((place) => positions[place]);
}

function orderingOf(step: SortStep, { store, lang, report }: Surroundings): Task<Ordering> {
  const { key, comparer, grouped } = step;
  return grouped ? groupRanks(store, key, lang) : rowOrdering(store, key, lang, ownComparer(step, report), comparer);
}

/** Sorts row positions (all rows, if undefined): a stable pass for each step, from the last to the first. */
export function* sortRows(
  positions: Uint32Array | undefined,
  steps: readonly SortStep[],
  surroundings: Surroundings,
): Task<Uint32Array | undefined> {
  const { store, lang } = surroundings;
  if (steps.length && positions && positions.length < store.size * SMALL_SHARE) {
    return yield* sortApart(positions, steps, surroundings);
  }
  let order = positions;
  for (const step of steps.toReversed()) {
    const ordering = yield* orderingOf(step, surroundings);
    if (!('ties' in ordering)) order = yield* sortByRanks(order, ordering, step.descending);
    else if (!order || isAscending(order)) order = yield* pickInOrder(order, ordering, step.descending);
    else order = yield* sortByRanks(order, yield* keptRanks(store, step.key, lang, ordering), step.descending);
  }
  return order;
}
