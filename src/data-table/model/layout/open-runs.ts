import type { Range } from '../groups/groups.js';
import { LazyGroups } from '../lazy/lazy-groups.js';
import type { Snapshot } from '../pipeline/request.js';
import { runNow } from '../tasks.js';
import { layOut } from './lay-out.js';

/** The parts of a range of the view that are not inside a folded group, on whatever page. */
export function openRuns({ groups, rules, request }: Snapshot, range: Range): Range[] {
  if (groups instanceof LazyGroups) return groups.openRuns(range);
  if (!request.folds.any || !groups.openings) return [range];
  const groupRules = rules.filter(({ level }) => level >= 0);
  return runNow(layOut(groups, groupRules, new Map(), request.folds, range)).runs;
}
