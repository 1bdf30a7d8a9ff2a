import { createCipheriv, createHash } from 'node:crypto';
import { once } from 'node:events';
import { request } from 'node:http';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';

const MiB = 2 ** 20;
const BOUNDARY = '----FormBoundaryq7MA4YWxkTrZu0gW';

// Random-looking and the same in every run. It is small, because a child's peak memory starts from its parent's.
const NOISE = createCipheriv('aes-128-ctr', Buffer.alloc(16), Buffer.alloc(16)).update(Buffer.alloc(2 * MiB));

/** A file's content. Each client, and each MiB, gets a different window on the noise, so misplaced bytes show. */
export function* contentOf(client, mebibytes) {
  for (let i = 0; i < mebibytes; i++) {
    const start = (client * 7919 + i * 613) % MiB;
    yield NOISE.subarray(start, start + Math.min(1, mebibytes - i) * MiB);
  }
}

export const sizeOf = (chunks) => chunks.reduce((sum, { length }) => sum + length, 0);

/** A multipart body with one file. */
export function multipartOf(client, content) {
  const head = `--${BOUNDARY}\r\nContent-Disposition: form-data; name="file"; filename="${client}.bin"\r\n\r\n`;
  return {
    headers: { 'content-type': `multipart/form-data; boundary=${BOUNDARY}` },
    chunks: [Buffer.from(head), ...content, Buffer.from(`\r\n--${BOUNDARY}--\r\n`)],
  };
}

/** Uploads one file, as multipart or as the bare body. */
export async function upload(port, client, mebibytes, isMultipart) {
  const content = [...contentOf(client, mebibytes)];
  const { chunks, headers: own } = isMultipart ? multipartOf(client, content) : { chunks: content };
  const headers = { 'content-type': 'application/octet-stream', ...own, 'content-length': sizeOf(chunks) };
  const outgoing = request({ host: '127.0.0.1', port, method: 'POST', headers, agent: false });
  const [[response]] = await Promise.all([once(outgoing, 'response'), pipeline(Readable.from(chunks), outgoing)]);
  await once(response.resume(), 'end');
  if (response.statusCode !== 200) throw new Error(`The server answered ${response.statusCode}.`);
}

export async function checksumOf(chunks) {
  const hash = createHash('sha1');
  for await (const chunk of chunks) hash.update(chunk);
  return hash.digest('hex');
}

/** The sorted checksums of what these clients send. */
export async function expectedChecksums(clients, mebibytes) {
  const sums = await Promise.all(
    Array.from({ length: clients }, (_, client) => checksumOf(contentOf(client, mebibytes))),
  );
  return sums.sort();
}
