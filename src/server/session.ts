import { createHash, randomBytes } from 'node:crypto';
import type { Exchange } from './exchange.js';
import type { StorageOptions } from './options.js';

// Each issued cookie has a name of its own. Two first uploads at once are each issued one, and under a shared name
// the browser would drop the first, and with it the way back to its files.
const COOKIE = /(?<=(?:^|;)\s{0,4}ace-upload-[\da-f]{8}=)[\da-f]{48}(?=;|$)/g;

const hashOf = (id: string) => createHash('sha256').update(id).digest('hex').slice(0, 32);

type Caller = Pick<Exchange, 'request' | 'nodeRequest' | 'header'>;

/** The folders, under the root, that belong to the caller's session. Empty if it has no session yet. */
export async function foldersOf(caller: Caller, options: StorageOptions): Promise<string[]> {
  if (options.useSessionSubdir === false) return [''];
  const id = await options.sessionId?.(caller.request, caller.nodeRequest);
  if (id || id === 0) {
    // Every object would become the same text, and all users would share a folder.
    if (typeof id === 'object' || id === (true as unknown)) {
      throw new TypeError(`sessionId returned a value of type ${typeof id}. Return a string or a number.`);
    }
    // The prefixes keep a made-up cookie from naming one of the app's sessions.
    return [hashOf(`app:${id}`)];
  }
  const cookies = caller.header('cookie')?.match(COOKIE) ?? [];
  return cookies.map((value) => hashOf(`cookie:${value}`));
}

/** Starts a session with a cookie on the reply, and gives its folder. */
export function startSession(exchange: Exchange): string {
  const value = randomBytes(24).toString('hex');
  const { nodeRequest, replyHeaders } = exchange;
  const isSecure =
    exchange.header('x-forwarded-proto')?.startsWith('https') ||
    (nodeRequest ? 'encrypted' in nodeRequest.socket : exchange.request.url.startsWith('https:'));
  const sameSite = isSecure && replyHeaders['access-control-allow-credentials'] ? 'None' : 'Lax';
  const name = `ace-upload-${randomBytes(4).toString('hex')}`;
  replyHeaders['set-cookie'] = `${name}=${value}; Path=/; HttpOnly; SameSite=${sameSite}${isSecure ? '; Secure' : ''}`;
  return hashOf(`cookie:${value}`);
}
