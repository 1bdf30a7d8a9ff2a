// The order of a view's rows, and the rows that follow a place in it.
import { sql } from 'kysely';
import type { Schema, SortSource, Sql } from '../dialects/dialect.js';
import { shownText, valueOf } from '../filters/subjects.js';
import type { ListedColumn } from '../settings.js';
import type { View } from '../view.js';

export interface OrderTerm {
  value: Sql;
  descending: boolean;
  nullable: boolean;
}

export interface SortTerm extends OrderTerm {
  source: SortSource;
}

/** Some consecutive rows of an order: those that pass the tests. */
export interface Stretch {
  tests: Sql[];
  /** How many of the first terms are null in all of its rows, or in none. */
  settled: number;
}

/** What to order a column by, where that is not simply its value. */
function sortExpression(column: ListedColumn, schema: Schema): Sql | undefined {
  if (column.sort) return sql`(${column.sort})`;
  const { sortsByLetters, isArray, comparable } = schema.rules.get(column)!;
  const value = valueOf(column, schema);
  if (sortsByLetters) return schema.text.sortable(isArray ? shownText(column, schema) : value);
  if (isArray) return sql`nullif(${value}, '{}')`;
  return comparable && value;
}

/** The view's sort, and then the key, so that no two rows tie. */
export function sortTermsOf({ sort, schema, settings }: View): SortTerm[] {
  const terms: SortTerm[] = [];
  const tieBreakers = new Set(settings.key);
  for (const { column, descending } of sort) {
    const expression = sortExpression(column, schema);
    const source = { kind: column.sort ? 'sort' : 'value', column } as const;
    const nullable = !!expression || !settings.key.includes(column.field);
    terms.push({ value: expression ?? valueOf(column, schema), descending, nullable, source });
    if (!expression) tieBreakers.delete(column.field);
  }
  for (const field of tieBreakers) {
    terms.push({ value: sql.id('source', field), descending: false, nullable: false, source: { kind: 'key', field } });
  }
  return terms;
}

/** Blanks go last, unless the whole order is turned round. */
export function orderBy(terms: readonly OrderTerm[], schema: Schema, { reversed = false, settled = 0 } = {}): Sql {
  const items = terms.map(({ value, descending, nullable }, i) => {
    const direction = descending === reversed ? sql`asc` : sql`desc`;
    const plain = sql`${value} ${direction}`;
    // Saying where the nulls of a key go would keep its index from serving both directions.
    if (!nullable) return plain;
    if (schema.hasNullsLast) return sql`${plain} ${reversed ? sql`nulls first` : sql`nulls last`}`;
    return descending || i < settled ? plain : sql`${value} is null ${direction}, ${plain}`;
  });
  return sql`order by ${sql.join(items)}`;
}

/** The whole order, in as few stretches as an index can serve. */
export function stretchesFromStart([first]: readonly OrderTerm[], schema: Schema): Stretch[] {
  if (schema.hasNullsLast || first.descending || !first.nullable) return [{ tests: [], settled: 0 }];
  return [sql`${first.value} is not null`, sql`${first.value} is null`].map((test) => ({ tests: [test], settled: 1 }));
}

/**
 * What follows the row that has these values, in order. Each stretch is one range of an index, which a single condition
 * could not be where the directions differ or there are nulls.
 */
export function stretchesAfter(terms: readonly OrderTerm[], values: readonly (Sql | null)[]): Stretch[] {
  const ties = terms.map(({ value }, i) => (values[i] ? sql`${value} = ${values[i]}` : sql`${value} is null`));
  const byTerm = terms.map(({ value, descending, nullable }, i) => {
    if (!values[i]) return [];
    const beyond = descending ? sql`${value} < ${values[i]}` : sql`${value} > ${values[i]}`;
    const tests = nullable ? [beyond, sql`${value} is null`] : [beyond];
    return tests.map((test) => ({ tests: [...ties.slice(0, i), test], settled: i + 1 }));
  });
  return byTerm.reverse().flat();
}
