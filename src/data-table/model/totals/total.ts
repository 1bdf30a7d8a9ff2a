import { inChunks, type Task } from '../tasks.js';
import type { WrittenForm } from '../values/notation.js';
import type { Summary } from './summary.js';

/** The rows at the places [from, to) of a list of positions, or with no list, at those positions themselves. */
export interface RowSpan {
  order: Uint32Array | undefined;
  from: number;
  to: number;
}

export interface Total {
  /** Null where no row has a value to make it from. */
  value: unknown;
  /** What groups are ordered by; NaN where there is nothing to compare. */
  number: number;
  /** How many values were left out, though not blank, since they do not fit the type. */
  skipped: number;
  /** Of numbers that are written as text: the total in their form, or one for each of their currencies. */
  text?: string;
  /** Of the same, where it has one value: how that is written. */
  form?: WrittenForm;
}

/** Totals one column over any rows of one store. */
export type Totaller = (span: RowSpan) => Task<Total>;

/** Calls `work` on parts of a span. A short one is done at once, since there may be a million of them. */
export function* overSpan({ from, to }: RowSpan, work: (from: number, to: number) => void): Task {
  if (to - from < 1000) work(from, to);
  else yield* inChunks(to - from, (start, end) => void work(from + start, from + end));
}

export type NumericAggregate = 'sum' | 'avg' | 'min' | 'max';

export function numberOf(summary: Summary, aggregate: NumericAggregate, numbers: Float64Array): number {
  if (aggregate === 'sum') return summary.sum!;
  if (aggregate === 'avg') return summary.mean!;
  return numbers[aggregate === 'min' ? summary.lowest : summary.highest];
}
