import { abortable } from '../../../core/latest.js';
import { fetchOk, requestInit, type RequestOptions } from '../../model/fetch-ok.js';
import { readBytes } from '../../model/files/read-bytes.js';
import { readFile } from '../../model/files/read-file.js';
import type { FileTable, ReadOptions } from '../../model/files/types.js';
import { runSliced } from '../../model/tasks.js';

/** A URL, or a file that is at hand. */
export type Source = string | Blob;

interface Opened {
  stream: ReadableStream<Uint8Array>;
  /** 0 where it is not known. */
  size: number;
  type: string;
  /** How much of the progress bar stands for getting the bytes. */
  share: number;
}

async function open(source: Source, request: RequestOptions, signal: AbortSignal): Promise<Opened> {
  if (typeof source !== 'string') return { stream: source.stream(), size: source.size, type: source.type, share: 0.1 };
  const init = await abortable(requestInit(request), signal);
  const { body, headers } = await fetchOk(source, { ...init, signal });
  const size = Number(headers.get('content-length')) || 0;
  return { stream: body ?? new Blob().stream(), size, type: headers.get('content-type') ?? '', share: 0.5 };
}

/** Fetches or opens a file and reads it, in slices that leave the page free. */
export async function readSource(
  source: Source,
  request: RequestOptions,
  { onProgress, ...options }: ReadOptions,
  signal: AbortSignal,
): Promise<FileTable> {
  const { stream, size, type, share } = await open(source, request, signal);
  const gathering = readBytes(stream, size, (done) => onProgress?.(done * share));
  const reading = readFile(await runSliced(gathering, signal), {
    ...options,
    charset: /charset="?([\w-]+)/i.exec(type)?.[1],
    onProgress: (done) => onProgress?.(share + done * (1 - share)),
  });
  return runSliced(reading, signal);
}
