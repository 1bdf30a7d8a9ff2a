// Under LC_CTYPE=C, PostgreSQL's lower() knows only A to Z.
import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { after, test } from 'node:test';
import { sql } from 'kysely';
import pg from 'pg';
import { matchText } from '../../../src/server/sql/index.js';
import { foldText } from '../../../src/server/sql/filters/fold.js';
import { matchTextFor } from '../../../src/server/sql/dialects/postgres/text.js';
import { idsOf, openDatabase } from './harness.js';

const address = process.env.ACE_TEST_POSTGRES;

async function openUnderC() {
  const url = new URL(address);
  const name = `ace_${randomUUID().replaceAll('-', '')}`;
  url.pathname = name;
  const admin = new pg.Client(address);
  await admin.connect();
  await admin.query(`create database ${name} template template0 encoding 'UTF8' lc_collate 'C' lc_ctype 'C'`);
  const database = await openDatabase(url.href);
  after(() => admin.query(`drop database ${name}`).finally(() => admin.end()));
  return database;
}

const { db, log, run, handlerFor } = await (address ? openUnderC() : openDatabase());

test('a filter finds capitals beyond A to Z, through an index', { skip: !address && 'needs PostgreSQL' }, async () => {
  assert.deepEqual(await run(`select lower('Ł')`), [{ lower: 'Ł' }]);
  await run(`create table cities (id integer, name text)`);
  await run(`insert into cities values (1, 'Łódź'), (2, 'МОСКВА'), (3, 'Ærø'), (4, 'ΒΟΛΟΣ')`);
  await sql`create index by_name on cities (${matchText('name')})`.execute(db);
  await run(`set enable_seqscan = off`);
  const handler = handlerFor('cities', { id: 'number', name: 'text' });
  assert.deepEqual(await idsOf(handler, { filters: { name: { value: 'Łódź' } } }), [1]);
  assert.deepEqual(await idsOf(handler, { filterValue: 'моск' }), [2]);
  assert.deepEqual(await idsOf(handler, { filters: { name: { values: ['aero', 'Βόλος'] } } }), [3, 4]);
  const { sql: text, parameters } = log.at(-1);
  assert.match(JSON.stringify(await run(`explain ${text}`, ...parameters)), /by_name.*Index Cond/);
});

test('matchText can be stored in a generated column', async () => {
  await run(`create table towns as select 'ŁÓDŹ' as name`);
  await sql`alter table towns add folded text collate "C" generated always as (${matchText('name')}) stored`.execute(
    db,
  );
  assert.deepEqual(await run(`select folded from towns`), [{ folded: 'lodz' }]);
});

test('every capital of the scripts in daily use is folded without the help of the locale', async () => {
  const texts = Array.from({ length: 0xa7ca }, (_, i) => String.fromCodePoint(i + 1))
    .filter((letter) => letter.toLowerCase() !== letter)
    .concat('𐐀', '𞤀');
  const match = matchTextFor(sql.id('given'), false);
  const { rows } = await sql`select given, ${match} as result from unnest(${texts}::text[]) as given`.execute(db);
  assert.ok(rows.length > 1000);
  // Unicode 16 gave one to a medieval Cyrillic letter.
  const missed = rows.filter(({ given, result }) => result !== foldText(given) && given !== '\u1c89');
  assert.deepEqual(missed, []);
});
