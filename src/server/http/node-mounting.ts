import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline, Readable } from 'node:stream';
import type { ReadableStream } from 'node:stream/web';
import { bodiless } from './caller.js';
import { bodyConsumed, type Exchange, type Reply } from './exchange.js';
import { discardBody } from './linger.js';

export function nodeExchange(nodeRequest: IncomingMessage, response: ServerResponse, context: unknown): Exchange {
  const gone = new AbortController();
  if (response.destroyed) gone.abort();
  response.once('close', () => response.writableEnded || gone.abort());
  let request: Request | undefined;
  return {
    method: nodeRequest.method ?? 'GET',
    signal: gone.signal,
    nodeRequest,
    context,
    replyHeaders: {},
    get request() {
      return (request ??= bodiless(nodeRequest, gone.signal, this.method));
    },
    header: (name) => nodeRequest.headers[name]?.toString(),
    body() {
      if (nodeRequest.readableDidRead || nodeRequest.readableEnded) throw bodyConsumed();
      return nodeRequest;
    },
  };
}

export function sendToNode(reply: Reply, request: IncomingMessage, response: ServerResponse): void {
  const { status, headers, body = '', stream, hangUp } = reply;
  if (response.destroyed || response.headersSent) {
    stream?.cancel().catch(() => {});
    return;
  }
  for (const [name, value] of Object.entries(headers ?? {})) {
    // Other middleware may have set these too.
    if (name === 'set-cookie' || name === 'vary') response.appendHeader(name, value);
    else response.setHeader(name, value);
  }
  response.statusCode = status;
  if (stream) {
    // Whoever made the stream reports its failure.
    pipeline(Readable.fromWeb(stream as ReadableStream), response, () => {});
    return;
  }
  if (status !== 204) response.setHeader('content-length', Buffer.byteLength(body));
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
  discardBody(request, () => response.end());
}
