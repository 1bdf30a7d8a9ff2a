import { Refusal, type Exchange } from './exchange.js';

/** Origins such as `https://app.example.com`, or a test for them. `'*'` lets any page in, but not read with cookies. */
export type AllowedOrigins = readonly string[] | ((origin: string) => boolean | PromiseLike<boolean>);

function isSameOrigin(exchange: Exchange, origin: string | undefined): boolean {
  // Only the browser sets this header, and it stays right behind a proxy that rewrites Host.
  const site = exchange.header('sec-fetch-site');
  if (site) return site === 'same-origin' || site === 'none';
  if (!origin) return true;
  const host = exchange.header('x-forwarded-host')?.split(',')[0].trim() ?? exchange.header('host');
  return URL.canParse(origin) && new URL(origin).host === (host?.toLowerCase() ?? new URL(exchange.request.url).host);
}

/** Refuses a browser's request from another origin, unless that is allowed: then the reply gets its CORS headers. */
export async function checkOrigin(exchange: Exchange, allowed: AllowedOrigins = []): Promise<void> {
  const origin = exchange.header('origin');
  if (isSameOrigin(exchange, origin)) return;
  const headers = exchange.replyHeaders;
  headers.vary = 'Origin';
  if (origin && (typeof allowed === 'function' ? await allowed(origin) : allowed.includes(origin))) {
    headers['access-control-allow-origin'] = origin;
    headers['access-control-allow-credentials'] = 'true';
  } else if (typeof allowed !== 'function' && allowed.includes('*')) {
    headers['access-control-allow-origin'] = '*';
  } else {
    throw new Refusal(403, `Requests from ${origin ?? 'another origin'} are refused. Add it to allowedOrigins.`);
  }
}

/** Throws for a list that could never match, such as one with a trailing slash. */
export function assertOrigins(allowed: AllowedOrigins = []): void {
  if (typeof allowed === 'function') return;
  if (!Array.isArray(allowed)) throw new TypeError('allowedOrigins must be an array of origins, or a function.');
  for (const origin of allowed) {
    if (origin !== '*' && !/^[a-z][a-z\d+.-]*:\/\/[^/*A-Z\s]+$/.test(origin)) {
      throw new TypeError(`allowedOrigins: "${origin}" is not an origin. Write it like https://app.example.com.`);
    }
  }
}
