import { sql } from 'kysely';
import type { DatePeriod } from '../../../../data-table/model/types.js';
import { Refusal } from '../../../http/exchange.js';
import type { Settings } from '../../settings.js';
import type { Bookmark, Dialect, Schema, Sql } from '../dialect.js';
import { unchanged } from '../shared.js';
import { textSyntaxOf } from './text.js';
import { numberParameter, rulesOf } from './type-rules.js';

const PERIOD_STARTS: Record<DatePeriod, (day: Sql) => Sql> = {
  year: (day) => sql`date(${day}, 'start of year')`,
  quarter: (day) => sql`date(${day}, 'start of month', '-' || ((strftime('%m', ${day}) - 1) % 3) || ' months')`,
  month: (day) => sql`date(${day}, 'start of month')`,
  day: unchanged,
};

/** `quote` writes a value of any type as the literal that gives it back. */
const AS_LITERAL: Bookmark = {
  written: (value) => sql`nullif(quote(${value}), 'NULL')`,
  parameter(literal) {
    if (literal.startsWith("'")) return sql`${literal.slice(1, -1).replaceAll("''", "'")}`;
    if (literal.startsWith('X')) return sql`${Buffer.from(literal.slice(2, -1), 'hex')}`;
    return Number.isFinite(Number(literal)) ? numberParameter(literal) : undefined;
  },
};

function refusalFor(error: unknown): Refusal | undefined {
  if (!String(Object(error).message).includes('no such function: ace_text')) return undefined;
  return new Refusal(500, 'SQLite cannot compare text yet. Pass its connection to addSqliteFunctions().');
}

export function sqliteDialect({ columns, collation }: Settings): Dialect {
  const schema: Schema = {
    rules: new Map([...columns.values()].map((column) => [column, rulesOf(column)])),
    text: textSyntaxOf(collation),
    hasNullsLast: true,
    least: (value) => sql`min(${value})`,
    periodStart: (day, period) => PERIOD_STARTS[period](day),
    bookmarkOf: () => AS_LITERAL,
  };
  return { describe: async () => schema, refusalFor };
}
