// What the handler asks the database about itself, and about the columns of the app's select.
import { sql, type Expression } from 'kysely';
import type { Result, RunStatement, Sql } from '../dialect.js';
import { rowOfNulls } from '../shared.js';
import { ICU_ROOT, KNOWS_CAPITALS, type TextTraits } from './text.js';

/** The type that a column has in the database, seen through any domains. */
export interface StoredType {
  /** As in `pg_type`: `int4`, `timestamptz`. For an array, that of its items. */
  name: string;
  /** The `typcategory` of `pg_type`, such as `E` for an enum. */
  category: string;
  isArray: boolean;
}

async function bestCollation(run: RunStatement): Promise<string> {
  const found = await run(sql`select 1 from pg_catalog.pg_collation where collname = ${ICU_ROOT}`);
  return found.length ? ICU_ROOT : 'default';
}

/** `collation` is the app's choice, if it made one. */
export async function findTextTraits(run: RunStatement, collation: string | undefined): Promise<TextTraits> {
  const knowing = await run(sql`select 1 where ${KNOWS_CAPITALS}`);
  return { collation: collation ?? (await bestCollation(run)), knowsCapitals: knowing.length > 0 };
}

export async function hasForeignTables(run: RunStatement): Promise<boolean> {
  return (await run(sql`select 1 from pg_catalog.pg_foreign_table limit 1`)).length > 0;
}

/** The types of some columns of a select, in their order. It reads none of the select's rows. */
export async function findStoredTypes(
  run: RunStatement,
  select: Expression<unknown>,
  fields: readonly string[],
): Promise<StoredType[]> {
  const typeIds = sql.join(fields.map((field) => sql`pg_typeof(${sql.id(field)})::oid`));
  // Each step takes off one domain or one array.
  const isWrapper = sql`(typtype = 'd' or typcategory = 'A')`;
  const rows = await run(sql<{ name: string; category: string; arrays: string }>`
    with recursive ace_steps (id, place, arrays) as (
      select id, place, 0 from unnest((select array[${typeIds}] from ${rowOfNulls(select)})) with ordinality as given (id, place)
      union all
      select case when typtype = 'd' then typbasetype else typelem end, place, arrays + (typtype <> 'd')::integer
      from ace_steps join pg_catalog.pg_type on pg_type.oid = id where ${isWrapper}
    )
    select typname::text as name, typcategory::text as category, arrays::text
    from ace_steps join pg_catalog.pg_type on pg_type.oid = id where not ${isWrapper} order by place`);
  return rows.map(({ name, category, arrays }) => ({ name, category, isArray: arrays !== '0' }));
}

/** A step of a plan that is no seek, or a filter, with which one may walk through a whole index whatever its estimate. */
const MORE_THAN_SEEKING = /^(\s*-> +)?(?!Result|Limit|Index )[A-Z]|^\s*Filter:/;

export async function isIndexSeek(statement: Sql, run: RunStatement): Promise<boolean> {
  const plan = await run(sql<Result>`explain (costs off) ${statement}`);
  return !plan.some((line) => MORE_THAN_SEEKING.test(String(Object.values(line)[0])));
}
