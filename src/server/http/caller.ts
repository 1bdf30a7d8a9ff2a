import type { IncomingMessage } from 'node:http';

/** Whose request it is. */
export interface Caller<Context = unknown> {
  /** A copy without the body. */
  readonly request: Request;
  /** Node's own request, where there is one. */
  readonly nodeRequest?: IncomingMessage;
  /** What the framework passed beside the request, such as Hono's context or SvelteKit's event. */
  readonly context: Context;
}

/** Node's request, a Fetch `Request`, or an event that holds one, as SvelteKit and Astro pass. */
export type AnyRequest = Request | IncomingMessage | { request: Request };

/** What `authorize`, `sessionId` and `select` are called with. */
export type CallerArguments = [request: Request, nodeRequest: IncomingMessage | undefined, context: unknown];

export const argumentsOf = ({ request, nodeRequest, context }: Caller): CallerArguments => [
  request,
  nodeRequest,
  context,
];

/** Takes the request out of a framework's event, which is then the context unless another is given. */
export function unwrap<T extends { headers: unknown }>(given: T | { request: Request }, context: unknown) {
  return 'headers' in given ? { original: given, context } : { original: given.request, context: context ?? given };
}

/** The caller of a request that the app passes to one of a handler's methods. */
export function callerOf(given: AnyRequest, givenContext?: unknown): Caller {
  const { original, context } = unwrap<Request | IncomingMessage>(given, givenContext);
  return { request: bodiless(original), nodeRequest: 'socket' in original ? original : undefined, context };
}

/** A bodiless Fetch `Request` with the address, method and headers of either kind of request. */
export function bodiless(given: Request | IncomingMessage, signal?: AbortSignal, method = given.method): Request {
  if (!('socket' in given)) return new Request(given.url, { method, headers: given.headers, signal });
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
  return new Request(origin + (path[0] === '/' ? path : '/'), { method, headers, signal });
}
