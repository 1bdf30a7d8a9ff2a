import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { describe, it } from 'node:test';
import { UploadPartCommand } from '@aws-sdk/client-s3';
import { createUploadHandler } from '../../../src/server/index.js';
import { md5, MOUNTINGS } from '../harness.js';
import { clientOf, NEEDS_S3, newBucket, PART, serveDirect } from './harness.js';

const HELLO = Buffer.from('Hello');
const PNG = Buffer.from(
  '89504e470d0a1a0a0000000d4948445200000001000000010806000000' + '1f15c4890000000a49444154789c6300010000050001',
  'hex',
);

async function setUp(t, options = {}, mounting = undefined) {
  const bucket = await newBucket(t);
  const server = await serveDirect(t, bucket, options, mounting);
  const leftovers = async () => [...(await bucket.keys()), ...(await bucket.openUploads())];
  return { ...bucket, ...server, leftovers, user: clientOf(server.url) };
}

function altered(ticket, change) {
  const terms = JSON.parse(Buffer.from(ticket, 'base64url'));
  change(terms);
  return Buffer.from(JSON.stringify(terms)).toString('base64url');
}

describe('the direct handler', NEEDS_S3, () => {
  for (const mounting of Object.keys(MOUNTINGS)) {
    it(`stores a file and tells the hook, under ${mounting}`, async (t) => {
      const heard = [];
      const onUpload = ({ files: [file] }, fields, { session }) => void heard.push({ ...file, fields, session });
      const { user, keys, checksumOf, openUploads } = await setUp(t, { onUpload, sessionId: () => 'ann' }, mounting);
      const file = { name: '../Größe 🙂.TXT', relativePath: '../trip/Größe 🙂.TXT' };
      const { valid, files } = await user.upload(HELLO, file, { order: 7, tags: ['a', 'b'], one: ['c'] });

      const [{ id }] = files;
      const facts = {
        field: 'file',
        name: 'Größe 🙂.TXT',
        relativePath: 'trip/Größe 🙂.TXT',
        contentType: 'text/plain',
      };
      assert.deepEqual([valid, files], [true, [{ ...facts, size: 5, status: 'success', saved: true, id }]]);
      const [key] = await keys();
      assert.match(key, /^uploads\/[\da-f]{32}\/[\da-f-]{36}\.txt$/);
      assert.deepEqual(heard, [
        { ...files[0], key, fields: { order: '7', tags: ['a', 'b'], one: 'c' }, session: 'ann' },
      ]);
      assert.deepEqual([await checksumOf(id), await openUploads()], [md5(HELLO), []]);
    });
  }

  it('lets two servers with different settings share every step of one upload', async (t) => {
    const bucket = await newBucket(t, { requestChecksumCalculation: 'WHEN_SUPPORTED' });
    const servers = [await serveDirect(t, bucket), await serveDirect(t, bucket, { partSize: '9MiB' })];
    const user = clientOf(...servers.map(({ url }) => url));
    const content = randomBytes(PART + 3);
    const { ticket } = await user.start({ size: content.length });
    await user.put(ticket, 2, content.subarray(PART));
    assert.deepEqual((await user.ask('resume', { ticket })).stored, [2]);
    await user.put(ticket, 1, content.subarray(0, PART));
    const replies = await Promise.all([user.ask('finish', { ticket }), user.ask('finish', { ticket })]);
    assert.deepEqual(
      replies.map(({ statuses }) => statuses),
      [['success'], ['success']],
    );
    assert.deepEqual(
      [await bucket.checksumOf(replies[0].files[0].id), (await bucket.keys()).length],
      [md5(content), 1],
    );
  });

  it('stores an empty file as an object', async (t) => {
    const { user, checksumOf } = await setUp(t);
    const { files } = await user.upload(Buffer.alloc(0));
    assert.equal(await checksumOf(files[0].id), md5(''));
  });

  it('refuses by the quotas before anything is opened, and tells the hook', async (t) => {
    const heard = [];
    const { user, leftovers } = await setUp(t, {
      entries: { file: { accept: '.txt', maxFileCount: 2, maxTotalSize: 100 }, video: {} },
      limits: { requestSize: 1000 },
      onUpload: ({ files }) => void heard.push(files[0].status),
    });
    const cases = [
      [{ name: 'a.exe' }, [], 'invalid-content-type'],
      [{ name: '' }, [], 'unspecified-name'],
      [{ field: 'other' }, [], 'invalid'],
      [{}, [1, 1], 'max-file-count-exceeded'],
      [{}, [96], 'max-total-size-exceeded'],
      [{ field: 'video', size: 1001 }, [], 'max-file-size-exceeded'],
    ];
    for (const [file, earlierSizes, status] of cases) {
      const reply = await user.start({ size: 5, ...file }, { earlierSizes });
      assert.deepEqual([reply.status, reply.statuses], [422, [status]]);
    }
    assert.deepEqual([heard, await leftovers()], [cases.map((each) => each[2]), []]);
  });

  it('signs each part for its own size only, and no part that the file lacks', async (t) => {
    const { user } = await setUp(t);
    const { ticket } = await user.start({ size: 5 });
    assert.deepEqual([await user.put(ticket, 1, 'Hello!'), await user.put(ticket, 1, 'Hello')], [403, 200]);
    for (const part of [0, 2, 1.5, 'length']) assert.equal((await user.ask('sign', { ticket, part })).status, 400);
  });

  // As on a server that does not hold a request to its signed length.
  for (const [what, size, parts] of [
    ['larger', 5, ['Hello, world']],
    ['smaller', 5, ['Hi']],
    ['longer by a part', 5, ['Hello', 'more']],
    ['short of a part', PART + 5, [Buffer.alloc(PART)]],
    ['not sent at all', 5, []],
  ]) {
    it(`refuses a file that is really ${what}, and keeps none of it`, async (t) => {
      const { user, s3, openUploads, leftovers } = await setUp(t);
      const { ticket } = await user.start({ size });
      const [{ Key, UploadId }] = await openUploads();
      for (const [index, Body] of parts.entries()) {
        await s3.client.send(new UploadPartCommand({ Bucket: s3.bucket, Key, UploadId, PartNumber: index + 1, Body }));
      }
      const { valid, files } = await user.ask('finish', { ticket });
      assert.deepEqual([valid, files[0].status, files[0].saved, await leftovers()], [false, 'failed', false, []]);
      assert.match(files[0].message, /not of the size/);
    });
  }

  it('does nothing on a ticket that was altered, or that is another session’s', async (t) => {
    const { user, url, keys } = await setUp(t, { maxFileSize: 10 });
    const ticket = await user.sendParts(HELLO);
    const stranger = clientOf(url);
    await stranger.start({ size: 1 });
    for (const [client, given] of [
      [stranger, ticket],
      [clientOf(url), ticket],
      [user, altered(ticket, ({ file }) => (file.size = 500))],
      [user, altered(ticket, ({ file }) => (file.name = 'b.txt'))],
      [user, altered(ticket, (terms) => (terms.folder = '..'))],
    ]) {
      for (const step of ['resume', 'sign', 'finish']) {
        assert.equal((await client.ask(step, { ticket: given, part: 1 })).status, 404, step);
      }
      await client.ask('cancel', { ticket: given });
    }
    assert.deepEqual(await keys(), []);
    assert.deepEqual((await user.ask('finish', { ticket })).statuses, ['success']);
  });

  it('holds an upload that another handler began to its own quotas', async (t) => {
    const { user, s3, leftovers } = await setUp(t);
    const ticket = await user.sendParts(HELLO);
    const strict = Object.assign(clientOf((await serveDirect(t, { s3 }, { maxFileSize: 4 })).url), {
      cookie: user.cookie,
    });
    assert.deepEqual(
      [(await strict.ask('finish', { ticket })).statuses, await leftovers()],
      [['max-file-size-exceeded'], []],
    );
  });

  it('does not accept, or delete, a file past its quotas that another handler has saved', async (t) => {
    const { user, s3, keys } = await setUp(t);
    const ticket = await user.sendParts(HELLO);
    await user.ask('finish', { ticket });
    const strict = clientOf((await serveDirect(t, { s3 }, { accept: '.pdf' })).url);
    strict.cookie = user.cookie;
    const { statuses } = await strict.ask('finish', { ticket });
    assert.deepEqual([statuses, (await keys()).length], [['invalid-content-type'], 1]);
  });

  it('asks authorize at every step, and refuses another origin', async (t) => {
    let isAllowed = true;
    const { user, url } = await setUp(t, { authorize: async () => isAllowed });
    const ticket = await user.sendParts(HELLO);
    const foreign = await fetch(url, { method: 'POST', headers: { origin: 'https://other.example' } });
    assert.equal(foreign.status, 403);
    isAllowed = false;
    for (const step of ['start', 'resume', 'sign', 'finish', 'cancel']) {
      assert.equal((await user.ask(step, { ticket, part: 1 })).status, 403, step);
    }
  });

  it('leaves nothing after a cancel, which no server then reports as saved', async (t) => {
    const { user, leftovers } = await setUp(t);
    const ticket = await user.sendParts(HELLO);
    assert.deepEqual([(await user.ask('cancel', { ticket })).status, await leftovers()], [200, []]);
    assert.equal((await user.ask('finish', { ticket })).status, 404);
  });

  for (const [what, onUpload, status] of [
    ['throws', () => Promise.reject(new Error('no database')), 500],
    ['asks for that', ({ files: [file] }) => file.updateStatus('invalid', { deleteFile: true }), 422],
  ]) {
    it(`leaves nothing when the hook ${what}`, async (t) => {
      const { user, leftovers } = await setUp(t, { onUpload });
      const ticket = await user.sendParts(HELLO);
      assert.deepEqual([(await user.ask('finish', { ticket })).status, await leftovers()], [status, []]);
      assert.equal((await user.ask('finish', { ticket })).status, 404);
    });
  }

  it('keeps a file that it has reported as saved, through a late cancel and a repeat whose hook throws', async (t) => {
    let calls = 0;
    const { user, checksumOf } = await setUp(t, { onUpload: () => assert.notEqual(++calls, 2) });
    const ticket = await user.sendParts(HELLO);
    const { files } = await user.ask('finish', { ticket });
    await user.ask('cancel', { ticket });
    assert.deepEqual((await user.ask('resume', { ticket })).stored, [1]);
    assert.equal((await user.ask('finish', { ticket })).status, 500);
    assert.deepEqual(
      [(await user.ask('finish', { ticket })).files, await checksumOf(files[0].id)],
      [files, md5(HELLO)],
    );
  });

  it('holds accept against the first bytes with checkContent', async (t) => {
    const { user, keys } = await setUp(t, { checkContent: true, entries: { file: { accept: 'image/png, .txt' } } });
    const asPng = { name: 'a.png', contentType: 'image/png' };
    const replies = [await user.upload(HELLO, asPng), await user.upload(PNG, asPng), await user.upload(HELLO)];
    replies.push(await user.upload(Buffer.alloc(0)));
    assert.deepEqual(
      replies.flatMap(({ statuses }) => statuses),
      ['invalid-content-type', 'success', 'success', 'success'],
    );
    assert.equal((await keys()).length, 3);
  });

  it('lists, serves and removes the session’s files only, as does an upload handler on the same bucket', async (t) => {
    const { user, handler, s3, url, keys } = await setUp(t);
    const [{ id }] = (await user.upload(HELLO, { name: 'Größe.txt' })).files;
    await user.sendParts(HELLO, { name: 'unfinished.txt' });
    for (const each of [handler, createUploadHandler({ s3 })]) {
      const listed = await each.list(user.request());
      assert.deepEqual(
        listed.map((file) => [file.id, file.name, file.size, file.contentType]),
        [[id, 'Größe.txt', 5, 'text/plain']],
      );
      assert.equal(await (await each.download(id, user.request())).text(), 'Hello');
    }
    const stranger = clientOf(url);
    await stranger.start({ size: 1 });
    assert.deepEqual(
      [await handler.list(stranger.request()), (await handler.download(id, stranger.request())).status],
      [[], 404],
    );
    await handler.remove(id, stranger.request());
    assert.equal((await keys()).length, 1);
    await handler.remove(id, user.request());
    assert.deepEqual(await keys(), []);
  });
});
