import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import pg from 'pg';
import { until } from '../harness.js';
import { post } from './harness.js';

const address = process.env.ACE_TEST_POSTGRES;

/** The manual's first example, run from the source and on any free port, which it prints. */
function firstExample() {
  const [, code] = /^```js\n([^]*?)^```$/m.exec(readFileSync('docs/sql.md', 'utf8'));
  return code
    .replace('ace-elements/server/sql', './src/server/sql/index.ts')
    .replace(/listen\(8000, '127.0.0.1'/, `listen(0, '127.0.0.1', function () { console.log(this.address().port); }`);
}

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
    const flags = ['--import=tsx', '--input-type=module', '-e', firstExample()];
    const server = spawn(process.execPath, flags, { env: { ...process.env, DATABASE_URL: url.href } });
    t.after(async () => {
      server.kill();
      await admin.query(`rollback; drop schema ${name} cascade`);
      await admin.end();
    });
    let log = '';
    server.stderr.on('data', (text) => (log += text));
    const port = parseInt(await once(server.stdout, 'data'));
    const ask = async () => (await fetch(`http://127.0.0.1:${port}/api/sql`, post({}))).status;
    const itsConnections = `from pg_stat_activity where application_name = '${name}'`;
    const drop = () => admin.query(`select pg_terminate_backend(pid) ${itsConnections}`);

    assert.equal(await ask(), 200);
    await drop();
    await until(() => log.includes('terminating connection'));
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
