import type { DirectSteps } from '../../upload/direct-protocol.js';
import { parseJson, ReplyError, resultsIn, type Job } from '../send/transport.js';

/** In milliseconds. A connection that has died may otherwise be waited on for many minutes. */
const STALL_TIMEOUT = 60_000;

/** Asks the handler to take one step. */
export async function ask<Step extends keyof DirectSteps>(
  job: Job,
  step: Step,
  request: DirectSteps[Step]['request'],
): Promise<DirectSteps[Step]['reply']> {
  const headers = await job.headers();
  headers.set('content-type', 'application/json');
  const body = JSON.stringify({ step, ...request });
  const noReply = () => Promise.reject(new ReplyError(0));
  const credentials = job.withCredentials ? 'include' : 'same-origin';
  const response = await fetch(job.url, { method: 'POST', headers, body, credentials }).catch(noReply);
  const text = await response.text().catch(noReply);
  // A refusal of the file comes as results.
  if (!response.ok && !resultsIn(text)) throw new ReplyError(response.status, text);
  const reply = parseJson(text);
  if (typeof reply !== 'object') throw new Error(`${response.url} did not answer as a direct handler does`);
  return reply as DirectSteps[Step]['reply'];
}

interface Put {
  url: string;
  bytes: Blob;
  signal: AbortSignal;
  onProgress(loaded: number): void;
}

/** Sends one part to the bucket, which gets neither the app's headers nor its cookies. */
export async function putPart({ url, bytes, signal, onProgress }: Put): Promise<void> {
  signal.throwIfAborted();
  const request = new XMLHttpRequest();
  const abort = () => request.abort();
  let stallTimer = setTimeout(abort, STALL_TIMEOUT);
  request.open('PUT', url);
  request.upload.onprogress = ({ loaded }) => {
    clearTimeout(stallTimer);
    stallTimer = setTimeout(abort, STALL_TIMEOUT);
    onProgress(loaded);
  };
  signal.addEventListener('abort', abort);
  await new Promise((resolve) => {
    request.onloadend = resolve;
    request.send(bytes);
  });
  signal.removeEventListener('abort', abort);
  clearTimeout(stallTimer);

  const { status, responseText } = request;
  if (status >= 200 && status < 300) return;
  const code = /<Code>(\w+)</.exec(responseText)?.[1] ?? '';
  // S3 sends this one with a 400, though it is worth another try.
  const error = new ReplyError(code === 'RequestTimeout' ? 408 : status);
  error.message = `${error.message} ${code}`.trim() + ' from the bucket';
  throw error;
}
