import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { describe, test } from 'node:test';
import { S3Store } from '@tus/s3-store';
import { clientConfig } from '../../../scripts/s3.mjs';
import { beforeEachCall, needsS3, openBucket } from '../bucket.js';
import { gate, md5, MiB, until } from '../harness.js';
import { BYTES, create, resultsOf, serveTus } from './harness.js';

const LARGE = randomBytes(11 * MiB);
const asUser = (user) => new Request('http://localhost/', { headers: { 'x-user': user } });
const idOf = ({ pathname }) => pathname.split('/').pop();

/** A server with a store of its own. `seen` lists the files that onUpload was told are saved. */
async function serveOn(t, { Bucket }, { expiry = 0, onUpload, ...options } = {}) {
  const s3ClientConfig = { ...clientConfig(), bucket: Bucket };
  const store = new S3Store({
    s3ClientConfig,
    partSize: 5 * MiB,
    useTags: false,
    expirationPeriodInMilliseconds: expiry,
  });
  // The sweep's timer outlives the test.
  t.after(() => (store.client.send = () => new Promise(() => {})));
  const seen = [];
  const server = await serveTus(t, {
    store,
    sessionId: (request) => request.headers.get('x-user') ?? 'ann',
    onUpload: ({ files: [file] }) => (file.saved && seen.push(file.name), onUpload?.(file)),
    ...options,
  });
  const ask = ({ pathname }, method, headers, body) =>
    fetch(new URL(pathname, server.url), { method, headers: { ...BYTES, ...headers }, body });
  return { ...server, store, seen, ask };
}

