// How each kind of column is sent and compared on MySQL and MariaDB. Values travel as text, which mysql2 leaves alone.
import { sql } from 'kysely';
import { digitsOf, NUMBERS } from '../../filters/value-kinds.js';
import type { TimeScale } from '../../times.js';
import type { Calendar, Comparer, Sql, TypeRules } from '../dialect.js';
import { bits, bitText, isIn, parseExactly, timesAsText } from '../plain-values.js';
import { BOOLEAN_ALPHABET, NUMBER_ALPHABET, offsetSeconds, operatorOf, TIME_ALPHABET, unchanged } from '../shared.js';
import { asText } from './text.js';

/** Beside a string or a double, a `bigint` or a `decimal` would be compared as a double. */
export function numberParameter(digits: string): Sql {
  if (Number.isSafeInteger(Number(digits)) && /^-?\d+$/.test(digits)) return sql`${Number(digits)}`;
  const fitsDecimal = /^-?\d{1,35}(\.\d{1,30})?$/.test(digits);
  return fitsDecimal ? sql`cast(${digits} as decimal(65, 30))` : sql`(${digits} + 0e0)`;
}

const numbers: Comparer = {
  ...NUMBERS,
  oneOf: (column, values) => isIn(column, values.flatMap((value) => digitsOf(value) ?? []).map(numberParameter)),
  within: (column, end) => sql`${column} ${operatorOf(end)} ${numberParameter(digitsOf(end.value)!)}`,
};

const asNumberIfSafe = (digits: unknown) =>
  Math.abs(Number(digits)) <= Number.MAX_SAFE_INTEGER ? Number(digits) : digits;

export const TEXT: TypeRules = { sent: asText, text: asText, sortsByLetters: true };
export const JSON_TEXT: TypeRules = { sent: asText, text: asText, received: parseExactly };

export const DECIMAL: TypeRules = {
  sent: asText,
  text: asText,
  alphabet: NUMBER_ALPHABET,
  comparer: numbers,
  // A quotient has only four more decimals than what is divided.
  arithmetic: { summand: unchanged, mean: (sum, count) => sql`(${sum} * 1.000000000000 / ${count})` },
};
export const INTEGER: TypeRules = {
  ...DECIMAL,
  // As text, a `bit` is its bytes and a `zerofill` has its zeros.
  sent: (value) => asText(sql`${value} + 0`),
  text: (value) => asText(sql`${value} + 0`),
  received: asNumberIfSafe,
};
export const DOUBLE: TypeRules = { ...DECIMAL, received: asNumberIfSafe };
/** The 0.1 of a `float` is not the double 0.1, so it is compared by the digits that the table is sent. */
export const FLOAT: TypeRules = { ...DOUBLE, comparable: (stored) => sql`(concat(${stored}) + 0e0)` };

const asBit = (stored: Sql) => sql`(${stored} <> 0)`;

export const BOOLEAN: TypeRules = {
  comparable: asBit,
  sent: (value) => bitText(asBit(value)),
  received: (word) => word === 'true',
  text: bitText,
  alphabet: BOOLEAN_ALPHABET,
  comparer: bits,
};

const toMillisecond = (time: Sql) => sql`(${time} - interval microsecond(${time}) % 1000 microsecond)`;
const asIso = (time: Sql) => sql`date_format(${time}, '%Y-%m-%dT%H:%i:%s.%f')`;

function timeRules(text: TypeRules['text'], scale: TimeScale, calendar: Calendar, isDay = false): TypeRules {
  const comparer = timesAsText({ scale, isDay, toMillisecond: calendar.toMillisecond, isAmong: isIn });
  return { sent: text, text, alphabet: TIME_ALPHABET, comparer, calendar };
}

export const DATE = timeRules(asText, 'reading', { toMillisecond: unchanged, dayOf: unchanged }, true);

export const READING = timeRules(
  (time) => sql`trim(trailing '.' from trim(trailing '0' from ${asIso(time)}))`,
  'reading',
  {
    toMillisecond,
    dayOf: (time) => sql`date(${time})`,
  },
);

/** For a session in UTC. */
export const INSTANT = timeRules((time) => sql`replace(concat(${asIso(time)}, 'Z'), '000Z', 'Z')`, 'instant', {
  toMillisecond,
  dayOf(time, zone) {
    const offset = offsetSeconds(zone, (change) => sql`${time} < ${sql.lit(change)}`);
    return sql`date(${time} + interval ${offset} second)`;
  },
});
