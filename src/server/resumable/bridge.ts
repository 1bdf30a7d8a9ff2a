import { finished } from 'node:stream';
import type { Server } from '@tus/server';
import type { Exchange, Reply } from '../http/exchange.js';
import { watchIdle } from '../http/idle.js';
import { PRIVATE } from './metadata.js';

/** The address that the tus server believes it has. The handler may be mounted anywhere. */
export const INNER_PATH = '/files';

const FORWARDED = /^(upload-|tus-|content-(type|length)$)/;
const OURS = /^(access-control-|content-length$|connection$)/;
const UNSUPPORTED = /^(creation-defer-length|concat)/;

/** The body as a web stream. A dropped or idle connection merely ends it, so that every byte received is stored. */
function streamOf(exchange: Exchange, idleTimeout: number): [ReadableStream, stop: () => void] {
  const body = exchange.body();
  let stop = () => {};
  const stream = new ReadableStream({
    start(controller) {
      const onData = (chunk: Buffer) => {
        controller.enqueue(chunk);
        if (controller.desiredSize! <= 0) body.pause();
      };
      const close = () => {
        stop();
        controller.close();
      };
      body.on('data', onData);
      const watches = [finished(body, close), watchIdle(body, idleTimeout, close)];
      stop = () => {
        body.off('data', onData);
        for (const stopWatching of watches) stopWatching();
      };
    },
    pull: () => void body.resume(),
    cancel: () => stop(),
  });
  return [stream, stop];
}

/** Has the tus server answer a request, which `prepare` gets to see first. */
export async function askTus(
  server: Server,
  exchange: Exchange,
  id: string,
  idleTimeout: number,
  prepare?: (request: Request) => void,
): Promise<Reply & { headers: Record<string, string> }> {
  const { method } = exchange;
  const [stream, stop] = method === 'POST' || method === 'PATCH' ? streamOf(exchange, idleTimeout) : [];
  try {
    const request = new Request(`http://localhost${INNER_PATH}/${id}`, {
      method,
      headers: [...exchange.request.headers].filter(([name]) => FORWARDED.test(name)),
      body: stream,
      duplex: 'half',
    } as RequestInit);
    prepare?.(request);
    const response = await server.handleWeb(request);
    const headers = Object.fromEntries([...response.headers].filter(([name]) => !OURS.test(name)));
    dropItems(headers, 'upload-metadata', (item) => item.startsWith(PRIVATE));
    dropItems(headers, 'tus-extension', (item) => UNSUPPORTED.test(item));
    return { status: response.status, headers, body: await response.text() };
  } finally {
    stop?.();
  }
}

function dropItems(headers: Record<string, string>, name: string, isDropped: (item: string) => boolean): void {
  const kept = headers[name]?.split(',').filter((item) => !isDropped(item));
  if (kept?.length) headers[name] = kept.join();
  else delete headers[name];
}
