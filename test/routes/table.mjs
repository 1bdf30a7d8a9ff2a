import { json } from 'node:stream/consumers';

const FILES = {
  'array.json': '[{"name":"Zoë","id":12345678901234567890},{"name":"Al","id":2}]',
  'lines.jsonl': Buffer.from('\ufeff{"name":"Zoë"}\r\n{"name":"Al"}\r\n', 'utf16le'),
  'page.html': '<!doctype html><title>Sign in</title>',
  'broken.json': '[{"name":',
};
const failed = new Set();

export default async function table(request, response) {
  const { pathname, search } = new URL(request.url, 'http://localhost');
  const name = pathname.split('/').at(-1);
  if (name === 'never') return;
  if (search && !failed.has(search)) {
    failed.add(search);
    return response.writeHead(503).end('{"error":"Down for a moment"}');
  }
  if (name === 'lazy') {
    const { offset, limit, sort } = await json(request);
    const rows = Array.from({ length: limit }, (_, i) => ({
      n: sort[0]?.direction === 'desc' ? 999 - offset - i : offset + i,
    }));
    return response.end(JSON.stringify({ rows, total: 1000 }));
  }
  response.writeHead(name in FILES ? 200 : 404).end(FILES[name]);
}
