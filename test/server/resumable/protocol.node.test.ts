import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { test } from 'node:test';
import { FileStore } from '@tus/file-store';
import { DataStore, ERRORS, MemoryLocker, Upload } from '@tus/server';
import * as tus from 'tus-js-client';
import { createResumableHandler } from '../../../src/server/resumable/index.js';
import {
  contentsOf,
  filesIn,
  FLAT,
  md5,
  MiB,
  MOUNTINGS,
  postStart,
  summaryOf,
  temporaryFolder,
  until,
} from '../harness.js';
import { BYTES, create, resultsOf, serveTus, storedIn, TUS } from './harness.js';

for (const mounting of Object.keys(MOUNTINGS)) {
  test(`serves a plain tus client when mounted on ${mounting}`, async (t) => {
    const seen = [];
    const onUpload = ({ files: [{ name, size, path }] }, fields) =>
      seen.push([name, size, md5(readFileSync(path)), fields]);
    const { url, errors } = await serveTus(t, { onUpload }, mounting);
    const content = randomBytes(3 * MiB);
    for (const options of [{ chunkSize: MiB }, { uploadDataDuringCreation: true }]) {
      const metadata = { filename: 'Größe 報告 🙂.txt', order: '7' };
      await new Promise((onSuccess, onError) =>
        new tus.Upload(content, { endpoint: url, metadata, onSuccess, onError, retryDelays: [], ...options }).start(),
      );
    }
    assert.deepEqual(seen, Array(2).fill(['Größe 報告 🙂.txt', 3 * MiB, md5(content), { order: '7' }]));
    assert.deepEqual(errors, []);
  });

  test(`keeps the bytes of a dropped connection when mounted on ${mounting}`, async (t) => {
    const { url, root, errors } = await serveTus(t, FLAT, mounting);
    const { address, ask, patch } = await create(url, 10);
    const request = postStart(address, '1234', { ...BYTES, 'upload-offset': 0, 'content-length': 10 }, 'PATCH');
    await until(() => Object.values(contentsOf(root)).includes('1234'));
    request.destroy();
    assert.equal((await ask('HEAD')).headers.get('upload-offset'), '4');
    assert.deepEqual(storedIn(root), {});
    assert.equal((await patch('567890', 4)).status, 204);
    assert.deepEqual([storedIn(root), errors], [{ a: '1234567890' }, []]);
  });
}

test('gives the results of an ordinary upload, again to a client that missed them, and calls onUpload once', async (t) => {
  let calls = 0;
  const { url } = await serveTus(t, { ...FLAT, onUpload: () => calls++ });
  const { ask, patch } = await create(url, 2, { filetype: 'text/plain', field: 'cv' });
  const file = { field: 'cv', name: 'a', contentType: 'text/plain', size: 2, status: 'success', saved: true, id: 'a' };
  assert.deepEqual(resultsOf(await patch('ab')), { valid: true, files: [file] });
  const head = await ask('HEAD');
  assert.deepEqual(
    [resultsOf(head), head.headers.get('upload-offset'), calls],
    [{ valid: true, files: [file] }, '2', 1],
  );
});

test('finishes an empty file at once, and one whose server died after the last byte when next asked', async (t) => {
  const { url, root } = await serveTus(t, FLAT);
  assert.equal(resultsOf((await create(url, 0, { filename: 'empty' })).response).valid, true);
  const { address, ask } = await create(url, 2);
  writeFileSync(join(root, '.tus', address.pathname.split('/').pop()), 'ab');
  for (const head of await Promise.all([ask('HEAD'), ask('HEAD')])) assert.equal(resultsOf(head).valid, true);
  assert.deepEqual(storedIn(root), { a: 'ab', empty: '' });
});

test('applies the quotas before a byte is sent, across the files of one attempt', async (t) => {
  const seen = [];
  const onUpload = ({ files }) => seen.push(files[0].status);
  const { url } = await serveTus(t, { maxFileSize: 5, maxTotalSize: 8, accept: '.txt', onUpload });
  const statusOf = async (size, attempt, filename = 'a.txt') =>
    (await create(url, size, { filename, attempt })).response.status;
  assert.deepEqual([await statusOf(5, 'attempt-1/0'), await statusOf(5, 'attempt-1/0')], [201, 201]);
  assert.deepEqual(
    [await statusOf(6, 'attempt-1/1'), await statusOf(1, 'attempt-1/2', 'a.exe'), await statusOf(4, 'attempt-1/3')],
    [422, 422, 422],
  );
  assert.equal(await statusOf(4, 'attempt-2/0'), 201);
  assert.deepEqual(seen, ['max-file-size-exceeded', 'invalid-content-type', 'max-total-size-exceeded']);
});

