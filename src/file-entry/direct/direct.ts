import { partSizesOf, type Grant } from '../../upload/direct-protocol.js';
import type { UploadResults } from '../../upload/results.js';
import { factsOf, type Item } from '../list/item.js';
import { INTERRUPTED, ReplyError, type Job, type Place, type SendFile } from '../send/transport.js';
import { fingerprintOf, forgetGrant, recallGrant, rememberGrant } from './grants.js';
import { ask, putPart } from './requests.js';
import { Retrier } from './retrier.js';

/** Browsers open six connections to a host, and the page may need some for thumbnails. */
const PARTS_AT_ONCE = 4;

/** How often a part may get no reply, while the handler answers and no part has got through, before that is final. */
const MAX_SILENCES = 3;

const isGone = (error: unknown) => error instanceof ReplyError && error.status === 404;

/** One file's way to the bucket, from wherever an earlier upload of it stopped. */
class DirectUpload {
  #job: Job;
  #item: Item;
  #fingerprint: string;
  #retrier: Retrier;
  #grant?: Grant;
  #hasReachedBucket = false;

  constructor(job: Job, item: Item) {
    this.#job = job;
    this.#item = item;
    this.#fingerprint = fingerprintOf(job, item);
    this.#retrier = new Retrier(job);
  }

  async run(place: Place): Promise<UploadResults> {
    const job = this.#job;
    job.onPause = this.#retrier.interrupt;
    job.signal.addEventListener('abort', this.#onAbort);
    try {
      const results = await this.#send(place);
      this.#forget();
      return results;
    } catch (error) {
      if (isGone(error)) this.#forget();
      throw error;
    } finally {
      // When one part fails for good, the others stop too.
      this.#retrier.stop();
      job.signal.removeEventListener('abort', this.#onAbort);
    }
  }

  async #send(place: Place): Promise<UploadResults> {
    const job = this.#job;
    const stored = await this.#resume();
    const refusal = stored ? undefined : await this.#start(place);
    if (refusal) return refusal;
    const grant = this.#grant!;
    await this.#sendParts(grant, new Set(stored));
    const results = await this.#retrier.run(() => ask(job, 'finish', { ticket: grant.ticket, fields: job.fields }));
    if (!results.files?.length) throw new Error('the handler gave no results');
    return results;
  }

  /** The parts that the bucket has, if there is an earlier upload to continue. */
  async #resume(): Promise<number[] | undefined> {
    const grant = recallGrant(this.#fingerprint);
    if (!grant) return undefined;
    this.#grant = grant;
    try {
      return (await this.#retrier.run(() => ask(this.#job, 'resume', { ticket: grant.ticket }))).stored;
    } catch (error) {
      if (!isGone(error)) throw error;
      this.#forget();
      return undefined;
    }
  }

  /** Gets a grant, or else returns the results that refuse the file. */
  async #start({ earlier }: Place): Promise<UploadResults | undefined> {
    const job = this.#job;
    const file = { field: job.field, ...factsOf(this.#item) };
    // The server judges these by their size alone, and a file of the wrong type takes up no room.
    const counted = earlier.filter(({ outcome }) => outcome?.status !== 'invalid-content-type');
    const request = { file, fields: job.fields, earlierSizes: counted.map((item) => item.file.size) };
    const reply = await this.#retrier.run(() => ask(job, 'start', request));
    if ('files' in reply && reply.files.length) return reply;
    if (!('ticket' in reply)) throw new Error('the server did not answer as a direct handler does');
    this.#grant = reply;
    // A cancel that came while the handler was at work had nothing to take back then.
    if (job.signal.aborted) this.#cancel(reply);
    else rememberGrant(this.#fingerprint, reply);
    return undefined;
  }

  async #sendParts({ ticket, partSize }: Grant, stored: Set<number>): Promise<void> {
    const item = this.#item;
    const sizes = partSizesOf(item.file.size, partSize);
    const parts = sizes.map((size, index) => ({ number: index + 1, start: index * partSize, size }));
    const waiting = parts.filter(({ number }) => !stored.has(number));
    this.#job.signal.throwIfAborted();
    item.loaded = waiting.reduce((rest, { size }) => rest - size, item.file.size);
    this.#job.reportStored();

    const work = async () => {
      for (let part = waiting.shift(); part; part = waiting.shift()) {
        await this.#sendPart(ticket, part.number, item.file.slice(part.start, part.start + part.size));
      }
    };
    await Promise.all(Array.from({ length: PARTS_AT_ONCE }, work));
  }

  async #sendPart(ticket: string, part: number, bytes: Blob): Promise<void> {
    const job = this.#job;
    let counted = 0;
    let silences = 0;
    const onProgress = (loaded: number) => {
      // After an abort, the item may be in the next attempt already.
      if (loaded === counted || job.signal.aborted || this.#item.state !== 'uploading') return;
      this.#item.loaded += loaded - counted;
      counted = loaded;
      job.reportSent();
    };
    await this.#retrier.run(async (signal) => {
      // Signed afresh for each try, so that no pause or slow line can outlast the signature.
      const { url } = await ask(job, 'sign', { ticket, part });
      try {
        await putPart({ url, bytes, signal, onProgress });
      } catch (error) {
        // The bucket keeps nothing of a part that is cut off.
        onProgress(0);
        const isSilent = error instanceof ReplyError && !error.status && !signal.aborted && !this.#hasReachedBucket;
        if (!isSilent || ++silences < MAX_SILENCES) throw error;
        throw new Error(`the bucket does not answer. Its CORS rules must allow PUT from ${origin}`, { cause: error });
      }
    });
    this.#hasReachedBucket = true;
    onProgress(bytes.size);
  }

  #onAbort = (): void => {
    this.#retrier.stop();
    const grant = this.#grant;
    if (!grant || this.#job.signal.reason === INTERRUPTED) return;
    this.#forget();
    this.#cancel(grant);
  };

  #cancel({ ticket }: Grant): void {
    // Where the server cannot be told, the bucket's lifecycle rule removes the parts.
    ask(this.#job, 'cancel', { ticket }).catch(() => {});
  }

  #forget(): void {
    if (this.#grant) forgetGrant(this.#fingerprint);
    this.#grant = undefined;
  }
}

/** Sends one file straight to the bucket, in parts that the handler signs. */
export const sendDirect: SendFile = (job, item, place) => new DirectUpload(job, item).run(place);
