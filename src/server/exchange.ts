import type { IncomingMessage } from 'node:http';
import type { Readable } from 'node:stream';

/** One request, the same whichever way the handler is mounted. */
export interface Exchange {
  method: string;
  /** Aborts when the client goes away before it has the reply. */
  signal: AbortSignal;
  /** A bodiless copy, for the app's hooks. It is built when first read. */
  readonly request: Request;
  /** Node's own request, where there is one. */
  nodeRequest?: IncomingMessage;
  /** Headers for whatever reply is sent, a refusal included. Names are in lower case. */
  replyHeaders: Record<string, string>;
  /** `name` is in lower case. */
  header(name: string): string | undefined;
  /**
   * The body. Throws a `Refusal` if other middleware has read it. To stop early, stop listening and never destroy it,
   * or the client would miss the reply. What is left is discarded.
   */
  body(): Readable;
}

/** A handler's answer. */
export interface Reply {
  status: number;
  headers?: Record<string, string>;
  body?: string;
  /** Stops a client that is still sending, at the risk that it misses the reply. */
  hangUp?: boolean;
}

/** Thrown to answer with this status and `{"error": message}`. The client reads the message. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export function jsonReply(status: number, value: unknown): Reply {
  return { status, headers: { 'content-type': 'application/json; charset=utf-8' }, body: JSON.stringify(value) };
}

/** Reads a JSON body of at most `maxBytes`, or takes the one that `express.json()` and its like have read. */
export async function readJson(exchange: Exchange, maxBytes: number): Promise<unknown> {
  if (!/^application\/([\w.-]+\+)?json\s*(;|$)/i.test(exchange.header('content-type') ?? '')) {
    throw new Refusal(415, 'The request is not JSON. Send it with Content-Type: application/json.');
  }
  const tooLarge = () => new Refusal(413, `The request is larger than ${maxBytes} bytes. Send a smaller one.`);
  if (Number(exchange.header('content-length')) > maxBytes) throw tooLarge();

  const node: (IncomingMessage & { body?: unknown }) | undefined = exchange.nodeRequest;
  let text = '';
  if (node?.readableEnded && node.body !== undefined) {
    text = typeof node.body === 'string' || Buffer.isBuffer(node.body) ? String(node.body) : JSON.stringify(node.body);
  } else {
    for await (const piece of exchange.body().setEncoding('utf8').iterator({ destroyOnReturn: false })) {
      if ((text += piece).length > maxBytes) break;
    }
  }
  if (Buffer.byteLength(text) > maxBytes) throw tooLarge();
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new Refusal(400, `The request is not valid JSON: ${(cause as Error).message}.`);
  }
}
