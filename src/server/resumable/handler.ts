import { randomBytes } from 'node:crypto';
import { Server, type Upload } from '@tus/server';
import { RESULTS_HEADER } from '../../upload/results.js';
import { jsonReply, Refusal, type Exchange, type Reply } from '../http/exchange.js';
import { mount, report } from '../http/mount.js';
import { Attempt } from '../upload/attempt.js';
import { ceilingsOf, uploadTooLarge } from '../upload/ceilings.js';
import { rootOf } from '../upload/disk/disk.js';
import { runHooks } from '../upload/hooks.js';
import { openStorage } from '../upload/open-storage.js';
import type { UploadHandler } from '../upload/options.js';
import { QuotaRules } from '../upload/quota-rules.js';
import { resolverOf, savedFileMethods } from '../upload/saved-files.js';
import { Session } from '../upload/session.js';
import { Admission } from './admission.js';
import { askTus, INNER_PATH } from './bridge.js';
import { keepExpiring } from './expiry.js';
import { HandOver, type Outcome } from './hand-over.js';
import { COOKIELESS, ENDPOINT, fieldsOf, identityOf, OWNER, PRIVATE, RESULTS } from './metadata.js';
import { assertOptions, type ResumableOptions } from './options.js';
import { CheckedS3Store, isS3Store } from './s3-store.js';
import { openFileStore, savedFilesOf } from './store.js';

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
  const rules = new QuotaRules(options);
  const admission = new Admission(rules);
  const root = rootOf(options);
  const storage = openStorage(options);
  const givenStore = options.store && isS3Store(options.store) ? new CheckedS3Store(options.store) : options.store;
  const onError = (error: unknown) => report(options, error);
  const creations = new WeakMap<object, OnCreate>();

  async function start() {
    const store = givenStore ?? (await openFileStore(root, options));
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
    return { server, handOver: new HandOver(store, storage, rules, options) };
  }
  let started = start();
  started.catch(onError);

  async function create(exchange: Exchange, session: Session): Promise<Reply> {
    if (exchange.header('upload-defer-length') || exchange.header('upload-concat')) {
      throw new Refusal(
        400,
        'Quotas need the size of the whole file first. Send it as one upload, with Upload-Length.',
      );
    }
    if (Number(exchange.header('upload-length')) > limits.requestSize) throw uploadTooLarge(limits);
    const { server, handOver } = await started;
    let refused: Outcome | undefined;
    let created: Upload | undefined;

    const onCreate: OnCreate = async (upload) => {
      const fields = fieldsOf(upload);
      const verdict = admission.verdictOn(upload);
      if (verdict) {
        const attempt = new Attempt();
        attempt.add(identityOf(upload)).refuse(verdict);
        refused = {
          status: 422,
          results: JSON.parse(await runHooks(attempt, fields, session.callerForHooks(), options)),
        };
        throw new Refusal(422, verdict.status);
      }
      created = upload;
      const given = Object.entries(upload.metadata ?? {}).filter(([key]) => !key.startsWith(PRIVATE));
      const metadata = { ...Object.fromEntries(given), [OWNER]: session.ownFolder() };
      const isOwnPage = exchange.header('origin') && !exchange.replyHeaders['access-control-allow-origin'];
      return { metadata: !session.folders.length && !isOwnPage ? { ...metadata, [COOKIELESS]: 'true' } : metadata };
    };

    const reply = await askTus(server, exchange, '', limits.idleTimeout, (request) => creations.set(request, onCreate));
    if (refused) return withOutcome(reply, refused);
    if (reply.status !== 201 || !created) return asRefusal(reply);
    const id = reply.headers.location;
    reply.headers.location = `${publicPathOf(exchange, created)}/${id}`.replace(/\/+/g, '/');
    if (Number(reply.headers['upload-offset'] ?? 0) !== created.size) return reply;
    const upload = await handOver.find(id);
    return upload
      ? withOutcome(reply, await handOver.finish(id, upload, session))
      : asRefusal({ status: 410, body: 'Expired.' });
  }

  async function proceed(exchange: Exchange, session: Session): Promise<Reply> {
    const { folders } = session;
    const { server, handOver } = await started;
    const id = /\/([\da-f]{32})\/?$/.exec(new URL(exchange.request.url).pathname)?.[1];
    const upload = id && (await handOver.find(id));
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
      if (isGone && exchange.method !== 'DELETE' && (await handOver.find(id))?.metadata?.[RESULTS])
        return proceed(exchange, session);
    }
    if (reply.status >= 400) return asRefusal(reply);
    if (Number(reply.headers!['upload-offset']) !== size) return reply;
    return withOutcome(reply, await handOver.finish(id, upload, session));
  }

  async function handle(exchange: Exchange): Promise<Reply> {
    Object.assign(exchange.replyHeaders, { 'tus-resumable': '1.0.0', 'access-control-expose-headers': EXPOSED });
    // A store that could not be opened gets another try.
    const { server } = await started.catch(() => (started = start()));
    if (exchange.method === 'OPTIONS') return askTus(server, exchange, '', limits.idleTimeout);
    if (!exchange.header('tus-resumable')) {
      throw new Refusal(412, 'This address speaks tus. Add the resumable attribute, or send Tus-Resumable: 1.0.0.');
    }
    return (exchange.method === 'POST' ? create : proceed)(exchange, await Session.of(exchange, options));
  }

  const methods = {
    ...savedFileMethods(savedFilesOf(givenStore, storage), options),
    resolve: resolverOf(storage, options),
  };
  return Object.assign(mount(handle, options, METHODS, 'x-http-method-override'), methods);
}

/**
 * The path that the client posted to, which a proxy may have changed. A relative `Location` would need no such
 * knowledge, but tus-js-client resolves one wrongly when its own endpoint is relative.
 */
function publicPathOf(exchange: Exchange, { metadata }: Upload): string {
  const isPath = (text?: string | null): text is string => /^\/[\w./~%!$&'()*+,;=:@-]*$/.test(text ?? '');
  const endpoint = metadata?.[ENDPOINT];
  if (isPath(endpoint)) return endpoint;
  const { pathname } = new URL(exchange.request.url);
  const prefix = exchange.header('x-forwarded-prefix')?.replace(/\/$/, '');
  // Some proxies announce a prefix and leave it on.
  return isPath(prefix) && !`${pathname}/`.startsWith(`${prefix}/`) ? prefix + pathname : pathname;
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
