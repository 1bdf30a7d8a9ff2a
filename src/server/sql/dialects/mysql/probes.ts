// Learns types from what the database makes of a null. Kysely passes on no types, and a select is in no catalogue.
import { sql } from 'kysely';
import { Refusal } from '../../../http/exchange.js';
import type { ListedColumn } from '../../settings.js';
import type { Bookmark, Sql, TypeRules } from '../dialect.js';
import { misfit } from '../shared.js';
import { asText, parameter } from './text.js';
import * as rules from './type-rules.js';

/** Some expressions over a row of nulls, and what their results, as text, tell. */
export interface Probe<Finding> {
  questions: Sql[];
  finding(answers: string[]): Finding;
}

/** The `coercibility` of all that is no string. */
const NO_STRING = '5';
/** An order reads only the start of a long text, and a comparison all of it. */
const LONGEST_BOOKMARK = 100;

/** January and July, since a zone may be UTC for half of the year. */
const IS_SESSION_IN_UTC = sql`unix_timestamp('2024-01-01') = 1704067200 and unix_timestamp('2024-07-01') = 1719792000`;

/** Only a number stays a number beside 0. A decimal keeps its scale there, and a float its six digits. */
function numberProbe(column: ListedColumn, value: Sql): Probe<TypeRules> {
  return {
    questions: [
      sql`charset(coalesce(${value}, 0))`,
      sql`coalesce(${value}, 0)`,
      sql`coalesce(${value}, 1) / 3`,
      sql`coalesce(${value}, cast(1e0 / 3 as float))`,
    ],
    finding([charset, zero, third, floatThird]) {
      if (charset !== 'binary') throw misfit(column, 'the select gives no number');
      if (column.type === 'boolean') return rules.BOOLEAN;
      if (zero.includes('.')) return rules.DECIMAL;
      if (third !== String(1 / 3)) return rules.INTEGER;
      return floatThird === '0.333333' ? rules.FLOAT : rules.DOUBLE;
    },
  };
}

function timeProbe(column: ListedColumn, value: Sql): Probe<TypeRules> {
  const someDay = sql`date '2000-01-01'`;
  const besideDay = sql`coalesce(${value}, ${someDay})`;
  // MariaDB calls the character set of a time binary, and MySQL latin1.
  const hasCharsetOfTime = sql`charset(${besideDay}) = charset(coalesce(${someDay}, ${someDay}))`;
  return {
    questions: [hasCharsetOfTime, sql`coercibility(${besideDay})`, besideDay, IS_SESSION_IN_UTC],
    finding([isLikeTime, coercibility, day, isInUtc]) {
      if (isLikeTime !== '1' || coercibility !== NO_STRING) throw misfit(column, 'the select gives no date or time');
      if (!day.includes(':')) return rules.DATE;
      if (column.type !== 'timestamptz') return rules.READING;
      if (isInUtc === '1') return rules.INSTANT;
      const problem = `Column "${column.field}" is listed as timestamptz, which needs connections in UTC.`;
      throw new Refusal(500, `${problem} Run "set time_zone = '+00:00'" on each.`);
    },
  };
}

export function rulesProbe(column: ListedColumn): Probe<TypeRules> {
  const value = sql.id('source', column.field);
  if (column.type === 'text') return { questions: [], finding: () => rules.TEXT };
  if (column.type === 'json') return { questions: [], finding: () => rules.JSON_TEXT };
  return column.type === 'number' || column.type === 'boolean' ? numberProbe(column, value) : timeProbe(column, value);
}

/** Marks the text of a value that passes a test, and leaves that of any other empty. */
function checkedBookmark(isFaithful: (value: Sql) => Sql, parameterOf: (text: string) => Sql): Bookmark {
  return {
    written: (value) =>
      sql`case when ${isFaithful(value)} then concat('=', ${asText(value)}) when ${value} is not null then '' end`,
    parameter: (text) => (text && text.length <= LONGEST_BOOKMARK ? parameterOf(text.slice(1)) : undefined),
  };
}

/** An enum is ordered by its number, but compared by its letters. */
const STRING = checkedBookmark((value) => sql`${value} + 0 = concat(${value}) + 0`, parameter);

/** For numbers, times and the like. The text of a `float` or a `bit` is not its value. */
export const SCALAR = checkedBookmark(
  (value) => sql`${value} = concat(${value})`,
  (text) => (/^-?[\d.]+(e-?\d+)?$/.test(text) ? rules.numberParameter(text) : parameter(text)),
);

/** For what is known to be plain text. */
export const TEXT = checkedBookmark((value) => sql`${value} is not null`, parameter);

const BYTES: Bookmark = {
  written: (value) => sql`hex(${value})`,
  parameter: (hex) => (hex.length <= LONGEST_BOOKMARK ? sql`${Buffer.from(hex, 'hex')}` : undefined),
};

/** For a field of the key, or a column's own `sort`, whose type nobody has stated. */
export function bookmarkProbe(value: Sql): Probe<Bookmark> {
  return {
    questions: [sql`charset(${value})`, sql`coercibility(${value})`],
    finding([charset, coercibility]) {
      if (coercibility === NO_STRING) return SCALAR;
      return charset === 'binary' ? BYTES : STRING;
    },
  };
}
