import { sql } from 'kysely';
import type { Sql } from './dialects/dialect.js';
import { hasValue } from './filters/identity.js';
import { fails } from './filters/where.js';
import type { CheckedSelection } from './query/read-selection.js';
import { viewOf, type Source } from './view.js';

/** The statement for the selected rows, with every column of the app's select. */
export function selectedRows(source: Source, { view, keyColumn, keys, isInverted }: CheckedSelection): Sql {
  const isNamed = hasValue(keyColumn, keys, view.timeZone, source.schema);
  return sql`select * from ${viewOf(source, view).rows(isInverted ? fails(isNamed) : isNamed)}`;
}
