import { valuesOf } from '../../model/rows/positions.js';
import type { Task } from '../../model/tasks.js';
import type { Plan, RowEdit, RowWrite, Step } from '../../model/edits/actions.js';

function undoingOf({ row, newRow, position, cells }: RowEdit): RowWrite {
  const standing = cells.filter(({ isVoid }) => !isVoid);
  const writes = standing.map(({ column, value, oldValue }) => ({ column, value: oldValue, expected: { value } }));
  return { row: newRow, position, earlier: row, cells: writes };
}

/** The plans that take a step back. */
export function* inverseOf({ actions }: Step): Task<Plan[]> {
  const plans: Plan[] = [];
  for (const { kind, rows } of actions.toReversed()) {
    if (kind === 'edit') plans.push({ kind, rows: yield* valuesOf(rows, undoingOf) });
    else plans.push({ kind: kind === 'add' ? 'remove' : 'add', rows });
  }
  return plans;
}

/** Whether a step has left anything to take back. */
export function stands({ actions, dismiss }: Step): boolean {
  const hasCell = ({ cells }: RowEdit) => cells.some(({ isVoid }) => !isVoid);
  return !!dismiss || actions.some(({ kind, rows }) => kind !== 'edit' || rows.some(hasCell));
}

/** About how many cells and rows a step holds. */
export function sizeOf({ actions }: Step): number {
  return actions.reduce((size, { kind, rows }) => size + rows.length * (kind === 'edit' ? rows[0].cells.length : 1), 0);
}
