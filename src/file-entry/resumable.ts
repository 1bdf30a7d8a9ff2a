import type { DetailedError, HttpRequest, HttpResponse, PreviousUpload, Upload, UploadOptions } from 'tus-js-client';
import { RESULTS_HEADER, type UploadResults } from '../upload/results.js';
import { factsOf, type Item } from './list/item.js';
import { INTERRUPTED, isTemporary, ReplyError, resultsIn, RETRY_DELAYS } from './send/transport.js';
import type { Job, Place, SendFile } from './send/transport.js';

export type Tus = Pick<typeof import('tus-js-client'), 'Upload'>;

/** `sendResumable`, once it has a client. */
export type SendResumable = SendFile;

/** A proxy that buffers requests passes nothing on from one that is cut off, so this is the most that can be lost. */
const CHUNK_SIZE = 2 ** 25;

/** How often a HEAD may be refused, as while a token is renewed, before a new upload is asked for. */
const MAX_REFUSALS = 3;

/** The longest header that common servers and proxies take, in bytes. */
const SAFE_HEADER_SIZE = 8000;

const forever = () => new Promise<never>(() => {});

/** Any other tus server knows a file by the last step of its address. */
const savedAt = (url: string) =>
  ({ valid: true, files: [{ status: 'success', saved: true, id: url.split('/').pop() }] }) as UploadResults;

function resultsOn(response: HttpResponse): UploadResults | undefined {
  // Asking for a header that another origin has not exposed would log an error.
  if (!response.getUnderlyingObject().getAllResponseHeaders().includes(RESULTS_HEADER)) return undefined;
  return resultsIn(decodeURIComponent(response.getHeader(RESULTS_HEADER)!));
}

/**
 * Says so if the metadata is the likely reason that an upload could not be created. A server sends its refusal of a long
 * header without CORS headers, so from another origin it looks like no reply.
 */
function oversizedMetadata({ originalRequest, originalResponse }: DetailedError): Error | undefined {
  const size = originalRequest?.getHeader('Upload-Metadata')?.length ?? 0;
  const status = originalResponse?.getStatus() ?? 0;
  const isLikely = status === 431 || (size > SAFE_HEADER_SIZE && (status === 0 || status === 400));
  if (!size || !isLikely) return undefined;
  return new Error(`fields is too large for the server: tus sends it in a header, here of ${size} bytes`);
}

/** One file's way by tus, from wherever an earlier upload of it stopped. */
class ResumableUpload {
  readonly done: Promise<UploadResults>;
  #resolve!: (results: UploadResults) => void;
  #reject!: (error: unknown) => void;
  #tus: Tus;
  #job: Job;
  #item: Item;
  #place: Place;
  #client?: Upload;
  /** What the browser remembered of the upload that is being continued. */
  #remembered?: PreviousUpload;
  /** The results on the latest reply. */
  #results?: UploadResults;
  #refusals = 0;

  constructor(tus: Tus, job: Job, item: Item, place: Place) {
    this.#tus = tus;
    this.#job = job;
    this.#item = item;
    this.#place = place;
    this.done = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
  }

  /** Starts, stops or continues, as the job's `paused` says. */
  follow(): void {
    if (this.#client && !this.#canPause) return;
    void this.#client?.abort();
    if (!this.#job.paused) this.#continue().catch(this.#reject);
  }

  abort(): void {
    // A server that cannot be told lets the upload expire.
    this.#client?.abort(this.#job.signal.reason !== INTERRUPTED).catch(() => {});
  }

  /** The request that creates an empty file also finishes it, so to start that again would store it twice. */
  get #canPause(): boolean {
    return this.#item.file.size > 0;
  }

  #isStale(client: Upload): boolean {
    return client !== this.#client || (this.#job.paused && this.#canPause) || this.#job.signal.aborted;
  }

