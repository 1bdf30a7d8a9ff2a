import { createHash } from 'node:crypto';
import type { Expression } from 'kysely';
import type { Dialect, RunStatement, Schema } from './dialects/dialect.js';
import { Recent } from './recent.js';

/** A migration may change a column's type while the server runs. */
const MAX_AGE = 60_000;
const MAX_SELECTS = 1000;

const idOf = (selectText: string) => createHash('sha256').update(selectText).digest('base64');

/** Learns the schema of each select that the app returns. Selects that differ only in their parameters share one. */
export class SchemaCache {
  #schemas = new Recent<Schema>({ maxAge: MAX_AGE, maxEntries: MAX_SELECTS });
  #dialect: Dialect;

  constructor(dialect: Dialect) {
    this.#dialect = dialect;
  }

  /** Only answers are kept, so that one request's failure or abort never reaches another. */
  async schemaOf(select: Expression<unknown>, selectText: string, run: RunStatement): Promise<Schema> {
    const id = idOf(selectText);
    const known = this.#schemas.get(id);
    if (known) return known;
    const schema = await this.#dialect.describe(select, run);
    this.#schemas.set(id, schema);
    return schema;
  }

  forget(selectText: string): void {
    this.#schemas.delete(idOf(selectText));
  }
}
