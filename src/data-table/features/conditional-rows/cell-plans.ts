import type { Geometry } from '../../grid/columns/geometry.js';
import { boxesOf, type ColumnRun } from '../../grid/columns/placement.js';
import type { CellPlan } from '../../grid/lines/cell-view.js';
import type { Column } from '../../model/columns/columns.js';

const PART = 'conditional-cell';

/** One cell of a conditional row. Without `cell` it is blank, or is the row's one cell of the full width. */
export interface RuleCellPlan extends CellPlan {
  cell?: Column;
  /** Whether it is the first with content, which has the indent and the button. */
  isLead: boolean;
}

/**
 * Gives each of a conditional row's cells the columns that it covers in the declared order, wherever the user has
 * since put them, so that a total stays beneath its own column. A cell whose columns are apart shows in the first run.
 */
function runsOf(cells: readonly Column[], declared: readonly Column[], { all }: Geometry) {
  const owners = cells.flatMap((cell) => Array<Column>(Math.max(1, Math.floor(cell.model.colspan!) || 1)).fill(cell));
  const runs: (ColumnRun & { cell?: Column })[] = [];
  let previous: Column | undefined;
  for (const placed of all) {
    const owner = placed.column && owners[declared.indexOf(placed.column)];
    const run = runs.at(-1);
    if (run && owner === previous && placed.pinned === run.first.pinned) run.last = placed;
    else runs.push({ first: placed, last: placed, cell: runs.some(({ cell }) => cell === owner) ? undefined : owner });
    previous = owner;
  }
  return runs;
}

/** The cells of a conditional row: aligned with the table's columns, or with none of its own, one of the full width. */
export function planCells(cells: readonly Column[], declared: readonly Column[], geometry: Geometry): RuleCellPlan[] {
  const { all, total } = geometry;
  if (!all.length) return [];
  if (!cells.length) {
    const box = { placed: all[0], span: all.length, className: 'cell whole lead', style: '' };
    return [{ id: 'whole', box, part: PART, isLead: true }];
  }
  const runs = runsOf(cells, declared, geometry);
  const lead = runs.find(({ cell }) => cell) ?? runs[0];
  return boxesOf(runs, total).map((box, i) => {
    const { cell } = runs[i];
    const isLead = runs[i] === lead;
    const className = isLead ? `${box.className.replace(' number', '')} lead` : box.className;
    return { id: cell ? cells.indexOf(cell) : `blank ${i}`, box: { ...box, className }, part: PART, cell, isLead };
  });
}
