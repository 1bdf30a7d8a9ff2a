import type { Spot } from '../../grid/input/spot.js';
import type { Rows } from '../../grid/rows.js';
import type { Column } from '../../model/columns/columns.js';
import { HeldLines } from '../../model/layout/held-lines.js';
import type { RowPlace, SoughtRow } from '../../model/pipeline/locate.js';
import type { Snapshot } from '../../model/pipeline/request.js';
import { MemoryView } from '../../model/rows/memory-view.js';

/** A block of cells: the rows from one index of the view to another, both included, in the columns of these names. */
export interface CellRange {
  from: number;
  to: number;
  columns: readonly string[];
}

export interface Corner {
  /** In the view; -1 for a row that is held on screen though it has left it. */
  index: number;
  column: string;
}

/** A range as the user holds it. */
export interface Corners {
  /** Where it began. This cell keeps the focus. Its `key` is undefined for a lazy row that was not loaded. */
  anchor: Corner & SoughtRow;
  /** The corner that moves. */
  head: Corner;
}

/** A range with its columns looked up, in their order on screen. */
export interface Block {
  from: number;
  to: number;
  columns: readonly Column[];
}

/** The data cell that something is in, if it is in one. */
export function cornerAt({ view, placed }: Spot): Corner | undefined {
  return view && !view.rule && placed.column ? { index: view.index, column: placed.name } : undefined;
}

/** `heldAt` is the position in the store of a row that has no index. */
export function anchorAt(corner: Corner, { snapshot, identity }: Rows, heldAt = -1): Corners['anchor'] {
  const { view, store } = snapshot;
  const { index, column } = corner;
  const position = view instanceof MemoryView && index >= 0 ? view.positionAt(index) : heldAt;
  const row = position < 0 ? view.rowAt(index) : store.rowAt(position);
  return { index, column, position, key: row && identity.keyOf(row) };
}

export function oneCell(anchor: Corners['anchor']): Corners {
  return { anchor, head: { index: anchor.index, column: anchor.column } };
}

export function isSameCell(a: Corner, b: Corner): boolean {
  return a.index === b.index && a.column === b.column;
}

/** Undefined if the column of a corner is not among those that are visible. */
export function blockOf(
  { anchor, head }: Record<keyof Corners, Corner>,
  visible: readonly Column[],
): Block | undefined {
  const ends = [anchor, head].map(({ column }) => visible.findIndex(({ name }) => name === column));
  if (ends.includes(-1)) return undefined;
  return {
    from: Math.min(anchor.index, head.index),
    to: Math.max(anchor.index, head.index),
    columns: visible.slice(Math.min(...ends), Math.max(...ends) + 1),
  };
}

export function contains({ from, to, columns }: Block, { index, column }: Corner): boolean {
  return index >= from && index <= to && columns.some(({ name }) => name === column);
}

/** The line of a data row; -1 if it is on another page, or in a folded group. */
export function lineOf({ layout }: Snapshot, { index, position }: RowPlace): number {
  if (index >= 0) return layout.lineOf(index);
  return layout instanceof HeldLines ? layout.lineOfHeld({ position }) : -1;
}

/** Whether a row is being held on screen away from its neighbours in the view. */
export function isDisplaced(snapshot: Snapshot, place: RowPlace): boolean {
  const { layout } = snapshot;
  if (!(layout instanceof HeldLines)) return false;
  const line = lineOf(snapshot, place);
  const isBefore = line > 0 && layout.at(line - 1).index > place.index;
  const after = line + 1 < layout.count ? layout.at(line + 1).index : -1;
  return place.index < 0 || isBefore || (after >= 0 && after < place.index);
}

/** A copy of a range that the app has assigned. Throws a TypeError if it is not one. */
export function readCellRange(given: unknown): CellRange {
  const { from, to, columns } = given as Partial<CellRange>;
  const isIndex = (index: unknown): index is number => Number.isInteger(index) && (index as number) >= 0;
  const isNames = Array.isArray(columns) && columns.length > 0 && columns.every((name) => typeof name === 'string');
  if (!isIndex(from) || !isIndex(to) || !isNames) {
    throw new TypeError('give it { from, to, columns }, with two indexes and a list of column names, or null');
  }
  return { from: Math.min(from, to), to: Math.max(from, to), columns: [...columns] };
}
