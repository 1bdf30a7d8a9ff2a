import { SharedList } from './shared-list.js';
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

/** A list that edits have made of another. */
export interface EditedRows {
  before: SharedList<unknown>;
  rows: SharedList<unknown>;
  splice: Splice;
}

/** `gone` is ascending. */
function without(rows: SharedList<unknown>, gone: readonly number[]): SharedList<unknown> {
  const kept = rows.array.slice();
  new Splice(gone, [], rows.length).forEachRun((from, to, length) => {
    for (let i = 0; from > to && i < length; i++) kept[to + i] = kept[from + i];
  });
  kept.length -= gone.length;
  return new SharedList(kept);
}

export function withEdits(before: SharedList<unknown>, { replaced, appended = [] }: RowEdits): EditedRows {
  const left = [...replaced.keys()].sort((a, b) => a - b);
  const gone: number[] = [];
  const arrivals: [position: number, row: object][] = [];
  for (const position of left) {
    const row = replaced.get(position);
    if (row) arrivals.push([position - gone.length, row]);
    else gone.push(position);
  }
  appended.forEach((row, i) => arrivals.push([before.length - gone.length + i, row]));
  const rows = (gone.length ? without(before, gone) : before).with(arrivals);
  const came = arrivals.map(([position]) => position);
  return { before, rows, splice: new Splice(left, came, before.length) };
}
