import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { sql } from 'kysely';
import { openDatabases } from './databases.js';
import { ask, idsOf, replyTo, scrollThrough } from './harness.js';

const range = (length, from = 0) => Array.from({ length }, (_, i) => from + i);
const databases = await openDatabases();

const MYSQL_KEYS = {
  bigint: ['9007199254740992', '9007199254740993', '9007199254740994'],
  'datetime(6)': ['2024-03-10 10:00:00.000001', '2024-03-10 10:00:00.000002', '2025-01-01'],
  float: [0.1, 0.2, 0.3],
  'varchar(9) character set latin1': ['1', 'é', 'z'],
  'binary(1)': [Buffer.from([1]), Buffer.from([0x80]), Buffer.from([0xff])],
  "enum('small', 'large', 'huge')": ['small', 'large', 'huge'],
};

/** Keys that would not survive a careless trip through text, by database. */
const KEYS = {
  PostgreSQL: {
    bigint: ['9007199254740992', '9007199254740993', '9007199254740994'],
    timestamptz: ['2024-03-10 10:00:00.000001Z', '2024-03-10 10:00:00.000002Z', 'infinity'],
    real: ['0.1', '0.2', 'NaN'],
    'integer[]': ['{1}', '{1,2}', '{2}'],
    size: ['small', 'large', 'huge'],
    any_size: ['small', 'large', 'huge'],
  },
  SQLite: {
    bigint: ['9007199254740992', '9007199254740993', '9007199254740994'],
    real: [0.1, 0.30000000000000004, 1e300],
    blob: [5, "it's", Buffer.from([0xff])],
  },
  MySQL: MYSQL_KEYS,
  MariaDB: { ...MYSQL_KEYS, uuid: range(3, 1).map((n) => `00000000-0000-0000-0000-00000000000${n}`) },
};
await databases[0].run(`create type size as enum ('small', 'large', 'huge')`);
await databases[0].run(`create domain any_size as size`);

for (const { name, log, run, createTable, handlerFor } of databases) {
  describe(name, async () => {
    const places = range(10_200).map((id) => ({ id, place: id % 7 ? id % 5 : null, secret: `hidden ${id}` }));
    await createTable('places', { id: 'integer primary key', place: 'integer', secret: 'varchar(20)' }, places);
    const columns = { id: 'number', place: 'number' };
    const handler = handlerFor('places', columns);
    const usesOffset = () => log.some(({ sql: text }) => / offset /.test(text));

    it('goes on from a far jump with neither an offset nor a count', async () => {
      const sort = [{ field: 'place', direction: 'desc' }];
      const blanks = places.filter(({ place }) => place === null).map(({ id }) => id);
      const { rows, next } = await replyTo(handler, { sort, offset: 10_000, limit: 100 });
      assert.deepEqual(
        rows.map(({ id }) => id),
        blanks.slice(-200, -100),
      );
      log.length = 0;
      const last = await replyTo(handler, { sort, offset: 10_100, limit: 100, cursor: next });
      assert.deepEqual([last.rows.map(({ id }) => id), last.next], [blanks.slice(-100), null]);
      assert.deepEqual([log.length, usesOffset()], [1, false]);
    });

    it('goes by the offset for a cursor that is forged, or of another order, place or secret', async () => {
      const { next } = await replyTo(handler, { limit: 2 });
      const forged = (next[0] === 'A' ? 'B' : 'A') + next.slice(1);
      for (const cursor of [forged, 'x', '%%%'])
        assert.deepEqual(await idsOf(handler, { offset: 2, limit: 1, cursor }), [2]);
      assert.deepEqual(await idsOf(handler, { offset: 5, limit: 1, cursor: next }), [5]);
      const sort = [{ field: 'id', direction: 'desc' }];
      assert.deepEqual(await idsOf(handler, { sort, offset: 2, limit: 1, cursor: next }), [10_197]);
      log.length = 0;
      assert.deepEqual(await idsOf(handlerFor('places', columns), { offset: 2, limit: 1, cursor: next }), [2]);
      assert.ok(usesOffset());
    });

    it('shares cursors between handlers with one secret, and shows no unlisted value in them', async () => {
      const options = { key: 'secret', cursorSecret: 'sixteen characters or more' };
      const [one, other] = [handlerFor('places', columns, options), handlerFor('places', columns, options)];
      const { next } = await replyTo(one, { limit: 2 });
      assert.doesNotMatch(Buffer.from(next, 'base64url').toString('latin1'), /hidden/);
      log.length = 0;
      assert.deepEqual([await idsOf(other, { offset: 2, limit: 2, cursor: next }), usesOffset()], [[10, 100], false]);
    });

    it('misses no row when rows above are deleted', async () => {
      const { next } = await replyTo(handler, { limit: 5 });
      await run('delete from places where id < 5');
      assert.deepEqual(await idsOf(handler, { offset: 5, limit: 2, cursor: next }), [5, 6]);
    });

    for (const [i, [type, values]] of Object.entries(KEYS[name]).entries()) {
      it(`follows a key, and a column's own sort, of ${type}`, async () => {
        await createTable(`keyed${i}`, { id: 'integer', k: type }, values.map((k, id) => ({ id, k })).toReversed());
        const byKey = handlerFor(`keyed${i}`, { id: 'number' }, { key: 'k' });
        const { rows } = await ask(byKey);
        assert.deepEqual(rows, [{ id: 0 }, { id: 1 }, { id: 2 }]);
        assert.deepEqual(await scrollThrough(byKey, { limit: 1 }), rows);
        const bySort = handlerFor(`keyed${i}`, { id: { type: 'number', sort: sql.ref('k') } });
        assert.deepEqual(
          await scrollThrough(bySort, { limit: 1, sort: [{ field: 'id', direction: 'desc' }] }),
          rows.toReversed(),
        );
      });
    }
  });
}
