import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as tus from 'tus-js-client';
import { FLAT, listen, MOUNTINGS } from '../harness.js';
import { BYTES, create, resultsOf, serveTus, storedIn } from './harness.js';

const send = (endpoint, options) =>
  new Promise((onSuccess, onError) => {
    const settings = { endpoint, metadata: { filename: 'a' }, chunkSize: 2, retryDelays: [], onSuccess, onError };
    new tus.Upload(Buffer.from('abcde'), { ...settings, ...options }).start();
  });

for (const [path, prefix, announces] of [
  ['/api/files', '/api'],
  ['/api/files/', '/api'],
  ['/api/files/', '/api/files'],
  ['/api/files', '/api/files', true],
]) {
  test(`works at ${path} behind a proxy that takes ${prefix} off`, async (t) => {
    const { handler, root } = await serveTus(t, FLAT);
    const proxy = await listen(t, (request, response) => {
      if (!request.url.startsWith('/api/files')) return response.writeHead(404).end();
      request.url = request.url.slice(prefix.length) || '/';
      if (announces) request.headers['x-forwarded-prefix'] = prefix;
      handler(request, response);
    });
    await send(new URL(path, proxy).href);
    assert.deepEqual(storedIn(root), { a: 'abcde' });
  });
}

for (const mounting of Object.keys(MOUNTINGS)) {
  test(`honours X-HTTP-Method-Override, in authorize too, when mounted on ${mounting}`, async (t) => {
    const authorize = ({ method }) => method !== 'DELETE';
    const { url, root } = await serveTus(t, { ...FLAT, authorize }, mounting);
    await send(url, { overridePatchMethod: true });
    assert.deepEqual(storedIn(root), { a: 'abcde' });
    const { address } = await create(url, 2);
    const as = (method) => fetch(address, { method: 'POST', headers: { ...BYTES, 'x-http-method-override': method } });
    assert.equal((await as('HEAD')).headers.get('upload-offset'), '0');
    assert.deepEqual([(await as('DELETE')).status, (await as('GET')).status], [403, 405]);
  });
}

test('gives a file the sanitised relativePath of its metadata', async (t) => {
  const { patch } = await create((await serveTus(t)).url, 1, { relativePath: '../trip/a' });
  assert.equal(resultsOf(await patch('x')).files[0].relativePath, 'trip/a');
});
