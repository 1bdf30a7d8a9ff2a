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

const PROXIES = [
  { path: '/api/files', inner: '/files', header: '/api' },
  { path: '/api/files/', inner: '/', header: '/api/files/' },
  { path: '/api/files', inner: '/api/files', header: '/api' },
  { path: '/api/files', inner: '/files' },
  { path: '/api/files', inner: '/other/name' },
];
for (const { path, inner, header } of PROXIES) {
  test(`works behind a proxy that forwards ${path} as ${inner}, by ${header ? 'its header' : 'metadata'}`, async (t) => {
    let fields;
    const { handler, root } = await serveTus(t, { ...FLAT, onUpload: (_, given) => (fields = given) });
    const proxy = await listen(t, (request, response) => {
      if (!request.url.startsWith(path)) return response.writeHead(404).end();
      request.url = inner + request.url.slice(path.length);
      if (header) request.headers['x-forwarded-prefix'] = header;
      handler(request, response);
    });
    await send(new URL(path, proxy).href, { metadata: { filename: 'a', ...(!header && { 'ace-endpoint': path }) } });
    assert.deepEqual([storedIn(root), fields], [{ a: 'abcde' }, {}]);
  });
}

test('gives a Location that is a path from the root, on its own host', async (t) => {
  const { url } = await serveTus(t);
  const locationFor = async (metadata) => (await create(url, 1, metadata)).response.headers.get('location');
  assert.match(await locationFor({}), /^\/upload\/[\da-f]{32}$/);
  for (const endpoint of ['//other.example', 'https://other.example', '/\\other.example', '/a\r\nb: c']) {
    assert.match(await locationFor({ 'ace-endpoint': endpoint }), /^\/[\w.]+\/[\da-f]{32}$/);
  }
});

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

test('gives a file the sanitised relativePath of its metadata, which from the entry is no field', async (t) => {
  let fields;
  const { url } = await serveTus(t, { onUpload: (_, given) => (fields = given) });
  const { patch } = await create(url, 1, { relativePath: '../trip/a', attempt: 'attempt-1/0' });
  assert.deepEqual([resultsOf(await patch('x')).files[0].relativePath, fields], ['trip/a', {}]);
});
