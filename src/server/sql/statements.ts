// The two statements that answer a query. The app's select is a subquery, which PostgreSQL plans as if it were not.
import { sql, type Expression, type RawBuilder } from 'kysely';
import { ITEM, sentItems } from './arrays.js';
import type { Sql } from './comparers.js';
import type { CheckedQuery } from './read-query.js';
import type { Ordering } from './settings.js';
import { shownText, type Schema } from './subjects.js';
import { sortText } from './text.js';
import { whereOf } from './where.js';

/** From here on, rows are skipped by key alone, which an index can do without reading the table. */
const SKIP_BY_KEY = 10_000;

/** Some consecutive rows of a view. With `fromEnd`, the offset counts back from the last row. */
export interface Slice {
  offset: number;
  limit: number;
  fromEnd?: boolean;
}

export interface Statements {
  count: RawBuilder<{ total: string }>;
  /** Its result is in the view's order. Read each row with `rowOf`. */
  rows(slice: Slice): RawBuilder<Record<string, unknown>>;
}

interface SortTerm {
  value: Sql;
  descending: boolean;
  nullable: boolean;
}

/** What to order a column by, where that is not simply its value. */
function sortExpression({ column }: Ordering, schema: Schema): Sql | undefined {
  if (column.sort) return sql`(${column.sort})`;
  const { sortsByLetters, isArray } = schema.rules.get(column)!;
  if (sortsByLetters) return sortText(isArray ? shownText(column, schema) : column.field, schema.collation);
  return isArray ? sql`nullif(${sql.id('source', column.field)}, '{}')` : undefined;
}

function sortTermsOf(sort: readonly Ordering[], key: readonly string[], schema: Schema): SortTerm[] {
  const terms: SortTerm[] = [];
  const tieBreakers = new Set(key);
  for (const ordering of sort) {
    const { column, descending } = ordering;
    const expression = sortExpression(ordering, schema);
    if (expression) {
      terms.push({ value: expression, descending, nullable: true });
    } else {
      terms.push({ value: sql.id('source', column.field), descending, nullable: !key.includes(column.field) });
      tieBreakers.delete(column.field);
    }
  }
  for (const field of tieBreakers) terms.push({ value: sql.id('source', field), descending: false, nullable: false });
  return terms;
}

/** Blanks go last, unless the whole order is turned round. */
function orderBy(terms: readonly SortTerm[], reversed = false): Sql {
  const nulls = reversed ? sql`nulls first` : sql`nulls last`;
  const items = terms.map(({ value, descending, nullable }) => {
    const direction = descending === reversed ? sql`asc` : sql`desc`;
    // Saying where the nulls of a key go would keep its index from serving both directions.
    return nullable ? sql`${value} ${direction} ${nulls}` : sql`${value} ${direction}`;
  });
  return sql`order by ${sql.join(items)}`;
}

/** Under numbered names, which neither a plugin nor PostgreSQL's limit on a name's length will change. */
function sentColumns({ rules }: Schema): Sql {
  const items = [...rules].map(([{ field }, { sent, isArray }], i) => {
    const value = isArray ? sentItems(sql.id(field), sent(ITEM)) : sent(sql.id(field));
    return sql`${value} as ${sql.raw(`"${i}"`)}`;
  });
  return sql.join(items);
}

export function statementsFor(
  select: Expression<unknown>,
  query: CheckedQuery,
  key: readonly string[],
  schema: Schema,
): Statements {
  const source = sql`(${select}) as source`;
  const filtered = query.conditions.length ? sql`${source} where ${whereOf(query, schema)}` : source;
  const terms = sortTermsOf(query.sort, key, schema);
  const keys = sql.join(key.map((field) => sql.id(field)));
  return {
    count: sql`select count(*)::text as total from ${filtered}`,
    rows({ offset, limit, fromEnd }) {
      const view = sql`from ${filtered} ${orderBy(terms, fromEnd)} limit ${limit} offset ${offset}`;
      const block =
        offset < SKIP_BY_KEY
          ? sql`select * ${view}`
          : sql`select * from ${source} where (${keys}) in (select ${keys} ${view})`;
      // Values are converted out here, so that the rows which the offset skips cost nothing to convert.
      return sql`select ${sentColumns(schema)} from (${block}) as source ${orderBy(terms)} limit ${limit}`;
    },
  };
}

/** A result's row under the names of its columns. */
export function rowOf(result: Record<string, unknown>, fields: readonly string[]): object {
  return Object.fromEntries(fields.map((field, i) => [field, result[i]]));
}
