import { abortable } from '../../../core/latest.js';
import { fetchOk, requestInit, type RequestOptions } from '../../model/fetch-ok.js';
import { checkFileSize } from '../../model/files/limits.js';
import { readBytes } from '../../model/files/read-bytes.js';
import { readFile } from '../../model/files/read-file.js';
import type { FileTable, ReadOptions } from '../../model/files/types.js';
import { runSliced } from '../../model/tasks.js';

/** A URL, or a file that is at hand. */
export type Source = string | Blob;

/** How much of the progress bar stands for a download. */
const DOWNLOAD_SHARE = 0.5;

const charsetOf = (contentType: string | null) => /charset="?([\w-]+)/i.exec(contentType ?? '')?.[1];

async function readBlob(blob: Blob, options: ReadOptions, signal: AbortSignal): Promise<FileTable> {
  checkFileSize(blob.size);
  const bytes = new Uint8Array(await abortable(blob.arrayBuffer(), signal));
  return runSliced(readFile(bytes, { ...options, charset: charsetOf(blob.type) }), signal);
}

async function readResponse(response: Response, options: ReadOptions, signal: AbortSignal): Promise<FileTable> {
  const { body, headers } = response;
  const size = Number(headers.get('content-length')) || 0;
  const download = readBytes(body ?? new Blob().stream(), size, (done) => options.onProgress?.(done * DOWNLOAD_SHARE));
  const reading = readFile(await runSliced(download, signal), {
    ...options,
    charset: charsetOf(headers.get('content-type')),
    onProgress: (done) => options.onProgress?.(DOWNLOAD_SHARE + done * (1 - DOWNLOAD_SHARE)),
  });
  return runSliced(reading, signal);
}

/** Fetches or opens a file and reads it, in slices that leave the page free. */
export async function readSource(
  source: Source,
  request: RequestOptions,
  options: ReadOptions,
  signal: AbortSignal,
): Promise<FileTable> {
  if (typeof source !== 'string') return readBlob(source, options, signal);
  const init = await abortable(requestInit(request), signal);
  return readResponse(await fetchOk(source, { ...init, signal }), options, signal);
}
