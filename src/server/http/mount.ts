import type { IncomingMessage, ServerResponse } from 'node:http';
import { argumentsOf, unwrap, type Caller } from './caller.js';
import { jsonReply, Refusal, type Exchange, type Reply } from './exchange.js';
import { fetchExchange } from './fetch-mounting.js';
import { nodeExchange, sendToNode } from './node-mounting.js';
import { assertOrigins, checkOrigin, type AllowedOrigins } from './origin.js';

/** The options that every handler takes. */
export interface AccessOptions {
  /** Runs before the body is read. Anything but a truthy result gives a 403. The `Request` has no body. */
  authorize?(request: Request, nodeRequest?: IncomingMessage, context?: unknown): unknown;
  /** Other origins whose pages may call the handler. They get CORS headers; all others get a 403. */
  allowedOrigins?: AllowedOrigins;
  /** Hears of the server's own failures, whose details the client is not told. The default is `console.error`. */
  onError?(error: unknown): void;
}

/** A node:http listener and Express middleware, with a Fetch handler beside it. `context` reaches the hooks. */
export interface Handler {
  (request: IncomingMessage, response: ServerResponse, context?: unknown): Promise<void>;
  /** Takes a `Request`, or an event that holds one, as SvelteKit and Astro pass. The event is the context. */
  fetch: { (event: { request: Request }): Promise<Response>; (request: Request, context?: unknown): Promise<Response> };
}

/**
 * Makes a handler that mounts in all three ways. It checks the origin, answers CORS preflights, checks the method
 * and calls `authorize`; then `handle` gives the reply or throws a `Refusal`. Any other error goes to `onError`, and
 * the client gets a plain 500. `methodHeader` names a header that stands in for the method, in `authorize` too.
 */
export function mount(
  handle: (exchange: Exchange) => Promise<Reply>,
  options: AccessOptions,
  methods: readonly string[] = ['POST'],
  methodHeader?: string,
): Handler {
  assertOrigins(options.allowedOrigins);
  const allow = methods.join(', ');

  async function admit(exchange: Exchange): Promise<Reply> {
    const method = methodHeader && exchange.header(methodHeader);
    if (method) exchange.method = method.toUpperCase();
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
    await checkConsent(options, exchange);
    return handle(exchange);
  }

  async function answer(exchange: Exchange): Promise<Reply> {
    const reply = await admit(exchange).catch((error: unknown) => {
      const refusal = error instanceof Refusal ? error : new Refusal(500, 'The server failed. Try again later.');
      const isOnlyTheAbort = exchange.signal.aborted && /^(AbortError|ECONNRESET)$/.test(codeOf(error));
      if (refusal.status >= 500 && !isOnlyTheAbort) report(options, error);
      if (refusal.advice) report(options, new Error(refusal.advice));
      return jsonReply(refusal.status, { error: refusal.message });
    });
    const always = { 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' };
    return { ...reply, headers: { ...always, ...reply.headers, ...exchange.replyHeaders } };
  }

  const listener = async (request: IncomingMessage, response: ServerResponse, third?: unknown) => {
    // Express passes its `next`.
    const context = typeof third === 'function' ? undefined : third;
    sendToNode(await answer(nodeExchange(request, response, context)), request, response);
  };

  const fetch = async (given: Request | { request: Request }, givenContext?: unknown) => {
    const { original, context } = unwrap<Request>(given, givenContext);
    const exchange = fetchExchange(original, context);
    const { status, headers, body, stream, hangUp } = await answer(exchange);
    exchange.discardRest(hangUp);
    return new Response(stream ?? (body || null), { status, headers });
  };
  return Object.assign(listener, { fetch });
}

/** Throws a `Refusal` unless `authorize`, where there is one, lets the caller in. */
export async function checkConsent(options: AccessOptions, caller: Caller): Promise<void> {
  if (options.authorize && !isConsent(await options.authorize(...argumentsOf(caller)))) {
    throw new Refusal(403, 'You are not allowed to do this. Sign in and try again.');
  }
}

/** Passes an error to `onError`, which cannot itself bring the server down. */
export function report({ onError = console.error }: AccessOptions, error: unknown): void {
  (async () => onError(error))().catch(console.error);
}

/** An error or a refusing `Response` is truthy, but whoever returns one from `authorize` means no. */
function isConsent(result: unknown): boolean {
  return result instanceof Response ? result.ok : !!result && !(result instanceof Error);
}

function codeOf(error: unknown): string {
  const { code, name } = Object(error) as NodeJS.ErrnoException;
  return name === 'AbortError' ? name : String(code);
}
