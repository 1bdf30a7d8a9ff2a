// The classic script in Chromium, with real files, under a strict content security policy.
import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { basename, join } from 'node:path';
import { after, before, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import express from 'express';
import { launchChromium } from '../../scripts/chromium.mjs';
import { createResumableHandler } from '../../src/server/resumable/index.js';
import {
  contentsOf,
  filesIn,
  FLAT,
  listen,
  md5,
  MiB,
  serve,
  serveApart,
  temporaryFolder,
  until,
} from '../server/harness.js';
import { DIST } from './built.js';

const POLICY =
  "script-src 'self'; style-src 'self'; require-trusted-types-for 'script'; trusted-types ace-elements lit-html";

let browser;
before(async () => (browser = await launchChromium()));
after(() => browser.close());

/** Serves a page, which `open(markup)` then loads. */
async function site(t, routes = (app) => app) {
  let body;
  const app = routes(express())
    .use('/lib/ace', express.static(DIST))
    .get('/favicon.ico', (_, response) => response.status(204).end())
    .get('/pages/form', (_, response) => {
      const head = '<!doctype html><meta charset="utf-8"><script src="/lib/ace/ace-elements.min.js"></script>';
      response.set('content-security-policy', POLICY).send(head + body);
    });
  const { origin } = new URL(await listen(t, app));
  const page = await browser.newPage();
  t.after(() => page.close());
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  const open = (markup) => ((body = markup), page.goto(`${origin}/pages/form`));
  return { page, origin, open, problems };
}

function onDisk(name, content) {
  const path = join(temporaryFolder(), name);
  writeFileSync(path, content);
  return path;
}

async function pick(page, ...paths) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.click('[part=add-button]')]);
  await chooser.setFiles(paths);
}

const resultsOn = async (page) =>
  (await page.waitForFunction(() => document.querySelector('ace-file-entry').results)).jsonValue();
const rowsOn = (page) => page.locator('[part=file-name]').allTextContents();

