// What is done to the rows, as plain data: first as it is wanted, then as it was done.
import type { Column } from '../columns/columns.js';
import { inChunks, type Task } from '../tasks.js';
import { plainText } from '../values/keys.js';

/** A row as it was last seen. Its newest form is found by its key. */
export interface KnownRow {
  row: object;
  /** Where it was in the data, which saves a search; -1 if that is not known. */
  position: number;
}

/** A row with its place in the data, where it can be put back. */
export interface PlacedRow extends KnownRow {
  /** Of a nested row: the one that holds it. */
  parent?: object;
  /** Among its siblings; `Infinity` for after them all. */
  index: number;
}

export interface CellWrite {
  column: Column;
  value: unknown;
  /** What the cell has to hold still. If it does not, someone else has changed it, and it is left alone. */
  expected?: { value: unknown };
}

export interface RowWrite extends KnownRow {
  cells: readonly CellWrite[];
  /** An earlier form of the row that the write goes back to, which tells a missing field from an undefined one. */
  earlier?: object;
}

export type Plan =
  | { kind: 'edit'; rows: readonly RowWrite[] }
  | { kind: 'add'; rows: readonly PlacedRow[] }
  | { kind: 'remove'; rows: readonly KnownRow[] };

export interface CellEdit {
  column: Column;
  value: unknown;
  oldValue: unknown;
  /** Set once the app has failed to save it, from when it counts as never made. */
  isVoid?: boolean;
}

export interface RowEdit extends KnownRow {
  newRow: object;
  cells: readonly CellEdit[];
}

export type Action =
  { kind: 'edit'; rows: readonly RowEdit[] } | { kind: 'add' | 'remove'; rows: readonly PlacedRow[] };

/** Who asked for a step. A `rollback` follows a failed save, and fires no events. */
export type Cause = 'user' | 'undo' | 'redo' | 'rollback';

/** All that one thing that the user did has changed. */
export interface Step {
  cause: Cause;
  actions: Action[];
  /** How many cells or rows the app canceled. */
  vetoed: number;
  /** How many were left alone, since their rows are gone or someone else has changed them. */
  missed: number;
  /** Takes away the messages that it left. */
  dismiss?: () => void;
}

/** Whether a cell holds a value, in whatever form: a server may give back as text what it was sent as a Date. */
export function holds({ key }: Column, row: object, value: unknown): boolean {
  const held = key.read(row);
  if (Object.is(held, value) || plainText(held) === plainText(value)) return true;
  return key.type !== 'text' && key.toNumber(held) === key.toNumber(value);
}

/** Whether writing one value over another would change nothing. */
export function isSame(a: unknown, b: unknown): boolean {
  return Object.is(a, b) || (a instanceof Date && b instanceof Date && a.getTime() === b.getTime());
}

export function newStep(cause: Cause): Step {
  return { cause, actions: [], vetoed: 0, missed: 0 };
}

/** `forEach`, with pauses. */
export function eachRow<Item>(rows: readonly Item[], visit: (row: Item, index: number) => void): Task {
  return inChunks(rows.length, (from, to) => {
    for (let i = from; i < to; i++) visit(rows[i], i);
  });
}
