// The two statements that answer a query. The app's select is a subquery, which PostgreSQL plans as if it were not.
import { sql, type Expression, type RawBuilder } from 'kysely';
import type { Ordering, Settings } from './options.js';
import type { CheckedQuery } from './request.js';
import { sortText } from './text.js';
import { RULES, type Sql } from './types.js';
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

interface Term {
  value: Sql;
  descending: boolean;
  nullable: boolean;
}

function termsOf(sort: readonly Ordering[], key: readonly string[], collation: string): Term[] {
  const terms: Term[] = [];
  const tieBreakers = new Set(key);
  for (const { column, descending } of sort) {
    const { field, type } = column;
    if (column.sort) terms.push({ value: sql`(${column.sort})`, descending, nullable: true });
    else if (type === 'text') terms.push({ value: sortText(field, collation), descending, nullable: true });
    else {
      terms.push({ value: sql.id('source', field), descending, nullable: !key.includes(field) });
      tieBreakers.delete(field);
    }
  }
  for (const field of tieBreakers) terms.push({ value: sql.id('source', field), descending: false, nullable: false });
  return terms;
}

/** Blanks go last, unless the whole order is turned round. */
function orderBy(terms: readonly Term[], reversed = false): Sql {
  const items = terms.map(({ value, descending, nullable }) => {
    // Saying where the nulls of a key go would keep its index from serving both directions.
    const nulls = nullable ? ` nulls ${reversed ? 'first' : 'last'}` : '';
    return sql`${value} ${sql.raw((descending === reversed ? 'asc' : 'desc') + nulls)}`;
  });
  return sql`order by ${sql.join(items)}`;
}

export function statementsFor(
  select: Expression<unknown>,
  query: CheckedQuery,
  { columns, key }: Settings,
  collation: string,
): Statements {
  const source = sql`(${select}) as source`;
  const filtered = query.conditions.length ? sql`${source} where ${whereOf(query, collation)}` : source;
  const terms = termsOf(query.sort, key, collation);
  const keys = sql.join(key.map((field) => sql.id(field)));
  // Numbered names, which neither a plugin nor PostgreSQL's limit on a name's length will change.
  const sent = [...columns.values()].map(
    ({ field, type }, i) => sql`${RULES[type].sent(sql.id(field))} as ${sql.raw(`"${i}"`)}`,
  );
  return {
    count: sql`select count(*)::text as total from ${filtered}`,
    rows({ offset, limit, fromEnd }) {
      const view = sql`from ${filtered} ${orderBy(terms, fromEnd)} limit ${limit} offset ${offset}`;
      const block =
        offset < SKIP_BY_KEY
          ? sql`select * ${view}`
          : sql`select * from ${source} where (${keys}) in (select ${keys} ${view})`;
      // Values are converted out here, so that the rows which the offset skips cost nothing to convert.
      return sql`select ${sql.join(sent)} from (${block}) as source ${orderBy(terms)} limit ${limit}`;
    },
  };
}

/** A result's row under the names of its columns. */
export function rowOf(result: Record<string, unknown>, fields: readonly string[]): object {
  return Object.fromEntries(fields.map((field, i) => [field, result[i]]));
}