describe('tus on an S3Store', needsS3, () => {
  test('an upload goes on at another server, and is then its session’s to list, download and remove', async (t) => {
    const bucket = await openBucket(t);
    const [one, two] = [await serveOn(t, bucket), await serveOn(t, bucket)];
    const { patch, address } = await create(one.url, LARGE.length, { filename: 'Größe.bin' });
    await patch(LARGE.subarray(0, 6 * MiB));
    const results = resultsOf(await two.ask(address, 'PATCH', { 'upload-offset': 6 * MiB }, LARGE.subarray(6 * MiB)));
    assert.deepEqual(resultsOf(await one.ask(address, 'HEAD')), results);
    assert.deepEqual([one.seen, two.seen, await bucket.open()], [[], ['Größe.bin'], []]);

    const [{ id }] = results.files;
    const saved = { id, name: 'Größe.bin', size: LARGE.length, contentType: 'application/octet-stream' };
    assert.deepEqual([await one.handler.list(asUser('ann')), await one.handler.list(asUser('bob'))], [[saved], []]);
    assert.equal(md5(Buffer.from(await (await one.handler.download(id, asUser('ann'))).arrayBuffer())), md5(LARGE));
    for (const method of ['download', 'remove'])
      assert.equal((await one.handler[method](id, asUser('bob'))).status, 404);
    assert.equal((await one.handler.remove(id, asUser('ann'))).status, 204);
    assert.deepEqual([await bucket.keys(), (await two.ask(address, 'HEAD')).status], [[], 404]);
  });

  test('an upload that is cancelled on one server is gone on the other, and leaves nothing', async (t) => {
    const bucket = await openBucket(t);
    const [one, two] = [await serveOn(t, bucket), await serveOn(t, bucket)];
    const { patch, ask, address } = await create(one.url, 9);
    await patch('abc');
    assert.equal((await two.ask(address, 'DELETE')).status, 204);
    assert.deepEqual([(await ask('HEAD')).status, (await patch('def', 3)).status], [404, 404]);
    assert.deepEqual([one.seen, await bucket.keys(), await bucket.open()], [[], [], []]);
  });

  test('a cancel that overtakes a write on another server leaves nothing', async (t) => {
    const bucket = await openBucket(t);
    const [one, two] = [await serveOn(t, bucket), await serveOn(t, bucket)];
    const { patch, address } = await create(one.url, 9);
    const turn = gate();
    beforeEachCall(one.store.client, (command) => command === 'PutObject' && turn.wait());
    const writing = patch('abc');
    await until(() => turn.waiting);
    await two.ask(address, 'DELETE');
    turn.open();
    assert.deepEqual([(await writing).status, await bucket.keys()], [404, []]);
  });

  test('an upload that a lifecycle rule has aborted is not reported as saved', async (t) => {
    const bucket = await openBucket(t);
    const { url, seen } = await serveOn(t, bucket);
    const { ask } = await create(url, 9);
    const [{ Key, UploadId }] = (await bucket.client.listMultipartUploads({ Bucket: bucket.Bucket })).Uploads;
    await bucket.client.abortMultipartUpload({ Bucket: bucket.Bucket, Key, UploadId });
    assert.deepEqual([(await ask('HEAD')).status, seen], [404, []]);
  });

  test('an empty file has its object', async (t) => {
    const bucket = await openBucket(t);
    const [file] = resultsOf((await create((await serveOn(t, bucket)).url, 0)).response).files;
    assert.deepEqual([file.saved, (await bucket.bytesOf(file.id)).length, await bucket.open()], [true, 0, []]);
  });

  test('a file that deleteFile or checkContent refuses leaves only its receipt', async (t) => {
    const onUpload = (file) => file.updateStatus('invalid', { deleteFile: true });
    for (const options of [{ onUpload }, { checkContent: true, accept: '.png' }]) {
      const bucket = await openBucket(t);
      const { patch, address } = await create((await serveOn(t, bucket, options)).url, 3, { filename: 'a.png' });
      assert.equal((await patch('bad')).status, 422);
      assert.deepEqual([await bucket.keys(), await bucket.open()], [[`.ace-receipts/done-${idOf(address)}`], []]);
    }
  });

  for (const [failing, number] of [['UploadPart', 1], ['UploadPart', 2], ['CompleteMultipartUpload']]) {
    test(`the right bytes are stored after a failure of ${failing} ${number ?? ''}`, async (t) => {
      const bucket = await openBucket(t);
      const [one, two] = [await serveOn(t, bucket), await serveOn(t, bucket)];
      beforeEachCall(one.store.client, async (command, { PartNumber, Body }) => {
        if (command !== failing || PartNumber !== number) return;
        // It is slow to fail, so that a later part could overtake it.
        await Body?.toArray();
        for (let i = 0; i < 20; i++) await bucket.open();
        throw new Error('down');
      });
      const { patch, address } = await create(one.url, LARGE.length);
      assert.equal((await patch(LARGE)).status, 500);
      const offset = Number((await two.ask(address, 'HEAD')).headers.get('upload-offset'));
      const last = await two.ask(address, 'PATCH', { 'upload-offset': offset }, LARGE.subarray(offset));
      assert.deepEqual([md5(await bucket.bytesOf(resultsOf(last).files[0].id)), two.seen], [md5(LARGE), ['a']]);
    });
  }

  test('a bucket that cannot be reached is a failure, not a missing upload', async (t) => {
    const { url, store } = await serveOn(t, await openBucket(t));
    const { ask } = await create(url, 9);
    beforeEachCall(store.client, () => Promise.reject(new Error('down')));
    assert.equal((await ask('HEAD')).status, 500);
  });

  test('expiry removes what is ours and was never saved, and touches nothing else', async (t) => {
    const bucket = await openBucket(t);
    const { client, Bucket } = bucket;
    const theirs = 'f'.repeat(32);
    await client.createMultipartUpload({ Bucket, Key: theirs });
    await client.putObject({ Bucket, Key: `${theirs}.info`, Body: '{}' });
    const onUpload = ({ name }) => name === 'throws' && Promise.reject(new Error('down'));
    const { url, errors } = await serveOn(t, bucket, { expiry: 60_000, onUpload });
    await (await create(url, 9)).patch('abc');
    await (await create(url, 3, { filename: 'throws' })).patch('abc');
    const [{ id }] = resultsOf(await (await create(url, 3)).patch('abc')).files;
    const patient = idOf((await create((await serveOn(t, bucket, { expiry: 600_000 })).url, 9)).address);

    const now = Date.now;
    t.mock.method(Date, 'now', () => now() + 61_000);
    await serveOn(t, bucket, { expiry: 60_000 });
    await until(async () => (await bucket.keys()).filter((key) => key.startsWith('.ace-expiring')).length === 1);
    const left = (await bucket.keys()).filter((key) => !key.startsWith('.ace-'));
    assert.deepEqual(left, [id, `${id}.info`, `${patient}.info`, `${theirs}.info`].sort());
    assert.deepEqual([await bucket.open(), errors.length], [[patient, theirs].sort(), 1]);
  });
});
