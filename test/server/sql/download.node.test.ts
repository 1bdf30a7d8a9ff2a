import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { setImmediate } from 'node:timers/promises';
import express from 'express';
import { sql } from 'kysely';
import { until } from '../harness.js';
import { openDatabases } from './databases.js';
import { download, idsOf, postForm, recordsOf, replyTo, send, serve } from './harness.js';

const NOTES = [
  { id: 1, note: '=1+1', amount: -5, due: '2024-03-10', at: '2024-03-10T02:30:00Z' },
  { id: 2, note: 'Zoë, "Z"\nRao', amount: '9007199254740993' },
  { id: 3, note: '-2+cmd|x' },
];
const TYPES = { id: 'integer', note: 'text', amount: 'bigint', due: 'date', at: 'timestamptz' };
const COLUMNS = { id: 'number', note: 'text', amount: 'number', due: 'date', at: 'timestamptz' };
const column = (field, more = {}) => ({ header: field, fields: [field], ...more });
const ofIds = { ask: 'download', csv: { columns: [column('id')] } };
const MANY = 110_000;

const databases = await openDatabases();

for (const { name, log, run, createTable, handlerFor } of databases) {
  describe(name, async () => {
    await createTable('notes', TYPES, NOTES);
    await createTable(
      'digits',
      { n: 'integer' },
      Array.from({ length: 400 }, (_, n) => ({ n })),
    );
    await run('create table many (id integer primary key)');
    await run(`insert into many select a.n * 400 + b.n from digits a, digits b where a.n * 400 + b.n < ${MANY}`);
    const notes = handlerFor('notes', COLUMNS);

    it('sends an attachment in which formulas are text and numbers are whole', async () => {
      const composed = { header: '@both', parts: [{ field: 'amount' }, { text: '+' }, { field: 'due' }] };
      const csv = {
        fileName: 'Bücher "24"/\r\n.csv',
        separator: ';',
        columns: [column('note'), column('amount'), composed],
      };
      const response = await download(notes, { csv });
      assert.equal(
        response.headers.get('content-disposition'),
        `attachment; filename="B_cher _24____.csv"; filename*=UTF-8''B%C3%BCcher%20%2224%22___.csv`,
      );
      assert.deepEqual(
        Buffer.from(await response.arrayBuffer())
          .toString()
          .split('\r\n'),
        [
          "\ufeffnote;amount;'@both",
          "'=1+1;-5;'-5+2024-03-10",
          '"Zoë, ""Z""\nRao";9007199254740993;9007199254740993+',
          "'-2+cmd|x;;'+",
        ],
      );
    });

    it("formats cells in the viewer's language and zone", async () => {
      const columns = [
        column('amount', { type: 'number', format: { style: 'currency', currency: 'CAD' } }),
        column('due', { type: 'date', format: { dateStyle: 'medium' } }),
        column('at', { type: 'date', format: { day: 'numeric', month: 'short' } }),
      ];
      for (const timeZone of ['America/Los_Angeles', '-03:00']) {
        const records = await recordsOf(await download(notes, { csv: { locale: 'en', columns }, timeZone }));
        assert.deepEqual(records.slice(1, 3), [
          ['-CA$5.00', 'Mar 10, 2024', 'Mar 9'],
          ['CA$9,007,199,254,740,993.00', '', ''],
        ]);
      }
    });

    it('has only the headers for no rows', async () => {
      assert.deepEqual(await recordsOf(await download(notes, { ...ofIds, filterValue: 'nothing' })), [['id']]);
    });

    it('has more than 100,000 rows, in order', async () => {
      const response = await download(handlerFor('many', { id: 'number' }), {
        ...ofIds,
        sort: [{ field: 'id', direction: 'desc' }],
      });
      const lines = (await response.text()).split('\r\n').slice(1);
      assert.deepEqual([lines.length, lines.findIndex((id, i) => Number(id) !== MANY - 1 - i)], [MANY, -1]);
    });

    it('reads no further than the client does, and stops when it goes', async (context) => {
      const errors = [];
      const handler = handlerFor('many', { id: 'number' }, { maxDownloads: 1, onError: (error) => errors.push(error) });
      // So wide that no socket's buffer holds much of the file.
      const wide = {
        ask: 'download',
        csv: { columns: [{ header: 'a', parts: [{ field: 'id' }, { text: 'x'.repeat(1000) }] }] },
      };
      const url = await serve(context, handler);
      for (const request of [(init) => fetch(url, init), (init) => handler.fetch(new Request(url, init))]) {
        log.length = 0;
        const reader = (await request(postForm(wide))).body.getReader();
        await reader.read();
        await reader.cancel();
        // Its place is free again, and so is the only connection.
        await until(async () => (await send(handler, wide)).status === 200);
        assert.deepEqual(await idsOf(handler, { limit: 1 }), [0]);
        const blocksRead = log.filter(
          ({ sql: text, parameters }) => /^fetch/.test(text) || parameters.includes(20_000),
        ).length;
        assert.ok(blocksRead > 0 && blocksRead <= (name === 'PostgreSQL' ? 10 : 1), `${blocksRead} blocks were read`);
      }
      assert.deepEqual(errors, []);
    });
  });
}

