import { randomBytes } from 'node:crypto';
import { Server, type DataStore, type Locker, type Upload } from '@tus/server';
import { RESULTS_HEADER } from '../../upload/results.js';
import { Attempt } from '../attempt.js';
import { runHooks } from '../hooks.js';
import { jsonReply, mount, Refusal, report, type Exchange, type Reply } from '../mount.js';
import { ceilingsOf, type StorageOptions, type UploadHandler } from '../options.js';
import { Rules } from '../rules.js';
import { foldersOf, startSession } from '../session.js';
import { Storage } from '../storage.js';
import { keepSwept } from '../temporary.js';
import { Admission } from './admission.js';
import { askTus, INNER_PATH } from './bridge.js';
import { keepExpiring } from './expiry.js';
import { Finisher, type Outcome } from './finisher.js';
import { COOKIELESS, fieldsOf, identityOf, OWNER, PRIVATE, RESULTS } from './metadata.js';
import { openFileStore } from './store.js';

export interface ResumableOptions extends Omit<StorageOptions, 'required'> {
  /** Any tus store, such as `S3Store`. By default unfinished uploads lie in `.tus` under the root. */
  store?: DataStore;
  /** A tus locker that several servers share. By default locks hold within one process. */
  locker?: Locker;
  /** Milliseconds from its start until an unfinished upload is deleted; a day by default. A `store` has its own. */
  expiresAfter?: number;
}

const METHODS = ['POST', 'HEAD', 'PATCH', 'DELETE', 'OPTIONS'];
const EXPOSED =
  'location, upload-offset, upload-length, upload-metadata, upload-expires, tus-resumable, tus-version, ' +
  `tus-extension, tus-max-size, ${RESULTS_HEADER}`;

/** What the tus server's `onUploadCreate` does for one request. */
type OnCreate = (upload: Upload) => Promise<Pick<Upload, 'metadata'>>;

/**
 * Makes a handler for the tus protocol, with the quotas, sessions and `onUpload` of ordinary uploads. Mount it on a
 * path and everything below that. Throws if an option cannot be read.
 */
