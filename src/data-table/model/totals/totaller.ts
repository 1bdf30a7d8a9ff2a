import { oneOf } from '../../../core/choice.js';
import { typedKey, type Column, type Surroundings } from '../columns/columns.js';
import { carriedCodes, carriedFilled } from '../rows/carried-codes.js';
import { carriedNumbers } from '../rows/carried-numbers.js';
import type { Store } from '../rows/store.js';
import { andThen, type Task } from '../tasks.js';
import type { Aggregate, AggregateFunction, AggregateName, Report } from '../types.js';
import { isHuge } from '../values/exact.js';
import { guard, type Key } from '../values/keys.js';
import { isBlank } from '../values/values.js';
import { Summary } from './summary.js';
import { numberOf, overSpan, type NumericAggregate, type RowSpan, type Total, type Totaller } from './total.js';
import { inWrittenForm } from './written-totals.js';

export type { RowSpan, Total, Totaller };

export const AGGREGATE_NAMES: readonly AggregateName[] = ['sum', 'avg', 'min', 'max', 'count', 'distinct'];

/** What the user has chosen in place of the columns' own `aggregate`, by column name; null for no total. */
export type AggregateChoices = ReadonlyMap<string, AggregateName | null>;

/** The aggregate in force for a column, if it has one. */
export function aggregateOf(
  { name, model, owner }: Column,
  choices: AggregateChoices,
  report: Report,
): Aggregate | undefined {
  if (choices.has(name)) return choices.get(name) ?? undefined;
  if (typeof model.aggregate === 'function') return model.aggregate;
  return oneOf(report, `${owner}: aggregate`, model.aggregate, [undefined, ...AGGREGATE_NAMES]);
}

export function reportSkipped({ owner }: Column, aggregate: Aggregate, report: Report): void {
  report(`the ${aggregate} of ${owner} leaves out values that cannot be read as numbers or dates. Mend or blank them.`);
}

function* countFilled(filled: Uint8Array, span: RowSpan): Task<number> {
  const { order } = span;
  let count = 0;
  yield* overSpan(span, (from, to) => {
    for (let i = from; i < to; i++) count += filled[order ? order[i] : i];
  });
  return count;
}

const isExtreme = (aggregate: NumericAggregate) => aggregate === 'min' || aggregate === 'max';
const counted = (count: number): Total => ({ value: count, number: count, skipped: 0 });

/** What has been read of a column whose numbers are totalled. */
interface Numbers {
  store: Store;
  key: Key;
  numbers: Float64Array;
  filled: Uint8Array;
}

function* totalNumbers(
  span: RowSpan,
  aggregate: NumericAggregate,
  { store, key, numbers, filled }: Numbers,
): Task<Total> {
  const summary = new Summary();
  yield* overSpan(span, (from, to) => summary.add(numbers, span.order, from, to));
  const skipped = summary.count < span.to - span.from ? (yield* countFilled(filled, span)) - summary.count : 0;
  if (!summary.count) return { value: null, number: NaN, skipped };
  const number = numberOf(summary, aggregate, numbers);
  if (!isExtreme(aggregate)) return { value: number, number, skipped };
  const held = key.read(store.rowAt(aggregate === 'min' ? summary.lowest : summary.highest));
  return { value: key.type === 'number' && !isHuge(number) ? number : held, number, skipped };
}

function* numeric(column: Column, aggregate: NumericAggregate, surroundings: Surroundings): Task<Totaller> {
  const { store } = surroundings;
  const fits = column.key.type === 'date' ? isExtreme(aggregate) : column.key.type !== 'text';
  // Anything else is totalled for the numbers that are among it.
  const key = fits
    ? column.key
    : yield* typedKey(
        column.key.source,
        { type: 'number', decimalMark: column.model.decimalMark },
        column.owner,
        surroundings,
      );
  const numbers = yield* carriedNumbers(store, key);
  const filled = yield* carriedFilled(store, key, numbers);
  const totaller: Totaller = (span) => totalNumbers(span, aggregate, { store, key, numbers, filled });
  return key.notation?.example ? yield* inWrittenForm(totaller, column, key, aggregate, surroundings) : totaller;
}

function* counting({ key }: Column, { store }: Surroundings): Task<Totaller> {
  const filled = yield* carriedFilled(store, key);
  return (span) => andThen(countFilled(filled, span), counted);
}

/** `size` is more than any code. */
function* countCodes(codes: Uint32Array, size: number, span: RowSpan): Task<number> {
  const { order } = span;
  // A table of every code would cost a small group more than its rows do.
  const few = span.to - span.from < size / 32 ? new Set([0]) : undefined;
  const seen = new Uint8Array(few ? 1 : size).fill(1, 0, 1);
  let count = 0;
  yield* overSpan(span, (from, to) => {
    for (let i = from; i < to; i++) {
      const code = codes[order ? order[i] : i];
      if (few ? few.has(code) : seen[code]) continue;
      if (few) few.add(code);
      else seen[code] = 1;
      count++;
    }
  });
  return count;
}

function* countingDistinct({ key }: Column, { store }: Surroundings): Task<Totaller> {
  const { codes, book } = yield* carriedCodes(store, key);
  const { size } = book;
  return (span) => andThen(countCodes(codes, size, span), counted);
}

function* totalWith(compute: AggregateFunction, key: Key, store: Store, span: RowSpan): Task<Total> {
  const values: unknown[] = [];
  const rows: object[] = [];
  yield* overSpan(span, (from, to) => {
    for (let i = from; i < to; i++) {
      const row = store.rowAt(span.order ? span.order[i] : i);
      const value = key.read(row);
      // A column with no field has no values, and is totalled from its rows.
      if (key.source && isBlank(value)) continue;
      values.push(value);
      rows.push(row);
    }
  });
  const value = compute(values, rows) ?? null;
  return { value, number: typeof value === 'number' ? value : key.toNumber(value), skipped: 0 };
}

function custom({ key, owner }: Column, aggregate: AggregateFunction, { store, report }: Surroundings): Totaller {
  const compute = guard(aggregate, `the aggregate of ${owner}`, report);
  return (span) => totalWith(compute, key, store, span);
}

/** Reads what a column's totals need. After a change to the rows, only those that came are read. */
export function* totallerOf(column: Column, aggregate: Aggregate, surroundings: Surroundings): Task<Totaller> {
  if (typeof aggregate === 'function') return custom(column, aggregate, surroundings);
  if (aggregate === 'count') return yield* counting(column, surroundings);
  if (aggregate === 'distinct') return yield* countingDistinct(column, surroundings);
  return yield* numeric(column, aggregate, surroundings);
}
