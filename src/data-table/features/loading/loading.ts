import { reasonOf } from '../../../core/errors.js';
import { Latest } from '../../../core/latest.js';
import { create } from '../../grid/dom.js';
import type { Bars, Feature } from '../../grid/feature.js';
import type { Needs } from '../../grid/services.js';
import { check } from '../../model/check.js';
import type { RequestOptions } from '../../model/fetch-ok.js';
import type { ReadOptions } from '../../model/files/types.js';
import type { Request } from '../../model/pipeline/request.js';
import { signature } from '../../model/tasks.js';
import { FileColumns } from './file-columns.js';
import { readSource, type Source } from './read-source.js';

const PROGRESS_STEP = 0.05;

type Settings = Pick<ReadOptions, 'encoding' | 'separator' | 'headerRow' | 'rowsPath' | 'sheet'>;

export interface LoadingOptions extends RequestOptions, Settings {
  src?: string;
  data: readonly object[];
  childrenKey?: string;
  readonly isConnected: boolean;
  readonly updateComplete: Promise<unknown>;
}

type Services = Needs<'host' | 'notices' | 'wasAssigned' | 'text'>;

function nameOf(source: Source): string {
  if (typeof source === 'string') return `src "${source}"`;
  return 'name' in source ? `"${source.name}"` : 'the file';
}

/** Loads `src`, or a file that it is handed, into `data`. Whichever of those three was given last wins. */
export class Loading implements Feature {
  isLoading = false;
  #options: LoadingOptions;
  #grid: Services;
  #latest = new Latest();
  #columns = new FileColumns();
  #progress?: HTMLProgressElement;
  #lastRequest?: Request;
  /** The `src` that has been seen to. */
  #url?: string;
  /** What the rows in `data` came from, or are on their way from, and the settings that it is read with. */
  #current?: { source: Source; settingsId: string };
  /** What `data` held when a file was last handed over or read. It is not news from the app. */
  #knownData?: unknown;

  constructor(options: LoadingOptions, grid: Services) {
    this.#options = options;
    this.#grid = grid;
  }

  /** Resolves when the file's rows are shown. */
  load(file: Blob): Promise<void> {
    const loading = this.#loadFile(file);
    // A caller need not listen, since a failure is shown and reported as well.
    loading.catch(() => {});
    return loading;
  }

  connect(signal: AbortSignal): void {
    signal.addEventListener('abort', () => {
      if (!this.isLoading || typeof this.#current?.source !== 'string') return;
      this.#stop();
      // So that it starts again if the table comes back.
      this.#url = undefined;
    });
  }

  request(request: Request): void {
    const { wasAssigned } = this.#grid;
    this.#lastRequest = request;
    const url = request.source ? undefined : this.#options.src || undefined;
    const data = wasAssigned('data') ? this.#options.data : undefined;
    const hasNewRows = !!data && data !== this.#knownData && data.length !== 0;
    this.#knownData = undefined;
    if (url !== this.#url || hasNewRows) {
      this.#stop();
      this.#url = url;
      if (hasNewRows) this.#columns.keepFor(data);
      else if (url) this.#start(url);
    } else if (this.#current && this.#current.settingsId !== this.#settingsId(this.#current.source)) {
      this.#start(this.#current.source);
    }
    if (!request.source) request.fileColumns = this.#columns.columns;
    if (wasAssigned('data')) this.#checkData();
  }

  bars(): Bars {
    if (!this.isLoading) return {};
    this.#progress!.ariaLabel = this.#grid.text('loading');
    return { above: this.#progress };
  }

  get #settings(): Settings {
    const { encoding, separator, headerRow, rowsPath, sheet } = this.#options;
    return { encoding, separator, headerRow, rowsPath, sheet };
  }

  /** Headers that come late are worth a new request, but not each new function that a framework's render makes. */
  #settingsId(source: Source): string {
    const { headers, withCredentials } = this.#options;
    return signature(this.#settings, typeof source === 'string' && [!!headers, withCredentials]);
  }

  #checkData(): void {
    const { host, notices } = this.#grid;
    if (Array.isArray(this.#options.data)) return notices.clear('data');
    const cause = new TypeError('data is not an array');
    notices.loadFailed('data', cause);
    host.fail(`${cause.message}. Assign an array of objects.`, cause);
  }

  async #loadFile(file: Blob): Promise<void> {
    const options = this.#options;
    try {
      check(typeof file?.arrayBuffer === 'function', 'load() was given no file. Give it a File or a Blob.');
      check(!this.#lastRequest?.source, 'a lazy table cannot load a file. Remove lazy or dataSource first.');
    } catch (cause) {
      this.#grid.host.fail((cause as Error).message, cause);
      throw cause;
    }
    this.#url = options.src || undefined;
    this.#knownData = options.data;
    await this.#grid.host.track(this.#read(file));
    // A table that is on no page has nothing to wait for.
    if (options.isConnected) await options.updateComplete;
  }

  #stop(): void {
    this.#latest.abort();
    this.#current = undefined;
    this.isLoading = false;
    this.#grid.notices.clear('src');
  }

  #start(source: Source): void {
    // A failure has been shown and reported.
    this.#grid.host.track(this.#read(source)).catch(() => {});
  }

  async #read(source: Source): Promise<void> {
    const { host, notices } = this.#grid;
    const signal = this.#latest.next();
    const progress = (this.#progress = create('progress'));
    progress.part.add('progress');
    this.#current = { source, settingsId: this.#settingsId(source) };
    this.isLoading = true;
    notices.clear('src');
    host.requestUpdate();
    const { lang, columns = [] } = this.#lastRequest ?? {};
    const options: ReadOptions = {
      ...this.#settings,
      lang,
      wantedFields: columns.flatMap(({ model }) => model.field ?? []),
      // Each change is painted, which takes time from the reading.
      onProgress: (share) => share - progress.value >= PROGRESS_STEP && (progress.value = share),
    };
    try {
      const table = await readSource(source, this.#options, options, signal);
      signal.throwIfAborted();
      this.#columns.take(table, this.#options.childrenKey);
      this.#show(table.rows as object[]);
      if (table.warning) host.fail(`${nameOf(source)} has ${table.warning}.`);
    } catch (cause) {
      signal.throwIfAborted();
      // Ends the download of a file that was refused for its size.
      this.#latest.abort();
      // The rows and columns of an earlier file would pass for this one's.
      this.#columns.clear();
      this.#show([]);
      notices.loadFailed('src', cause, () => this.#start(source));
      host.fail(`${nameOf(source)} cannot be read: ${reasonOf(cause)}.`, cause);
      throw cause;
    }
  }

  #show(rows: object[]): void {
    this.isLoading = false;
    this.#options.data = this.#knownData = rows;
  }
}
