import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { describe, test } from 'node:test';
import { createUploadHandler } from '../../../src/server/index.js';
import { PartWriter } from '../../../src/server/upload/bucket/part-writer.js';
import { beforeEachCall, needsS3, openBucket } from '../bucket.js';
import { field, file, filesIn, FLAT, md5, MiB, multipart, postStart, serve, until } from '../harness.js';
import { create, resultsOf, serveTus, storedIn } from '../resumable/harness.js';

const LARGE = randomBytes(11 * MiB);
const anyone = () => new Request('http://localhost/');

async function serveBucket(t, options) {
  const bucket = await openBucket(t);
  return { ...bucket, ...(await serve(t, { ...FLAT, s3: bucket.s3, ...options })) };
}

describe('with the s3 option', needsS3, () => {
  test('files go to the session’s folder of the bucket, where a hook can read them', async (t) => {
    const { s3, keys, open, bytesOf } = await openBucket(t, 'app/files');
    const onSubmit = (_, { files }) => Promise.all(files.map(async ({ key }) => md5(await bytesOf(key))));
    const { post, root } = await serve(t, { s3, onSubmit });
    const contents = [LARGE, LARGE.subarray(0, 5 * MiB), 'small', ''];
    const reply = await post(contents.map((content) => file('a.bin', content)));
    assert.deepEqual(reply.data, contents.map(md5));
    assert.deepEqual(
      (await keys()).map((key) => key.replace(/^app\/files\/[\da-f]{32}\//, '')),
      reply.files.map(({ id }) => id).sort(),
    );
    assert.doesNotMatch(JSON.stringify(reply), /app\/files/);
    assert.deepEqual([await open(), filesIn(root)], [[], []]);
  });

  test('a file over its quota leaves nothing, and the others are saved', async (t) => {
    const { post, contents, open } = await serveBucket(t, { maxFileSize: '6MiB' });
    const reply = await post([file('a', LARGE), file('a', '1'), file('a', '2')]);
    assert.deepEqual(reply.statuses, ['max-file-size-exceeded', 'success', 'success']);
    assert.deepEqual([await contents(), await open()], [{ a: '1', 'a (2)': '2' }, []]);
  });

  test('a request that is cut leaves nothing, and the older file stays', async (t) => {
    let statuses;
    const onUpload = ({ files }) => (statuses = files.map(({ status }) => status));
    const { post, url, client, contents, open, errors } = await serveBucket(t, { onUpload });
    await post([file('a', 'old')]);
    let hasSentPart = false;
    beforeEachCall(client, (command, { Key }) => (hasSentPart ||= command === 'UploadPart' && Key === 'b'));
    const request = postStart(url, multipart([file('a', 'new'), file('b', LARGE)]).subarray(0, 6 * MiB));
    await until(() => hasSentPart);
    request.destroy();
    await until(() => statuses.length === 2);
    assert.deepEqual(
      [statuses, await contents(), await open(), errors],
      [['cancelled', 'cancelled'], { a: 'old' }, [], []],
    );
  });

  test('a hook that throws leaves nothing, and brings the older file back', async (t) => {
    const onSubmit = ({ fail }) => fail && Promise.reject(new Error('down'));
    const { post, contents, open } = await serveBucket(t, { onSubmit });
    await post([file('é +%.txt', 'older')]);
    await post([file('é +%.txt', 'old')]);
    assert.equal((await post([field('fail', '1'), file('é +%.txt', 'new'), file('b')])).status, 500);
    assert.deepEqual([await contents(), await open()], [{ 'é +%.txt': 'old' }, []]);
  });

  for (const failing of ['CreateMultipartUpload', 'UploadPart', 'CompleteMultipartUpload']) {
    test(`a failure of ${failing} fails that file, and leaves nothing of it`, async (t) => {
      const { post, client, contents, open, errors } = await serveBucket(t);
      beforeEachCall(
        client,
        (command, { Key }) => command === failing && Key === 'a' && Promise.reject(new Error('down')),
      );
      const reply = await post([file('a', LARGE), file('b')]);
      assert.deepEqual([reply.statuses, errors.map(({ message }) => message)], [['failed', 'success'], ['down']]);
      assert.deepEqual([await contents(), await open()], [{ b: 'b' }, []]);
    });
  }

  test('another application’s object is not listed, sent or removed', async (t) => {
    const { client, Bucket, handler, keys } = await serveBucket(t);
    await client.putObject({ Bucket, Key: 'theirs', Body: 'secret' });
    assert.deepEqual(await handler.list(anyone()), []);
    for (const method of ['download', 'remove']) assert.equal((await handler[method]('theirs', anyone())).status, 404);
    assert.deepEqual(await keys(), ['theirs']);
  });

  test('a long name and path fit the object’s metadata', async (t) => {
    const { post, handler } = await serveBucket(t, { useOriginalFilename: false });
    const name = `${'報'.repeat(100)}.txt`;
    const relativePath = `${'folder/'.repeat(60)}${name}`;
    await post([field('ace-relative-path', relativePath), file(name, 'x')]);
    const [saved] = await handler.list(anyone());
    assert.deepEqual([saved.name, saved.relativePath], [name, relativePath]);
  });

  test('a resumable upload moves from the disk to the bucket when it is whole', async (t) => {
    const { s3, contents } = await openBucket(t);
    const { url, root, handler } = await serveTus(t, { ...FLAT, s3 });
    assert.equal(resultsOf(await (await create(url, 3)).patch('abc')).valid, true);
    assert.deepEqual([await contents(), storedIn(root), (await handler.list(anyone())).length], [{ a: 'abc' }, {}, 1]);
  });
});

test('a file of any length passes through a few buffers, in order', async () => {
  const content = randomBytes(MiB + 1);
  const buffers = new Set();
  const writer = new PartWriter(async (PartNumber, bytes) => {
    buffers.add(bytes.buffer);
    for (let turns = PartNumber % 3; turns >= 0; turns--) await new Promise(setImmediate);
    return { PartNumber, ETag: md5(bytes) };
  });
  for (let i = 0; i < 60; i++) await writer.write(content);
  const whole = Buffer.concat(Array(60).fill(content));
  const expected = Array.from({ length: 13 }, (_, i) => ({
    PartNumber: i + 1,
    ETag: md5(whole.subarray(i * 5 * MiB, (i + 1) * 5 * MiB)),
  }));
  assert.deepEqual(await writer.finish(), expected);
  assert.ok(buffers.size <= 5, `${buffers.size} buffers`);
});

test('throws for an s3 option that cannot be read', () => {
  const client = { send() {} };
  assert.throws(() => createUploadHandler({ s3: { bucket: 'a' } }), /s3\.client/);
  assert.throws(() => createUploadHandler({ s3: { client } }), /s3\.bucket/);
  assert.throws(() => createUploadHandler({ s3: { client, bucket: 'a' }, callback: { write() {} } }), /only one/);
});
