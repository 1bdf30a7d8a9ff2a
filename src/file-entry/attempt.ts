import { reasonOf } from '../core/errors.js';
import { abortable } from '../core/latest.js';
import type { FileResult, UploadResults } from '../upload/results.js';
import type { AceFileEntry } from './file-entry.js';
import { candidateOf, type Item, type Outcome } from './queue.js';
import { post, replyError, resultsIn, type Job, type SendError } from './transport.js';
import { loadTus } from './tus-loader.js';

/** One entry's files in an attempt, refused ones included. */
export type Share = [entry: AceFileEntry, items: Item[]];

const sending = (items: Item[]) => items.filter(({ state }) => state === 'uploading');

function settle(item: Item, outcome: Outcome): void {
  item.outcome = outcome;
  item.state = outcome.status === 'success' ? 'done' : 'failed';
}

/** Gives an item its result. A server that reports nothing on it has taken it, unless it calls the attempt invalid. */
function settleFrom(item: Item, result: FileResult | undefined, reply: UploadResults | undefined): void {
  const saved = reply?.valid ?? true;
  settle(item, result ?? { status: saved ? 'success' : 'failed', saved });
}

/** One go at sending: a single request for the files of one or more entries, or a tus upload for each file. */
export class Attempt implements Job {
  readonly url: string;
  readonly withCredentials: boolean;
  readonly signal: AbortSignal;
  readonly abort: (reason?: string) => void;
  /** Resolves, after the events, to the results for the first entry. */
  readonly done: Promise<UploadResults>;
  /** The server's own results. */
  reply?: UploadResults;
  /** Where a form's submission was redirected to. */
  redirect?: string;
  paused = false;
  onPause?: () => unknown;
  /** The fraction of the bytes that have been sent, once any are counted. */
  progress?: number;
  #lead: AceFileEntry;
  #shares: Share[];
  #isValid = true;

  /** The first share's entry supplies the settings. `form` holds the fields and files of a form's submission. */
  constructor(shares: Share[], url: string, form?: FormData) {
    const controller = new AbortController();
    this.#shares = shares;
    this.#lead = shares[0][0];
    this.url = url;
    this.withCredentials = this.#lead.withCredentials;
    this.signal = controller.signal;
    this.abort = (reason) => controller.abort(reason);
    for (const [entry, items] of shares) {
      for (const item of items) {
        Object.assign(item, { tried: true, loaded: 0 });
        if (item.state !== 'refused') Object.assign(item, { state: 'uploading', outcome: undefined, dismissed: false });
      }
      entry.sender.begin(this);
    }
    this.done = this.#run(form);
  }

  async headers(): Promise<Headers> {
    const { headers } = this.#lead;
    return new Headers(await (typeof headers === 'function' ? headers() : headers));
  }

  onProgress(): void {
    let [allLoaded, allTotal] = [0, 0];
    for (const [entry, items] of this.#shares) {
      const detail = { loaded: 0, total: 0, files: [] as object[] };
      for (const { file, loaded, state } of items) {
        if (state === 'refused') continue;
        detail.files.push({ name: file.name, loaded, total: file.size });
        detail.loaded += loaded;
        detail.total += file.size;
      }
      this.progress = (allLoaded += detail.loaded) / (allTotal += detail.total) || 0;
      entry.requestUpdate();
      if (detail.files.length) entry.emit('ace-upload-progress', detail);
    }
  }

  async #run(form?: FormData): Promise<UploadResults> {
    const items = sending(this.#shares.flatMap(([, items]) => items));
    const send = () => (form || !this.#lead.resumable ? this.#sendMultipart(items, form) : this.#sendEach(items));
    await abortable(form || items.length ? send() : undefined, this.signal).catch((error) => this.#fail(items, error));

    const outcomes = this.#shares.map(([entry, items]) => {
      const files = items.map(({ file, outcome }) => ({
        field: entry.name,
        ...candidateOf(file),
        saved: false,
        ...outcome!,
        ...(outcome!.status !== 'success' && !outcome!.message && { message: entry.describe(file, outcome!) }),
      }));
      const valid = this.#isValid && !items.some(({ state }) => state === 'refused');
      const results = { ...this.reply, valid, files };
      entry.sender.end(results);
      return results;
    });
    // Every entry is up to date before the first listener runs.
    this.#shares.forEach(([entry, items], i) => {
      if (items.length || !i) entry.emit('ace-upload-complete', { results: outcomes[i] });
    });
    return outcomes[0];
  }

  async #sendMultipart(items: Item[], form?: FormData): Promise<void> {
    const { fields, name } = this.#lead;
    const body = form ?? new FormData();
    for (const [key, values] of Object.entries(fields ?? {}))
      for (const value of [values].flat()) body.append(key, value);
    if (!form) for (const { file } of items) body.append(name, file);

    const url = new URL(this.url, document.baseURI).href.split('#')[0];
    const { responseText, responseURL, status } = await post(this, body, items);
    const reply = (this.reply = resultsIn(responseText));
    if (!reply && responseURL !== url) {
      if (!form) throw new Error(`redirected to ${responseURL}`);
      this.redirect = responseURL;
    }
    if (!reply && status > 299) throw replyError(responseText, status);

    // Names can repeat, and a server may change them, so results are matched by field and position.
    const unmatched = [...(reply?.files ?? [])];
    for (const [entry, own] of this.#shares) {
      for (const item of sending(own)) {
        const at = unmatched.findIndex(({ field = entry.name }) => field === entry.name);
        settleFrom(item, at < 0 ? undefined : unmatched.splice(at, 1)[0], reply);
      }
    }
    this.#isValid = reply?.valid ?? true;
    // A form's errors go on its controls.
    if (!form && reply?.errors) this.#lead.notice = Object.values(reply.errors).join('\n');
    // Until it accepts the whole form, the server will look for the saved files in the next request too.
    for (const item of items) item.delivered = this.#isValid && item.state === 'done';
  }

  async #sendEach(items: Item[]): Promise<void> {
    const { name: field, fields } = this.#lead;
    const id = Math.random().toString(36) + Date.now();
    const sendResumable = await loadTus();
    for (const [position, item] of items.entries()) {
      const { name: filename, contentType: filetype } = candidateOf(item.file);
      const metadata = {
        filename,
        filetype,
        field,
        fields: JSON.stringify(fields ?? {}),
        attempt: `${id}/${position}`,
      };
      await sendResumable(this, item, metadata).then(
        (reply) => {
          settleFrom(item, reply.files[0], reply);
          this.#isValid &&= reply.valid;
        },
        (error) => this.#fail([item], error),
      );
      this.#lead.requestUpdate();
    }
  }

  #fail(items: Item[], error: SendError): void {
    const { aborted } = this.signal;
    this.#isValid = false;
    for (const item of sending(items))
      settle(item, { status: aborted ? 'cancelled' : 'failed', message: error?.forUser });
    if (aborted) return;
    // With no file to show it on, the failure would go unnoticed.
    if (!items.length) this.#lead.notice = error?.forUser ?? this.#lead.localize.text('failed');
    this.#lead.fail(`sending to ${this.url} failed: ${reasonOf(error)}. Fix that and retry.`, error);
  }
}
