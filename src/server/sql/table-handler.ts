import { sql, type CompiledQuery, type Kysely } from 'kysely';
import { argumentsOf } from '../http/caller.js';
import { jsonReply } from '../http/exchange.js';
import { mount, type Handler } from '../http/mount.js';
import { CountCache } from './counts.js';
import { isExpression, settingsOf, type TableHandlerOptions } from './options.js';
import { pageOf, type Source } from './page.js';
import { readQuery } from './request.js';
import { rowOf, statementsFor } from './statements.js';
import { ICU_ROOT } from './text.js';

/** A node:http listener and Express middleware. Its `fetch` is a Fetch handler. */
export type TableHandler = Handler;

async function findCollation<Database>(db: Kysely<Database>): Promise<string> {
  const { rows } = await sql`select 1 from pg_catalog.pg_collation where collname = ${ICU_ROOT}`.execute(db);
  return rows.length ? ICU_ROOT : 'default';
}

/**
 * Answers the queries of `<ace-data-table src="…" lazy>` from a PostgreSQL select.
 *
 * ```js
 * createTableHandler({
 *   db,
 *   select: () => db.selectFrom('orders').selectAll(),
 *   columns: { id: 'number', customer: 'text', placed: 'date' },
 * });
 * ```
 */
export function createTableHandler<Database, Row>(options: TableHandlerOptions<Database, Row>): TableHandler {
  const settings = settingsOf(options);
  const { db } = options;
  const fields = [...settings.columns.keys()];
  const counts = new CountCache(settings.countCache);
  let { collation } = options;

  return mount(async (exchange) => {
    const query = await readQuery(exchange, settings);
    const select = await options.select(...argumentsOf(exchange));
    if (!isExpression(select)) {
      throw new TypeError('createTableHandler: select must return a Kysely select. Return it without execute().');
    }
    collation ??= await findCollation(db);
    const statements = statementsFor(select, query, settings, collation);
    const counting = statements.count.compile(db);

    async function run<Result>(statement: CompiledQuery<Result>): Promise<Result[]> {
      // A table gives up on a block when its user types or scrolls on. The client's own reason may be anything.
      if (exchange.signal.aborted) throw new DOMException('The client has gone.', 'AbortError');
      return (await db.executeQuery(statement)).rows;
    }
    const source: Source = {
      rows: async (slice) => (await run(statements.rows(slice).compile(db))).map((row) => rowOf(row, fields)),
      count: () => counts.renew(counting, async () => Number((await run(counting))[0].total)),
      recentCount: () => counts.recall(counting),
      forgetCount: () => counts.forget(counting),
    };
    return jsonReply(200, await pageOf(source, query));
  }, options);
}
