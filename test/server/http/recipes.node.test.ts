// Runs the recipes of docs/servers.md as they are written, behind a sign-in that trusts the header x-user.
import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import express from 'express';
import Fastify from 'fastify';
import { Hono } from 'hono';
import { file, listen, md5, MiB, MOUNTINGS, post, temporaryFolder } from '../harness.js';
import { create, resultsOf } from '../resumable/harness.js';

const PAGE = readFileSync('docs/servers.md', 'utf8');
const ANN = { 'x-user': 'ann' };
const userOf = (id) => id && { id };

async function routesOf(t, framework) {
  const [, code] = new RegExp(`^## ${framework}$[^]*?\`\`\`js\n([^]*?)\`\`\``, 'm').exec(PAGE);
  const resolved = code.replace(/from '(.*)'/g, (_, name) => {
    const source = name.replace(/^ace-elements(.*)/, '../../../src$1/index.ts');
    return `from '${import.meta.resolve(source)}'`;
  });
  const folder = temporaryFolder();
  const cwd = t.mock.method(process, 'cwd', () => folder);
  const { routes } = await import(`data:text/javascript,${encodeURIComponent(`${resolved}// ${folder}`)}`);
  cwd.mock.restore();
  return routes;
}

/** Each starts an app with the routes, and gives the address of its /upload. */
const APPS = {
  Express(t, routes) {
    const signIn = (request, _, next) => ((request.user = userOf(request.get('x-user'))), next());
    return listen(t, express().use(signIn, routes));
  },
  Hono(t, routes) {
    const signIn = (c, next) => (c.set('user', userOf(c.req.header('x-user'))), next());
    return listen(t, MOUNTINGS.Fetch(new Hono().use(signIn).route('/', routes)));
  },
  async Fastify(t, routes) {
    const app = Fastify({ forceCloseConnections: true }).decorateRequest('user', null);
    app.addHook('onRequest', async (request) => void (request.user = userOf(request.headers['x-user'])));
    app.register(routes).post('/echo', (request) => request.body);
    t.after(() => app.close());
    return `${await app.listen({ port: 0, host: '127.0.0.1' })}/upload`;
  },
};

for (const [framework, start] of Object.entries(APPS)) {
  test(`the ${framework} recipe takes, lists, sends and removes a user’s files`, async (t) => {
    const url = await start(t, await routesOf(t, framework));
    const ask = (path, headers, method) => fetch(new URL(path, url), { method, headers });
    const content = randomBytes(MiB).toString('hex');
    assert.equal((await post(url, [file('a.txt')])).status, 403);
    const [{ id }] = (await post(url, [file('a.txt', content)], ANN)).files;

    assert.deepEqual(await (await ask('/files', ANN)).json(), [
      { id, name: 'a.txt', size: 2 * MiB, contentType: 'text/plain' },
    ]);
    assert.equal(md5(await (await ask(`/files/${id}`, ANN)).text()), md5(content));
    const part = await ask(`/files/${id}`, { ...ANN, range: 'bytes=1-3' });
    assert.deepEqual([part.status, await part.text()], [206, content.slice(1, 4)]);
    assert.match(part.headers.get('content-disposition'), /^attachment; filename="a.txt"/);
    assert.equal((await ask(`/files/${id}`, { 'x-user': 'bob' })).status, 404);
    assert.equal((await ask(`/files/${id}`, ANN, 'DELETE')).status, 204);
    assert.deepEqual(await (await ask('/files', ANN)).json(), []);
  });
}

test('the Fastify recipe takes resumable uploads, and leaves the app’s other routes their parsers', async (t) => {
  const url = await APPS.Fastify(t, await routesOf(t, 'Fastify'));
  const { patch, ask } = await create(new URL('/resumable', url), 4, {}, ANN);
  await patch('ab');
  assert.equal((await ask('HEAD')).headers.get('upload-offset'), '2');
  assert.equal(resultsOf(await patch('cd', 2)).valid, true);
  const json = { method: 'POST', headers: { 'content-type': 'application/json' }, body: '{"a":1}' };
  assert.deepEqual(await (await fetch(new URL('/echo', url), json)).json(), { a: 1 });
});
