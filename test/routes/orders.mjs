// The SQL handler over untidy orders in SQLite. GET gives the same rows whole, for a table in memory to compare with.
import { Kysely, sql, SqliteDialect } from 'kysely';
import { addSqliteFunctions, createTableHandler } from '../../src/server/sql/index.js';
import Sqlite from '../server/sql/sqlite-driver.js';

const CITIES = ['Accra', 'Osaka', null, 'Lisbon', '', 'Malmö', 'Osaka'];
const rows = Array.from({ length: 1500 }, (_, id) => ({
  id,
  city: CITIES[id % 7],
  paid: id % 5 ? id % 3 === 0 : null,
  due: id % 11 ? new Date(Date.UTC(2023, 0, 1 + ((id * 37) % 500))).toISOString().slice(0, 10) : null,
  amount: id % 13 ? (id * 7919) % 1000 : null,
}));

const file = new Sqlite(':memory:');
addSqliteFunctions(file);
const db = new Kysely({ dialect: new SqliteDialect({ database: file }) });
await sql`create table orders (id integer primary key, city text, paid boolean, due date, amount integer)`.execute(db);
const stored = rows.map((row) => ({ ...row, paid: row.paid === null ? null : Number(row.paid) }));
await db.insertInto('orders').values(stored).execute();

const handler = createTableHandler({
  db,
  select: () => db.selectFrom('orders').selectAll(),
  columns: { id: 'number', city: 'text', paid: 'boolean', due: 'date', amount: 'number' },
  // No test here wants a file on its disk.
  authorize: (request) => request.headers.get('content-type').includes('json'),
});

export default (request, response) =>
  request.method === 'GET' ? response.end(JSON.stringify(rows)) : handler(request, response);
