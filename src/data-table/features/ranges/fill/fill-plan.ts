import type { Column } from '../../../model/columns/columns.js';
import { isoOf } from '../../../model/values/dates.js';
import type { CellInput } from '../../editing/cell-writer.js';
import type { Block, Corner } from '../cell-range.js';
import { copyOf } from '../exact-entry.js';
import { dateSeries, numberSeries } from './series.js';

export interface SourceCell {
  row: object;
  column: Column;
}

/** `usual` makes a series of dates and of several numbers. `other`, with Ctrl, copies those and counts from one number. */
export type FillMode = 'usual' | 'other' | 'copy';

/** Gives what goes into a column at a place along the fill, where the first source cell is at 0. */
export type Filler = (place: number, target: Column) => CellInput;

/** The block with the cells that a fill would add, to a pointer's cell. It grows one way: that in which that is further. */
export function reachOf(block: Block, { index, column }: Corner, visible: readonly Column[]): Block {
  const { from, to, columns } = block;
  const at = visible.findIndex(({ name }) => name === column);
  const first = visible.findIndex(({ name }) => name === columns[0].name);
  const last = first + columns.length - 1;
  const down = Math.max(from - index, index - to, 0);
  const across = Math.max(first - at, at - last, 0);
  if (down >= across) return { from: Math.min(from, index), to: Math.max(to, index), columns };
  return { from, to, columns: visible.slice(Math.min(first, at), Math.max(last, at) + 1) };
}

function seriesOf(cells: readonly SourceCell[], mode: FillMode): Filler | undefined {
  const { type } = cells[0].column.key;
  const numbers = cells.map(({ row, column: { key, model } }) =>
    // The values of a list are codes, whatever their type.
    key.type === type && !model.editOptions ? key.toNumber(key.read(row)) : NaN,
  );
  // A double would round a longer number, such as an id.
  if (mode === 'copy' || !numbers.every((number) => Math.abs(number) <= Number.MAX_SAFE_INTEGER)) return undefined;
  if (type === 'number' && cells.length > 1 === (mode === 'usual')) {
    const series = numberSeries(numbers);
    return (place) => ({ value: series(place) });
  }
  const series = type === 'date' && mode === 'usual' && dateSeries(numbers);
  return series ? (place) => isoOf(series(place)) : undefined;
}

/** Goes on from the source cells of one row or one column: in a series if they are one, or else by repeating them. */
export function fillerOf(cells: readonly SourceCell[], mode: FillMode, lang: string): Filler {
  const series = seriesOf(cells, mode);
  return (place, target) => {
    const { row, column } = cells.at(place % cells.length)!;
    return series && target.key.type === column.key.type ? series(place, target) : copyOf(column, row, target, lang);
  };
}
