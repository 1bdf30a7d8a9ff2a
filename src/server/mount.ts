import type { IncomingMessage, ServerResponse } from 'node:http';
import { finished, Readable } from 'node:stream';
import type { ReadableStream } from 'node:stream/web';
import { jsonReply, Refusal, type Exchange, type Reply } from './exchange.js';
import { assertOrigins, checkOrigin, type AllowedOrigins } from './origin.js';

export { jsonReply, readJson, Refusal, type Exchange, type Reply } from './exchange.js';

/** The options that every handler takes. */
export interface AccessOptions {
  /** Runs before the body is read. Anything but a truthy result gives a 403. The `Request` has no body. */
  authorize?(request: Request, nodeRequest?: IncomingMessage): unknown;
  /** Other origins whose pages may call the handler. They get CORS headers; all others get a 403. */
  allowedOrigins?: AllowedOrigins;
  /** Hears of the server's own failures, whose details the client is not told. The default is `console.error`. */
  onError?(error: unknown): void;
}

/** A node:http listener and Express middleware, with a Fetch handler beside it. */
export interface Handler {
  (request: IncomingMessage, response: ServerResponse): Promise<void>;
  /** Takes a `Request`, or an event that holds one, as SvelteKit and Astro pass. */
  fetch: { (event: { request: Request }): Promise<Response>; (request: Request): Promise<Response> };
}

/** How long the rest of a refused body is read and discarded. A browser reads no reply while it is still sending. */
const LINGER = 30_000;
/** A client that is silent for this long has stopped sending. */
const LINGER_IDLE = 5_000;

/**
 * Makes a handler that mounts in all three ways. It checks the origin, answers CORS preflights, checks the method
 * and calls `authorize`; then `handle` gives the reply or throws a `Refusal`. Any other error goes to `onError`, and
 * the client gets a plain 500.
 */
