// What the handler does without a working bucket. These tests need no S3 server.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { S3Client } from '@aws-sdk/client-s3';
import { clientConfig } from '../../../scripts/s3.mjs';
import { createDirectHandler } from '../../../src/server/s3/index.js';
import { MultipartUpload } from '../../../src/server/s3/multipart-upload.js';
import { idOf, newTerms } from '../../../src/server/s3/ticket.js';
import { partSizesOf } from '../../../src/upload/direct-protocol.js';
import { listen, MiB } from '../harness.js';
import { clientOf, serveDirect } from './harness.js';

/** Options for a stand-in bucket that refuses everything. */
async function refusingBucket(t, clientOptions = {}) {
  const { origin } = new URL(await listen(t, (_, response) => response.writeHead(403).end()));
  return { client: new S3Client({ ...clientConfig(origin), ...clientOptions }), bucket: 'files' };
}

const FILE = { field: 'file', name: 'a.txt', contentType: 'text/plain', size: 5 };

test('throws for a missing bucket or a part size that S3 would refuse', async (t) => {
  const s3 = await refusingBucket(t);
  assert.throws(() => createDirectHandler({}), /needs a bucket/);
  for (const partSize of ['5MB', '6GiB', 'big']) {
    assert.throws(() => createDirectHandler({ s3, partSize }), /partSize cannot be/);
  }
});

test('refuses a malformed request, and names what is wrong', async (t) => {
  const { url, errors } = await serveDirect(t, { s3: await refusingBucket(t) });
  const ticketOf = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');
  const terms = { file: FILE, folder: '', partSize: 5, nonce: 'n', uploadId: 'u' };
  for (const [step, request, words] of [
    ['constructor', {}, /step must be/],
    ['start', {}, /file.size/],
    ['start', { file: { ...FILE, size: -1 } }, /file.size/],
    ['start', { file: { ...FILE, size: '5' } }, /file.size/],
    ['start', { file: { ...FILE, name: 'x'.repeat(1025) } }, /file.name/],
    ['start', { file: FILE, fields: { a: { b: 1 } } }, /fields/],
    ['start', { file: FILE, earlierSizes: [null] }, /earlierSizes/],
    ['sign', { ticket: '%%%' }, /ticket cannot be read/],
    ['sign', { ticket: ticketOf({ ...terms, uploadId: '' }) }, /ticket cannot be read/],
    ['resume', { ticket: ticketOf({ ...terms, file: { ...FILE, size: 2 ** 50 } }) }, /too many parts/],
  ]) {
    const { status, error } = await clientOf(url).ask(step, request);
    assert.equal(status, 400, `${words}`);
    assert.match(error, words);
  }
  assert.deepEqual(errors, []);
});

test('tells the app, and not the user, why the bucket failed', async (t) => {
  const { url, errors } = await serveDirect(t, { s3: await refusingBucket(t) });
  const { status, error } = await clientOf(url).start(FILE);
  assert.deepEqual(
    [status, error, errors[0].$metadata.httpStatusCode],
    [500, 'The server failed. Try again later.', 403],
  );
});

test('signs a part’s length, and no checksum, with the SDK’s default settings too', async (t) => {
  const s3 = await refusingBucket(t, { requestChecksumCalculation: 'WHEN_SUPPORTED' });
  const url = new URL(await new MultipartUpload(s3, 'key', 'upload').sign(1, 5));
  assert.equal(url.searchParams.get('X-Amz-SignedHeaders'), 'content-length;host');
  assert.doesNotMatch(url.search, /checksum/i);
});

test('makes parts larger where a file would have more than 10,000', () => {
  for (const size of [0, 1, 8 * MiB, 80_000 * MiB, 80_000 * MiB + 1, 5 * 2 ** 40]) {
    const sizes = partSizesOf(size, newTerms({ ...FILE, size }, '', 8 * MiB).partSize);
    assert.ok(sizes.length >= 1 && sizes.length <= 10_000 && sizes.slice(0, -1).every((part) => part >= 8 * MiB));
    assert.equal(
      sizes.reduce((sum, part) => sum + part),
      size,
    );
  }
});

test('gives a file another id when any of its terms is changed', () => {
  const terms = newTerms(FILE, 'folder', 8 * MiB);
  const files = [{ field: 'f' }, { name: 'b.txt' }, { contentType: 'a/b' }, { size: 6 }, { relativePath: 'x/a.txt' }];
  const changes = [
    {},
    { folder: '' },
    { partSize: 1 },
    { nonce: '' },
    ...files.map((own) => ({ file: { ...FILE, ...own } })),
  ];
  assert.equal(new Set(changes.map((change) => idOf({ ...terms, ...change }))).size, changes.length);
});
