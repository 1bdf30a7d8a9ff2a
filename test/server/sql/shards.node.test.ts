// One table on three PostgreSQL servers, as partitions of a table on a fourth, through postgres_fdw.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, describe, it } from 'node:test';
import express from 'express';
import { PostgresDialect, sql } from 'kysely';
import pg from 'pg';
import { launchChromium } from '../../../scripts/chromium.mjs';
import { startPostgres } from '../../../scripts/postgres.mjs';
import { matchText } from '../../../src/server/sql/index.js';
import { DIST } from '../../file-entry/built.js';
import { databaseOn, download, replyTo, scrollThrough, send, serve } from './harness.js';

const REGIONS = ['north', 'south', 'west'];
const FIELDS = 'id integer, region text, customer text, status text, amount numeric(12, 2), placed date';
const COLUMNS = {
  id: 'number',
  region: 'text',
  customer: { type: 'text', match: sql.ref('customer_match') },
  status: 'text',
  amount: 'number',
  placed: 'date',
};
const ORDERS = `select id, ('{${REGIONS}}'::text[])[1 + id % 3] as region, ('{Zoë,Joe,ZOE,Ada,Kofi}'::text[])[1 + id % 5] as customer,
  ('{New,Packed}'::text[])[1 + id % 2] as status, (id / 4.0)::numeric(12, 2) as amount, date '2024-01-01' + id % 41 * 10 as placed
  from generate_series(1, 9000) as id`;
const PAGE = `<!doctype html><html lang="en"><meta charset="utf-8"><script src="ace-elements.min.js"></script>
  <ace-data-table src="rows" lazy row-key="id" label="Orders" style="height: 300px">
    <ace-column field="region"></ace-column>
  </ace-data-table>`;

const filters = { customer: { value: 'zoe' }, amount: { min: 10.5 }, placed: { max: '2024-12-31' } };
const aggregates = {
  sum: { field: 'amount', aggregate: 'sum' },
  mean: { field: 'amount', aggregate: 'avg' },
  last: { field: 'placed', aggregate: 'max' },
};
const QUERIES = {
  totals: { ask: 'totals', filters, aggregates },
  groups: { ask: 'groups', filters, aggregates, groupBy: { field: 'status' } },
  months: {
    ask: 'groups',
    filters,
    aggregates,
    groupBy: { field: 'placed', period: 'month' },
    within: [{ field: 'status', key: 'New' }],
  },
  choices: { ask: 'choices', filters, choicesOf: { fields: ['status'] } },
};

const servers = [];

async function start(settings) {
  const server = await startPostgres(settings);
  const pool = new pg.Pool({ connectionString: server.url }).on('error', () => {});
  servers.push({ ...server, ...databaseOn(new PostgresDialect({ pool })) });
  return servers.at(-1);
}

async function startShard(region) {
  const shard = await start();
  const match = matchText('customer').compile(shard.db).sql;
  await shard.run(`create table orders (${FIELDS}, customer_match text generated always as (${match}) stored)`);
  await shard.run(`insert into orders select * from (${ORDERS}) as orders where region = $1`, region);
  await shard.run('analyze orders');
  return { ...shard, region };
}

async function attach({ run }, { url, region }) {
  const { hostname, port, username, password } = new URL(url);
  await run(`create server ${region} foreign data wrapper postgres_fdw
    options (host '${hostname}', port '${port}', dbname 'postgres', async_capable 'true',
      use_remote_estimate 'true', fetch_size '1000', connect_timeout '5')`);
  await run(
    `create user mapping for current_user server ${region} options (user '${username}', password '${password}')`,
  );
  await run(`create foreign table orders_${region} partition of orders for values in ('${region}')
    server ${region} options (table_name 'orders')`);
}

