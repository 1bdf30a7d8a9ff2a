// What a column's declared type means in SQL, given the type that it really has: how it is sent, read and compared.
import { sql } from 'kysely';
import type { ListedColumn } from '../../settings.js';
import type { Arithmetic, Calendar, ColumnRules, Sql, TypeRules } from '../dialect.js';
import { BOOLEAN_ALPHABET, misfit, NUMBER_ALPHABET, offsetSeconds, TIME_ALPHABET, unchanged } from '../shared.js';
import type { StoredType } from './catalog.js';
import { amounts, booleans, fractions, integers, reals, times, toMillisecond } from './comparers.js';
import { exactJson } from './exact-json.js';

/** Enums, intervals, dates and times, and network addresses, whose letters say little of their order. */
const ORDERED_CATEGORIES = ['E', 'T', 'D', 'I'];

const asText = (value: Sql) => sql`${value}::text`;
// Unlike a cast to text, JSON does not follow the session's DateStyle.
export const asIso = (value: Sql): Sql => sql`(to_json(${value}) #>> '{}')`;

/** A `timestamp` in UTC as an instant: to the millisecond, or to the microsecond where it has any. */
function asInstant(utc: Sql): Sql {
  const iso = sql`replace(to_char(${utc}, 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"'), '000Z', 'Z')`;
  return sql`(case when not isfinite(${utc}) then ${utc}::text
    when ${utc} < '0001-01-01' then ${iso} || ' BC' else ${iso} end)`;
}

function asNumberIfSafe(value: Sql): Sql {
  const isSafe = sql`${value} between -9007199254740991 and 9007199254740991`;
  return sql`case when ${isSafe} then to_json(${value}) else to_json(${value}::text) end`;
}

const sentAsText = (text: TypeRules['text']) => ({ sent: text, text });

const adding = (summand: Arithmetic['summand']): Arithmetic => ({
  summand,
  mean: (sum, count) => sql`(${sum} / ${count})`,
});

const READINGS: Calendar = { toMillisecond, dayOf: (time) => sql`${time}::date` };

function instants(inUtc: (time: Sql) => Sql): Calendar {
  return {
    toMillisecond,
    dayOf(time, zone) {
      // A `timestamp` ignores the Z.
      const offset = offsetSeconds(zone, (change) => sql`${time} < ${sql.lit(`${change}Z`)}`);
      return sql`(${inUtc(time)} + ${offset} * interval '1 second')::date`;
    },
  };
}

const atUtc = (instant: Sql) => sql`(${instant} at time zone 'UTC')`;

const INTEGER: TypeRules = {
  sent: asNumberIfSafe,
  text: asText,
  alphabet: NUMBER_ALPHABET,
  comparer: integers,
  arithmetic: adding(unchanged),
};
const FLOAT: TypeRules = { ...INTEGER, comparer: fractions };
// The sum of a `real` is a `real`, which has 7 digits.
const REAL: TypeRules = { ...FLOAT, comparer: reals, arithmetic: adding((value) => sql`${value}::text::float8`) };
const NUMERIC: TypeRules = { ...FLOAT, sent: asText };
const MONEY: TypeRules = {
  ...NUMERIC,
  ...sentAsText((value) => sql`${value}::numeric::text`),
  comparer: amounts,
  arithmetic: adding((value) => sql`${value}::numeric`),
};
const BOOLEAN: TypeRules = { sent: unchanged, text: asText, alphabet: BOOLEAN_ALPHABET, comparer: booleans };
const DATE: TypeRules = {
  ...sentAsText(asIso),
  alphabet: TIME_ALPHABET,
  comparer: times('date', 'reading'),
  calendar: { toMillisecond: unchanged, dayOf: unchanged },
};
const TIMESTAMP: TypeRules = { ...DATE, comparer: times('timestamp', 'reading'), calendar: READINGS };
const TIMESTAMPTZ: TypeRules = {
  ...sentAsText((value) => asInstant(atUtc(value))),
  alphabet: TIME_ALPHABET,
  comparer: times('timestamptz', 'instant'),
  calendar: instants(atUtc),
};
const TIMESTAMP_IN_UTC: TypeRules = {
  ...TIMESTAMPTZ,
  ...sentAsText(asInstant),
  comparer: times('timestamp', 'instant'),
  calendar: instants(unchanged),
};
const TIMES = { date: DATE, timestamp: TIMESTAMP, timestamptz: TIMESTAMPTZ };

/** By declared type, and then by the name of each stored type that fits it. */
const FITTING: Record<string, Partial<Record<string, TypeRules>>> = {
  number: { int2: INTEGER, int4: INTEGER, int8: INTEGER, float4: REAL, float8: FLOAT, numeric: NUMERIC, money: MONEY },
  boolean: { bool: BOOLEAN },
  date: TIMES,
  timestamp: TIMES,
  timestamptz: { ...TIMES, timestamp: TIMESTAMP_IN_UTC },
};

/** A day or a boolean that is kept as text, say, can be sent and sorted as it is. It cannot be compared by value. */
function misfitRules(column: ListedColumn, stored: StoredType): TypeRules {
  const { type } = column;
  function fail(): never {
    throw misfit(column, `the select gives ${stored.name}`);
  }
  if (type === 'number' || type === 'timestamptz') fail();
  const { sent, text, comparer } = type === 'boolean' ? BOOLEAN : DATE;
  return { sent, text, comparer: { ...comparer!, oneOf: fail, within: fail } };
}

function valueRules(column: ListedColumn, stored: StoredType): TypeRules {
  if (column.type === 'json') return { sent: exactJson, text: asText };
  if (column.type === 'text') {
    const hasOwnOrder = ORDERED_CATEGORIES.includes(stored.category) || stored.name === 'money';
    return { ...sentAsText(asText), sortsByLetters: !hasOwnOrder };
  }
  const fitting = FITTING[column.type];
  return Object.hasOwn(fitting, stored.name) ? fitting[stored.name]! : misfitRules(column, stored);
}

/** Pairs columns with their stored types. Throws a `Refusal` that names a column which cannot be what it is listed as. */
export function columnRulesOf(columns: readonly ListedColumn[], storedTypes: readonly StoredType[]): ColumnRules {
  return new Map(
    columns.map((column, i) => {
      const stored = storedTypes[i];
      return [column, { ...valueRules(column, stored), isArray: stored.isArray && column.type !== 'json' }];
    }),
  );
}
