// Compares a column of numbers, booleans or times with a filter's values, in ways that its index can serve.
import { sql } from 'kysely';
import { BOOLEANS, digitsOf, NUMBERS, TIMES, truthOf } from '../../filters/value-kinds.js';
import { spanOf, type TimeScale } from '../../times.js';
import type { Comparer, Sql } from '../dialect.js';
import { operatorOf } from '../shared.js';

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

const numbers: Comparer = {
  ...NUMBERS,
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

export const booleans: Comparer = {
  ...BOOLEANS,
  oneOf: (column, values) => sql`${column} = any(${values.flatMap((value) => truthOf(value) ?? [])}::boolean[])`,
  within: (column, end) => sql`${column} ${operatorOf(end)} ${truthOf(end.value)}::boolean`,
};

export const toMillisecond = (time: Sql): Sql => sql`date_trunc('milliseconds', ${time})`;

/** For a column of an SQL type, whose times are meant on a scale. Instants in a `timestamp` are in UTC. */
export function times(type: 'date' | 'timestamp' | 'timestamptz', scale: TimeScale): Comparer {
  const cast = type === 'timestamptz' ? sql`timestamptz` : sql`timestamp`;
  return {
    ...TIMES,
    oneOf(column, values, zone) {
      const starts = values.flatMap((value) => spanOf(value, zone, scale)?.from ?? []);
      const time = type === 'date' ? column : toMillisecond(column);
      return sql`${time} = any(${starts}::${cast}[])`;
    },
    within(column, { side, value }, zone) {
      const { from, until } = spanOf(value, zone, scale)!;
      return side === 'min' ? sql`${column} >= ${from}::${cast}` : sql`${column} < ${until}::${cast}`;
    },
  };
}
