import { sql, type Kysely } from 'kysely';
import type { Settings } from '../settings.js';
import type { Dialect } from './dialect.js';
import { mysqlDialect } from './mysql/index.js';
import { postgresDialect } from './postgres/index.js';
import { sqliteDialect } from './sqlite/index.js';

/**
 * Goes by how `db` writes a parameter and a name, which also tells the dialects that other packages build on Kysely's.
 * Throws a `TypeError` for SQL Server.
 */
export function dialectOf(db: Kysely<unknown>, settings: Settings): Dialect {
  const sample = sql`${0} ${sql.id('a')}`.compile(db.withoutPlugins()).sql;
  if (sample.startsWith('@')) {
    throw new TypeError('createTableHandler: db must be for PostgreSQL, MySQL, MariaDB or SQLite.');
  }
  if (sample.endsWith('`')) return mysqlDialect(settings);
  return sample.startsWith('?') ? sqliteDialect(settings) : postgresDialect(settings);
}
