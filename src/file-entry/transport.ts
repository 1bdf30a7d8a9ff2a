import type { UploadResults } from '../upload/results.js';
import type { Item } from './queue.js';

/** What a way of sending needs to know. */
export interface Job {
  url: string;
  withCredentials: boolean;
  signal: AbortSignal;
  headers(): Promise<Headers>;
  /** Called after the items' `loaded` has changed. */
  onProgress(): void;
  paused?: boolean;
  /** A transport that can pause sets this, to hear when `paused` changes. */
  onPause?(): unknown;
}

/** The abort reason that leaves a resumable upload on the server, to be continued. */
export const INTERRUPTED = 'interrupted';

/** An error that may have words for the user. */
export type SendError = Error & { forUser?: string };

/** The error for a reply that is no success and has no results. The user is shown the server's `error`. */
export function replyError(text: string, status: number): SendError {
  const error = parse(text)?.error;
  const forUser = typeof error === 'string' ? error : undefined;
  return Object.assign(new Error(`HTTP ${status} ${forUser ?? ''}`.trim()), { forUser });
}

function parse(text: string): Record<string, unknown> | undefined {
  try {
    return JSON.parse(text);
  } catch {
    // It is some other server's reply.
  }
}

/** The results in a reply's text, if it has any. */
export function resultsIn(text: string): UploadResults | undefined {
  const json = parse(text) as UploadResults | undefined;
  if (typeof json?.valid === 'boolean' && json.files?.every?.((file) => typeof file?.status === 'string')) return json;
}

/** Posts a multipart body that holds the items' files, in their order. Only XMLHttpRequest can count the bytes sent. */
export async function post(job: Job, body: FormData, items: Item[]): Promise<XMLHttpRequest> {
  const headers = await job.headers();
  const request = new XMLHttpRequest();
  const size = items.reduce((sum, { file }) => sum + file.size, 0);
  job.signal.throwIfAborted();
  request.open('POST', job.url);
  request.withCredentials = job.withCredentials;
  if (!headers.has('accept')) headers.set('accept', 'application/json, */*;q=0.5');
  // The browser's own Content-Type names the boundary.
  for (const [name, value] of headers) if (name !== 'content-type') request.setRequestHeader(name, value);
  request.upload.onprogress = ({ loaded, total }) => {
    // The request is a little larger than its files.
    let left = Math.round((loaded / total) * size) || 0;
    for (const item of items) left -= item.loaded = Math.min(left, item.file.size);
    if (total) job.onProgress();
  };
  job.signal.onabort = () => request.abort();
  await new Promise((done) => {
    request.onloadend = done;
    request.send(body);
  });
  if (!request.status) throw new Error('no reply');
  return request;
}
