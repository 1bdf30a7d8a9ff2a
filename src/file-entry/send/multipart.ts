import type { UploadResults } from '../../upload/results.js';
import type { Item } from '../list/item.js';
import { ReplyError, resultsIn, type Job } from './transport.js';

/** What a server replied. A plain success has none of these. */
export interface MultipartReply {
  results?: UploadResults;
  /** Where the request was redirected to, if it gave no results there. */
  redirect?: string;
  /** Why it failed, if it gave no results. */
  error?: ReplyError;
}

/** Shares a fraction of the request out over its files, in their order. The request is a little larger than they are. */
function spreadProgress(items: Item[], fraction: number): void {
  let left = Math.round(fraction * items.reduce((sum, { file }) => sum + file.size, 0));
  for (const item of items) {
    item.loaded = Math.min(left, item.file.size);
    left -= item.loaded;
  }
}

/** Only XMLHttpRequest can count the bytes sent. */
async function post(job: Job, body: FormData, items: Item[]): Promise<XMLHttpRequest> {
  const headers = await job.headers();
  job.signal.throwIfAborted();
  if (!headers.has('accept')) headers.set('accept', 'application/json, */*;q=0.5');
  // The browser's own names the boundary.
  headers.delete('content-type');

  const request = new XMLHttpRequest();
  request.open('POST', job.url);
  request.withCredentials = job.withCredentials;
  for (const [name, value] of headers) request.setRequestHeader(name, value);
  request.upload.onprogress = ({ loaded, total }) => {
    if (!total) return;
    spreadProgress(items, loaded / total);
    job.reportSent();
  };
  job.signal.addEventListener('abort', () => request.abort());
  await new Promise((resolve) => {
    request.onloadend = resolve;
    request.send(body);
  });
  return request;
}

/** Posts a body that holds the items' files, in their order. Rejects if there is no reply. */
export async function sendMultipart(job: Job, body: FormData, items: Item[]): Promise<MultipartReply> {
  const [url] = new URL(job.url, document.baseURI).href.split('#');
  const { status, responseText, responseURL } = await post(job, body, items);
  if (!status) throw new ReplyError(0);
  const results = resultsIn(responseText);
  if (results) return { results };
  return {
    redirect: responseURL === url ? undefined : responseURL,
    error: status > 299 ? new ReplyError(status, responseText) : undefined,
  };
}
