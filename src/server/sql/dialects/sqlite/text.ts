// How SQLite compares text. It knows no letter beyond A to Z, so the folding is a function that the app adds.
import { sql } from 'kysely';
import { foldText, SPACES } from '../../filters/fold.js';
import type { Sql, TextSyntax } from '../dialect.js';

/** A connection of better-sqlite3, or of another driver that adds a function in the same way. */
interface SqliteDatabase {
  function(name: string, options: { deterministic: boolean }, body: (text: unknown) => string | null): unknown;
}

/**
 * Gives a SQLite connection the function `ace_text`, by which `createTableHandler` filters and sorts text. It takes a
 * text without its case, accents and outer spaces, and gives null for a blank. An index can be made on it.
 */
export function addSqliteFunctions(database: SqliteDatabase): void {
  database.function('ace_text', { deterministic: true }, (text) =>
    text === null || !String(text).trim() ? null : foldText(String(text)),
  );
}

const spaces = sql.raw(`char(${Array.from(SPACES, (space) => space.charCodeAt(0))})`);

/** @internal */
export const asText = (value: Sql): Sql => sql`cast(${value} as text)`;

/**
 * A list of any length as one parameter. A statement may have only 32,766.
 * @internal
 */
export const itemsOf = (list: readonly string[]): Sql => sql`json_each(${JSON.stringify(list)})`;

/** @internal */
export const isOneOf = (text: Sql, texts: readonly string[]): Sql =>
  texts.length === 1 ? sql`${text} = ${texts[0]}` : sql`${text} in (select value from ${itemsOf(texts)})`;

const folded = (value: Sql) => sql`ace_text(${asText(value)})`;
const unlessBlank = (value: Sql) => sql`(case when ltrim(${value}, ${spaces}) <> '' then ${asText(value)} end)`;
const exact = (value: Sql) => sql`(${asText(value)} collate binary)`;

function isExactly(value: Sql, texts: readonly string[]): Sql {
  const items = itemsOf(texts);
  // For the column's index. The value may be stored as a number.
  const mayBe = sql`${value} in (select value from ${items} union all select value + 0 from ${items})`;
  return sql`(${mayBe} and ${isOneOf(exact(value), texts)})`;
}

/** @internal */
export function textSyntaxOf(collation: string | undefined): TextSyntax {
  const name = collation && sql.raw(`"${collation.replaceAll('"', '""')}"`);
  const collated = (text: Sql) => (name ? sql`(${text} collate ${name})` : folded(text));
  return {
    parameter: (text) => sql`${text}`,
    concat: (pieces) => sql`(${sql.join(pieces, sql` || `)})`,
    folded,
    lowered: (text) => sql`lower(${text})`,
    unlessBlank,
    collated,
    sortable: (text) => (collation ? collated(unlessBlank(text)) : folded(text)),
    exact,
    fromExact: (text) => text,
    like: (text, pattern) => sql`${text} like ${pattern} escape '\\'`,
    isOneOf,
    isExactly,
  };
}
