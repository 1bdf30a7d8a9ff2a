// The classic script in Chromium, sending real files to a real S3 server.
import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { AbortMultipartUploadCommand } from '@aws-sdk/client-s3';
import express from 'express';
import { launchChromium } from '../../../scripts/chromium.mjs';
import { createDirectHandler } from '../../../src/server/s3/index.js';
import { DIST } from '../../file-entry/built.js';
import { gate, listen, md5, temporaryFolder, until } from '../harness.js';
import { NEEDS_S3, newBucket, PART } from './harness.js';

const POLICY = "script-src 'self'; require-trusted-types-for 'script'; trusted-types ace-elements lit-html";
/** Six parts: more than go at once. */
const CONTENT = randomBytes(5 * PART + 1234);

let browser;

/** A page with an entry, whose requests go in turn to two handlers that share only the bucket. */
async function site(t, options = {}) {
  const bucket = await newBucket(t);
  const handlers = [1, 2].map(() => createDirectHandler({ s3: bucket.s3, partSize: PART, ...options }));
  const sent = { steps: [], parts: [], toBucket: [], bytesToServer: 0 };
  const app = express()
    .use('/lib', express.static(DIST))
    .post('/files', express.json(), (request, response) => {
      sent.bytesToServer += Number(request.headers['content-length']);
      return handlers[sent.steps.push(request.body.step) % 2](request, response);
    })
    .get('/', (_, response) =>
      response.set('content-security-policy', POLICY).send(`<!doctype html><html lang="en"><meta charset="utf-8">
        <script src="/lib/ace-elements.min.js"></script>
        <form><ace-file-entry direct auto-upload multiple action="/files" headers='{"x-token":"t"}' fields='{"order":"7"}'>
        </ace-file-entry></form>`),
    );
  const { origin } = new URL(await listen(t, app));
  const page = await browser.newPage();
  t.after(() => page.close());
  const warnings = [];
  page.on('pageerror', (error) => assert.fail(error));
  page.on('console', (message) => message.type() === 'warning' && warnings.push(message.text()));
  const partOf = (request) => Number(new URL(request.url()).searchParams.get('partNumber'));
  page.on('request', (request) => {
    if (request.method() !== 'PUT') return;
    sent.parts.push(partOf(request));
    sent.toBucket.push(...Object.keys(request.headers()));
  });
  await page.goto(origin);

  const folder = temporaryFolder();
  const onDisk = (name, content) => (writeFileSync(join(folder, name), content), join(folder, name));
  const entry = page.locator('ace-file-entry');
  return {
    ...{ ...bucket, page, entry, sent, warnings, onDisk },
    large: onDisk('large.bin', CONTENT),
    pick: (...paths) => page.setInputFiles('input', paths),
    /** Lets the test decide what becomes of each request to the bucket. */
    onPart: (decide) => page.route(`${process.env.S3_ENDPOINT}/**`, (route) => decide(partOf(route.request()), route)),
    async results() {
      await page.waitForSelector('[part~=file]');
      await page.waitForSelector('[part~=queued], [part~=uploading]', { state: 'detached' });
      return entry.evaluate((element) => element.results);
    },
  };
}

/** Lets the first two parts through, and holds the rest up until `letAllThrough`. */
async function stalledAfterTwoParts(t) {
  const test = await site(t);
  let isHolding = true;
  await test.onPart((part, route) => (part <= 2 || !isHolding ? route.continue() : undefined));
  await test.pick(test.large);
  await until(() => test.sent.parts.length === 6);
  test.sent.parts.length = 0;
  return { ...test, letAllThrough: () => (isHolding = false) };
}

