import type { Readable } from 'node:stream';
import type { Caller } from './caller.js';

/** One request, the same whichever way the handler is mounted. Its `request` is built when first read. */
export interface Exchange extends Caller {
  /** It may be changed until `request` is first read. */
  method: string;
  /** Aborts when the client goes away before it has the reply. */
  signal: AbortSignal;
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
  /** In place of `body`, for one that is sent as it is made. If it fails, the connection is broken. */
  stream?: ReadableStream<Uint8Array>;
  /** Stops a client that is still sending, at the risk that it misses the reply. */
  hangUp?: boolean;
}

/** Thrown to answer with this status and `{"error": message}`. The client reads the message; `advice` goes to `onError`. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly advice?: string,
  ) {
    super(message);
  }
}

export function jsonReply(status: number, value: unknown): Reply {
  return { status, headers: { 'content-type': 'application/json; charset=utf-8' }, body: JSON.stringify(value) };
}

export const bodyConsumed = () =>
  new Refusal(500, 'The request body was already consumed by other middleware. Mount this handler before it.');
