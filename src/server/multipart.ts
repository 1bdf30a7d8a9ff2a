import { finished, type Readable } from 'node:stream';
import { Busboy, type BusboyFileStream, type BusboyInstance } from '@fastify/busboy';
import { Refusal, type Exchange } from './exchange.js';
import { watchIdle } from './idle.js';
import type { Ceilings } from './options.js';

export interface FilePart {
  field: string;
  name: string;
  contentType: string;
  /** Throws if the request fails first. */
  chunks: AsyncIterable<Buffer>;
}

export interface PartListeners {
  onField(name: string, value: string): void;
  /** Called for one file at a time, in order. It must read `chunks` to their end. */
  onFile(part: FilePart): Promise<void>;
}

/** The client went away, or its connection dropped. */
export class Interruption extends Refusal {
  constructor() {
    super(400, 'The request ended before all of it had arrived. Send it again.');
  }
}

/** Room for a part's headers, and for the chunk in hand. */
const SLACK = 256 * 1024;

const tooMuch = (what: string, limit: keyof Ceilings) =>
  new Refusal(413, `${what}. Send less, or raise limits.${limit} on the server.`);

const malformed = (cause: unknown) =>
  new Refusal(400, `The multipart body cannot be read: ${(cause as Error).message}. Send it again.`);

/** Browsers write these three characters of a name as percent escapes, and nothing else. */
const unescape = (name = '') => name.replace(/%(22|0D|0A)/g, decodeURIComponent);

function createParser(exchange: Exchange, limits: Ceilings): BusboyInstance {
  const type = exchange.header('content-type') ?? '';
  if (!/^multipart\/form-data\s*(;|$)/i.test(type)) {
    throw new Refusal(415, 'The request is not multipart/form-data. Give the form that enctype, or send a FormData.');
  }
  if (!/^(identity)?$/i.test(exchange.header('content-encoding') ?? '')) {
    throw new Refusal(415, 'A compressed request cannot be read. Send it without Content-Encoding.');
  }
  try {
    const { files, fields, fieldSize } = limits;
    return new Busboy({ headers: { 'content-type': type }, limits: { files, fields, fieldSize } });
  } catch (cause) {
    throw malformed(cause);
  }
}

/**
 * Streams a multipart body to the listeners, within the ceilings. Settles only when `onFile` has finished with every
 * file, and rejects with a `Refusal` if the body was malformed, too large or cut short.
 */
export async function readMultipart(exchange: Exchange, limits: Ceilings, listeners: PartListeners): Promise<void> {
  const parser = createParser(exchange, limits);
  const tooLarge = () => tooMuch(`The request is larger than ${limits.requestSize} bytes`, 'requestSize');
  const fieldTooLarge = (which: string) => tooMuch(`${which} is larger than ${limits.fieldSize} bytes`, 'fieldSize');
  if (Number(exchange.header('content-length')) > limits.requestSize) throw tooLarge();
  const body = exchange.body();

  const unread = new Set<Readable>();
  let work = Promise.resolve();
  let failure: unknown;
  let isOver = false;
  let settle: () => void;
  const parsed = new Promise<void>((resolve) => (settle = resolve));

  const stop = () => {
    isOver = true;
    body.off('data', onData).off('end', onEnd);
    stopIdleWatch();
    stopAbortWatch();
    settle();
  };
  const fail = (error: unknown) => {
    if (isOver) return;
    failure = error;
    stop();
    for (const stream of unread) stream.destroy(error as Error);
  };

  let received = 0;
  let fieldBytes = 0;
  // The parser reports a long field only at its end. Bytes that no part has accounted for give it away sooner.
  let accounted = 0;
  let latest: BusboyFileStream | undefined;
  let latestBytes: number | undefined;

  const feed = (action: () => void) => {
    try {
      action();
    } catch (cause) {
      fail(malformed(cause));
    }
  };
  const onData = (chunk: Buffer) => {
    if (latest?.bytesRead !== latestBytes) accounted = received;
    latestBytes = latest?.bytesRead;
    if (received - accounted > limits.fieldSize + SLACK) return fail(fieldTooLarge('A field'));
    if ((received += chunk.length) > limits.requestSize) return fail(tooLarge());
    body.pause();
    feed(() => parser.write(chunk, () => body.resume()));
  };
  const onEnd = () => feed(() => parser.end());

  parser.on('field', (name, value, _, isCut) => {
    accounted = received;
    if (isCut) fail(fieldTooLarge(`The field "${name}"`));
    else if ((fieldBytes += Buffer.byteLength(value) + (name?.length ?? 0)) > limits.totalFieldSize) {
      fail(tooMuch(`The fields are larger than ${limits.totalFieldSize} bytes together`, 'totalFieldSize'));
    } else if (name !== undefined && !isOver) listeners.onField(unescape(name), value);
  });
  parser.on('file', (field, stream, name, _, contentType) => {
    // The parser's own error event says the same.
    stream.on('error', () => {});
    if (isOver) return;
    accounted = received;
    unread.add((latest = stream));
    const part = { field: unescape(field), name: unescape(name), contentType, chunks: stream };
    work = work
      .then(() => listeners.onFile(part))
      .then(
        () => void unread.delete(stream),
        (error) => {
          fail(error);
          failure ??= error;
        },
      );
  });
  parser.on('filesLimit', () => fail(tooMuch(`The request has more than ${limits.files} files`, 'files')));
  parser.on('fieldsLimit', () => fail(tooMuch(`The request has more than ${limits.fields} fields`, 'fields')));
  parser.on('error', (cause) => fail(malformed(cause)));
  parser.on('finish', stop);

  body.on('data', onData).on('end', onEnd).resume();
  const stopAbortWatch = finished(body, (error) => error && fail(new Interruption()));
  const stopIdleWatch = watchIdle(body, limits.idleTimeout, () =>
    fail(new Refusal(413, `Nothing arrived for ${limits.idleTimeout} ms (limits.idleTimeout). Send it again.`)),
  );

  await parsed;
  await work;
  if (failure) throw failure;
}
