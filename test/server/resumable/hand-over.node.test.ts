import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { FLAT, serveApart, temporaryFolder } from '../harness.js';
import { BYTES, create, resultsOf, serveTus, storedIn } from './harness.js';

test('stores the bytes that were sent, after a hook has rewritten the file and thrown', async (t) => {
  let calls = 0;
  function onUpload({ files: [{ path }] }) {
    if (calls++) return;
    writeFileSync(path, 'abc');
    throw new Error('down');
  }
  const { url, root } = await serveTus(t, { ...FLAT, onUpload });
  const { patch, ask } = await create(url, 10);
  assert.equal((await patch('0123456789')).status, 500);
  assert.equal(resultsOf(await ask('HEAD')).valid, true);
  assert.deepEqual(storedIn(root), { a: '0123456789' });
});

test('numbers equal names within one attempt, on any server, and replaces them in the next', async (t) => {
  const one = await serveTus(t, FLAT);
  const two = await serveTus(t, { ...FLAT, absolutePath: one.root });
  const send = async ({ url }, attempt, content) =>
    resultsOf(await (await create(url, 1, { filename: 'scan.jpg', attempt })).patch(content)).files[0].id;
  await send(one, 'attempt-1/0', '1');
  await send(two, 'attempt-1/1', '2');
  assert.deepEqual(storedIn(one.root), { 'scan.jpg': '1', 'scan (2).jpg': '2' });
  assert.equal(await send(one, 'attempt-1/1', '2'), 'scan (2).jpg', 'a file that is sent again keeps its name');
  const atOnce = await Promise.all([send(one, 'attempt-2/0', '3'), send(one, 'attempt-2/1', '3')]);
  assert.deepEqual(atOnce.sort(), ['scan (2).jpg', 'scan.jpg']);
  assert.deepEqual(storedIn(one.root), { 'scan.jpg': '3', 'scan (2).jpg': '3' });
});

test('stores one copy when the process is killed in onUpload', { skip: process.platform === 'win32' }, async (t) => {
  const options = { absolutePath: temporaryFolder(), useSessionSubdir: false };
  const doomed = await serveApart(t, 'resumable', { ...options, diesInHook: true });
  const { patch, address } = await create(doomed.url, 3);
  await assert.rejects(patch('abc'));
  const { url } = await serveTus(t, options);
  const { files } = resultsOf(await fetch(new URL(address.pathname, url), { method: 'HEAD', headers: BYTES }));
  assert.deepEqual(storedIn(options.absolutePath), { [files[0].id]: 'abc' });
});

test('lets twenty first uploads from one browser all go on, and resolves each', async (t) => {
  const { url, handler } = await serveTus(t);
  const uploads = await Promise.all(
    Array.from({ length: 20 }, () => create(url, 1, {}, { origin: new URL(url).origin })),
  );
  const cookie = uploads.map(({ response }) => response.headers.get('set-cookie').split(';')[0]).join('; ');
  for (const { ask } of uploads) {
    const [{ id }] = resultsOf(await ask('PATCH', { cookie, 'upload-offset': 0 }, 'x')).files;
    assert.ok(await handler.resolve(id, new Request(url, { headers: { cookie } })));
  }
});
