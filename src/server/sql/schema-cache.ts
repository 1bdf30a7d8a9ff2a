import { createHash } from 'node:crypto';
import type { Expression } from 'kysely';
import { findStoredTypes, findTextTraits, type RunStatement, type TextTraits } from './catalog.js';
import { Recent } from './recent.js';
import type { ListedColumn } from './settings.js';
import type { Schema } from './subjects.js';
import { columnRulesOf } from './type-rules.js';

/** A migration may change a column's type while the server runs. */
const MAX_AGE = 60_000;
const MAX_SELECTS = 1000;

const idOf = (selectText: string) => createHash('sha256').update(selectText).digest('base64');

/** Learns the schema of each select that the app returns. Selects that differ only in their parameters share one. */
export class SchemaCache {
  #schemas = new Recent<Schema>({ maxAge: MAX_AGE, maxEntries: MAX_SELECTS });
  #traits?: TextTraits;
  #columns: readonly ListedColumn[];
  #collation: string | undefined;

  constructor(columns: readonly ListedColumn[], collation: string | undefined) {
    this.#columns = columns;
    this.#collation = collation;
  }

  /** Only answers are kept, so that one request's failure or abort never reaches another. */
  async schemaOf(select: Expression<unknown>, selectText: string, run: RunStatement): Promise<Schema> {
    const id = idOf(selectText);
    const known = this.#schemas.get(id);
    if (known) return known;
    this.#traits ??= await findTextTraits(run, this.#collation);
    const fields = this.#columns.map(({ field }) => field);
    const schema = { ...this.#traits, rules: columnRulesOf(this.#columns, await findStoredTypes(run, select, fields)) };
    this.#schemas.set(id, schema);
    return schema;
  }

  forget(selectText: string): void {
    this.#schemas.delete(idOf(selectText));
  }
}
