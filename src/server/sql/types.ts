// What each type of column means in SQL: how it is sent, how it reads as text, and how its values compare.
import { sql, type RawBuilder } from 'kysely';
import type { FilterValue } from '../../data-table/model/types.js';
import type { SqlColumnType } from './options.js';
import { spanOf } from './times.js';

export type Sql = RawBuilder<unknown>;

/** Compares typed values. Each test takes the column, a filter's values and the query's time zone. */
export interface Comparer {
  /** What a value must be, for messages. */
  expected: string;
  /** Values that do not fit the type match nothing. */
  oneOf(column: Sql, values: readonly FilterValue[], zone: string): Sql;
  /** Includes the end itself. Undefined if it does not fit the type. */
  bound(column: Sql, side: 'min' | 'max', end: FilterValue, zone: string): Sql | undefined;
}

interface TypeRules {
  /** The value for the reply, in a form that no driver or time zone changes. */
  sent(column: Sql): Sql;
  /** The text that the table shows for that value. */
  text(column: Sql): Sql;
  /** Matches whatever that text can contain, in lower case. */
  alphabet?: RegExp;
  comparer?: Comparer;
}

const OPERATORS = { min: sql`>=`, max: sql`<=` };

/** A number's digits. A plain string keeps them all, so that an id beyond 2^53 is found exactly. */
function digitsOf(value: FilterValue): string | undefined {
  const text = String(value).trim();
  if (/^-?\d{1,100}(\.\d{1,100})?$/.test(text)) return text;
  return /^[\d.e+-]+$/i.test(text) && Number.isFinite(+text) ? String(+text) : undefined;
}

/** Numbers as a parameter that compares rightly with the column, whichever numeric type that has. */
function numbersFor(column: Sql, given: string | string[]): Sql {
  const all = [given].flat();
  const [brackets, sample] = Array.isArray(given) ? [sql`[]`, sql`array[${column}]`] : [sql``, column];
  // Beside a numeric, an integer column would be converted, and its index not used.
  if (all.every((digits) => /^-?\d{1,18}$/.test(digits))) return sql`${given}::bigint${brackets}`;
  const numeric = sql`${given}::numeric${brackets}`;
  const fitsReal = all.every((digits) => !+digits || Math.abs(Math.log10(Math.abs(+digits))) < 37);
  // The 0.1 of a `real` column equals only a `real` 0.1. Coalesce converts to that type, and is planned away.
  return fitsReal ? sql`coalesce(${numeric}, ${sample})` : numeric;
}

const numbers: Comparer = {
  expected: 'a number',
  oneOf(column, values) {
    const wanted = values.flatMap((value) => digitsOf(value) ?? []);
    return sql`${column} = any(${numbersFor(column, wanted)})`;
  },
  bound(column, side, end) {
    const digits = digitsOf(end);
    return digits === undefined ? undefined : sql`${column} ${OPERATORS[side]} ${numbersFor(column, digits)}`;
  },
};

function truthOf(value: FilterValue): boolean | undefined {
  const word = String(value).trim();
  return /^(true|yes|1)$/i.test(word) || (/^(false|no|0)$/i.test(word) ? false : undefined);
}

const booleans: Comparer = {
  expected: 'true or false',
  oneOf: (column, values) => sql`${column} = any(${values.flatMap((value) => truthOf(value) ?? [])}::boolean[])`,
  bound(column, side, end) {
    const truth = truthOf(end);
    return truth === undefined ? undefined : sql`${column} ${OPERATORS[side]} ${truth}::boolean`;
  },
};

function times(type: 'date' | 'timestamp' | 'timestamptz'): Comparer {
  const absolute = type === 'timestamptz';
  const cast = absolute ? sql`timestamptz` : sql`timestamp`;
  return {
    expected: 'an ISO date, such as 2024-03-10',
    oneOf(column, values, zone) {
      const starts = values.flatMap((value) => spanOf(value, zone, absolute)?.[0] ?? []);
      // The table's times end at the millisecond.
      const time = type === 'date' ? column : sql`date_trunc('milliseconds', ${column})`;
      return sql`${time} = any(${starts}::${cast}[])`;
    },
    bound(column, side, end, zone) {
      const span = spanOf(end, zone, absolute);
      return span && (side === 'min' ? sql`${column} >= ${span[0]}::${cast}` : sql`${column} < ${span[1]}::${cast}`);
    },
  };
}

const plain = (column: Sql) => sql`${column}::text`;
// Unlike a cast to text, JSON does not follow the session's DateStyle.
const iso = (column: Sql) => sql`(to_json(${column}) #>> '{}')`;
const utc = (column: Sql) => sql`to_char(${column} at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;
const TIME_ALPHABET = /^[\d:.tz+-]*$/;

export const RULES: Record<SqlColumnType, TypeRules> = {
  text: { sent: plain, text: plain },
  number: {
    sent(column) {
      const isSafe = sql`${column} between -9007199254740991 and 9007199254740991`;
      const isDouble = sql`pg_typeof(${column}) <> 'numeric'::regtype and ${isSafe}`;
      return sql`case when ${isDouble} then to_json(${column}) else to_json(${column}::text) end`;
    },
    text: plain,
    alphabet: /^[\d.e+-]*$/,
    comparer: numbers,
  },
  boolean: { sent: (column) => column, text: plain, alphabet: /^(t?r?u?e?|f?a?l?s?e?)$/, comparer: booleans },
  date: { sent: iso, text: iso, alphabet: TIME_ALPHABET, comparer: times('date') },
  timestamp: { sent: iso, text: iso, alphabet: TIME_ALPHABET, comparer: times('timestamp') },
  timestamptz: { sent: utc, text: utc, alphabet: TIME_ALPHABET, comparer: times('timestamptz') },
  json: { sent: (column) => sql`to_json(${column})`, text: plain },
};
