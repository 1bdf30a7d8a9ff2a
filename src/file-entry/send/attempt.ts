import { reasonOf } from '../../core/errors.js';
import { abortable } from '../../core/latest.js';
import type { FileResult, UploadFields, UploadResults } from '../../upload/results.js';
import type { EntryElement } from '../entry-element.js';
import type { UploadCompleteDetail, UploadProgressDetail } from '../events.js';
import { appendFile, factsOf, type Item, type Outcome } from '../list/item.js';
import type { Messages } from '../messages.js';
import { driverLoaderFor } from './drivers.js';
import { sendMultipart } from './multipart.js';
import { Progress } from './progress.js';
import { ReplyError, type Job, type SendFile } from './transport.js';

/** An entry, as an attempt sees it. */
export interface Participant {
  readonly element: EntryElement;
  readonly messages: Messages;
  begin(attempt: Attempt): void;
  end(results: UploadResults): void;
}

/** One entry's files in an attempt, refused ones included. */
export interface Share {
  entry: Participant;
  items: Item[];
}

const uploadingOf = (items: Item[]) => items.filter(({ state }) => state === 'uploading');

function settle(item: Item, outcome: Outcome): void {
  item.outcome = outcome;
  item.state = outcome.status === 'success' ? 'done' : 'failed';
}

/** Gives an item its result. A server that reports nothing on it has taken it, unless it calls the attempt invalid. */
function settleFrom(item: Item, result: FileResult | undefined, reply: UploadResults | undefined): void {
  const saved = reply?.valid ?? true;
  settle(item, result ?? { status: saved ? 'success' : 'failed', saved });
}

/** One go at sending: a single request for the files of one or more entries, or an upload for each file. */
export class Attempt implements Job {
  readonly url: string;
  readonly withCredentials: boolean;
  readonly field: string;
  readonly fields: UploadFields;
  readonly progress: Progress;
  /** Resolves, after the events, to the results for the first entry. */
  readonly done: Promise<UploadResults>;
  /** The server's own results. */
  reply?: UploadResults;
  /** Where a form's submission was redirected to. */
  redirect?: string;
  paused = false;
  onPause?: () => void;
  #controller = new AbortController();
  #lead: Participant;
  #shares: Share[];
  #loadDriver?: () => Promise<SendFile>;
  #isValid = true;

  /** The first share's entry supplies the settings. `form` holds the fields and files of a form's submission. */
  constructor(shares: Share[], url: string, form?: FormData) {
    this.#shares = shares;
    this.#lead = shares[0].entry;
    const { element } = this.#lead;
    this.url = url;
    this.withCredentials = element.withCredentials;
    this.field = element.name;
    // A form would send a missing value as the word "null".
    this.fields = Object.fromEntries(Object.entries(element.fields ?? {}).filter(([, value]) => value != null));
    this.#loadDriver = form ? undefined : driverLoaderFor(element);

    const all = shares.flatMap(({ items }) => items);
    const sendable = all.filter(({ state }) => state !== 'refused');
    for (const item of all) Object.assign(item, { isTried: true, loaded: 0 });
    for (const item of sendable) Object.assign(item, { state: 'uploading', outcome: undefined, isDismissed: false });
    this.progress = new Progress(sendable);
    for (const { entry } of shares) entry.begin(this);
    this.done = this.#run(sendable, form);
  }

  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  get canPause(): boolean {
    return !!this.#loadDriver;
  }

  abort(reason?: string): void {
    this.#controller.abort(reason);
  }

  setPaused(paused: boolean): void {
    this.paused = paused;
    this.progress.restartMeter();
    this.onPause?.();
  }

  async headers(): Promise<Headers> {
    const { headers } = this.#lead.element;
    return new Headers(await (typeof headers === 'function' ? headers() : headers));
  }

  reportSent(): void {
    this.progress.measure(this.progress.recount());
    const { bytesPerSecond, secondsLeft } = this.progress;
    for (const { entry, items } of this.#shares) {
      const files = items
        .filter(({ state }) => state !== 'refused')
        .map(({ file, loaded }) => ({ name: file.name, loaded, total: file.size }));
      const loaded = files.reduce((sum, file) => sum + file.loaded, 0);
      const total = files.reduce((sum, file) => sum + file.total, 0);
      const detail: UploadProgressDetail = { loaded, total, files, bytesPerSecond, secondsLeft };
      entry.element.requestUpdate();
      if (files.length) entry.element.emit('ace-upload-progress', detail);
    }
  }

