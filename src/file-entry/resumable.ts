import type { DetailedError, Upload } from 'tus-js-client';
import { RESULTS_HEADER, type UploadResults } from '../upload/results.js';
import type { Item } from './queue.js';
import { INTERRUPTED, replyError, resultsIn, type Job } from './transport.js';

export type Tus = Pick<typeof import('tus-js-client'), 'Upload'>;

/** `sendResumable`, once it has a client. */
export type SendResumable = (job: Job, item: Item, metadata: Record<string, string>) => Promise<UploadResults>;

/** About two minutes in all. The count starts again whenever bytes get through. */
const RETRY_DELAYS = [0, 1, 2, 4, 8, 15, 30, 60].map((seconds) => seconds * 1000);

/** A proxy that buffers requests passes nothing on from one that is cut off, so this is the most that can be lost. */
const CHUNK_SIZE = 2 ** 25;

const forever = () => new Promise<never>(() => {});

/** Any other tus server knows a file by the last step of its address. */
const savedAt = (url: string) =>
  ({ valid: true, files: [{ status: 'success', saved: true, id: url.split('/').pop() }] }) as UploadResults;

/**
 * Sends one file by tus, from wherever an earlier upload of it stopped. An abort stops it, and the promise then
 * never settles.
 */
export function sendResumable(
  tus: Tus,
  job: Job,
  item: Item,
  metadata: Record<string, string>,
): Promise<UploadResults> {
  return new Promise((resolve, reject) => {
    let upload: Upload | undefined;
    let results: UploadResults | undefined;

    // The client would take a failing `headers` for a network fault, and retry for minutes.
    const giveUp = (error: unknown) => (reject(error), forever());

    // Each resumption gets a new client. One that was paused between two requests would send both when started again.
    const run = async () => {
      const previous = upload;
      // The request that creates an empty file also finishes it, so to start that again would store it twice.
      const canPause = item.file.size > 0;
      if (previous && !canPause) return;
      void previous?.abort();
      if (job.paused) return;
      const isStale = () => upload !== own || (job.paused && canPause) || job.signal.aborted;
      const own: Upload = (upload = new tus.Upload(item.file, {
        endpoint: job.url,
        uploadUrl: previous?.url,
        metadata,
        chunkSize: CHUNK_SIZE,
        retryDelays: RETRY_DELAYS,
        removeFingerprintOnSuccess: true,
        async onBeforeRequest(request) {
          request.getUnderlyingObject().withCredentials = job.withCredentials;
          for (const [name, value] of await job.headers().catch(giveUp)) request.setHeader(name, value);
          // The client cannot abort a request that it has not sent yet, so that one waits for ever.
          if (isStale() && request.getMethod() !== 'DELETE') await forever();
        },
        onAfterResponse(request, response) {
          // Asking for a header that another origin has not exposed would log an error.
          const hasResults = response.getUnderlyingObject().getAllResponseHeaders().includes(RESULTS_HEADER);
          results = resultsIn(hasResults ? decodeURIComponent(response.getHeader(RESULTS_HEADER)!) : '');
          // The client would take a server that is restarting for one that has lost the upload, and start again.
          if (request.getMethod() === 'HEAD' && response.getStatus() > 499) throw replyError('', response.getStatus());
        },
        onShouldRetry: ({ originalResponse }) => !results && !/^4(?!09|23|29)/.test(`${originalResponse?.getStatus()}`),
        onProgress(loaded) {
          item.loaded = loaded;
          job.onProgress();
        },
        onSuccess: () => resolve(results ?? savedAt(own.url!)),
        onError(error) {
          const response = (error as DetailedError).originalResponse;
          if (results) resolve(results);
          else reject(response ? replyError(response.getBody(), response.getStatus()) : error);
        },
      }));
      const [stored] = await own.findPreviousUploads();
      if (stored) own.resumeFromPreviousUpload(stored);
      if (!isStale()) own.start();
    };

    // A server that cannot be told lets the upload expire.
    job.signal.onabort = () => upload?.abort(job.signal.reason !== INTERRUPTED).catch(() => {});
    (job.onPause = () => run().catch(reject))();
  });
}
