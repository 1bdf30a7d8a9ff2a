// For the databases that have no type of their own for booleans or JSON, and that compare times with text.
import { sql } from 'kysely';
import { BOOLEANS, TIMES, truthOf } from '../filters/value-kinds.js';
import { spanOf, type TimeScale } from '../times.js';
import type { Calendar, Comparer, Sql } from './dialect.js';
import { operatorOf } from './shared.js';

/** A string, or a number. */
const JSON_TOKEN = /"(?:[^"\\]|\\.)*"|-?\d[\d.e+-]*/gi;

/** Without the sign, the point, the exponent, and the zeros at either end. */
const significantDigits = (number: string) => number.replace(/e.*|[-.]/gi, '').replace(/^0+|(?<!0)0+$/g, '');

const wouldBeRounded = (number: string) => significantDigits(number) !== significantDigits(String(Number(number)));

/** JSON in which each number that JavaScript would round is a string of its digits. Other text stays text. */
export function parseExactly(text: unknown): unknown {
  if (typeof text !== 'string') return text;
  try {
    const parsed: unknown = JSON.parse(text);
    const exact = text.replace(JSON_TOKEN, (token) =>
      token[0] !== '"' && wouldBeRounded(token) ? `"${token}"` : token,
    );
    return exact === text ? parsed : JSON.parse(exact);
  } catch {
    return text;
  }
}

export const isIn = (value: Sql, list: readonly unknown[]): Sql =>
  list.length ? sql`${value} in (${sql.join(list)})` : sql`false`;

/** The text of a boolean that is 1 or 0. */
export const bitText = (bit: Sql): Sql => sql`(case ${bit} when 1 then 'true' when 0 then 'false' end)`;

/** For booleans that are 1 and 0. */
export const bits: Comparer = {
  ...BOOLEANS,
  oneOf: (column, values) => isIn(column, [...new Set(values.flatMap((value) => truthOf(value) ?? []))].map(Number)),
  within: (column, end) => sql`${column} ${operatorOf(end)} ${Number(truthOf(end.value))}`,
};

interface TimeColumn extends Pick<Calendar, 'toMillisecond'> {
  scale: TimeScale;
  /** Whether it holds days, with no time. */
  isDay: boolean;
  isAmong(time: Sql, texts: readonly string[]): Sql;
}

/** For a column that compares rightly with `2024-03-10T14:30:00.000`, or with `2024-03-10` if it holds days. */
export function timesAsText({ scale, isDay, toMillisecond, isAmong }: TimeColumn): Comparer {
  const textOf = (iso: string) => iso.replace(isDay ? /(T00:00:00\.000)?Z$/ : 'Z', '');
  return {
    ...TIMES,
    oneOf(column, values, zone) {
      const starts = values.flatMap((value) => spanOf(value, zone, scale)?.from ?? []).map(textOf);
      return isAmong(toMillisecond(column), isDay ? starts.filter((start) => !start.includes('T')) : starts);
    },
    within(column, { side, value }, zone) {
      const { from, until } = spanOf(value, zone, scale)!;
      return side === 'min' ? sql`${column} >= ${textOf(from)}` : sql`${column} < ${textOf(until)}`;
    },
  };
}