test('holds a client to the size that it declared, and wants one', async (t) => {
  const { url, root } = await serveTus(t, { ...FLAT, limits: { requestSize: 100 } });
  assert.equal((await (await create(url, 2)).patch('abc')).status, 413);
  assert.equal((await create(url, 101)).response.status, 413);
  assert.equal((await fetch(url, { method: 'OPTIONS' })).headers.get('tus-max-size'), '100');
  assert.equal((await create(url, 1, { fields: '{' })).response.status, 400);
  const deferred = await summaryOf(await fetch(url, { method: 'POST', headers: { ...TUS, 'upload-defer-length': 1 } }));
  assert.match(deferred.error, /Upload-Length/);
  assert.doesNotMatch((await fetch(url, { method: 'OPTIONS' })).headers.get('tus-extension'), /defer/);
  assert.match((await summaryOf(await fetch(url, { method: 'POST' }))).error, /speaks tus/);
  assert.deepEqual(storedIn(root), {});
});

test('keeps an upload to its session, and lets nobody download it', async (t) => {
  const { url, handler } = await serveTus(t);
  const origin = new URL(url).origin;
  const { ask, response } = await create(url, 2, { 'ace-private-cookieless': 'true' }, { origin });
  const cookieOf = ({ headers }) => ({ cookie: headers.get('set-cookie').split(';')[0] });
  const [owner, other] = [cookieOf(response), cookieOf((await create(url, 1)).response)];
  for (const method of ['HEAD', 'PATCH', 'DELETE']) {
    for (const who of [other, {}]) assert.equal((await ask(method, { ...who, 'upload-offset': 0 })).status, 404);
  }
  assert.equal((await ask('GET', owner)).status, 405);
  assert.equal((await ask('HEAD', owner)).headers.get('upload-metadata'), 'filename YQ==');
  const [{ id }] = resultsOf(await ask('PATCH', { ...owner, 'upload-offset': 0 }, 'ab')).files;
  assert.equal(readFileSync(await handler.resolve(id, new Request(url, { headers: owner })), 'utf8'), 'ab');
  assert.equal(await handler.resolve(id, new Request(url, { headers: other })), undefined);
  assert.equal((await ask('HEAD', other)).status, 404);
});

test('asks authorize, and checks the origin, on every request', async (t) => {
  const { url } = await serveTus(t, { authorize: (request) => request.headers.get('x-token') === 'good' });
  const { ask } = await create(url, 2, {}, { 'x-token': 'good' });
  assert.equal((await create(url, 2)).response.status, 403);
  assert.equal((await ask('PATCH', { 'x-token': 'bad', 'upload-offset': 0 }, 'ab')).status, 403);
  assert.equal((await ask('HEAD', { origin: 'https://other.example' })).status, 403);
  assert.equal((await ask('HEAD')).status, 200);
});

test('keeps the older file when onUpload deletes or throws, and needs no bytes again after a throw', async (t) => {
  let hook;
  const { url, root, errors } = await serveTus(t, { ...FLAT, onUpload: ({ files }) => hook?.(files[0]) });
  await (await create(url, 3)).patch('old');
  hook = (file) => file.updateStatus('invalid', { message: 'No.', deleteFile: true });
  const refused = await summaryOf(await (await create(url, 3)).patch('bad'));
  assert.deepEqual([refused.status, refused.files[0].message], [422, 'No.']);
  assert.ok(!Object.values(contentsOf(root)).includes('bad'));

  hook = () => Promise.reject(new Error('down'));
  const { patch, ask } = await create(url, 3);
  assert.deepEqual([(await patch('new')).status, storedIn(root), errors.length], [500, { a: 'old' }, 1]);
  hook = undefined;
  assert.deepEqual([resultsOf(await ask('HEAD')).valid, storedIn(root)], [true, { a: 'new' }]);
});

test('hangs up on a request from a stale offset, which would send stored bytes again', async (t) => {
  const { url } = await serveTus(t);
  const { patch, address } = await create(url, 100 * MiB);
  await patch('abc');
  const request = postStart(address, 'abc', { ...BYTES, 'upload-offset': 0, 'content-length': 100 * MiB }, 'PATCH');
  const [response] = await once(request, 'response');
  assert.deepEqual([response.statusCode, response.headers.connection], [409, 'close']);
  await once(response.resume().socket, 'close');
});

test('ends a request that has stalled, and keeps its bytes', async (t) => {
  const { url } = await serveTus(t, { limits: { idleTimeout: 300 } });
  const { address } = await create(url, 10);
  const request = postStart(address, '1234', { ...BYTES, 'upload-offset': 0, 'content-length': 10 }, 'PATCH');
  const [response] = await once(request, 'response');
  assert.deepEqual([response.statusCode, response.headers['upload-offset']], [204, '4']);
});

