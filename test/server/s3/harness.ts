// These tests need an S3 server: `node scripts/s3.mjs node scripts/test-node.mjs test/server/s3/*.node.test.ts`.
import { randomBytes } from 'node:crypto';
import { GetObjectCommand, ListMultipartUploadsCommand, ListObjectsV2Command, S3Client } from '@aws-sdk/client-s3';
import { clientConfig, createBucket } from '../../../scripts/s3.mjs';
import { createDirectHandler } from '../../../src/server/s3/index.js';
import { listen, md5, MiB, MOUNTINGS, summaryOf } from '../harness.js';

export const NEEDS_S3 = { skip: !process.env.S3_ENDPOINT && 'needs an S3 server: run it through scripts/s3.mjs' };
export const PART = 5 * MiB;

/** A bucket of the test's own, and what is in it. */
export async function newBucket(t, clientOptions = {}) {
  const Bucket = `direct-${randomBytes(6).toString('hex')}`;
  await createBucket(Bucket);
  const client = new S3Client({ ...clientConfig(), ...clientOptions });
  t.after(() => client.destroy());
  const keys = async () =>
    ((await client.send(new ListObjectsV2Command({ Bucket }))).Contents ?? []).map(({ Key }) => Key);
  return {
    s3: { client, bucket: Bucket, prefix: 'uploads/' },
    keys,
    openUploads: async () => (await client.send(new ListMultipartUploadsCommand({ Bucket }))).Uploads ?? [],
    async checksumOf(id) {
      const Key = (await keys()).find((key) => key.endsWith(`/${id}`));
      const { Body } = await client.send(new GetObjectCommand({ Bucket, Key }));
      return md5(await Body.transformToByteArray());
    },
  };
}

/** A real server with a handler on that bucket. */
export async function serveDirect(t, { s3 }, options = {}, mounting = 'node:http') {
  const errors = [];
  const handler = createDirectHandler({ s3, partSize: PART, onError: (error) => errors.push(error), ...options });
  return { handler, errors, url: await listen(t, MOUNTINGS[mounting](handler)) };
}

/** A client that keeps its cookie, and takes each step at the next of these addresses. */
export function clientOf(...urls) {
  let turn = 0;
  const client = {
    cookie: '',
    request: () => new Request(urls[0], { headers: { cookie: client.cookie } }),
    async ask(step, request = {}) {
      const headers = { 'content-type': 'application/json', cookie: client.cookie };
      const body = JSON.stringify({ step, ...request });
      const reply = await summaryOf(await fetch(urls[turn++ % urls.length], { method: 'POST', headers, body }));
      client.cookie = reply.cookie ?? client.cookie;
      return reply;
    },
    start: (file, more = {}) =>
      client.ask('start', { file: { field: 'file', name: 'a.txt', contentType: 'text/plain', ...file }, ...more }),
    async put(ticket, part, body) {
      const { url } = await client.ask('sign', { ticket, part });
      const reply = await fetch(url, { method: 'PUT', body });
      await reply.text();
      return reply.status;
    },
    /** Sends all of a file's parts, and gives its ticket. */
    async sendParts(content, file = {}) {
      const { ticket, partSize } = await client.start({ size: content.length, ...file });
      for (let at = 0; at < Math.max(1, content.length); at += partSize) {
        await client.put(ticket, at / partSize + 1, content.subarray(at, at + partSize));
      }
      return ticket;
    },
    upload: async (content, file = {}, fields = {}) =>
      client.ask('finish', { ticket: await client.sendParts(content, file), fields }),
  };
  return client;
}
