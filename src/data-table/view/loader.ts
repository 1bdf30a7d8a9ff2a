import { reasonOf } from '../../core/errors.js';
import { Latest } from '../../core/latest.js';
import { LazyView } from '../model/lazy/lazy-view.js';
import type { DataSource } from '../model/lazy/query.js';
import { readRows } from '../model/read-rows.js';
import { runSliced } from '../model/tasks.js';
import type { Table } from './table.js';

async function fetchOk(url: string, init: RequestInit): Promise<Response> {
  const response = await fetch(url, init);
  if (response.ok) return response;
  const reply = await response.json().catch(() => null);
  const said = [reply?.error, reply?.message].find((text) => typeof text === 'string');
  throw new Error(`the server answered ${response.status}. ${said ?? 'Check the address'}`);
}

function postingTo(url: string): DataSource {
  return async (query, signal) => {
    const headers = { 'content-type': 'application/json' };
    // The zone tells the server where the user's days begin.
    const body = JSON.stringify({ ...query, timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone });
    const response = await fetchOk(url, { method: 'POST', headers, body, signal });
    return response.json().catch((cause) => {
      throw new TypeError('the reply is not JSON. Check the address', { cause });
    });
  };
}

/** Loads `src`, and keeps the failure that the user is shown. */
export class Loader {
  loading = false;
  #table: Table;
  #latest = new Latest();
  /** The `src` whose rows are in `data`, or on their way. */
  #url?: string;
  #posting?: [string, DataSource];
  #failure?: { text: string; retry?(): void };
  #reported?: object;

  constructor(table: Table) {
    this.#table = table;
  }

  /** Where a lazy table's rows come from. */
  get source(): DataSource | undefined {
    const { dataSource, lazy, src } = this.#table.host;
    if (dataSource) return dataSource;
    if (!lazy || !src) return undefined;
    if (this.#posting?.[0] !== src) this.#posting = [src, postingTo(src)];
    return this.#posting[1];
  }

  get failure(): { text: string; retry?(): void } | undefined {
    const { view } = this.#table.snapshot;
    if (!(view instanceof LazyView && view.failure)) return this.#failure;
    return {
      text: this.#table.text('loadFailed', { reason: reasonOf(view.failure.cause) }),
      retry: () => view.retry(),
    };
  }

  update(): void {
    const { host, assigned } = this.#table;
    const url = this.source ? undefined : host.src || undefined;
    const hasData = assigned.has('data') && host.data.length !== 0;
    if (url !== this.#url || hasData) {
      this.#latest.abort();
      [this.#url, this.loading, this.#failure] = [url, false, undefined];
      // Rows that the app assigns win over a file.
      if (url && !hasData) host.track(this.#load(url));
    }
    if (assigned.has('sort') || assigned.has('filters') || (assigned.has('data') && !url)) {
      // A failure that cannot be retried is shown only until the view changes.
      if (!this.#failure?.retry) this.#failure = undefined;
    }
    if (assigned.has('data') && !Array.isArray(host.data)) {
      const reason = 'data is not an array';
      this.#fail(`${reason}. Assign an array of objects.`, new TypeError(reason));
    }
  }

  /** Fires `ace-error` for a lazy source's new failure. */
  notify(): void {
    const failure = this.#table.snapshot.view instanceof LazyView ? this.#table.snapshot.view.failure : undefined;
    if (failure && failure !== this.#reported) {
      this.#reported = failure;
      this.#table.host.fail(
        `rows could not be fetched: ${reasonOf(failure.cause)}. Mend the source and retry.`,
        failure.cause,
      );
    }
  }

  /** Tells the app and the user that something they asked for did not happen. */
  actionFailed(what: string, cause: unknown): void {
    const table = this.#table;
    if (table.signal.aborted) return;
    this.#failure = { text: table.text('actionFailed', { reason: reasonOf(cause) }) };
    table.host.fail(
      `${what} failed: ${reasonOf(cause)}. ${cause instanceof RangeError ? 'Filter the rows first' : 'Try again'}.`,
      cause,
    );
    table.host.requestUpdate();
  }

  disconnect(): void {
    this.#latest.abort();
    // So that it starts again if the table comes back.
    if (this.loading) [this.#url, this.loading] = [undefined, false];
  }

  #fail(problem: string, cause: unknown, retry?: () => void): void {
    this.#failure = { text: this.#table.text('loadFailed', { reason: reasonOf(cause) }), retry };
    this.#table.host.fail(problem, cause);
  }

  async #load(url: string): Promise<void> {
    const { host } = this.#table;
    const signal = this.#latest.next();
    [this.loading, this.#failure] = [true, undefined];
    host.requestUpdate();
    try {
      const bytes = await (await fetchOk(url, { signal })).arrayBuffer();
      const rows = await runSliced(readRows(new Uint8Array(bytes)), signal);
      if (!signal.aborted) host.data = rows as object[];
    } catch (cause) {
      if (signal.aborted) return;
      // The rows of an earlier file would pass for this one's.
      host.data = [];
      this.#fail(`src "${url}" cannot be read: ${reasonOf(cause)}.`, cause, () => host.track(this.#load(url)));
    }
    this.loading = false;
  }
}
