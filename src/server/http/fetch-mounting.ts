import { Readable } from 'node:stream';
import type { ReadableStream } from 'node:stream/web';
import { bodiless } from './caller.js';
import { bodyConsumed, type Exchange } from './exchange.js';
import { discardBody } from './linger.js';

export function fetchExchange(original: Request, context: unknown): Exchange & { discardRest(hangUp?: boolean): void } {
  let request: Request | undefined;
  let stream: Readable | undefined;
  const isUsed = () => original.bodyUsed || original.body?.locked;
  const open = () =>
    (original.body ? Readable.fromWeb(original.body as ReadableStream) : Readable.from([])).on('error', () => {});
  return {
    method: original.method,
    signal: original.signal,
    context,
    replyHeaders: {},
    get request() {
      return (request ??= bodiless(original, original.signal, this.method));
    },
    header: (name) => original.headers.get(name) ?? undefined,
    body() {
      if (!stream && isUsed()) throw bodyConsumed();
      return (stream ??= open());
    },
    discardRest(hangUp) {
      if (!stream && isUsed()) return;
      stream ??= open();
      if (hangUp) stream.destroy();
      else discardBody(stream);
    },
  };
}
