import type { ColumnRun, PlacedColumn } from '../../grid/columns/placement.js';
import { sameItems } from '../../model/tasks.js';

/** Neighbouring columns under one header, or one column under none. */
export interface GroupRun extends ColumnRun {
  label?: string;
}

/** One level of headers. Neighbours share one while all their groups down to it are the same, and they scroll alike. */
export function runsAt(
  level: number,
  columns: readonly PlacedColumn[],
  pathOf: (placed: PlacedColumn) => readonly string[],
): GroupRun[] {
  const runs: GroupRun[] = [];
  const groupsDownTo = (placed: PlacedColumn) => pathOf(placed).slice(0, level + 1);
  for (const placed of columns) {
    const run = runs.at(-1);
    const joins = run?.label && run.last.pinned === placed.pinned;
    if (joins && sameItems(groupsDownTo(run.last), groupsDownTo(placed))) run.last = placed;
    else runs.push({ first: placed, last: placed, label: pathOf(placed)[level] });
  }
  return runs;
}
