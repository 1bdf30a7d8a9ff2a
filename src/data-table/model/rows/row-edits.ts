import { Splice } from './splice.js';

/** Changes to an array of rows. */
export interface RowEdits {
  /** By position: the row to put there, or undefined to take the row out. */
  replaced: ReadonlyMap<number, object | undefined>;
  /** Rows to put at the end. */
  appended?: readonly object[];
}

/** A row to put among others. */
export interface Insertion {
  row: object;
  /** Of nested rows: the position of the one that is to hold it. Else -1. */
  parent: number;
  /** The index that it is to have among its siblings. Past their end, it goes last. */
  index: number;
}

/** The insertions are in the order of their indexes. */
export function withInsertions<Item>(siblings: readonly Item[], insertions: readonly Insertion[]): (Item | object)[] {
  const rows: (Item | object)[] = [];
  let next = 0;
  for (const { row, index } of insertions) {
    while (rows.length < index && next < siblings.length) rows.push(siblings[next++]);
    rows.push(row);
  }
  return rows.concat(siblings.slice(next));
}

/** An array that edits have made of another. */
export interface EditedRows {
  before: readonly unknown[];
  rows: readonly unknown[];
  splice: Splice;
}

export function withEdits(before: readonly unknown[], { replaced, appended = [] }: RowEdits): EditedRows {
  const left = [...replaced.keys()].sort((a, b) => a - b);
  const rows = appended.length ? before.concat(appended) : before.slice();
  const came: number[] = [];
  let removed = 0;
  left.forEach((position, i) => {
    const row = replaced.get(position);
    if (row) {
      rows[position - removed] = row;
      came.push(position - removed);
    } else removed++;
    // The rows up to the next change close the gap.
    for (let at = position + 1, end = left[i + 1] ?? rows.length; removed && at < end; at++)
      rows[at - removed] = rows[at];
  });
  rows.length -= removed;
  for (let position = before.length - removed; position < rows.length; position++) came.push(position);
  return { before, rows, splice: new Splice(left, came, before.length) };
}