describe('a file entry with direct', NEEDS_S3, () => {
  before(async () => (browser = await launchChromium()));
  after(() => browser.close());

  it('sends four parts at once to the bucket, with progress, through two servers that see none of it', async (t) => {
    const heard = [];
    const onUpload = ({ files }, fields, { request }) =>
      void heard.push([files[0].name, fields, request.headers.get('x-token')]);
    const { page, entry, pick, large, onDisk, onPart, sent, results, checksumOf, openUploads } = await site(t, {
      onUpload,
    });
    const held = gate();
    await onPart((_, route) => held.wait().then(() => route.continue()));
    await entry.evaluate((element) => {
      window.loaded = [];
      element.addEventListener('ace-upload-progress', ({ detail }) => loaded.push(detail.loaded));
    });
    await pick(large, onDisk('empty.txt', ''), onDisk('Größe 🙂.txt', 'text'));
    await until(() => sent.parts.length >= 4);
    assert.deepEqual(sent.parts.toSorted(), [1, 2, 3, 4]);
    held.open();

    const { valid, files } = await results();
    assert.equal(valid, true);
    assert.deepEqual(await Promise.all(files.map(({ id }) => checksumOf(id))), [CONTENT, '', 'text'].map(md5));
    assert.deepEqual(
      heard,
      files.map(({ name }) => [name, { order: '7' }, 't']),
    );
    assert.deepEqual(
      await page.evaluate(() => new FormData(document.forms[0]).getAll('file')),
      files.map(({ id }) => id),
    );
    const loaded = await page.evaluate('loaded');
    assert.deepEqual(
      [loaded.length >= 7, loaded, loaded.at(-1)],
      [true, loaded.toSorted((a, b) => a - b), CONTENT.length + 4],
    );
    assert.deepEqual(
      [sent.bytesToServer < 10_000, sent.toBucket.includes('x-token'), await openUploads()],
      [true, false, []],
    );
    assert.deepEqual(await page.evaluate(() => Object.keys(localStorage)), []);
  });

  it('pauses and resumes, sending no stored part again', async (t) => {
    const { page, sent, letAllThrough, results, checksumOf } = await stalledAfterTwoParts(t);
    const cutOff = [];
    page.on('requestfailed', (request) => cutOff.push(request));
    await page.click('[part=pause-button]');
    await until(() => cutOff.length === 4);
    assert.deepEqual([await page.textContent('[part=file-status]'), sent.parts], ['Paused 40%', []]);
    letAllThrough();
    await page.click('[part=pause-button]');
    assert.deepEqual(
      [await checksumOf((await results()).files[0].id), sent.parts.toSorted()],
      [md5(CONTENT), [3, 4, 5, 6]],
    );
  });

  it('continues after a reload when the file is picked again', async (t) => {
    const { page, pick, large, sent, letAllThrough, results, checksumOf, keys } = await stalledAfterTwoParts(t);
    await page.reload();
    letAllThrough();
    await pick(large);
    assert.deepEqual(
      [await checksumOf((await results()).files[0].id), sent.parts.toSorted()],
      [md5(CONTENT), [3, 4, 5, 6]],
    );
    assert.deepEqual([sent.steps.filter((step) => step === 'start').length, (await keys()).length], [1, 1]);
  });

  it('starts afresh when the bucket has let the upload expire', async (t) => {
    const { page, pick, large, s3, letAllThrough, results, checksumOf, openUploads } = await stalledAfterTwoParts(t);
    await page.reload();
    const [{ Key, UploadId }] = await openUploads();
    await s3.client.send(new AbortMultipartUploadCommand({ Bucket: s3.bucket, Key, UploadId }));
    letAllThrough();
    await pick(large);
    assert.equal(await checksumOf((await results()).files[0].id), md5(CONTENT));
  });

  it('leaves nothing in the bucket or the browser after a cancel', async (t) => {
    const { page, results, keys, openUploads } = await stalledAfterTwoParts(t);
    await page.click('[part=cancel-button]');
    assert.equal((await results()).files[0].status, 'cancelled');
    await until(async () => !(await openUploads()).length);
    assert.deepEqual([await keys(), await page.evaluate(() => Object.keys(localStorage))], [[], []]);
  });

  it('gets through a cut part, a busy bucket and a lost reply by itself, and stores the file once', async (t) => {
    const { page, pick, large, onPart, sent, results, checksumOf, keys } = await site(t);
    const faults = new Map([
      [2, (route) => route.abort('connectionreset')],
      [5, (route) => route.fulfill({ status: 503, body: '<Error><Code>SlowDown</Code></Error>' })],
    ]);
    await onPart((part, route) => {
      const fault = faults.get(part);
      faults.delete(part);
      return fault ? fault(route) : route.continue();
    });
    await page.route('**/files', async (route) => {
      if (route.request().postDataJSON().step !== 'finish' || sent.steps.includes('finish')) return route.continue();
      await route.fetch();
      await route.abort('connectionreset');
    });
    await pick(large);
    assert.equal(await checksumOf((await results()).files[0].id), md5(CONTENT));
    assert.deepEqual(
      [sent.parts.toSorted(), sent.steps.slice(-2)],
      [
        [1, 2, 2, 3, 4, 5, 5, 6],
        ['finish', 'finish'],
      ],
    );
    assert.equal((await keys()).length, 1);
  });

  it('fails when the user is signed out, and on Retry sends nothing twice', async (t) => {
    let isSignedIn = true;
    const authorize = (_, { body }) => isSignedIn || body.step !== 'finish';
    const { page, pick, large, sent, results, checksumOf } = await site(t, { authorize });
    isSignedIn = false;
    await pick(large);
    assert.match((await results()).files[0].message, /not allowed/);
    isSignedIn = true;
    await page.click('[part=retry-button]');
    await page.waitForSelector('[part~=done]');
    assert.deepEqual([await checksumOf((await results()).files[0].id), sent.parts.length], [md5(CONTENT), 6]);
  });

  it('shows the server’s quotas, counted over the attempt, before it sends a byte', async (t) => {
    const { page, pick, large, onDisk, sent, results } = await site(t, { maxFileSize: '1MB', maxFileCount: 1 });
    await pick(large, onDisk('a.txt', 'a'), onDisk('b.txt', 'b'));
    await results();
    const statuses = await page.locator('[part=file-status]').allTextContents();
    assert.deepEqual(
      [statuses, sent.parts],
      [['Larger than the limit of 1 MB', 'Uploaded', 'Too many files: the limit is 1'], [1]],
    );
  });

  it('names the bucket’s CORS rules when no part gets through', async (t) => {
    const { pick, onDisk, onPart, results, warnings } = await site(t);
    await onPart((_, route) => route.abort());
    await pick(onDisk('a.txt', 'a'));
    assert.equal((await results()).files[0].status, 'failed');
    assert.match(warnings.join(), /CORS rules must allow PUT from http:\/\/127\.0\.0\.1/);
  });
});
