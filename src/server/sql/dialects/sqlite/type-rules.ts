// How each kind of column is sent and compared on SQLite, where any column can hold a value of any type.
import { sql } from 'kysely';
import { digitsOf, NUMBERS } from '../../filters/value-kinds.js';
import type { SqlColumnType } from '../../options.js';
import { quote } from '../../query/members.js';
import type { ListedColumn } from '../../settings.js';
import type { Calendar, Comparer, Sql, TypeRules } from '../dialect.js';
import { bits, bitText, isIn, parseExactly, timesAsText } from '../plain-values.js';
import {
  BOOLEAN_ALPHABET,
  misfit,
  NUMBER_ALPHABET,
  offsetSeconds,
  operatorOf,
  TIME_ALPHABET,
  unchanged,
} from '../shared.js';
import { asText, isOneOf, itemsOf } from './text.js';

/** Goes before a value that is not of its column's type. */
const MISFIT = '!';

/** Of parameters. A query's 500 comparisons must fit in the 32,766 that a statement may have. */
const LONGEST_LIST = 60;

const orMisfit = (sent: Sql, stored: Sql) => sql`coalesce(${sent}, ${sql.lit(MISFIT)} || ${stored})`;

/** A driver passes a number as a double, which would round an integer beyond 2^53. */
export const numberParameter = (digits: string): Sql =>
  /^-?\d+$/.test(digits) ? sql`(${digits} + 0)` : sql`${Number(digits)}`;

const numbers: Comparer = {
  ...NUMBERS,
  oneOf(column, values) {
    const wanted = values.flatMap((value) => digitsOf(value) ?? []);
    // SQLite may read the last digit of a fraction otherwise than JavaScript does, so a short list is passed as numbers.
    if (wanted.length <= LONGEST_LIST) return isIn(column, wanted.map(numberParameter));
    return sql`${column} in (select value + 0 from ${itemsOf(wanted)})`;
  },
  within: (column, end) => sql`${column} ${operatorOf(end)} ${numberParameter(digitsOf(end.value)!)}`,
};

const ifNumber = (value: Sql) => sql`(case when typeof(${value}) in ('integer', 'real') then ${value} end)`;

function sentNumber(value: Sql): Sql {
  const isSafe = sql`${value} between -9007199254740991 and 9007199254740991`;
  return orMisfit(sql`iif(${isSafe}, ${ifNumber(value)}, ${asText(ifNumber(value))})`, value);
}

const NUMBER: TypeRules = {
  sent: sentNumber,
  // A driver can be set to give every integer as a BigInt.
  received: (value) => (typeof value === 'bigint' ? Number(value) : value),
  // SQLite writes the real 2 as 2.0.
  text: (value) => asText(sql`iif(${value} = cast(${value} as integer), cast(${value} as integer), ${value})`),
  alphabet: NUMBER_ALPHABET,
  comparer: numbers,
  arithmetic: {
    summand: unchanged,
    mean: (sum, count) => sql`(${sum} * 1.0 / ${count})`,
    // Text would count as 0. It is above every number.
    checked: (total, greatest) => sql`iif(${ifNumber(greatest)} is null, ${greatest}, ${total})`,
  },
};

const BOOLEAN: TypeRules = {
  sent: (value) => orMisfit(bitText(value), value),
  received: (word) => word === 'true',
  text: bitText,
  alphabet: BOOLEAN_ALPHABET,
  comparer: bits,
};

// With `auto`, a number is seconds since 1970, or a Julian day.
const asDay = (stored: Sql) => sql`date(${stored}, 'auto')`;
const asTime = (stored: Sql) => sql`strftime('%Y-%m-%dT%H:%M:%f', ${stored}, 'auto')`;

function timeRules(type: SqlColumnType, text: TypeRules['text'], dayOf: Calendar['dayOf']): TypeRules {
  const isDay = type === 'date';
  const comparable = isDay ? asDay : asTime;
  const scale = type === 'timestamptz' ? 'instant' : 'reading';
  return {
    comparable,
    sent: (value) => orMisfit(text(comparable(value)), value),
    text,
    alphabet: TIME_ALPHABET,
    comparer: timesAsText({ scale, isDay, toMillisecond: unchanged, isAmong: isOneOf }),
    calendar: { toMillisecond: unchanged, dayOf },
  };
}

const dayInZone: Calendar['dayOf'] = (time, zone) =>
  sql`date(${time}, ${offsetSeconds(zone, (change) => sql`${time} < ${sql.lit(change)}`)} || ' seconds')`;

const CHECKED: Partial<Record<SqlColumnType, TypeRules>> = {
  number: NUMBER,
  boolean: BOOLEAN,
  date: timeRules('date', unchanged, unchanged),
  timestamp: timeRules('timestamp', (time) => sql`rtrim(rtrim(${time}, '0'), '.')`, asDay),
  timestamptz: timeRules('timestamptz', (time) => sql`(${time} || 'Z')`, dayInZone),
};

/** A value that is not of the listed type would be filtered and totalled wrongly, so it is refused when it is met. */
export function rulesOf(column: ListedColumn): TypeRules {
  if (column.type === 'json') return { sent: asText, text: asText, received: parseExactly };
  const rules = CHECKED[column.type];
  if (!rules) return { sent: asText, text: asText, sortsByLetters: true };
  function received(value: unknown): unknown {
    if (typeof value === 'string' && value.startsWith(MISFIT))
      throw misfit(column, `it holds ${quote(value.slice(1))}`);
    return rules!.received ? rules!.received(value) : value;
  }
  return { ...rules, received };
}
