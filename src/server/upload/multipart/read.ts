import { AsyncResource } from 'node:async_hooks';
import { finished, type Readable } from 'node:stream';
import { Dicer } from '@fastify/busboy';
import { RELATIVE_PATH_FIELD } from '../../../upload/relative-path.js';
import { formatSize } from '../../../upload/size.js';
import { Refusal, type Exchange } from '../../http/exchange.js';
import { watchIdle } from '../../http/idle.js';
import { pastCeiling, uploadTooLarge, type Ceilings } from '../ceilings.js';
import { decodeText, parametersOf, readPartHeaders, type PartHeaders } from './part-headers.js';

export interface FilePart {
  field: string;
  /** As it was sent, folders and all. */
  fileName: string;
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

const malformed = (cause: unknown) =>
  new Refusal(400, `The multipart body cannot be read: ${(cause as Error).message}. Send it again.`);

/** Dicer only splits the body. Busboy, the layer above it, passes over a part that it dislikes without a word. */
function createSplitter(exchange: Exchange): Dicer {
  const type = exchange.header('content-type') ?? '';
  if (!/^multipart\/form-data\s*(;|$)/i.test(type)) {
    throw new Refusal(415, 'The request is not multipart/form-data. Give the form that enctype, or send a FormData.');
  }
  if (!/^(identity)?$/i.test(exchange.header('content-encoding') ?? '')) {
    throw new Refusal(415, 'A compressed request cannot be read. Send it without Content-Encoding.');
  }
  try {
    return new Dicer({ boundary: parametersOf(type).get('boundary') });
  } catch (cause) {
    throw malformed(cause);
  }
}

/** The parts of one body, each counted against the ceilings and read in its turn. */
class Parts {
  #limits: Ceilings;
  #listeners: PartListeners;
  #files = 0;
  #fields = 0;
  /** Each file may bring its path, which is not one of the form's fields. */
  #paths = 0;
  #fieldBytes = 0;

  constructor(limits: Ceilings, listeners: PartListeners) {
    this.#limits = limits;
    this.#listeners = listeners;
  }

  /** Throws if there is no room for one more part of this kind. */
  count({ field, fileName }: PartHeaders): void {
    const { files, fields } = this.#limits;
    if (fileName !== undefined) this.#files++;
    else if (field === RELATIVE_PATH_FIELD && this.#paths < files) this.#paths++;
    else this.#fields++;
    if (this.#files > files) throw pastCeiling('files', `There are more than ${files} files`, 'Send fewer at a time');
    if (this.#fields > fields) throw pastCeiling('fields', `The form has more than ${fields} fields`, 'Send fewer');
  }

  read(headers: PartHeaders, chunks: Readable): Promise<void> {
    const { field, fileName, contentType } = headers;
    if (fileName === undefined) return this.#readField(headers, chunks);
    return this.#listeners.onFile({ field, fileName, contentType, chunks });
  }

  async #readField({ field, charset }: PartHeaders, chunks: AsyncIterable<Buffer>): Promise<void> {
    const { fieldSize, totalFieldSize } = this.#limits;
    const pieces: Buffer[] = [];
    let size = 0;
    for await (const chunk of chunks) {
      pieces.push(chunk);
      size += chunk.length;
      if (size > fieldSize)
        throw pastCeiling(
          'fieldSize',
          `The field "${field}" is larger than ${formatSize(fieldSize, 'en')}`,
          'Shorten it',
        );
    }
    this.#fieldBytes += size + field.length;
    if (this.#fieldBytes > totalFieldSize) {
      const fact = `The fields are larger than ${formatSize(totalFieldSize, 'en')} together`;
      throw pastCeiling('totalFieldSize', fact, 'Shorten them');
    }
    try {
      this.#listeners.onField(field, decodeText(Buffer.concat(pieces), charset));
    } catch (cause) {
      throw malformed(cause);
    }
  }
}

/**
 * Streams a multipart body to the listeners, within the ceilings. Settles only when `onFile` has finished with every
 * file, and rejects with a `Refusal` if the body was malformed, too large or cut short. No part is passed over.
 */
export async function readMultipart(exchange: Exchange, limits: Ceilings, listeners: PartListeners): Promise<void> {
  const splitter = createSplitter(exchange);
  if (Number(exchange.header('content-length')) > limits.requestSize) throw uploadTooLarge(limits);
  const body = exchange.body();

  const parts = new Parts(limits, listeners);
  // The socket's events run outside the app's AsyncLocalStorage.
  const read = AsyncResource.bind((headers: PartHeaders, part: Readable) => parts.read(headers, part));
  const unread = new Set<Readable>();
  let work = Promise.resolve();
  let failure: unknown;
  let received = 0;
  let awaitsHeaders = false;
  let settle: () => void;
  const split = new Promise<void>((resolve) => (settle = resolve));

  const stop = () => {
    body.off('data', onData).off('end', onEnd);
    stopIdleWatch();
    stopAbortWatch();
    settle();
  };
  const fail = (error: unknown) => {
    failure ??= error;
    stop();
    for (const part of unread) part.destroy(failure as Error);
  };
  const orFail = (action: () => void) => {
    try {
      action();
    } catch (error) {
      fail(error instanceof Refusal ? error : malformed(error));
    }
  };
  const onData = (chunk: Buffer) => {
    received += chunk.length;
    if (received > limits.requestSize) return fail(uploadTooLarge(limits));
    body.pause();
    orFail(() => splitter.write(chunk, () => body.resume()));
  };
  const onEnd = () => orFail(() => splitter.end());

  const onHeaders = (part: Readable, given: object) => {
    awaitsHeaders = false;
    if (failure) return;
    const headers = readPartHeaders(given as Record<string, string[]>);
    parts.count(headers);
    unread.add(part);
    work = work.then(() => read(headers, part)).then(() => void unread.delete(part), fail);
  };
  const checkLastPart = () => {
    if (awaitsHeaders) fail(malformed(new Error('a part ends within its headers')));
  };

  splitter.on('part', (part) => {
    checkLastPart();
    awaitsHeaders = true;
    // The splitter's own error event says the same.
    part.on('error', () => {});
    part.on('header', (headers) => orFail(() => onHeaders(part, headers)));
  });
  splitter.on('error', (cause) => fail(malformed(cause)));
  splitter.on('finish', () => {
    checkLastPart();
    stop();
  });

  body.on('data', onData).on('end', onEnd).resume();
  const stopAbortWatch = finished(body, (error) => error && fail(new Interruption()));
  const stopIdleWatch = watchIdle(body, limits.idleTimeout, () =>
    fail(pastCeiling('idleTimeout', `Nothing arrived for ${limits.idleTimeout / 1000} seconds`, 'Send it again')),
  );

  await split;
  await work;
  if (failure) throw failure;
}
