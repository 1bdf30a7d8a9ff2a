// The rows that one request is about. The app's select is a subquery, which the database plans as if it were not.
import { sql, type CompiledQuery, type Expression, type RawBuilder } from 'kysely';
import type { Result, RunStatement, Schema, Sql } from './dialects/dialect.js';
import { allOf } from './filters/operands.js';
import { testsOf } from './filters/where.js';
import type { CheckedView } from './query/read-view.js';
import type { Settings } from './settings.js';

/** The app's select for one request, and the way to its database. */
export interface Source {
  select: Expression<unknown>;
  schema: Schema;
  settings: Settings;
  run: RunStatement;
  compile<Row>(statement: RawBuilder<Row>): CompiledQuery<Row>;
  /** Hands over a statement's rows some at a time, where the database can hold the rest back. */
  stream?(statement: Sql, take: (results: Result[]) => Promise<void>): Promise<void>;
}

export interface View extends Source, Pick<CheckedView, 'sort' | 'timeZone'> {
  /** What follows `from`: the rows that meet the query and these further tests, under the name `source`. */
  rows(...tests: Sql[]): Sql;
}

export function viewOf(source: Source, query: CheckedView): View {
  const always = testsOf(query, source.schema);
  const all = sql`(${source.select}) as source`;
  function rows(...further: Sql[]): Sql {
    const tests = [...always, ...further];
    return tests.length ? sql`${all} where ${allOf(tests)}` : all;
  }
  return { ...source, sort: query.sort, timeZone: query.timeZone, rows };
}
