import assert from 'node:assert/strict';
import { test } from 'node:test';
import { openMysql } from './databases.js';
import { serveExample } from './examples.js';
import { post } from './harness.js';

const address = process.env.ACE_TEST_MYSQL;
const mysql = address ? await openMysql() : undefined;

async function idsFrom({ url }) {
  const response = await fetch(
    url,
    post({ filters: { status: { value: 'NEW' } }, sort: [{ field: 'due', direction: 'desc' }] }),
  );
  return (await response.json()).rows.map(({ id }) => id);
}

test('the manual’s first example serves rows from SQLite', async (context) => {
  assert.deepEqual(await idsFrom(await serveExample(context)), [3, 1]);
});

test('the same example serves rows from MySQL or MariaDB', { skip: !mysql && 'needs a server' }, async (context) => {
  const orders = [
    { id: 1, status: 'New' },
    { id: 2, status: 'Packed' },
    { id: 3, status: 'New', due: '2024-03-10' },
  ];
  await mysql.createTable('orders', { id: 'integer', status: 'text', amount: 'numeric(8, 2)', due: 'date' }, orders);
  const [{ name }] = await mysql.run('select database() as name');
  const DATABASE_URL = Object.assign(new URL(address), { pathname: name }).href;
  const server = await serveExample(context, 'docs/sql-databases.md', 'MysqlDialect', { DATABASE_URL });
  assert.deepEqual(await idsFrom(server), [3, 1]);
});
