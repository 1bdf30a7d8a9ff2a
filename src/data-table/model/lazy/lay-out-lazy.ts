import type { Folds } from '../groups/folds.js';
import type { Range } from '../groups/groups.js';
import { layOut } from '../layout/lay-out.js';
import { Layout } from '../layout/layout.js';
import type { Rule } from '../layout/rules.js';
import type { Task } from '../tasks.js';
import type { LazyGroup } from './lazy-group.js';
import type { LazyGroups } from './lazy-groups.js';

/** What is being laid out, and into what. */
interface Laying {
  groups: LazyGroups;
  groupRules: readonly Rule[];
  rowRules: readonly Rule[];
  folds: Folds;
  range: Range;
  layout: Layout;
}

function* fill(outer: LazyGroup, laying: Laying): Task {
  const { groups, groupRules, rowRules, folds, range, layout } = laying;
  for (const group of outer.groupsIn(range)) {
    // A page that begins in the middle of a group says which one that is.
    layout.add(Math.max(group.from, range.from), groupRules[group.level]);
    if (group.isOpenIn(folds)) yield* fill(group, laying);
  }
  const from = Math.max(outer.reach, range.from);
  const to = Math.min(outer.to, range.to, groups.view.reach);
  if (from >= to) return;
  if (outer.holdsRows && rowRules.length) yield* layOut(groups, rowRules, new Map(), folds, { from, to }, layout);
  // Groups that have yet to come are given the room of their rows, unless they will come folded.
  else layout.add(from, undefined, outer.holdsRows || !folds.byDefault ? to - from : 1);
}

/**
 * Lays out some rows of a lazy view with their groups and conditional rows. A view that is growing ends in one
 * placeholder, at the index of its `reach`, and gets more when that comes into sight.
 */
export function* layOutLazy(groups: LazyGroups, rules: readonly Rule[], folds: Folds, range: Range): Task<Layout> {
  const { view } = groups;
  const layout = new Layout();
  const groupRules = rules.filter(({ groupColumn }) => groupColumn);
  const rowRules = rules.filter(({ groupColumn }) => !groupColumn);

  yield* fill(view.root, { groups, groupRules, rowRules, folds, range, layout });
  if (view.isGrowing && range.to > view.reach) layout.add(view.reach);
  return layout;
}
