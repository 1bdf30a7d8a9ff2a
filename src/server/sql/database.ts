import { sql, type CompiledQuery, type Expression, type Kysely, type RawBuilder } from 'kysely';
import { dialectOf } from './dialects/detect.js';
import type { Dialect, RunStatement } from './dialects/dialect.js';
import { SchemaCache } from './schema-cache.js';
import { isExpression, type Settings } from './settings.js';
import type { Source } from './view.js';

/** A handler's database, with what has been learnt of the app's selects. */
export class Database {
  #db: Kysely<unknown>;
  #settings: Settings;
  #dialect: Dialect;
  #schemas: SchemaCache;

  constructor(db: Kysely<unknown>, settings: Settings) {
    this.#db = db;
    this.#settings = settings;
    this.#dialect = dialectOf(db, settings);
    this.#schemas = new SchemaCache(this.#dialect);
  }

  /** `select` is what the app's function returned. Once `signal` aborts, no further statement starts. */
  async open(select: Expression<unknown>, signal?: AbortSignal): Promise<Source> {
    if (!isExpression(select)) {
      throw new TypeError('createTableHandler: select must return a Kysely select. Return it without execute().');
    }
    const compile = <Row>(statement: RawBuilder<Row>): CompiledQuery<Row> => statement.compile(this.#db);
    const selectText = compile(sql`${select}`).sql;

    const attempt = async <Outcome>(work: () => Promise<Outcome>): Promise<Outcome> => {
      // A table gives up on a block when its user types or scrolls on. The client's own reason may be anything.
      if (signal?.aborted) throw new DOMException('The client has gone.', 'AbortError');
      try {
        return await work();
      } catch (cause) {
        // The cause may be a column whose type has changed.
        this.#schemas.forget(selectText);
        const refusal = this.#dialect.refusalFor?.(cause);
        throw refusal ? Object.assign(refusal, { cause }) : cause;
      }
    };
    const run: RunStatement = (statement) =>
      attempt(async () => (await this.#db.executeQuery(compile(statement))).rows);
    const { stream } = this.#dialect;
    return {
      select,
      schema: await this.#schemas.schemaOf(select, selectText, run),
      settings: this.#settings,
      compile,
      run,
      stream: stream && ((statement, take) => attempt(() => stream(this.#db, statement, take))),
    };
  }
}
