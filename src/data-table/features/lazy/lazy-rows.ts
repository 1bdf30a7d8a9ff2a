import { reasonOf } from '../../../core/errors.js';
import type { Feature } from '../../grid/feature.js';
import type { LineRange } from '../../grid/lines/body.js';
import type { Needs } from '../../grid/services.js';
import type { RequestOptions } from '../../model/fetch-ok.js';
import { LazyView } from '../../model/lazy/lazy-view.js';
import type { DataSource } from '../../model/lazy/wire.js';
import type { Request } from '../../model/pipeline/request.js';
import { postingTo } from './posting-source.js';

/** A view with no known end asks for more this many rows before the reader gets there. */
const READ_AHEAD = 30;

export interface LazyOptions extends RequestOptions {
  src?: string;
  lazy: boolean;
  dataSource?: DataSource;
}

type Services = Needs<'host' | 'rows' | 'notices' | 'report'>;

/** Has a source sort and filter the rows, and fetches those that come into view. */
export class LazyRows implements Feature {
  #options: LazyOptions;
  #grid: Services;
  #posting?: { url: string; source: DataSource };
  #reported?: LazyView['failure'];

  constructor(options: LazyOptions, grid: Services) {
    this.#options = options;
    this.#grid = grid;
  }

  /** Where the rows come from; undefined where they are in memory. */
  get source(): DataSource | undefined {
    const { dataSource, lazy, src } = this.#options;
    if (typeof dataSource === 'function') return dataSource;
    if (dataSource) this.#grid.report('dataSource is ignored. Give it a function.');
    if (!lazy || !src) return undefined;
    if (this.#posting?.url !== src) this.#posting = { url: src, source: postingTo(src, this.#options) };
    return this.#posting.source;
  }

  get isLoading(): boolean {
    return !!this.#view?.busy;
  }

  get #view(): LazyView | undefined {
    const { view } = this.#grid.rows.snapshot;
    return view instanceof LazyView ? view : undefined;
  }

  request(request: Request): void {
    request.source = this.source;
  }

  drawn({ first, last }: LineRange): void {
    const { host, rows } = this.#grid;
    const { layout, from, groups, request } = rows.snapshot;
    const view = this.#view;
    if (!view || rows.busy) return;
    // A new row has no index.
    const start = Math.max(from, last > first ? layout.at(first).index : 0);
    const end = Math.max(from, last > first ? layout.at(last - 1).index : 0) + 1;
    // Whether a row opens or closes a conditional row's group depends on its neighbours.
    const margin = groups.keys.length > view.plan.levels.length ? 1 : 0;
    const ahead = view.hasMore && !request.pageSize ? READ_AHEAD : margin;
    const fetching = view.want({ from: Math.max(0, start - margin), to: end + ahead });
    if (view.busy) host.track(fetching);
  }

  settled(): void {
    const { host, notices } = this.#grid;
    const view = this.#view;
    const failure = view?.failure;
    if (failure === this.#reported) return;
    this.#reported = failure;
    if (!failure) return notices.clear('source');
    notices.loadFailed('source', failure.cause, () => view.retry());
    host.fail(`rows could not be fetched: ${reasonOf(failure.cause)}. Mend the source and retry.`, failure.cause);
  }
}
