import { sql, type Kysely } from 'kysely';
import type { Settings } from '../settings.js';
import type { Dialect } from './dialect.js';
import { mysqlDialect } from './mysql/index.js';
import { postgresDialect } from './postgres/index.js';
import { sqliteDialect } from './sqlite/index.js';

/** By how each writes a parameter and a name, which also tells the dialects that other packages build on Kysely's. */
const DIALECTS = new Map([
  ['$1 "a"', postgresDialect],
  ['? `a`', mysqlDialect],
  ['? "a"', sqliteDialect],
]);

/** Throws a `TypeError` for a database whose SQL the handler does not write. */
export function dialectOf(db: Kysely<unknown>, settings: Settings): Dialect {
  const create = DIALECTS.get(sql`${0} ${sql.id('a')}`.compile(db.withoutPlugins()).sql);
  if (!create) throw new TypeError('createTableHandler: db must be for PostgreSQL, MySQL, MariaDB or SQLite.');
  return create(settings);
}
