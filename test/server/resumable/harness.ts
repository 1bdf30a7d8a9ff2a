import { createResumableHandler } from '../../../src/server/resumable/index.js';
import { contentsOf, serve } from '../harness.js';

export const TUS = { 'tus-resumable': '1.0.0' };
export const BYTES = { ...TUS, 'content-type': 'application/offset+octet-stream' };

export const serveTus = (t, options, mounting) => serve(t, options, mounting, createResumableHandler);
export const resultsOf = (response) => JSON.parse(decodeURIComponent(response.headers.get('ace-upload-results')));
export const storedIn = (root) =>
  Object.fromEntries(Object.entries(contentsOf(root)).filter(([path]) => !path.startsWith('.tus')));

export async function create(url, size, metadata = {}, headers = {}) {
  const pairs = Object.entries({ filename: 'a', ...metadata }).map(
    ([key, value]) => `${key} ${Buffer.from(value).toString('base64')}`,
  );
  const response = await fetch(url, {
    method: 'POST',
    headers: { ...TUS, 'upload-length': size, 'upload-metadata': pairs.join(), ...headers },
  });
  const address = new URL(response.headers.get('location'), url);
  const ask = (method, more, body) => fetch(address, { method, headers: { ...BYTES, ...headers, ...more }, body });
  return { response, address, ask, patch: (body, offset = 0) => ask('PATCH', { 'upload-offset': offset }, body) };
}
