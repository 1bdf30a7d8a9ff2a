// Files for the table's `src`.
import { readFile } from 'node:fs/promises';
import { json } from 'node:stream/consumers';

const FIXTURES = new URL('../data-table/model/files/fixtures/', import.meta.url);
/** The replies that have sent their first half, by their query. */
const halfSent = new Map();

const ROUTES = {
  'orders.xlsx': async (request, response) => response.end(await readFile(new URL('libreoffice-1900.xlsx', FIXTURES))),
  'cyrillic.csv': (request, response) =>
    response
      .setHeader('content-type', 'text/csv; charset=windows-1251')
      .end(Buffer.from('city;n\n\xcc\xee\xf1\xea\xe2\xe0;1', 'latin1')),
  'huge.csv': (request, response) => response.setHeader('content-length', 600_000_000).write('a,b\n'.repeat(1000)),
  async private(request, response) {
    const rows = [{ token: request.headers.authorization }];
    if (!rows[0].token) return response.writeHead(401).end();
    const isLazy = request.method === 'POST' && (await json(request));
    response.end(JSON.stringify(isLazy ? { rows, total: 1 } : rows));
  },
  half(request, response, search) {
    const half = 'x,1\n'.repeat(2000);
    halfSent.set(search, () => response.end(`${half}x,1\n`));
    response
      .writeHead(200, { 'content-type': 'text/csv', 'content-length': 2 * (half.length + 4) })
      .write(`a,b\n${half}`);
  },
  rest(request, response, search) {
    halfSent.get(search)();
    response.end();
  },
};

export default function files(request, response) {
  const { pathname, search } = new URL(request.url, 'http://localhost');
  return ROUTES[pathname.split('/').at(-1)](request, response, search);
}
