import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { test } from 'node:test';
import pg from 'pg';
import { until } from '../harness.js';
import { serveExample } from './examples.js';
import { post } from './harness.js';

const address = process.env.ACE_TEST_POSTGRES;

test(
  'the manual’s server outlives connections that PostgreSQL drops',
  { skip: !address && 'needs PostgreSQL' },
  async (t) => {
    const name = `ace_${randomUUID().replaceAll('-', '')}`;
    const admin = new pg.Client(address);
    await admin.connect();
    await admin.query(`create schema ${name}; create table ${name}.orders (id int, status text, amount int, due date)`);
    const url = new URL(address);
    url.search = `application_name=${name}&options=-csearch_path%3D${name}`;
    const server = await serveExample(t, 'docs/sql-databases.md', 'PostgresDialect', { DATABASE_URL: url.href });
    t.after(async () => {
      await admin.query(`rollback; drop schema ${name} cascade`);
      await admin.end();
    });
    const ask = async () => (await fetch(server.url, post({}))).status;
    const itsConnections = `from pg_stat_activity where application_name = '${name}'`;
    const drop = () => admin.query(`select pg_terminate_backend(pid) ${itsConnections}`);

    assert.equal(await ask(), 200);
    await drop();
    await until(() => server.log.includes('terminating connection'));
    assert.equal(await ask(), 200, 'after an idle one');

    await admin.query(`begin; lock table ${name}.orders`);
    const waiting = ask();
    await until(async () => (await admin.query(`select 1 from pg_locks where not granted`)).rowCount);
    await drop();
    await admin.query('rollback');
    assert.equal(await waiting, 500);
    await until(async () => (await ask()) === 200);
  },
);
