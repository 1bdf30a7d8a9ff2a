// What a column's declared type means in SQL, given the type that it really has: how it is sent, read and compared.
import { sql } from 'kysely';
import { Refusal } from '../http/exchange.js';
import type { StoredType } from './catalog.js';
import {
  amounts,
  booleans,
  COMPARERS,
  fractions,
  integers,
  reals,
  times,
  type Comparer,
  type Sql,
} from './comparers.js';
import { exactJson } from './exact-json.js';
import type { ListedColumn } from './settings.js';

/** The rules for one value: a column's, or an item's where the column is an array. */
export interface TypeRules {
  /** The value for the reply, in a form that no driver or time zone changes. */
  sent(value: Sql): Sql;
  /** The text that the table shows for that value. */
  text(value: Sql): Sql;
  /** Matches whatever the text of a finite value can contain, in lower case. */
  alphabet?: RegExp;
  /** Text has none. */
  comparer?: Comparer;
  /** Whether a sort goes by the text's letters, and not by the type's own order. */
  sortsByLetters?: boolean;
}

/** The rules of each listed column of one select. */
export type ColumnRules = ReadonlyMap<ListedColumn, TypeRules & { isArray: boolean }>;

const NUMBER_ALPHABET = /^[\d.e+-]*$/;
const TIME_ALPHABET = /^[\d:.tz+-]*$/;
/** Enums, intervals, dates and times, and network addresses, whose letters say little of their order. */
const ORDERED_CATEGORIES = ['E', 'T', 'D', 'I'];

const asText = (value: Sql) => sql`${value}::text`;
// Unlike a cast to text, JSON does not follow the session's DateStyle.
const asIso = (value: Sql) => sql`(to_json(${value}) #>> '{}')`;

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

const INTEGER: TypeRules = { sent: asNumberIfSafe, text: asText, alphabet: NUMBER_ALPHABET, comparer: integers };
const FLOAT: TypeRules = { ...INTEGER, comparer: fractions };
const REAL: TypeRules = { ...FLOAT, comparer: reals };
const NUMERIC: TypeRules = { ...FLOAT, sent: asText };
const MONEY: TypeRules = { ...NUMERIC, ...sentAsText((value) => sql`${value}::numeric::text`), comparer: amounts };
const BOOLEAN: TypeRules = {
  sent: (value) => value,
  text: asText,
  alphabet: /^(t?r?u?e?|f?a?l?s?e?)$/,
  comparer: booleans,
};
const DATE: TypeRules = { ...sentAsText(asIso), alphabet: TIME_ALPHABET, comparer: COMPARERS.date };
const TIMESTAMP: TypeRules = { ...DATE, comparer: COMPARERS.timestamp };
const TIMESTAMPTZ: TypeRules = {
  ...sentAsText((value) => asInstant(sql`(${value} at time zone 'UTC')`)),
  alphabet: TIME_ALPHABET,
  comparer: COMPARERS.timestamptz,
};
const TIMESTAMP_IN_UTC: TypeRules = {
  ...TIMESTAMPTZ,
  ...sentAsText(asInstant),
  comparer: times('timestamp', 'instant'),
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
function misfitRules({ field, type }: ListedColumn, stored: StoredType): TypeRules {
  function fail(): never {
    const problem = `Column "${field}" is listed as ${type}, but the select gives ${stored.name}.`;
    throw new Refusal(500, `${problem} List it as what it is, or cast it in the select.`);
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
