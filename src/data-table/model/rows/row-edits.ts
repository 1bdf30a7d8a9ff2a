import { Splice } from './splice.js';

/** Changes to an array of rows. */
export interface RowEdits {
  /** By position: the row to put there, or undefined to take the row out. */
  replaced: ReadonlyMap<number, object | undefined>;
  /** Rows to put at the end. */
  appended?: readonly object[];
  /** Rows to put in, by the positions that they are to have. */
  inserted?: ReadonlyMap<number, object>;
}

const ascending = (a: number, b: number) => a - b;

/** A new array with the changes. */
export function withEdits(rows: readonly unknown[], { replaced, appended = [], inserted }: RowEdits): unknown[] {
  const edited = appended.length ? rows.concat(appended) : rows.slice();
  const removed: number[] = [];
  for (const [position, row] of replaced) {
    if (row) edited[position] = row;
    else removed.push(position);
  }
  if (!removed.length && !inserted?.size) return edited;

  const length = edited.length - removed.length + (inserted?.size ?? 0);
  const wanted = [...(inserted?.keys() ?? [])].sort(ascending);
  const places = wanted.map((position, i) => Math.min(position, length - wanted.length + i));
  const result = new Array<unknown>(length);
  new Splice(removed.sort(ascending), places, edited.length).forEachRun((from, to, count) => {
    for (let i = 0; i < count; i++) result[to + i] = edited[from + i];
  });
  places.forEach((place, i) => (result[place] = inserted!.get(wanted[i])));
  return result;
}