const [postgres, sqlite] = databases;

it('gives a status for a failure before the first rows, and breaks the connection for one after', async (context) => {
  const errors = [];
  async function failingAt(id) {
    const select = () => sql`select id, 1 / (id - ${id}) as share from many`;
    const handler = postgres.handlerFor(
      '',
      { id: 'number', share: 'number' },
      { select, onError: (error) => errors.push(error.message) },
    );
    return fetch(await serve(context, handler), postForm({ ask: 'download', csv: { columns: [column('share')] } }));
  }
  assert.equal((await failingAt(5)).status, 500);
  const late = await failingAt(9000);
  assert.equal(late.status, 200);
  await assert.rejects(late.text(), /terminated/);
  assert.deepEqual(errors, ['division by zero', 'division by zero']);
});

it('refuses one download too many, and drops a client that has stalled', async (context) => {
  context.mock.timers.enable({ apis: ['setTimeout'] });
  const handler = sqlite.handlerFor('many', { id: 'number' }, { maxDownloads: 1 });
  const stalled = await download(handler, ofIds);
  assert.equal((await send(handler, ofIds)).status, 429);
  assert.equal((await handler.fetch(new Request('http://localhost/', postForm(ofIds)))).status, 429);
  context.mock.timers.tick(60_000);
  await assert.rejects(stalled.text());
  await setImmediate();
  assert.equal((await send(handler, ofIds)).status, 200);
});

it('offers none with maxDownloads: 0', async () => {
  const handler = sqlite.handlerFor('notes', COLUMNS, { maxDownloads: 0 });
  assert.deepEqual((await replyTo(handler)).offers, ['groups', 'totals', 'choices', 'modes']);
  assert.equal((await handler.fetch(new Request('http://localhost/', postForm(ofIds)))).status, 400);
});

it('checks the form as it does any query, also after express.urlencoded()', async (context) => {
  const handler = sqlite.handlerFor(
    'notes',
    { id: 'number' },
    { authorize: ({ headers }) => !headers.has('x-stranger') },
  );
  for (const listener of [handler, express().use(express.urlencoded(), handler)]) {
    const url = await serve(context, listener);
    const statusOf = async (query, headers = {}) => (await fetch(url, { ...postForm(query), headers })).status;
    assert.deepEqual(await recordsOf(await fetch(url, postForm(ofIds))), [['id'], ['1'], ['2'], ['3']]);
    assert.equal(await statusOf(ofIds, { 'x-stranger': '1' }), 403);
    assert.equal(await statusOf(ofIds, { origin: 'https://other.example' }), 403);
    assert.equal(await statusOf({ ask: 'download', csv: { columns: [column('note')] } }), 400);
    assert.equal(await statusOf({}), 415);
  }
});

it('names what is wrong with a file at the first step', async () => {
  const handler = sqlite.handlerFor('notes', COLUMNS);
  for (const [csv, message] of [
    [{ columns: [] }, /csv has no columns/],
    [{ columns: [column('secret')] }, /Unknown column "secret" in file's column "secret"/],
    [{ columns: [column('id')], separator: '\n' }, /separator of csv/],
    [
      { columns: [column('id', { type: 'number', format: { style: 'currency' } })] },
      /format of the file's column "id"/,
    ],
  ]) {
    assert.match((await send(handler, { ask: 'download', csv })).error, message);
  }
});