  async #continue(): Promise<void> {
    const client = this.#newClient({ uploadUrl: this.#client?.url });
    [this.#remembered] = await client.findPreviousUploads();
    if (this.#remembered) client.resumeFromPreviousUpload(this.#remembered);
    if (!this.#isStale(client)) client.start();
  }

  /**
   * The protocol lets a server answer 403 for an upload that it has lost. The old one is forgotten only once a new one is
   * granted, so that a user who has merely been signed out can still continue it.
   */
  #startAfresh(): void {
    const key = this.#remembered?.urlStorageKey;
    this.#refusals = 0;
    const client = this.#newClient({
      onUploadUrlAvailable() {
        if (key) client.options.urlStorage?.removeUpload(key).catch(() => {});
      },
    });
    client.start();
  }

  /** Each resumption gets a new client. One that was paused between two requests would send both when started again. */
  #newClient(options: UploadOptions): Upload {
    const { url, field, fields } = this.#job;
    const { attemptId, earlier } = this.#place;
    const { file } = this.#item;
    const { name: filename, contentType: filetype, size, relativePath } = factsOf(this.#item);
    const attempt = `${attemptId}/${earlier.length}`;
    const endpoint = new URL(url, document.baseURI);
    const described = { filename, filetype, field, fields: JSON.stringify(fields), attempt };
    // Behind a proxy that rewrites paths, the handler cannot know the one that we post to.
    const metadata = { ...described, 'ace-endpoint': endpoint.pathname };
    // The client's own form, under which browsers hold unfinished uploads. The path tells apart files of one name.
    const fingerprint = ['tus-br', relativePath ?? filename, file.type, size, file.lastModified, url].join('-');
    const client: Upload = new this.#tus.Upload(file, {
      // The client cannot resolve a relative Location against a relative endpoint.
      endpoint: endpoint.href,
      metadata: relativePath ? { ...metadata, relativePath } : metadata,
      fingerprint: async () => fingerprint,
      chunkSize: CHUNK_SIZE,
      retryDelays: RETRY_DELAYS,
      removeFingerprintOnSuccess: true,
      onBeforeRequest: (request) => this.#beforeRequest(client, request),
      onAfterResponse: (request, response) => this.#afterResponse(request, response),
      onShouldRetry: (error) => this.#shouldRetry(error),
      onProgress: (loaded) => {
        this.#item.loaded = loaded;
        this.#job.reportSent();
      },
      onSuccess: () => this.#resolve(this.#results ?? savedAt(client.url!)),
      onError: (error) => this.#onError(error as DetailedError),
      ...options,
    });
    this.#client = client;
    return client;
  }

  async #beforeRequest(client: Upload, request: HttpRequest): Promise<void> {
    request.getUnderlyingObject().withCredentials = this.#job.withCredentials;
    try {
      for (const [name, value] of await this.#job.headers()) request.setHeader(name, value);
    } catch (error) {
      // The client would take a failing `headers` for a network fault, and retry for minutes.
      this.#reject(error);
      await forever();
    }
    // The client cannot abort a request that it has not sent yet, so that one waits for ever.
    if (this.#isStale(client) && request.getMethod() !== 'DELETE') await forever();
  }

  #afterResponse(request: HttpRequest, response: HttpResponse): void {
    this.#results = resultsOn(response);
    if (request.getMethod() !== 'HEAD') return;
    const status = response.getStatus();
    if (status < 300) {
      this.#refusals = 0;
      this.#item.loaded = Number(response.getHeader('Upload-Offset')) || 0;
      this.#job.reportStored();
    } else if (status !== 404 && status !== 410 && !this.#results) {
      if (!isTemporary(status)) this.#refusals++;
      // The client takes every other answer to mean that the upload is lost. It retries after an error of ours.
      throw new ReplyError(status);
    }
  }

  #shouldRetry(error: DetailedError): boolean {
    if (this.#results || this.#refusals >= MAX_REFUSALS || oversizedMetadata(error)) return false;
    return isTemporary(error.originalResponse?.getStatus() ?? 0);
  }

  #onError(error: DetailedError): void {
    const response = error.originalResponse;
    if (this.#results) return this.#resolve(this.#results);
    if (this.#refusals >= MAX_REFUSALS) return this.#startAfresh();
    const refusal = response && new ReplyError(response.getStatus(), response.getBody());
    this.#reject(refusal?.forUser ? refusal : (oversizedMetadata(error) ?? refusal ?? error));
  }
}

/** Sends one file by tus. An abort stops it, and the promise then never settles. */
export async function sendResumable(tus: Tus, job: Job, item: Item, place: Place): Promise<UploadResults> {
  const upload = new ResumableUpload(tus, job, item, place);
  const abort = () => upload.abort();
  job.signal.addEventListener('abort', abort);
  job.onPause = () => upload.follow();
  upload.follow();
  try {
    return await upload.done;
  } finally {
    // A finished upload must be neither started again by a resume nor deleted by a cancel.
    job.onPause = undefined;
    job.signal.removeEventListener('abort', abort);
  }
}
