import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { after } from 'node:test';
import { PGlite } from '@electric-sql/pglite';
import { pg_trgm } from '@electric-sql/pglite/contrib/pg_trgm';
import { parse } from 'csv-parse/sync';
import { CompiledQuery, Kysely, PostgresDialect } from 'kysely';
import pg from 'pg';
import { createTableHandler } from '../../../src/server/sql/index.js';

async function embeddedPool() {
  const lite = await PGlite.create({ extensions: { pg_trgm } });
  const client = { query: (text, parameters) => lite.query(text, parameters), release() {} };
  return { connect: async () => client, end: () => lite.close() };
}

/** A Kysely instance, and ways to use it. `log` lists the statements that have run. */
export function databaseOn(dialect) {
  const log = [];
  const db = new Kysely({ dialect, log: ({ query }) => void log.push(query) });
  const run = async (text, ...parameters) => (await db.executeQuery(CompiledQuery.raw(text, parameters))).rows;
  /** A handler for a whole table. */
  const handlerFor = (table, columns, options = {}) =>
    createTableHandler({ db, select: () => db.selectFrom(table).selectAll(), columns, countCache: false, ...options });
  return { db, log, run, handlerFor };
}

/**
 * An empty schema in PGlite, or in the PostgreSQL that ACE_TEST_POSTGRES names, on one connection. Its session has an
 * awkward time zone and date style, on which nothing may depend.
 */
export async function openDatabase(connectionString = process.env.ACE_TEST_POSTGRES) {
  const pool = connectionString
    ? new pg.Pool({ connectionString, max: 1, idleTimeoutMillis: 0 })
    : await embeddedPool();
  const database = databaseOn(new PostgresDialect({ pool }));
  const { db, run } = database;
  const schema = `ace_${randomUUID().replaceAll('-', '')}`;
  await run(`create schema ${schema}`);
  await run(`set search_path = ${schema}, public`);
  await run(`set timezone = 'Asia/Kathmandu'`);
  await run(`set datestyle = 'German, DMY'`);
  after(async () => {
    await run(`drop schema ${schema} cascade`);
    await db.destroy();
  });
  return database;
}

export const post = (query, headers = {}) => ({
  method: 'POST',
  headers: { 'content-type': 'application/json', ...headers },
  body: typeof query === 'string' ? query : JSON.stringify(query),
});

export async function send(handler, query, headers = {}) {
  const response = await handler.fetch(new Request('http://localhost/rows', post(query, headers)));
  return { status: response.status, ...(await response.json()) };
}

/** The reply to a query that must succeed. */
export async function replyTo(handler, query = {}, headers = {}) {
  const { status, ...reply } = await send(handler, query, headers);
  assert.equal(status, 200, reply.error);
  return reply;
}

/** The rows and the total for a query that must succeed. */
export async function ask(handler, query = {}, headers = {}) {
  const { rows, total } = await replyTo(handler, query, headers);
  return { rows, total };
}

export const idsOf = async (handler, query) => (await ask(handler, query)).rows.map(({ id }) => id);

/** Every row of a view, read by following each reply's cursor. */
export async function scrollThrough(handler, query) {
  const rows = [];
  for (let cursor; cursor !== null;) {
    const reply = await replyTo(handler, { ...query, offset: rows.length, cursor });
    assert.ok(reply.rows.length || reply.next === null, 'an empty block is not the last');
    rows.push(...reply.rows);
    cursor = reply.next;
  }
  return rows;
}

/** The second request of a download, as a browser makes it. */
export const postForm = (query) => ({ method: 'POST', body: new URLSearchParams({ query: JSON.stringify(query) }) });

/** Both steps of a download. Gives the second's response. */
export async function download(handler, query) {
  const { form } = (await replyTo(handler, { ask: 'download', ...query })).download;
  return handler.fetch(new Request('http://localhost/rows', { method: 'POST', body: new URLSearchParams(form) }));
}

export const recordsOf = async (response) => parse(await response.text());

/** Serves a listener on loopback until the test ends, and gives its URL. */
export async function serve(context, listener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  context.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}