test('deletes an upload that its client gives up', async (t) => {
  const { url, root } = await serveTus(t);
  const { patch, ask } = await create(url, 9);
  await patch('abc');
  assert.deepEqual([(await ask('DELETE')).status, filesIn(root)], [204, []]);
});

test('lets unfinished uploads expire, and never finished ones', async (t) => {
  const store = new FileStore({ directory: temporaryFolder(), expirationPeriodInMilliseconds: 60_000 });
  const own = await serveTus(t, { ...FLAT, store });
  await (await create(own.url, 2)).patch('ab');
  store.expirationPeriodInMilliseconds = 1;
  await until(async () => (await store.deleteExpired(), !filesIn(store.directory).length));
  assert.deepEqual(contentsOf(own.root), { a: 'ab' });

  const { url, root } = await serveTus(t, { expiresAfter: 1000 });
  const { ask, response } = await create(url, 9);
  assert.ok(response.headers.get('upload-expires'));
  await until(() => !filesIn(root).length);
  assert.equal((await ask('HEAD')).status, 404);
});

/** Keeps its uploads off the disk, as S3 does. */
class MemoryStore extends DataStore {
  extensions = ['creation', 'termination'];
  uploads = new Map();

  async create(upload) {
    this.uploads.set(upload.id, { ...upload, bytes: Buffer.alloc(0) });
    return upload;
  }

  async getUpload(id) {
    if (!this.uploads.has(id)) throw ERRORS.FILE_NOT_FOUND;
    return new Upload({ ...this.uploads.get(id), offset: this.uploads.get(id).bytes.length });
  }

  async write(stream, id) {
    const upload = this.uploads.get(id);
    return (upload.bytes = Buffer.concat([upload.bytes, await buffer(stream)])).length;
  }

  async remove(id) {
    this.uploads.delete(id);
  }
}

test('shares an upload between two servers on another kind of store', async (t) => {
  const store = new MemoryStore();
  const seen = [];
  function onUpload({ files: [file] }) {
    seen.push([file.path, `${store.uploads.get(file.id).bytes}`]);
    if (file.name === 'bad') file.updateStatus('invalid', { deleteFile: true });
  }
  const options = { store, locker: new MemoryLocker(), onUpload };
  const [one, two] = [await serveTus(t, options), await serveTus(t, options)];
  const { patch, ask, address } = await create(one.url, 4);
  await patch('ab');
  const last = await fetch(new URL(address.pathname, two.url), {
    method: 'PATCH',
    headers: { ...BYTES, 'upload-offset': 2 },
    body: 'cd',
  });
  assert.deepEqual(resultsOf(await ask('HEAD')), resultsOf(last));
  await (await create(one.url, 1, { filename: 'bad' })).patch('x');
  assert.deepEqual(seen, [
    [undefined, 'abcd'],
    [undefined, 'x'],
  ]);
  assert.deepEqual([...store.uploads.values()].map(({ bytes }) => `${bytes}`).filter(Boolean), ['abcd']);
  assert.deepEqual([...filesIn(one.root), ...filesIn(two.root)], []);

  store.getExpiration = () => 1;
  for (const id of store.uploads.keys()) if (id.startsWith('done-')) store.uploads.delete(id);
  assert.deepEqual([(await ask('HEAD')).status, seen.length], [404, 2], 'the file outlives its receipt');
});

for (const method of ['HEAD', 'PATCH']) {
  test(`gives the results to a ${method} that waited for its turn while the upload was finished`, async (t) => {
    const locks = new MemoryLocker();
    let proceed;
    const locker = {
      newLock(id) {
        const lock = locks.newLock(id);
        const turn = proceed ? undefined : new Promise((resolve) => (proceed = resolve));
        return { lock: async (...args) => (await turn, lock.lock(...args)), unlock: () => lock.unlock() };
      },
    };
    let finished = 0;
    const { url, root } = await serveTus(t, { ...FLAT, locker, onUpload: () => void finished++ });
    proceed = () => {};
    const { ask, patch } = await create(url, 4);
    proceed = undefined;
    const late = method === 'HEAD' ? ask('HEAD') : patch('abcd');
    await until(() => proceed);
    const results = resultsOf(await patch('abcd'));
    proceed();
    assert.equal((await late).headers.get('upload-offset'), '4');
    assert.deepEqual([resultsOf(await late), finished, storedIn(root)], [results, 1, { a: 'abcd' }]);
  });
}

test('throws for options that do not apply', () => {
  assert.throws(() => createResumableHandler({ onSubmit() {} }), /onSubmit does not apply/);
  assert.throws(() => createResumableHandler({ expiresAfter: '1 day' }), /milliseconds/);
});
