import assert from 'node:assert/strict';
import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { uploadThroughFailure } from '../../../bench/upload/failover.mjs';
import { needsS3, openBucket } from '../bucket.js';
import { filesIn, serveApart, temporaryFolder } from '../harness.js';

const needsPosix = { skip: process.platform === 'win32' && 'needs a POSIX shell' };
const KINDS = { multipart: 'upload', tus: 'resumable' };

async function run(t, protocol, options, load) {
  const start = () => serveApart(t, KINDS[protocol], { useSessionSubdir: false, ...options });
  const [doomed, survivor] = await Promise.all([start(), start()]);
  const { right, retries } = await uploadThroughFailure({ protocol, doomed, survivor, ...load });
  assert.deepEqual([right, retries > 0], [load.clients, true]);
}

for (const protocol of Object.keys(KINDS)) {
  test(`100 ${protocol} uploads to two servers are all right when one is killed half way`, needsPosix, async (t) => {
    const absolutePath = temporaryFolder();
    const read = (id) => createReadStream(join(absolutePath, id));
    await run(t, protocol, { absolutePath }, { clients: 100, mebibytes: 2, read });
    if (protocol === 'tus') assert.equal(filesIn(absolutePath).filter((name) => name[0] !== '.').length, 100);
  });

  test(
    `${protocol} uploads to a bucket are all right when one of two servers is killed half way`,
    needsS3,
    async (t) => {
      const { Bucket, bytesOf } = await openBucket(t);
      await run(
        t,
        protocol,
        { bucket: Bucket },
        { clients: 8, mebibytes: 12, read: async (id) => [await bytesOf(id)] },
      );
    },
  );
}
