import { randomUUID } from 'node:crypto';
import { sql, type Kysely } from 'kysely';
import type { DatePeriod } from '../../../../data-table/model/types.js';
import { Refusal } from '../../../http/exchange.js';
import type { Settings } from '../../settings.js';
import type { Bookmark, Dialect, Result, Sql } from '../dialect.js';
import { findStoredTypes, findTextTraits, hasForeignTables, isIndexSeek } from './catalog.js';
import { textSyntaxOf, type TextTraits } from './text.js';
import { asIso, columnRulesOf } from './type-rules.js';

const ROWS_PER_FETCH = 2000;
/** The class of errors that postgres_fdw raises for a server that it cannot reach, or loses. */
const CONNECTION_EXCEPTION = /^0800[0136]$/;
const NO_SUCH_OPERATOR = '42883';

/** JSON writes times in the same way under every `DateStyle`. A parameter with no cast takes the type of the value. */
const AS_JSON: Bookmark = {
  written: (value) => sql`to_json(${value})::text`,
  parameter(json) {
    if (/^[[{]/.test(json)) return undefined;
    return sql`${/^[-\d]/.test(json) ? json : JSON.parse(json)}`;
  },
};

const firstDayOf = (day: Sql, period: DatePeriod) => sql`date_trunc(${sql.lit(period)}, ${day}::timestamp)`;

/** Through a cursor, so that the rows are of one moment, and are sorted once. */
async function stream(db: Kysely<unknown>, statement: Sql, take: (results: Result[]) => Promise<void>): Promise<void> {
  if (!db.isTransaction) return db.transaction().execute((transaction) => stream(transaction, statement, take));
  const cursor = sql.raw(`ace_${randomUUID().replaceAll('-', '')}`);
  await sql`declare ${cursor} no scroll cursor for ${statement}`.execute(db);
  const fetch = async () => (await sql<Result>`fetch ${sql.lit(ROWS_PER_FETCH)} from ${cursor}`.execute(db)).rows;
  let rows = await fetch();
  while (rows.length === ROWS_PER_FETCH) {
    // The database makes the next rows ready while these are written. A rollback has to wait for both.
    const both = [fetch(), take(rows)] as const;
    await Promise.allSettled(both);
    [rows] = await Promise.all(both);
  }
  await take(rows);
  await sql`close ${cursor}`.execute(db);
}

function refusalFor(error: unknown): Refusal | undefined {
  if (!CONNECTION_EXCEPTION.test(Object(error).code)) return undefined;
  return new Refusal(503, 'Part of the database cannot be reached. Try again in a moment.');
}

export function postgresDialect({ columns, collation }: Settings): Dialect {
  const listed = [...columns.values()];
  const fields = [...columns.keys()];
  let traits: TextTraits | undefined;
  let mayHaveShards: boolean | undefined;
  return {
    stream,
    refusalFor,
    async describe(select, run) {
      traits ??= await findTextTraits(run, collation);
      mayHaveShards ??= await hasForeignTables(run);
      const types = await findStoredTypes(run, select, fields);
      return {
        rules: columnRulesOf(listed, types),
        text: textSyntaxOf(traits),
        hasNullsLast: true,
        // Many types that have an order have no `min`.
        least: (value) => sql`(array_agg(${value} order by ${value}))[1]`,
        periodStart: (day, period) => sql`(${asIso(sql`${firstDayOf(day, period)}::date`)} collate "C")`,
        // postgres_fdw does not send `date_trunc` to a shard, and would fetch every row.
        firstDayOf: mayHaveShards ? undefined : firstDayOf,
        bookmarkOf: () => AS_JSON,
        // A domain over an enum can be sorted, but no operator takes it.
        isIncomparable: (error) => Object(error).code === NO_SUCH_OPERATOR,
        isIndexSeek,
      };
    },
  };
}
