import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { describe, test } from 'node:test';
import { promisify } from 'node:util';
import express from 'express';
import multer from 'multer';
import { onPath } from '../../../scripts/chromium.mjs';
import { createUploadHandler } from '../../../src/server/index.js';
import {
  contentsOf,
  field,
  file,
  filesIn,
  FLAT,
  listen,
  md5,
  MiB,
  MOUNTINGS,
  MULTIPART,
  multipart,
  post,
  postStart,
  serve,
  summaryOf,
  temporaryFolder,
  until,
} from '../harness.js';

for (const mounting of Object.keys(MOUNTINGS)) {
  describe(`mounted on ${mounting}`, () => {
    test('stores a file, and tells the client no path', async (t) => {
      const content = randomBytes(3 * MiB);
      const { post, root } = await serve(t, { onSubmit: (fields) => fields }, mounting);
      const reply = await post([field('a', 'é'), field('b', '1'), field('b', '2'), file('Größe 報告 🙂.txt', content)]);
      const [{ id }] = reply.files;
      assert.equal(reply.status, 200);
      assert.deepEqual(reply.data, { a: 'é', b: ['1', '2'] });
      assert.deepEqual(reply.files, [
        {
          field: 'file',
          name: 'Größe 報告 🙂.txt',
          contentType: 'text/plain',
          size: 3 * MiB,
          status: 'success',
          saved: true,
          id,
        },
      ]);
      assert.deepEqual(
        filesIn(root).map((path) => md5(readFileSync(join(root, path)))),
        [md5(content)],
      );
    });

    test('refuses 8 MiB against a 1 MiB quota in words, and takes the next upload', async (t) => {
      const { post, root } = await serve(t, { ...FLAT, maxFileSize: '1MiB' }, mounting);
      const reply = await post([file('big.bin', Buffer.alloc(8 * MiB))]);
      assert.equal(reply.status, 422);
      assert.equal(reply.files[0].message, 'big.bin: Larger than the limit of 1.05 MB.');
      assert.equal((await post([file('a')])).status, 200);
      assert.deepEqual(filesIn(root), ['a']);
    });

    test('keeps the older file, and nothing else, when the connection drops', async (t) => {
      const seen = [];
      const onUpload = ({ valid, files }) => seen.push([valid, ...files.map(({ status }) => status)]);
      const { post, root, url, errors } = await serve(t, { ...FLAT, onUpload }, mounting);
      await post([file('a', 'old')]);
      const body = multipart([file('whole'), file('a', Buffer.alloc(MiB))]);
      const request = postStart(url, body.subarray(0, 64 * 1024), { 'content-length': body.length });
      await until(() => filesIn(root).length === 3);
      request.destroy();
      await until(() => seen[1]);
      assert.deepEqual(seen[1], [false, 'cancelled', 'cancelled']);
      assert.deepEqual(contentsOf(root), { a: 'old' });
      assert.deepEqual(errors, []);
    });

    test('answers 400 to a body with no closing boundary, and stays up', async (t) => {
      const { post, root } = await serve(t, FLAT, mounting);
      const reply = await post(multipart([file('a')]).subarray(0, -14));
      assert.equal(reply.status, 400);
      assert.match(reply.error, /multipart body cannot be read/);
      assert.deepEqual(filesIn(root), []);
      assert.equal((await post([file('a')])).status, 200);
    });

    test('answers 405 and 415', async (t) => {
      const { post, url } = await serve(t, {}, mounting);
      const got = await summaryOf(await fetch(url));
      assert.deepEqual([got.status, got.headers.get('allow')], [405, 'POST']);
      assert.equal((await post('a=1', { 'content-type': 'application/x-www-form-urlencoded' })).status, 415);
      assert.equal((await post([], { 'content-encoding': 'gzip' })).status, 415);
    });

    test('asks authorize first, with a bodiless Request, and refuses before the body has arrived', async (t) => {
      let given;
      const authorize = async (...args) => (given = args)[0].headers.get('authorization') === 'yes';
      const { post, url, root } = await serve(t, { authorize }, mounting);
      const [response] = await once(postStart(`${url}?x=1`, multipart([file('a')]).subarray(0, -14)), 'response');
      assert.equal(response.statusCode, 403);
      assert.match((await json(response)).error, /not allowed/);
      assert.deepEqual([given[0] instanceof Request, given[0].body, given[0].url], [true, null, `${url}?x=1`]);
      assert.equal(!!given[1]?.socket, mounting !== 'Fetch');
      assert.deepEqual(filesIn(root), []);
      assert.equal((await post([file('a')], { authorization: 'yes' })).status, 200);
    });

    test('refuses other origins, except those allowed', async (t) => {
      const friend = 'https://friend.example';
      const { post, url } = await serve(t, { allowedOrigins: [friend] }, mounting);
      const statusFor = async (headers) => (await post([file('a')], headers)).status;
      assert.equal(await statusFor({ origin: 'https://other.example' }), 403);
      assert.equal(await statusFor({ origin: 'null' }), 403);
      assert.equal(await statusFor({ 'sec-fetch-site': 'same-site' }), 403);
      assert.equal(await statusFor({ origin: new URL(url).origin }), 200);
      assert.equal(await statusFor({ origin: 'https://proxy.example', 'sec-fetch-site': 'same-origin' }), 200);
      assert.equal((await post([], { origin: friend })).headers.get('access-control-allow-origin'), friend);
      const headers = {
        origin: friend,
        'access-control-request-method': 'POST',
        'access-control-request-headers': 'x-token',
      };
      const preflight = await fetch(url, { method: 'OPTIONS', headers });
      assert.deepEqual([preflight.status, preflight.headers.get('access-control-allow-headers')], [204, 'x-token']);
    });
  });
}

