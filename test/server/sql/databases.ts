// The three databases, behind one way to make a table, so that one test runs on each.
import { randomUUID } from 'node:crypto';
import { after } from 'node:test';
import { MysqlDialect, sql, SqliteDialect } from 'kysely';
import { createPool } from 'mysql2';
import { addSqliteFunctions } from '../../../src/server/sql/index.js';
import { databaseOn, openDatabase } from './harness.js';
import Sqlite from './sqlite-driver.js';

/** `typeOf` and `stored` turn one of PostgreSQL's types, and a value as the table has it, into the database's own. */
function withTables(database, name, typeOf = (type) => type, stored = (value) => value) {
  async function createTable(table, types, rows) {
    const fields = Object.keys(types);
    await database.run(`create table ${table} (${fields.map((field) => `${field} ${typeOf(types[field])}`)})`);
    const tupleOf = (row) =>
      sql`(${sql.join(fields.map((field) => ((row[field] ?? null) === null ? sql`null` : stored(row[field], types[field]))))})`;
    for (let from = 0; from < rows.length; from += 500) {
      const tuples = sql.join(rows.slice(from, from + 500).map(tupleOf));
      await sql`insert into ${sql.id(table)} values ${tuples}`.execute(database.db);
    }
  }
  return { ...database, name, createTable };
}

const asBit = (value) => (typeof value === 'boolean' ? Number(value) : value);

export async function openPostgres() {
  return withTables(await openDatabase(), 'PostgreSQL');
}

export function openSqlite() {
  const file = new Sqlite(':memory:');
  addSqliteFunctions(file);
  const database = databaseOn(new SqliteDialect({ database: file }));
  after(() => database.db.destroy());
  return withTables(database, 'SQLite', undefined, asBit);
}

const MYSQL_TYPES = { real: 'float', timestamp: 'datetime(6)', timestamptz: 'timestamp(6) null' };

/** An empty database in the server that ACE_TEST_MYSQL names, with the strictest modes. */
export async function openMysql() {
  const pool = createPool({ uri: process.env.ACE_TEST_MYSQL, connectionLimit: 1 });
  const database = databaseOn(new MysqlDialect({ pool }));
  const name = `ace_${randomUUID().replaceAll('-', '')}`;
  await database.run(`create database ${name} character set utf8mb4`);
  await database.run(`use ${name}`);
  await database.run(`set time_zone = '+00:00', sql_mode = 'TRADITIONAL,ONLY_FULL_GROUP_BY'`);
  after(async () => {
    await database.run(`drop database ${name}`);
    await database.db.destroy();
  });
  const stored = (value, type) => (type === 'timestamptz' ? value.replace('Z', '') : value);
  const [{ version }] = await database.run('select version() as version');
  return withTables(
    database,
    /MariaDB/.test(version) ? 'MariaDB' : 'MySQL',
    (type) => MYSQL_TYPES[type] ?? type,
    stored,
  );
}

/** MySQL or MariaDB is among them only where a server is at hand. */
export async function openDatabases() {
  return [await openPostgres(), openSqlite(), ...(process.env.ACE_TEST_MYSQL ? [await openMysql()] : [])];
}
