import type { ColumnRun, PlacedColumn } from '../../grid/columns/placement.js';
import type { Column } from '../../model/columns/columns.js';
import { sameItems } from '../../model/tasks.js';
import type { Report } from '../../model/types.js';

/** Neighbouring columns under one header, or one column under none. */
export interface GroupRun extends ColumnRun {
  label?: string;
}

/** The groups that a column is in, outermost first. An attribute gives several as a JSON array. */
export function groupsOf({ model: { headerGroup }, owner }: Column, report: Report): string[] {
  let given: unknown = headerGroup;
  if (typeof given === 'string' && /^\s*\[\s*["']/.test(given)) {
    try {
      given = JSON.parse(given);
    } catch (cause) {
      report(`the header-group of ${owner} is not JSON. Write levels as ["Outer", "Inner"].`, cause);
    }
  }
  return [given ?? []].flat().flatMap((label) => String(label ?? '').trim() || []);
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