  reportStored(): void {
    this.progress.recount();
    this.#lead.element.requestUpdate();
  }

  async #run(items: Item[], form?: FormData): Promise<UploadResults> {
    // A stalled upload reports nothing, and its speed would stand at what it last was.
    const ticker = setInterval(() => {
      this.progress.measure(0);
      for (const { entry } of this.#shares) entry.element.requestUpdate();
    }, 1000);
    await abortable(this.#send(items, form), this.signal).catch((error) => this.#fail(items, error));
    clearInterval(ticker);

    const endings = this.#shares.map((share) => ({ ...share, results: this.#resultsFor(share) }));
    // Every entry is up to date before the first listener runs.
    for (const { entry, results } of endings) entry.end(results);
    for (const { entry, items, results } of endings) {
      if (!items.length && entry !== this.#lead) continue;
      entry.element.emit('ace-upload-complete', { results } satisfies UploadCompleteDetail);
    }
    return endings[0].results;
  }

  #resultsFor({ entry: { element, messages }, items }: Share): UploadResults {
    const files = items.map((item) => {
      const result: FileResult = { field: element.name, ...factsOf(item), saved: false, ...item.outcome! };
      if (result.status !== 'success') result.message ||= messages.describe(item.file, result);
      return result;
    });
    const valid = this.#isValid && !items.some(({ state }) => state === 'refused');
    return { ...this.reply, valid, files };
  }

  async #send(items: Item[], form?: FormData): Promise<void> {
    if (!form && !items.length) return;
    if (this.#loadDriver) await this.#sendEach(items, await this.#loadDriver());
    else await this.#sendTogether(items, form);
  }

  async #sendTogether(items: Item[], form?: FormData): Promise<void> {
    const body = form ?? new FormData();
    for (const [name, values] of Object.entries(this.fields)) {
      for (const value of [values].flat()) body.append(name, value);
    }
    if (!form) for (const item of items) appendFile(body, this.field, item);

    const { results, redirect, error } = await sendMultipart(this, body, items);
    if (redirect && !form) throw new Error(`redirected to ${redirect}`);
    this.reply = results;
    this.redirect = redirect;
    if (error) throw error;

    this.#matchResults(results);
    this.#isValid = results?.valid ?? true;
    // A form's errors go on its controls.
    if (!form && results?.errors) this.#lead.messages.notice = Object.values(results.errors).join('\n');
    // Until it accepts the whole form, the server will look for the saved files in the next request too.
    for (const item of items) item.isDelivered = this.#isValid && item.state === 'done';
  }

  /** Names can repeat, and a server may change them, so results are matched by field and position. */
  #matchResults(results: UploadResults | undefined): void {
    const unmatched = [...(results?.files ?? [])];
    for (const { entry, items } of this.#shares) {
      const { name } = entry.element;
      for (const item of uploadingOf(items)) {
        const at = unmatched.findIndex(({ field = name }) => field === name);
        settleFrom(item, at < 0 ? undefined : unmatched.splice(at, 1)[0], results);
      }
    }
  }

  async #sendEach(items: Item[], sendFile: SendFile): Promise<void> {
    const attemptId = Math.random().toString(36) + Date.now();
    for (const [position, item] of items.entries()) {
      try {
        this.signal.throwIfAborted();
        const sending = sendFile(this, item, { attemptId, earlier: items.slice(0, position) });
        const reply = await abortable(sending, this.signal);
        settleFrom(item, reply.files[0], reply);
        this.#isValid &&= reply.valid;
      } catch (error) {
        // The attempt has ended already, and its items may be in the next one.
        if (this.signal.aborted) return;
        this.#fail([item], error);
      }
      this.#lead.element.requestUpdate();
    }
  }

  #fail(items: Item[], error: unknown): void {
    const { aborted } = this.signal;
    const { element, messages } = this.#lead;
    const message = error instanceof ReplyError ? error.forUser : undefined;
    this.#isValid = false;
    for (const item of uploadingOf(items)) settle(item, { status: aborted ? 'cancelled' : 'failed', message });
    if (aborted) return;
    // With no file to show it on, the failure would go unnoticed.
    if (!items.length) messages.notice = message ?? element.localize.text('failed');
    element.fail(`sending to ${this.url} failed: ${reasonOf(error)}. Fix that and retry.`, error);
  }
}
