import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { openDatabases } from './databases.js';

const PARTS = [
  { code: 'a', owner: 1, sold: false },
  { code: 'A', owner: 1, sold: false },
  { code: 'a ', owner: 1, sold: false },
  { code: 'b', owner: 1, sold: false },
  { code: 'c', owner: 2, sold: false },
];
const from = (owner) => new Request('http://localhost/sell', { headers: owner ? { 'x-owner': owner } : {} });
const ownerOf = (request) => Number(request.headers.get('x-owner'));

for (const { name, db, createTable, handlerFor } of await openDatabases()) {
  describe(name, async () => {
    await createTable('parts', { code: 'varchar(9)', owner: 'integer', sold: 'boolean' }, PARTS);
    const select = (request) => db.selectFrom('parts').selectAll().where('owner', '=', ownerOf(request));
    const handler = handlerFor('', { code: 'text', owner: 'number' }, { key: 'code', select, authorize: ownerOf });
    const codesOf = async (rows) => (await rows.select('code').execute()).map(({ code }) => code).sort();
    const selected = (selection) => handler.selected({ keyField: 'code', ...selection }, from('1'));

    it("takes keys letter for letter, and only among the user's rows", async () => {
      assert.deepEqual(await codesOf(await selected({ query: null, keys: ['a', 'c'] })), ['a']);
      assert.deepEqual(await codesOf(await selected({ query: {}, keys: ['a'] })), ['A', 'a ', 'b']);
      assert.deepEqual(await codesOf(await selected({ query: null, keys: [] })), []);
    });

    it('takes 50,000 keys', async () => {
      const keys = Array.from({ length: 50_000 }, (_, i) => i + 1);
      assert.deepEqual(await codesOf(await selected({ query: null, keys: keys.map(String).with(0, 'b') })), ['b']);
      assert.deepEqual(await codesOf(await selected({ query: {}, keys, keyField: 'owner' })), []);
    });

    it('can be the subquery of an update', async () => {
      const rows = await selected({ query: {}, keys: ['a', 'A', 'a '] });
      await db.updateTable('parts').set({ owner: 3 }).where('code', 'in', rows.select('code')).execute();
      assert.deepEqual(await codesOf(db.selectFrom('parts').where('owner', '=', 3)), ['b']);
    });

    it('refuses a stranger, and whatever might select the wrong rows', async () => {
      await assert.rejects(handler.selected({ query: {}, keys: [], keyField: 'code' }, from()), { status: 403 });
      for (const [selection, message] of [
        [{ keys: [] }, /query of the selection is missing/],
        [{ query: false, keys: [] }, /query of the selection is false/],
        [{ query: {} }, /"keys" of the selection is missing/],
        [{ query: {}, keys: [], keyField: null }, /no keyField/],
        [{ query: {}, keys: [], keyField: 'sold' }, /Unknown column "sold"/],
        [{ query: {}, keys: [null] }, /key of the selection is blank/],
        [{ query: {}, keys: ['one'], keyField: 'owner' }, /is "one"\. Send a number/],
        [{ query: {}, keys: [2 ** 53], keyField: 'owner' }, /has been rounded/],
        [{ query: { filters: { sold: { value: true } } }, keys: [] }, /Unknown column "sold"/],
      ]) {
        await assert.rejects(selected(selection), { status: 400, message });
      }
    });
  });
}
