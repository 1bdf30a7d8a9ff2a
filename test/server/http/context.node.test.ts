import assert from 'node:assert/strict';
import { AsyncLocalStorage } from 'node:async_hooks';
import { once } from 'node:events';
import { test } from 'node:test';
import { Hono } from 'hono';
import { DummyDriver, Kysely, PostgresAdapter, PostgresQueryCompiler } from 'kysely';
import { createUploadHandler } from '../../../src/server/index.js';
import { createTableHandler } from '../../../src/server/sql/index.js';
import { file, listen, MULTIPART, multipart, postStart, serve, summaryOf, until } from '../harness.js';
import { create, resultsOf, serveTus } from '../resumable/harness.js';

const UPLOAD = { method: 'POST', headers: MULTIPART, body: multipart([file('a')]) };

/** Options whose every hook notes who `userOf` finds in the context, and the hooks also their request and session. */
function recording(seen, userOf) {
  const hook =
    (name) =>
    (...args) => {
      const { request, context, session } = args.at(-1);
      seen[name] = [userOf(context), request.method, session];
    };
  return {
    authorize: (_, __, context) => (seen.authorize = userOf(context)),
    sessionId: (_, __, context) => `id of ${userOf(context)}`,
    callback: { begin: hook('begin'), write: hook('write'), end: hook('end') },
    validate: hook('validate'),
    onSubmit: hook('onSubmit'),
    onUpload: hook('onUpload'),
  };
}
const HOOKS = ['begin', 'write', 'end', 'validate', 'onSubmit', 'onUpload'];
const ALL_SAW_ANN = {
  authorize: 'ann',
  ...Object.fromEntries(HOOKS.map((name) => [name, ['ann', 'POST', 'id of ann']])),
};

test('every hook gets the request, the session and Hono’s context', async () => {
  const seen = {};
  const upload = createUploadHandler(recording(seen, (c) => c.get('user')));
  const app = new Hono().use((c, next) => (c.set('user', 'ann'), next()));
  app.all('/upload', (c) => upload.fetch(c.req.raw, c));
  assert.equal((await app.request('/upload', UPLOAD)).status, 200);
  assert.deepEqual(seen, ALL_SAW_ANN);
});

test('SvelteKit’s event is the context, in the hooks and in resolve', async (t) => {
  const seen = {};
  const eventOf = (user) => ({ request: new Request('http://localhost/', UPLOAD), locals: { user } });
  await createUploadHandler(recording(seen, ({ locals }) => locals.user)).fetch(eventOf('ann'));
  assert.deepEqual(seen, ALL_SAW_ANN);

  const { handler } = await serve(t, { sessionId: (_, __, { locals }) => locals.user });
  const [{ id }] = (await summaryOf(await handler.fetch(eventOf('ann')))).files;
  assert.ok(await handler.resolve(id, eventOf('ann')));
  assert.equal(await handler.resolve(id, eventOf('bob')), undefined);
});

test('the SQL handler’s select gets the context', async () => {
  const dialect = {
    createAdapter: () => new PostgresAdapter(),
    createDriver: () => new DummyDriver(),
    createQueryCompiler: () => new PostgresQueryCompiler(),
  };
  const db = new Kysely({ dialect });
  let seen;
  const select = (_, __, context) => ((seen = context), db.selectFrom('orders').selectAll());
  const init = { method: 'POST', headers: { 'content-type': 'application/json' }, body: '{}' };
  const handler = createTableHandler({ db, select, columns: { id: 'number' }, onError() {} });
  await handler.fetch(new Request('http://localhost/', init), 'ann');
  assert.equal(seen, 'ann');
});

test('a session from the handler’s cookie has a lasting id that is not the cookie’s secret', async (t) => {
  const { post } = await serve(t, { callback: { write() {} }, onSubmit: (_, __, { session }) => session });
  const [ann, bob] = [await post([file('a')]), await post([file('a')])];
  assert.equal((await post([file('a')], { cookie: ann.cookie })).data, ann.data);
  assert.notEqual(ann.data, bob.data);
  assert.ok(!ann.cookie.includes(ann.data));
});

test('a resumable upload’s onUpload gets the request and the session, refused or whole', async (t) => {
  const seen = [];
  const onUpload = (_, __, { request, session }) => seen.push([request.method, session]);
  const { url } = await serveTus(t, { sessionId: () => 7, maxFileSize: 1, onUpload });
  await create(url, 2);
  assert.equal(resultsOf(await (await create(url, 1)).patch('x')).valid, true);
  assert.deepEqual(seen, [
    ['POST', 7],
    ['PATCH', 7],
  ]);
});

test('callback keeps the request’s AsyncLocalStorage when the body arrives after the headers', async (t) => {
  const storage = new AsyncLocalStorage();
  const seen = [];
  const note = () => void seen.push(storage.getStore());
  const upload = createUploadHandler({
    authorize: () => !note(),
    callback: { begin: note, write: note, end: note },
    onUpload: note,
  });
  const request = postStart(await listen(t, (...args) => storage.run('ann', upload, ...args)), '');
  request.flushHeaders();
  await until(() => seen.length);
  request.end(multipart([file('a')]));
  await once(request, 'response');
  assert.deepEqual(seen, Array(5).fill('ann'));
});
