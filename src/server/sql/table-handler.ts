import { sql, type CompiledQuery } from 'kysely';
import { argumentsOf } from '../http/caller.js';
import { jsonReply } from '../http/exchange.js';
import { mount, type Handler } from '../http/mount.js';
import { CountCache } from './count-cache.js';
import type { TableHandlerOptions } from './options.js';
import { pageOf, type RowSource } from './page.js';
import { readQuery } from './read-query.js';
import { SchemaCache } from './schema-cache.js';
import { isExpression, settingsOf } from './settings.js';
import { rowOf, statementsFor } from './statements.js';

/** A node:http listener and Express middleware. Its `fetch` is a Fetch handler. */
export type TableHandler = Handler;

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
  const schemas = new SchemaCache([...settings.columns.values()], options.collation);

  return mount(async (exchange) => {
    const query = await readQuery(exchange, settings);
    const select = await options.select(...argumentsOf(exchange));
    if (!isExpression(select)) {
      throw new TypeError('createTableHandler: select must return a Kysely select. Return it without execute().');
    }
    const selectText = sql`${select}`.compile(db).sql;

    async function run<Result>(statement: CompiledQuery<Result>): Promise<Result[]> {
      // A table gives up on a block when its user types or scrolls on. The client's own reason may be anything.
      if (exchange.signal.aborted) throw new DOMException('The client has gone.', 'AbortError');
      try {
        return (await db.executeQuery(statement)).rows;
      } catch (error) {
        // The cause may be a column whose type has changed.
        schemas.forget(selectText);
        throw error;
      }
    }

    const schema = await schemas.schemaOf(select, selectText, (statement) => run(statement.compile(db)));
    const statements = statementsFor(select, query, settings.key, schema);
    const counting = statements.count.compile(db);
    const source: RowSource = {
      rows: async (slice) => (await run(statements.rows(slice).compile(db))).map((row) => rowOf(row, fields)),
      count: () => counts.renew(counting, async () => Number((await run(counting))[0].total)),
      recentCount: () => counts.recall(counting),
      forgetCount: () => counts.forget(counting),
    };
    return jsonReply(200, await pageOf(source, query));
  }, options);
}
