import { createHash, randomBytes } from 'node:crypto';
import { argumentsOf, type Caller } from '../http/caller.js';
import type { Exchange } from '../http/exchange.js';
import type { StorageOptions, UploadCaller } from './options.js';

// Each issued cookie has a name of its own. Two first uploads at once are each issued one, and under a shared name
// the browser would drop the first, and with it the way back to its files.
const COOKIE = /(?<=(?:^|;)\s{0,4}ace-upload-[\da-f]{8}=)[\da-f]{48}(?=;|$)/g;

const hashOf = (id: string) => createHash('sha256').update(id).digest('hex').slice(0, 32);

export type SessionOptions = Pick<StorageOptions, 'sessionId' | 'useSessionSubdir'>;

/** One session that a caller has. */
interface Membership {
  id: string | number;
  folder: string;
}

function membershipOf(cookie: string): Membership {
  const folder = hashOf(`cookie:${cookie}`);
  return { id: folder, folder };
}

async function membershipsOf(caller: Caller, options: SessionOptions): Promise<Membership[]> {
  const id = await options.sessionId?.(...argumentsOf(caller));
  if (id || id === 0) {
    // Every object or function would become the same text, and all users would share a folder.
    if (!['string', 'number', 'bigint'].includes(typeof id)) {
      throw new TypeError(`sessionId returned a value of type ${typeof id}. Return a string or a number.`);
    }
    // The prefixes keep a made-up cookie from naming one of the app's sessions.
    return [{ id, folder: hashOf(`app:${id}`) }];
  }
  const cookies = caller.nodeRequest ? caller.nodeRequest.headers.cookie : caller.request.headers.get('cookie');
  return [...new Set(cookies?.match(COOKIE))].map(membershipOf);
}

function foldersIn(memberships: Membership[], options: SessionOptions): string[] {
  return options.useSessionSubdir === false ? [''] : memberships.map(({ folder }) => folder);
}

/** The folders, under the root, that belong to the caller. Empty if it has no session yet. */
export async function foldersOf(caller: Caller, options: SessionOptions): Promise<string[]> {
  return foldersIn(await membershipsOf(caller, options), options);
}

function issueCookie(exchange: Exchange): Membership {
  const value = randomBytes(24).toString('hex');
  const { nodeRequest, replyHeaders } = exchange;
  const isSecure =
    exchange.header('x-forwarded-proto')?.startsWith('https') ||
    (nodeRequest ? 'encrypted' in nodeRequest.socket : exchange.request.url.startsWith('https:'));
  const sameSite = isSecure && replyHeaders['access-control-allow-credentials'] ? 'None' : 'Lax';
  const name = `ace-upload-${randomBytes(4).toString('hex')}`;
  replyHeaders['set-cookie'] = `${name}=${value}; Path=/; HttpOnly; SameSite=${sameSite}${isSecure ? '; Secure' : ''}`;
  return membershipOf(value);
}

/** The session of a request that is being answered. Where it has none, one starts when it is first needed. */
export class Session {
  /** The folders that were the caller's when the request came. */
  readonly folders: string[];
  #exchange: Exchange;
  #options: SessionOptions;
  #memberships: Membership[];

  static async of(exchange: Exchange, options: SessionOptions): Promise<Session> {
    return new Session(exchange, options, await membershipsOf(exchange, options));
  }

  private constructor(exchange: Exchange, options: SessionOptions, memberships: Membership[]) {
    this.#exchange = exchange;
    this.#options = options;
    this.#memberships = memberships;
    this.folders = foldersIn(memberships, options);
  }

  /** The folder that new files go to. */
  ownFolder(): string {
    return this.#options.useSessionSubdir === false ? '' : this.#current().folder;
  }

  /** What the hooks are told. `owner` is the folder of an upload that an earlier request began. */
  callerForHooks(owner?: string): UploadCaller {
    const exchange = this.#exchange;
    const idOf = () => {
      if (!owner) return this.#current().id;
      return this.#memberships.find(({ folder }) => folder === owner)?.id ?? owner;
    };
    return {
      get request() {
        return exchange.request;
      },
      nodeRequest: exchange.nodeRequest,
      context: exchange.context,
      get session() {
        return idOf();
      },
    };
  }

  #current(): Membership {
    return (this.#memberships[0] ??= issueCookie(this.#exchange));
  }
}
