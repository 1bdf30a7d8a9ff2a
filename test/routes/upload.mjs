// Servers for the file entry's tests. /api/upload/KEY/KIND is one of KINDS, with the JSON options that were posted to
// /api/upload/KEY/setup. Each key has its own folder, log and gates.
import { createHash } from 'node:crypto';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { json } from 'node:stream/consumers';
import { FileStore } from '@tus/file-store';
import { Server } from '@tus/server';
import multer from 'multer';
import { createUploadHandler } from '../../src/server/index.ts';
import { createResumableHandler } from '../../src/server/resumable/index.ts';

const base = mkdtempSync(join(tmpdir(), 'ace-entry-'));
process.on('exit', () => rmSync(base, { recursive: true, force: true }));
const setups = new Map();

const reply = (status, body, headers) => () => (request, response) =>
  request.resume().on('end', () => response.writeHead(status, headers).end(body));

function onUploadFor(setup) {
  return async ({ files }, fields) => {
    setup.uploads.push({
      fields,
      files: files.map(({ field, name, relativePath = name, status }) => `${field} ${relativePath} ${status}`),
    });
    await setup.held;
    for (const file of files.filter(({ name }) => name === setup.failOnce)) {
      setup.failOnce = undefined;
      file.updateStatus('failed', { deleteFile: true });
    }
  };
}

const common = (setup) => ({
  absolutePath: setup.root,
  useSessionSubdir: false,
  useOriginalFilename: true,
  authorize: () => !setup.forbid,
  onUpload: onUploadFor(setup),
  ...setup.options,
});

const KINDS = {
  ours: (setup) =>
    createUploadHandler({
      ...common(setup),
      validate: ({ title }) => (title === 'taken' ? { title: 'That title is taken.', ...setup.errors } : undefined),
      onSubmit: (fields) => fields,
    }),
  resumable: (setup) => createResumableHandler(common(setup)),
  proxied(setup) {
    const handler = createResumableHandler(common(setup));
    return (request, response) => handler(Object.assign(request, { url: request.url.replace('/api', '') }), response);
  },
  tus({ root, key }) {
    const server = new Server({ path: `/api/upload/${key}/tus`, datastore: new FileStore({ directory: root }) });
    return (request, response) => server.handle(request, response);
  },
  multer({ root }) {
    const parse = multer({ dest: root }).array('file');
    return (request, response) => parse(request, response, (error) => response.writeHead(error ? 500 : 201).end('OK'));
  },
  /** Lists the parts of the body as they came, in the results' `data`. */
  echo: () => async (request, response) => {
    const form = await new Response(Readable.toWeb(request), { headers: request.headers }).formData();
    const data = [...form].map(([name, value]) => `${name}=${value.name === undefined ? value : `<${value.name}>`}`);
    response.end(JSON.stringify({ valid: true, files: [], data }));
  },
  broken: reply(502, '<h1>Bad gateway</h1>'),
  login: reply(303, '', { location: 'page' }),
  page: reply(200, '<h1>Sign in</h1>'),
  drop: () => (request) => request.destroy(),
};

function storedIn(root) {
  const all = existsSync(root) ? readdirSync(root, { recursive: true }) : [];
  // That folder holds the names that files were sent under.
  const names = all.filter((name) => !name.startsWith('.ace-names'));
  return names.flatMap((name) => {
    try {
      const path = join(root, name);
      return [
        [name, { size: statSync(path).size, sha256: createHash('sha256').update(readFileSync(path)).digest('hex') }],
      ];
    } catch {
      // A folder, or a temporary file that has just gone.
      return [];
    }
  });
}

/** Stops a request once some of its bytes have reached the handler, by no longer reading or by dropping it. */
function interrupt(setup, request) {
  const { interruptAfter, interruptBy } = setup;
  const emit = request.emit.bind(request);
  let seen = 0;
  setup.interruptAfter = undefined;
  request.emit = (type, chunk) => {
    if (type === 'data' && seen > interruptAfter) {
      if (interruptBy === 'dropping') request.destroy();
      return true;
    }
    seen += type === 'data' ? chunk.length : 0;
    // A stalled request never ends, but its bytes are discarded so that the server notices when the client leaves.
    const isHidden = interruptBy !== 'dropping' && seen > interruptAfter && (type === 'end' || type === 'close');
    return isHidden || emit(type, chunk);
  };
  request.socket.once('close', () => emit('error', new Error('aborted')));
  request.on('error', () => {});
}

const CONTROLS = {
  async setup(setup, request) {
    Object.assign(setup, await json(request));
    if (setup.hold) setup.held = new Promise((resolve) => (setup.release = resolve));
    else setup.release?.();
    return {};
  },
  state: ({ root, uploads, requests }) => ({ uploads, requests, stored: Object.fromEntries(storedIn(root)) }),
};

export default async function (request, response) {
  const [, key, kind] = /^\/api\/upload\/(\w+)\/(\w+)/.exec(request.url);
  if (!setups.has(key)) setups.set(key, { key, root: join(base, key), uploads: [], requests: [], listeners: {} });
  const setup = setups.get(key);
  if (kind in CONTROLS) return response.end(JSON.stringify(await CONTROLS[kind](setup, request)));

  const { method, headers } = request;
  setup.requests.push({ method, token: headers['x-token'], offset: headers['upload-offset'] });
  if (method === 'HEAD' && setup.unavailable-- > 0) return response.writeHead(503).end();
  if (method === 'HEAD' && setup.headStatuses?.length) return response.writeHead(setup.headStatuses.shift()).end();
  if (setup.interruptAfter && headers['content-length'] > setup.interruptAfter) interrupt(setup, request);
  return (setup.listeners[kind] ??= KINDS[kind](setup))(request, response);
}
