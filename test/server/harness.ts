import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { Readable } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import express from 'express';
import { createUploadHandler } from '../../src/server/index.js';

export const MiB = 2 ** 20;
export const md5 = (bytes) => createHash('md5').update(bytes).digest('hex');

/** Each turns a handler into a node:http listener at /upload. */
export const MOUNTINGS = {
  'node:http': (handler) => handler,
  Express: (handler) => express().use('/upload', handler),
  Fetch: (handler) => async (incoming, outgoing) => {
    const { method, headers, url } = incoming;
    const body = /GET|HEAD/.test(method) ? null : Readable.toWeb(incoming);
    const reply = await handler.fetch(
      new Request(`http://${headers.host}${url}`, { method, headers, body, duplex: 'half' }),
    );
    outgoing.writeHead(reply.status, Object.fromEntries(reply.headers)).end(await reply.text());
  },
};

// They outlast their tests: @tus/file-store throws, where nobody can catch it, if its folder goes while it starts.
const folders = [];
process.on('exit', () => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true, maxRetries: 3 })));

export function temporaryFolder() {
  folders.push(mkdtempSync(join(tmpdir(), 'ace-upload-')));
  return folders.at(-1);
}

export async function listen(t, listener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  t.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/upload`;
}

/** Every file under a folder, hidden ones included but for the files' descriptions, as sorted relative paths. */
export function filesIn(root) {
  return readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(root, join(entry.parentPath, entry.name)))
    .filter((path) => !path.includes('.ace-names'))
    .sort();
}

export const contentsOf = (root) =>
  Object.fromEntries(filesIn(root).map((name) => [name, readFileSync(join(root, name), 'utf8')]));

/** Options under which a file's path is the root and its name. */
export const FLAT = { useSessionSubdir: false, useOriginalFilename: true };

/** A real server with a handler on a folder of its own. */
export async function serve(t, options = {}, mounting = 'node:http', create = createUploadHandler) {
  const root = temporaryFolder();
  const errors = [];
  const handler = create({ absolutePath: root, onError: (error) => errors.push(error), ...options });
  const url = await listen(t, MOUNTINGS[mounting](handler));
  return { root, errors, handler, url, post: (parts, headers) => post(url, parts, headers) };
}

/** The same in a process of its own, which can be killed. `shell` runs first, in the shell that becomes it. */
export async function serveApart(t, kind, options, { port = 0, shell = ':' } = {}) {
  const script = join(import.meta.dirname, 'process.ts');
  const command = [process.execPath, '--import=tsx', script, kind, JSON.stringify(options), `${port}`];
  const child = spawn('sh', ['-c', `${shell}; exec "$@"`, 'sh', ...command], { stdio: ['ignore', 'pipe', 'inherit'] });
  const exited = once(child, 'exit');
  const kill = () => (child.kill('SIGKILL'), exited);
  t.after(kill);
  const [line] = await once(child.stdout, 'data');
  return { port: Number(line), url: `http://127.0.0.1:${Number(line)}/upload`, kill };
}

export const file = (name, content = name, field = 'file', contentType = 'text/plain') => ({
  field,
  name,
  content,
  contentType,
});
export const field = (field, content) => ({ field, content });

export const MULTIPART = { 'content-type': 'multipart/form-data; boundary=BOUNDARY' };

export function multipart(parts) {
  const pieces = parts.flatMap(({ field = 'file', name, contentType, content }) => [
    `--BOUNDARY\r\nContent-Disposition: form-data; name="${field}"`,
    name === undefined ? '' : `; filename="${name}"\r\nContent-Type: ${contentType}`,
    '\r\n\r\n',
    content,
    '\r\n',
  ]);
  return Buffer.concat([...pieces, '--BOUNDARY--'].map((piece) => Buffer.from(piece)));
}

export async function summaryOf(response) {
  const json = await response.json();
  const cookie = response.headers.get('set-cookie')?.split(';')[0];
  return {
    ...json,
    status: response.status,
    statuses: json.files?.map(({ status }) => status),
    cookie,
    headers: response.headers,
  };
}

/** `parts` may be a ready body. */
export async function post(url, parts, headers = {}) {
  const body = Array.isArray(parts) ? multipart(parts) : parts;
  return summaryOf(await fetch(url, { method: 'POST', headers: { ...MULTIPART, ...headers }, body }));
}

/** Sends the start of a body, and leaves the request open. */
export function postStart(url, bytes, headers = {}, method = 'POST') {
  const outgoing = request(url, { method, headers: { ...MULTIPART, ...headers } }).on('error', () => {});
  outgoing.write(bytes);
  return outgoing;
}

export async function until(condition) {
  for (const deadline = Date.now() + 30_000; Date.now() < deadline; await setTimeout(5)) {
    const value = await condition();
    if (value) return value;
  }
  throw new Error(`Never became true: ${condition}`);
}

/** A promise with its `open`, and whether anyone has come to `wait` on it. */
export function gate() {
  const result = { waiting: false };
  const opened = new Promise((resolve) => (result.open = resolve));
  result.wait = () => ((result.waiting = true), opened);
  return result;
}