test('picks, drops a folder and pastes, and sends it all to another origin with cookies', async (t) => {
  const { page, origin, open, problems } = await site(t);
  const { url, root } = await serve(t, { useOriginalFilename: true, allowedOrigins: [origin] });
  await open(`<ace-file-entry multiple with-credentials action="${url}"></ace-file-entry>`);
  const requested = [];
  page.on('request', (request) => requested.push(request.url()));

  const picked = onDisk('Größe 報告 🙂.txt', 'picked');
  await pick(page, picked);
  await page.click('[part=remove-button]');
  await pick(page, picked);
  await page.click('[part=start-button]');
  assert.equal((await resultsOn(page)).files[0].name, 'Größe 報告 🙂.txt');

  const folder = temporaryFolder();
  mkdirSync(join(folder, 'inner'));
  for (let i = 0; i < 120; i++) writeFileSync(join(folder, i ? '' : 'inner', `${i}.txt`), `${i}`);
  const cdp = await page.context().newCDPSession(page);
  const data = { items: [], files: [folder], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await cdp.send('Input.dispatchDragEvent', { type, x: 300, y: 30, data });
  await until(async () => (await rowsOn(page)).length === 121);

  await page.context().grantPermissions(['clipboard-write', 'clipboard-read']);
  await page.evaluate(async () => {
    const png = await new Promise((done) => document.createElement('canvas').toBlob(done));
    await navigator.clipboard.write([new ClipboardItem({ 'image/png': png })]);
  });
  await page.focus('[part=add-button]');
  await page.keyboard.press('ControlOrMeta+V');
  await until(async () => (await rowsOn(page)).includes('image.png'));

  await page.click('[part=start-button]');
  await until(async () => (await page.locator('[part~=done]').count()) === 122);
  const paths = (await resultsOn(page)).files.map(({ relativePath }) => relativePath);
  assert.deepEqual(
    [paths[0], ...paths.slice(-2)],
    [`${basename(folder)}/1.txt`, `${basename(folder)}/inner/0.txt`, undefined],
  );
  assert.equal(filesIn(root).length, 122);
  assert.equal(new Set(filesIn(root).map((path) => path.slice(0, 32))).size, 1, 'both attempts are in one session');
  assert.deepEqual([problems, requested.filter((address) => address.includes('tus'))], [[], []]);
});

test('follows a redirect after an Ajax submission', async (t) => {
  const { page, open } = await site(t, (app) =>
    app
      .post('/save', (request, response) => request.resume().on('end', () => response.redirect(303, '/thanks')))
      .get('/thanks', (_, response) => response.send('Thanks')),
  );
  await open(
    '<form action="/save"><ace-file-entry ajax-submit></ace-file-entry><button id="send">Send</button></form>',
  );
  await pick(page, onDisk('a.txt', 'a'));
  await page.click('#send');
  await page.waitForURL('**/thanks');
  assert.equal(await page.textContent('body'), 'Thanks');
});

test('loads the tus client from beside the script on file:// too', async (t) => {
  const { page, problems } = await site(t);
  const { url, root } = await serve(t, { ...FLAT, allowedOrigins: ['*'] }, 'node:http', createResumableHandler);
  const script = pathToFileURL(join(DIST, 'ace-elements.min.js'));
  const markup = `<script src="${script}"></script><ace-file-entry resumable auto-upload action="${url}"></ace-file-entry>`;
  await page.goto(`${pathToFileURL(onDisk('page.html', markup))}`);
  await pick(page, onDisk('a.txt', 'text'));
  assert.equal((await resultsOn(page)).valid, true);
  assert.deepEqual([contentsOf(root)['a.txt'], problems], ['text', []]);
});

test('says which file is missing when the tus client is not served, and finds it on retry', async (t) => {
  let isServed = false;
  const handler = createResumableHandler({ absolutePath: temporaryFolder() });
  const { page, open } = await site(t, (app) =>
    app.use('/files', handler).get(/tus\.min/, (_, response, next) => (isServed ? next() : response.status(404).end())),
  );
  await open('<ace-file-entry resumable auto-upload action="/files"></ace-file-entry>');
  const warned = page.waitForEvent('console', (message) => message.type() === 'warning');
  await pick(page, onDisk('a.txt', 'text'));
  assert.match((await warned).text(), /resumable needs http.*\/lib\/ace\/ace-elements-tus\.min\.js/);
  isServed = true;
  await page.click('[part=retry-button]');
  await page.waitForSelector('[part~=done]');
});

/**
 * A TCP relay that lets only so many bytes through to the server, and can cut its connections. `passed` counts every
 * byte, and `reached` is how far into the file they have come.
 */
async function relayTo(t, port) {
  const sockets = new Set();
  const offsets = new Set();
  const relay = { allowance: 0, passed: 0, reached: 0, cut: () => sockets.forEach((socket) => socket.destroy()) };
  const server = createServer((client) => {
    const upstream = connect(port, '127.0.0.1');
    for (const [one, other] of [
      [client, upstream],
      [upstream, client],
    ]) {
      sockets.add(one.on('error', () => {}).on('close', () => other.destroy()));
    }
    upstream.pipe(client);
    let isStalled = false;
    let position = 0;
    client.on('data', (chunk) => {
      if (isStalled) return;
      // The browser repeats a request whose connection drops. As on a slow link, little of that gets through before
      // the server hangs up on it.
      const offset = /^PATCH .*upload-offset: (\d+)/is.exec(chunk.toString('latin1', 0, 2000))?.[1];
      const isRepeat = offset && offsets.has(offset);
      offsets.add(offset);
      if (offset) position = Number(offset) - chunk.indexOf('\r\n\r\n') - 4;
      position += chunk.length;
      if (!isRepeat) relay.reached = Math.max(relay.reached, position);
      isStalled = (relay.passed += chunk.length) > relay.allowance || isRepeat;
      upstream.write(chunk);
    });
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  t.after(() => (server.close(), relay.cut()));
  return Object.assign(relay, { url: `http://127.0.0.1:${server.address().port}/upload` });
}

test('gets a large file through a cut connection, a killed server and a reload, sending no stored byte again', async (t) => {
  const { page, origin, open, problems } = await site(t);
  const root = temporaryFolder();
  const options = { absolutePath: root, allowedOrigins: [origin] };
  const { port, kill } = await serveApart(t, 'resumable', options);
  const relay = await relayTo(t, port);
  const content = randomBytes(48 * MiB);
  const path = onDisk('large.bin', content);

  /** Headers, and the first chunk of each repeated request. */
  const SLACK = MiB / 2;
  const storedBytes = () => Math.max(0, ...filesIn(root).map((name) => statSync(join(root, name)).size));
  const offsets = [];
  page.on(
    'request',
    (request) => request.method() === 'PATCH' && offsets.push(Number(request.headers()['upload-offset'])),
  );
  /** Does something that gets the upload going, and lets it run until it stalls at this many MiB, all stored. */
  async function runTo(mebibytes, action) {
    relay.allowance = mebibytes * MiB;
    await action();
    await until(() => relay.passed > relay.allowance && storedBytes() >= relay.reached);
  }

  await open(`<ace-file-entry resumable auto-upload with-credentials action="${relay.url}"></ace-file-entry>`);
  await runTo(10, () => pick(page, path));
  await runTo(20, relay.cut);
  await runTo(30, () => kill().then(() => serveApart(t, 'resumable', options, { port })));
  await page.reload();
  relay.allowance = Infinity;
  await pick(page, path);

  const { valid, files } = await resultsOn(page);
  assert.equal(valid, true);
  assert.equal(
    md5(
      readFileSync(
        join(
          root,
          filesIn(root).find((name) => name.endsWith(files[0].id)),
        ),
      ),
    ),
    md5(content),
  );
  assert.deepEqual([...new Set(offsets.map((offset) => Math.round(offset / MiB / 10)))], [0, 1, 2, 3]);
  assert.ok(relay.passed < content.length + SLACK, `${relay.passed} bytes reached the server`);
  assert.deepEqual(
    problems.filter((text) => !text.startsWith('Failed to load resource')),
    [],
  );
});