test('says so when other middleware has consumed the body', async (t) => {
  const handler = createUploadHandler({ absolutePath: temporaryFolder(), onError() {} });
  const url = await listen(t, express().use(multer().any(), handler));
  const request = new Request(url, { method: 'POST', headers: MULTIPART, body: multipart([file('a')]) });
  await request.text();
  for (const reply of [await post(url, [file('a')]), await summaryOf(await handler.fetch(request))]) {
    assert.equal(reply.status, 500);
    assert.match(reply.error, /already consumed by other middleware/);
  }
});

test('works behind body parsers that leave multipart alone, and keeps their cookies', async (t) => {
  const setCookie = (_, response, next) => (response.cookie('theirs', '1'), next());
  const handler = createUploadHandler({ absolutePath: temporaryFolder() });
  const reply = await post(await listen(t, express().use(express.json(), express.urlencoded(), setCookie, handler)), [
    file('a'),
  ]);
  assert.equal(reply.status, 200);
  assert.equal(reply.headers.getSetCookie().length, 2);
});

test('takes the event that SvelteKit passes, with a FormData', async (t) => {
  const { handler, root } = await serve(t, FLAT);
  const body = new FormData();
  body.append('file', new File(['text'], 'say "hi".txt'));
  const reply = await summaryOf(
    await handler.fetch({ request: new Request('http://localhost/', { method: 'POST', body }) }),
  );
  assert.equal(reply.files[0].name, 'say "hi".txt');
  assert.deepEqual(contentsOf(root), { 'say _hi_.txt': 'text' });
});

test(
  'serves curl, and gives it a readable refusal',
  { skip: !onPath('curl') && 'curl is not installed' },
  async (t) => {
    const { url, root } = await serve(t, { ...FLAT, limits: { requestSize: '4MiB' } });
    const path = join(temporaryFolder(), 'Größe.bin');
    const curl = async (content) => {
      writeFileSync(path, content);
      return JSON.parse(
        (await promisify(execFile)('curl', ['-s', '--noproxy', '*', '-F', `file=@${path}`, url])).stdout,
      );
    };
    const content = randomBytes(2 * MiB);
    assert.equal((await curl(content)).valid, true);
    assert.match((await curl(Buffer.alloc(16 * MiB))).error, /larger than 4194304 bytes/);
    assert.equal(md5(readFileSync(join(root, 'Größe.bin'))), md5(content));
  },
);

test('waits for an allowedOrigins function that is async', async (t) => {
  const { post } = await serve(t, { allowedOrigins: async (origin) => origin === 'https://friend.example' });
  const stranger = await post([file('a')], { origin: 'https://other.example' });
  assert.deepEqual([stranger.status, stranger.headers.get('access-control-allow-origin')], [403, null]);
  assert.equal((await post([file('a')], { origin: 'https://friend.example' })).status, 200);
});