export function mount(
  handle: (exchange: Exchange) => Promise<Reply>,
  options: AccessOptions,
  methods: readonly string[] = ['POST'],
): Handler {
  assertOrigins(options.allowedOrigins);
  const allow = methods.join(', ');

  async function admit(exchange: Exchange): Promise<Reply> {
    await checkOrigin(exchange, options.allowedOrigins);
    if (exchange.method === 'OPTIONS' && exchange.header('access-control-request-method')) {
      const headers = {
        'access-control-allow-methods': allow,
        'access-control-allow-headers': exchange.header('access-control-request-headers') ?? '',
        'access-control-max-age': '600',
      };
      return { status: 204, headers };
    }
    if (!methods.includes(exchange.method)) {
      exchange.replyHeaders.allow = allow;
      throw new Refusal(405, `${exchange.method} is not supported here. Use ${allow}.`);
    }
    if (options.authorize && !(await options.authorize(exchange.request, exchange.nodeRequest))) {
      throw new Refusal(403, 'You are not allowed to do this. Sign in and try again.');
    }
    return handle(exchange);
  }

  async function answer(exchange: Exchange): Promise<Reply> {
    const reply = await admit(exchange).catch((error: unknown) => {
      const refusal = error instanceof Refusal ? error : new Refusal(500, 'The server failed. Try again later.');
      const isOnlyTheAbort = exchange.signal.aborted && /^(AbortError|ECONNRESET)$/.test(codeOf(error));
      if (refusal.status >= 500 && !isOnlyTheAbort) report(options, error);
      return jsonReply(refusal.status, { error: refusal.message });
    });
    const always = { 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' };
    return { ...reply, headers: { ...always, ...reply.headers, ...exchange.replyHeaders } };
  }

  const listener = async (request: IncomingMessage, response: ServerResponse) =>
    sendToNode(await answer(nodeExchange(request, response)), request, response);

  const fetch = async (given: Request | { request: Request }) => {
    const exchange = fetchExchange(requestOf(given));
    const { status, headers, body, hangUp } = await answer(exchange);
    exchange.discardRest(hangUp);
    return new Response(body || null, { status, headers });
  };
  return Object.assign(listener, { fetch });
}

/** Passes an error to `onError`, which cannot itself bring the server down. */
export function report({ onError = console.error }: AccessOptions, error: unknown): void {
  (async () => onError(error))().catch(console.error);
}

/** The `Request` itself, or the one that a framework's event holds. */
export const requestOf = <T extends object>(given: T | { request: T }): T =>
  'headers' in given ? (given as T) : (given as { request: T }).request;

function codeOf(error: unknown): string {
  const { code, name } = Object(error) as NodeJS.ErrnoException;
  return name === 'AbortError' ? name : String(code);
}

const consumed = () =>
  new Refusal(500, 'The request body was already consumed by other middleware. Mount this handler before it.');

/** A bodiless Fetch `Request` with the address, method and headers of either kind of request. */
export function bodiless(given: Request | IncomingMessage, signal?: AbortSignal): Request {
  if (!('socket' in given)) return new Request(given.url, { method: given.method, headers: given.headers, signal });
  const headers = new Headers();
  for (const [name, values = []] of Object.entries(given.headers)) {
    // HTTP/2 lists pseudo-headers such as `:path`.
    if (name[0] !== ':') for (const value of [values].flat()) headers.append(name, value);
  }
  const scheme = 'encrypted' in given.socket ? 'https' : 'http';
  const base = `${scheme}://${given.headers.host ?? given.headers[':authority']}`;
  // Express strips the mount point from `url`.
  const path = (given as { originalUrl?: string }).originalUrl ?? given.url ?? '/';
  const origin = URL.canParse(base) ? new URL(base).origin : `${scheme}://localhost`;
  return new Request(origin + (path[0] === '/' ? path : '/'), { method: given.method, headers, signal });
}

function nodeExchange(nodeRequest: IncomingMessage, response: ServerResponse): Exchange {
  const gone = new AbortController();
  if (response.destroyed) gone.abort();
  response.once('close', () => response.writableEnded || gone.abort());
  let request: Request | undefined;
  return {
    method: nodeRequest.method ?? 'GET',
    signal: gone.signal,
    nodeRequest,
    replyHeaders: {},
    get request() {
      return (request ??= bodiless(nodeRequest, gone.signal));
    },
    header: (name) => nodeRequest.headers[name]?.toString(),
    body() {
      if (nodeRequest.readableDidRead || nodeRequest.readableEnded) throw consumed();
      return nodeRequest;
    },
  };
}

function sendToNode(reply: Reply, request: IncomingMessage, response: ServerResponse): void {
  const { status, headers, body = '', hangUp } = reply;
  if (response.destroyed || response.headersSent) return;
  for (const [name, value] of Object.entries(headers ?? {})) {
    // Other middleware may have set these too.
    if (name === 'set-cookie' || name === 'vary') response.appendHeader(name, value);
    else response.setHeader(name, value);
  }
  if (status !== 204) response.setHeader('content-length', Buffer.byteLength(body));
  response.statusCode = status;
  if (request.complete) {
    request.resume();
    response.end(body);
    return;
  }
  if (hangUp) {
    response.shouldKeepAlive = false;
    response.end(body, () => request.destroy());
    return;
  }
  // The whole reply goes now, but the response stays open: closing a socket with unread bytes would reset it.
  response.flushHeaders();
  if (body) response.write(body);
  discard(request, () => response.end());
}

function discard(body: Readable, done?: () => void): void {
  const timers = [LINGER_IDLE, LINGER].map((delay) => setTimeout(() => body.destroy(), delay).unref());
  body.on('data', () => timers[0].refresh());
  finished(body.resume(), () => {
    timers.forEach(clearTimeout);
    done?.();
  });
}

function fetchExchange(original: Request): Exchange & { discardRest(hangUp?: boolean): void } {
  let request: Request | undefined;
  let stream: Readable | undefined;
  const isUsed = () => original.bodyUsed || original.body?.locked;
  const open = () =>
    (original.body ? Readable.fromWeb(original.body as ReadableStream) : Readable.from([])).on('error', () => {});
  return {
    method: original.method,
    signal: original.signal,
    replyHeaders: {},
    get request() {
      return (request ??= bodiless(original, original.signal));
    },
    header: (name) => original.headers.get(name) ?? undefined,
    body() {
      if (!stream && isUsed()) throw consumed();
      return (stream ??= open());
    },
    discardRest(hangUp) {
      if (!stream && isUsed()) return;
      stream ??= open();
      if (hangUp) stream.destroy();
      else discard(stream);
    },
  };
}
