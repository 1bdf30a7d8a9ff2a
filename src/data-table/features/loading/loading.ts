import { reasonOf } from '../../../core/errors.js';
import { Latest } from '../../../core/latest.js';
import type { Feature } from '../../grid/feature.js';
import type { Needs } from '../../grid/services.js';
import { fetchOk } from '../../model/fetch-ok.js';
import type { Request } from '../../model/pipeline/request.js';
import { runSliced } from '../../model/tasks.js';
import { readRows } from './read-rows.js';

export interface LoadingOptions {
  src?: string;
  data: readonly object[];
}

type Services = Needs<'host' | 'notices' | 'wasAssigned'>;

/** Loads `src` into `data`. */
export class Loading implements Feature {
  isLoading = false;
  #options: LoadingOptions;
  #grid: Services;
  #latest = new Latest();
  /** The `src` whose rows are in `data`, or on their way. */
  #url?: string;

  constructor(options: LoadingOptions, grid: Services) {
    this.#options = options;
    this.#grid = grid;
  }

  connect(signal: AbortSignal): void {
    signal.addEventListener('abort', () => {
      this.#latest.abort();
      // So that it starts again if the table comes back.
      if (this.isLoading) this.#url = undefined;
      this.isLoading = false;
    });
  }

  request({ source }: Request): void {
    const { host, notices, wasAssigned } = this.#grid;
    const url = source ? undefined : this.#options.src || undefined;
    const hasNewRows = wasAssigned('data') && this.#options.data.length !== 0;
    if (url !== this.#url || hasNewRows) {
      this.#latest.abort();
      this.#url = url;
      this.isLoading = false;
      notices.clear('src');
      // Rows that the app assigns win over a file.
      if (url && !hasNewRows) host.track(this.#load(url));
    }
    if (wasAssigned('data')) this.#checkData();
  }

  #checkData(): void {
    const { host, notices } = this.#grid;
    if (Array.isArray(this.#options.data)) return notices.clear('data');
    const cause = new TypeError('data is not an array');
    notices.loadFailed('data', cause);
    host.fail(`${cause.message}. Assign an array of objects.`, cause);
  }

  async #load(url: string): Promise<void> {
    const { host, notices } = this.#grid;
    const signal = this.#latest.next();
    this.isLoading = true;
    notices.clear('src');
    host.requestUpdate();
    try {
      const bytes = await (await fetchOk(url, { signal })).arrayBuffer();
      const rows = await runSliced(readRows(new Uint8Array(bytes)), signal);
      if (signal.aborted) return;
      this.#options.data = rows as object[];
    } catch (cause) {
      if (signal.aborted) return;
      // The rows of an earlier file would pass for this one's.
      this.#options.data = [];
      notices.loadFailed('src', cause, () => host.track(this.#load(url)));
      host.fail(`src "${url}" cannot be read: ${reasonOf(cause)}.`, cause);
    }
    this.isLoading = false;
  }
}