describe('a table on three shards', { skip: !process.env.ACE_TEST_POSTGRES && 'needs PostgreSQL' }, () => {
  const errors = [];
  let front, shards, sharded, whole;

  before(async () => {
    [front, ...shards] = await Promise.all([
      start({ enable_partitionwise_aggregate: 'on' }),
      ...REGIONS.map(startShard),
    ]);
    await front.run('create extension postgres_fdw');
    await front.run(`create table orders (${FIELDS}, customer_match text) partition by list (region)`);
    for (const shard of shards) await attach(front, shard);
    await front.run(`create table whole as ${ORDERS}`);
    sharded = front.handlerFor('orders', COLUMNS, { partitionKey: 'region', onError: (error) => errors.push(error) });
    whole = front.handlerFor('whole', { ...COLUMNS, customer: 'text' });
  });

  after(() => Promise.all(servers.map(({ db, stop }) => db.destroy().finally(stop))));

  /** What each shard is sent for the last statement of a query, by EXPLAIN. */
  async function remoteStatements(query) {
    await replyTo(sharded, query);
    const { sql: text, parameters } = front.log.at(-1);
    const plan = (await front.run(`explain verbose ${text}`, ...parameters)).map((line) => line['QUERY PLAN'].trim());
    assert.deepEqual(
      plan.filter((line) => line.startsWith('Filter:')),
      [],
      'a filter was left to the front server',
    );
    return plan.filter((line) => line.startsWith('Remote SQL:'));
  }

  it('answers as one table does', async () => {
    for (const query of Object.values(QUERIES))
      assert.deepEqual(await replyTo(sharded, query), await replyTo(whole, query));
    const view = { filters, sort: [{ field: 'placed', direction: 'desc' }], limit: 700 };
    const rows = await scrollThrough(whole, view);
    assert.ok(rows.length > 3000);
    assert.deepEqual(await scrollThrough(sharded, view), rows);
    const csv = { columns: [{ header: 'id', fields: ['id'] }] };
    assert.equal(
      await (await download(sharded, { ...view, csv })).text(),
      ['id', ...rows.map(({ id }) => id)].join('\r\n'),
    );
  });

  it('leaves filters, counts, totals and groups to the shards', async (context) => {
    for (const [name, query] of Object.entries({ count: { filters }, ...QUERIES })) {
      const statements = await remoteStatements(query);
      context.diagnostic(`${name}: ${statements[0]}`);
      assert.equal(statements.length, 3);
      for (const statement of statements) {
        for (const part of [
          /count\(\*\)/,
          /customer_match ~~ '%zoe%'/,
          /amount >= 10.5/,
          /placed < '2025-01-01/,
          /GROUP BY/,
        ]) {
          assert.match(statement, part);
        }
        if (query.aggregates) assert.match(statement, /sum\(amount\).*max\(placed\)/);
      }
    }
  });

  it('sends the shards the statement that the manual shows', async () => {
    const query = { ...QUERIES.groups, filters: { customer: filters.customer }, aggregates: { sum: aggregates.sum } };
    const [statement] = await remoteStatements(query);
    assert.ok(readFileSync('docs/sql-large-tables.md', 'utf8').replace(/\s+/g, ' ').includes(statement), statement);
  });

  it("sends a cursor's place to the shards, and a group's rows to its own shard alone", async () => {
    const { next } = await replyTo(sharded, {});
    assert.deepEqual(
      (await remoteStatements({ offset: 100, cursor: next })).map((one) => /id > 100/.test(one)),
      [true, true, true],
    );
    assert.equal((await remoteStatements({ within: [{ field: 'region', key: 'west' }] })).length, 1);
  });

  it('shows an error while a shard is down, and the rows on Retry once it is back', async (context) => {
    await shards[1].halt();
    for (const query of [{}, QUERIES.totals]) {
      assert.deepEqual(await send(sharded, query), {
        status: 503,
        error: 'Part of the database cannot be reached. Try again in a moment.',
      });
    }
    assert.match(errors.at(-1).cause.message, /could not connect to server "south"/);
    assert.equal((await replyTo(sharded, { within: [{ field: 'region', key: 'west' }] })).rows.length, 100);

    const app = express()
      .get('/', (_, response) => response.send(PAGE))
      .use('/rows', sharded)
      .use(express.static(DIST));
    const browser = await launchChromium();
    context.after(() => browser.close());
    const page = await browser.newPage();
    await page.goto(await serve(context, app));
    await page.getByRole('alert').getByText('Part of the database cannot be reached').waitFor();
    await shards[1].resume();
    await page.getByRole('button', { name: 'Retry' }).click();
    await page.getByRole('gridcell', { name: 'south' }).first().waitFor();
  });
});