export function createResumableHandler(options: ResumableOptions = {}): UploadHandler {
  assertOptions(options);
  const limits = ceilingsOf(options.limits);
  const admission = new Admission(new Rules(options));
  const storage = new Storage(options);
  const onError = (error: unknown) => report(options, error);
  const creations = new WeakMap<object, OnCreate>();
  keepSwept(storage.root);

  async function start() {
    const store = options.store ?? (await openFileStore(storage.root, options.expiresAfter));
    keepExpiring(store, onError);
    const server = new Server({
      path: INNER_PATH,
      datastore: store,
      locker: options.locker,
      maxSize: Number.isFinite(limits.requestSize) ? limits.requestSize : undefined,
      disableTerminationForFinishedUploads: true,
      namingFunction: () => randomBytes(16).toString('hex'),
      generateUrl: (_, { id }) => id,
      onUploadCreate: (request, upload) => creations.get(request)!(upload),
      onResponseError(_, error) {
        if (error instanceof Refusal) return { status_code: error.status, body: error.message };
        if ('status_code' in error && error.status_code < 500) return undefined;
        onError(error);
        return { status_code: 500, body: 'The server failed. Try again later.' };
      },
    });
    return { server, finisher: new Finisher(store, storage, options) };
  }
  let started = start();
  started.catch(onError);

  async function create(exchange: Exchange, [folder]: string[]): Promise<Reply> {
    if (exchange.header('upload-defer-length') || exchange.header('upload-concat')) {
      throw new Refusal(
        400,
        'Quotas need the size of the whole file first. Send it as one upload, with Upload-Length.',
      );
    }
    const { server, finisher } = await started;
    let refused: Outcome | undefined;
    let size: number | undefined;

    const onCreate: OnCreate = async (upload) => {
      const fields = fieldsOf(upload);
      const verdict = admission.verdictOn(upload);
      if (verdict) {
        const attempt = new Attempt();
        attempt.add(identityOf(upload)).refuse(verdict);
        refused = { status: 422, results: JSON.parse(await runHooks(attempt, fields, options)) };
        throw new Refusal(422, verdict.status);
      }
      size = upload.size;
      const given = Object.entries(upload.metadata ?? {}).filter(([key]) => !key.startsWith(PRIVATE));
      const metadata = { ...Object.fromEntries(given), [OWNER]: folder ?? startSession(exchange) };
      const isOwnPage = exchange.header('origin') && !exchange.replyHeaders['access-control-allow-origin'];
      return { metadata: folder === undefined && !isOwnPage ? { ...metadata, [COOKIELESS]: 'true' } : metadata };
    };

    const reply = await askTus(server, exchange, '', limits.idleTimeout, (request) => creations.set(request, onCreate));
    if (refused) return withOutcome(reply, refused);
    if (reply.status !== 201) return asRefusal(reply);
    const id = reply.headers.location;
    reply.headers.location = `${new URL(exchange.request.url).pathname}/${id}`.replace(/\/+/g, '/');
    if (Number(reply.headers['upload-offset'] ?? 0) !== size) return reply;
    const upload = await finisher.find(id);
    return upload
      ? withOutcome(reply, await finisher.finish(id, upload))
      : asRefusal({ status: 410, body: 'Expired.' });
  }

  async function proceed(exchange: Exchange, folders: string[]): Promise<Reply> {
    const { server, finisher } = await started;
    const id = /\/([\da-f]{32})\/?$/.exec(new URL(exchange.request.url).pathname)?.[1];
    const upload = id && (await finisher.find(id));
    const metadata = (upload && upload.metadata) || {};
    const isOwner = folders.length ? folders.includes(metadata[OWNER] ?? '') : COOKIELESS in metadata;
    if (!upload || !isOwner)
      throw new Refusal(404, 'This session has no such upload. It may have expired. Start again.');

    const { size } = RESULTS in metadata ? (JSON.parse(metadata[RESULTS]!).files[0] as Upload) : upload;
    const isComplete = RESULTS in metadata || upload.offset === size;
    let reply: Reply;
    if (isComplete && exchange.method !== 'DELETE') {
      const headers = { 'upload-offset': `${size}`, 'upload-length': `${size}` };
      reply = { status: exchange.method === 'HEAD' ? 200 : 204, headers };
    } else {
      reply = await askTus(server, exchange, id, limits.idleTimeout);
      // Another request may have finished it meanwhile. A client told that it is gone would send the file again.
      const isGone = reply.status === 404 || reply.status === 410;
      if (isGone && exchange.method !== 'DELETE' && (await finisher.find(id))?.metadata?.[RESULTS])
        return proceed(exchange, folders);
    }
    if (reply.status >= 400) return asRefusal(reply);
    if (Number(reply.headers!['upload-offset']) !== size) return reply;
    return withOutcome(reply, await finisher.finish(id, upload));
  }

  async function handle(exchange: Exchange): Promise<Reply> {
    Object.assign(exchange.replyHeaders, { 'tus-resumable': '1.0.0', 'access-control-expose-headers': EXPOSED });
    // A store that could not be opened gets another try.
    const { server } = await started.catch(() => (started = start()));
    if (exchange.method === 'OPTIONS') return askTus(server, exchange, '', limits.idleTimeout);
    if (!exchange.header('tus-resumable')) {
      throw new Refusal(412, 'This address speaks tus. Add the resumable attribute, or send Tus-Resumable: 1.0.0.');
    }
    return (exchange.method === 'POST' ? create : proceed)(exchange, await foldersOf(exchange, options));
  }

  return Object.assign(mount(handle, options, METHODS), { resolve: storage.resolve });
}

function assertOptions(options: ResumableOptions): void {
  for (const name of ['callback', 'validate', 'onSubmit']) {
    if (name in options) throw new TypeError(`${name} does not apply to resumable uploads. Use onUpload.`);
  }
  if (options.expiresAfter === undefined) return;
  if (options.store) throw new TypeError('expiresAfter is for the default store. Set the expiry on your own store.');
  if (!(options.expiresAfter > 0)) throw new TypeError('expiresAfter must be a positive number of milliseconds.');
}

function asRefusal({ status, body = '' }: Reply): Reply {
  // When a kept-alive connection drops, a browser repeats the request by itself, from an offset that is now stale.
  // Reading that to its end would have it send the stored bytes again.
  return { ...jsonReply(status, { error: body.trim() }), hangUp: status === 409 };
}

/** Adds results to a tus reply. A failure gets its own status, so that any tus client notices. */
function withOutcome(reply: Reply, { status, results }: Outcome): Reply {
  const base = status === 200 ? reply : jsonReply(status, results);
  return { ...base, headers: { ...base.headers, [RESULTS_HEADER]: encodeURIComponent(JSON.stringify(results)) } };
}
