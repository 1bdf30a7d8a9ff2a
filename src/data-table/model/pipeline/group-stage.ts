import type { Column, Surroundings } from '../columns/columns.js';
import { groupOrdersOf } from '../groups/group-orders.js';
import { groupsOf, type Groups } from '../groups/groups.js';
import { reorderGroups, type Reordering } from '../groups/reorder.js';
import type { GroupLevel } from '../layout/rules.js';
import { sortSteps, withGroups, type SortStep } from '../sort/sort.js';
import { Memo, type Task } from '../tasks.js';
import type { SortEntry, View } from '../types.js';
import type { Request } from './request.js';

/** The steps of a sort that keeps each group's rows together. A group runs in its own column's direction. */
export function groupedSteps(
  sort: readonly SortEntry[],
  levels: readonly GroupLevel[],
  columns: readonly Column[],
): SortStep[] {
  const keys = levels.map(({ key }) => key);
  return withGroups(keys, sortSteps(sort, columns)).map((step, level) => {
    const entry = sort.find(({ column }) => column === levels[level]?.column?.name);
    return entry ? { ...step, descending: entry.direction === 'desc' } : step;
  });
}

function* inOrder(found: Groups, orders: readonly (Reordering | undefined)[]): Task<Groups> {
  let groups = found;
  for (const [level, order] of orders.entries()) if (order) groups = yield* reorderGroups(groups, level, order);
  return groups;
}

/** Finds the groups of a sorted view, and puts them in their order, which may give another view. */
export class GroupStage {
  #found = new Memo<Groups>();
  #last?: Groups;
  #ordered = new Memo<Groups>();

  *run(
    view: View,
    levels: readonly GroupLevel[],
    request: Request,
    columns: readonly Column[],
    surroundings: Surroundings,
  ): Task<Groups> {
    const keys = levels.map(({ key }) => key);
    const found = yield* this.#found.get([view, levels], () => groupsOf(view, keys, surroundings.lang, this.#last));
    this.#last = found;
    const orders = found.openings && view.count ? groupOrdersOf(levels, request, columns, surroundings) : [];
    return yield* this.#ordered.get([found, ...orders.map((order) => order?.id)], () => inOrder(found, orders));
  }
}
