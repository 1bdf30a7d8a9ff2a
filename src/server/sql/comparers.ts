// Compares a column of numbers, booleans or times with a filter's values, in ways that its index can serve.
import { sql, type RawBuilder } from 'kysely';
import type { FilterValue } from '../../data-table/model/types.js';
import type { SqlColumnType } from './options.js';
import { UTC, type TimeZone } from './time-zones.js';
import { spanOf, type TimeScale } from './times.js';

export type Sql = RawBuilder<unknown>;

/** One end of a range. */
export interface RangeEnd {
  side: 'min' | 'max';
  value: FilterValue;
}

export interface Comparer {
  /** What a value must be, for messages. */
  expected: string;
  fits(value: FilterValue): boolean;
  /** Values that do not fit match nothing. */
  oneOf(column: Sql, values: readonly FilterValue[], zone: TimeZone): Sql;
  /** The end's value must fit. */
  within(column: Sql, end: RangeEnd, zone: TimeZone): Sql;
}

export const operatorOf = ({ side }: RangeEnd): Sql => (side === 'min' ? sql`>=` : sql`<=`);

/** A number's digits. A plain string keeps them all, so that an id beyond 2^53 is found exactly. */
function digitsOf(value: FilterValue): string | undefined {
  const text = String(value).trim();
  if (/^-?\d{1,100}(\.\d{1,100})?$/.test(text)) return text;
  return /^[\d.e+-]+$/i.test(text) && Number.isFinite(+text) ? String(+text) : undefined;
}

const fitsBigint = (digits: string) => /^-?\d{1,18}$/.test(digits);
const fitsReal = (digits: string) => Number(digits) === 0 || Math.abs(Math.log10(Math.abs(Number(digits)))) < 37;

/** A number, or a list of them, as a parameter that compares rightly with the column, whichever numeric type that has. */
function numberParameter(column: Sql, given: string | string[]): Sql {
  const all = [given].flat();
  const brackets = Array.isArray(given) ? sql`[]` : sql``;
  // Beside a numeric, an integer column would be converted, and its index not used.
  if (all.every(fitsBigint)) return sql`${given}::bigint${brackets}`;
  const numeric = sql`${given}::numeric${brackets}`;
  if (!all.every(fitsReal)) return numeric;
  // The 0.1 of a `real` column equals only a `real` 0.1. Coalesce converts to that type, and is planned away.
  const sample = sql`coalesce(${column}, null)`;
  return sql`coalesce(${numeric}, ${Array.isArray(given) ? sql`array[${sample}]` : sample})`;
}

export const numbers: Comparer = {
  expected: 'a number',
  fits: (value) => digitsOf(value) !== undefined,
  oneOf(column, values) {
    const wanted = values.flatMap((value) => digitsOf(value) ?? []);
    return sql`${column} = any(${numberParameter(column, wanted)})`;
  },
  within: (column, end) => sql`${column} ${operatorOf(end)} ${numberParameter(column, digitsOf(end.value)!)}`,
};

/** The table sends "over 100" as 100.00000000000001, which an index of integers serves only once it is rounded. */
export const integers: Comparer = {
  ...numbers,
  within(column, end, zone) {
    const digits = digitsOf(end.value)!;
    if (fitsBigint(digits) || Math.abs(Number(digits)) > 1e18) return numbers.within(column, end, zone);
    const inwards = end.side === 'min' ? sql`ceil` : sql`floor`;
    return sql`${column} ${operatorOf(end)} ${inwards}(${digits}::numeric)::bigint`;
  },
};

/** For floats and `numeric`, whose NaN PostgreSQL takes to be above every number. */
export const fractions: Comparer = {
  ...numbers,
  within(column, end, zone) {
    const test = numbers.within(column, end, zone);
    return end.side === 'min' ? sql`(${test} and ${column} <> 'NaN')` : test;
  },
};

/** An end just beyond a `real` rounds onto it, so the digits that the table is sent have the last word. */
export const reals: Comparer = {
  ...numbers,
  within(column, end, zone) {
    const byDigits = numbers.within(sql`${column}::text::float8`, end, zone);
    return sql`(${fractions.within(column, end, zone)} and ${byDigits})`;
  },
};

/** `money` compares with nothing but itself. */
export const amounts: Comparer = {
  ...numbers,
  oneOf: (column, values, zone) => numbers.oneOf(sql`${column}::numeric`, values, zone),
  within: (column, end, zone) => numbers.within(sql`${column}::numeric`, end, zone),
};

function truthOf(value: FilterValue): boolean | undefined {
  const word = String(value).trim();
  if (/^(true|yes|1)$/i.test(word)) return true;
  return /^(false|no|0)$/i.test(word) ? false : undefined;
}

export const booleans: Comparer = {
  expected: 'true or false',
  fits: (value) => truthOf(value) !== undefined,
  oneOf: (column, values) => sql`${column} = any(${values.flatMap((value) => truthOf(value) ?? [])}::boolean[])`,
  within: (column, end) => sql`${column} ${operatorOf(end)} ${truthOf(end.value)}::boolean`,
};

/** For a column of an SQL type, whose times are meant on a scale. Instants in a `timestamp` are in UTC. */
export function times(type: 'date' | 'timestamp' | 'timestamptz', scale: TimeScale): Comparer {
  const cast = type === 'timestamptz' ? sql`timestamptz` : sql`timestamp`;
  return {
    expected: 'an ISO date, such as 2024-03-10',
    fits: (value) => spanOf(value, UTC, scale) !== undefined,
    oneOf(column, values, zone) {
      const starts = values.flatMap((value) => spanOf(value, zone, scale)?.from ?? []);
      // The table's times end at the millisecond.
      const time = type === 'date' ? column : sql`date_trunc('milliseconds', ${column})`;
      return sql`${time} = any(${starts}::${cast}[])`;
    },
    within(column, { side, value }, zone) {
      const { from, until } = spanOf(value, zone, scale)!;
      return side === 'min' ? sql`${column} >= ${from}::${cast}` : sql`${column} < ${until}::${cast}`;
    },
  };
}

/** By declared type, which is enough to tell whether a value fits. Text is compared by its folded form. */
export const COMPARERS: Partial<Record<SqlColumnType, Comparer>> = {
  number: numbers,
  boolean: booleans,
  date: times('date', 'reading'),
  timestamp: times('timestamp', 'reading'),
  timestamptz: times('timestamptz', 'instant'),
};
