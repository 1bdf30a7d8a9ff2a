import type { Readable } from 'node:stream';
import { safeType } from './names.js';
import type { ByteRange, StoredFile } from './storage.js';

/** Opens the file's bytes, unless it has just been replaced or removed. */
type Read = (range?: ByteRange) => Promise<Readable | undefined>;

/** A Content-Disposition with the name in plain ASCII, for old clients, and in full. */
function attachment(name: string): string {
  const plain = name.replace(/[^ -~]|["\\%]/g, '_');
  const bytes = Array.from(Buffer.from(name), (byte) => {
    const character = String.fromCharCode(byte);
    return /[\w.~-]/.test(character) ? character : `%${byte.toString(16).toUpperCase().padStart(2, '0')}`;
  });
  return `attachment; filename="${plain}"; filename*=UTF-8''${bytes.join('')}`;
}

/** The one range that a request asks for. Several ranges, or one that cannot be read, ask for the whole file. */
function rangeOf(headers: Headers, { size, version, modified }: StoredFile): ByteRange | 'unsatisfiable' | undefined {
  const condition = headers.get('if-range');
  if (condition && condition !== version && condition !== modified.toUTCString()) return undefined;
  const [, first, last] = /^bytes=(\d*)-(\d*)$/i.exec(headers.get('range') ?? '') ?? [];
  if (!first && !last) return undefined;
  if (first && last && Number(last) < Number(first)) return undefined;
  const start = first ? Number(first) : Math.max(0, size - Number(last));
  const end = first && last ? Math.min(Number(last), size - 1) : size - 1;
  return start < size ? { start, end } : 'unsatisfiable';
}

/** A stream that reads only as fast as it is read, and closes its source when it is cancelled. */
function webStreamOf(source: Readable): ReadableStream<Uint8Array> {
  const chunks = source.on('error', () => {})[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await chunks.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: () => void source.destroy(),
  });
}

/** The reply that sends a file, or a range of it, as an attachment. Undefined if `read` finds it changed. */
export async function downloadReply(file: StoredFile, request: Request, read: Read): Promise<Response | undefined> {
  const headers = new Headers({
    'accept-ranges': 'bytes',
    'cache-control': 'private, no-cache',
    'content-security-policy': 'sandbox',
    'x-content-type-options': 'nosniff',
    'last-modified': file.modified.toUTCString(),
    etag: file.version,
  });
  if (request.headers.get('if-none-match')?.includes(file.version)) return new Response(null, { status: 304, headers });
  const range = rangeOf(request.headers, file);
  if (range === 'unsatisfiable') {
    headers.set('content-range', `bytes */${file.size}`);
    return new Response(null, { status: 416, headers });
  }
  headers.set('content-type', safeType(file.contentType));
  headers.set('content-disposition', attachment(file.name));
  headers.set('content-length', `${range ? range.end - range.start + 1 : file.size}`);
  if (range) headers.set('content-range', `bytes ${range.start}-${range.end}/${file.size}`);
  const status = range ? 206 : 200;
  if (request.method === 'HEAD') return new Response(null, { status, headers });
  const source = await read(range);
  return source && new Response(webStreamOf(source), { status, headers });
}
