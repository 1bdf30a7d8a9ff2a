import type { Bars, Feature } from '../../grid/feature.js';
import type { Needs } from '../../grid/services.js';
import { check } from '../../model/check.js';
import { criteriaOf, type Request, type Snapshot } from '../../model/pipeline/request.js';
import { ready, type Task } from '../../model/tasks.js';
import type { SavedJson, StatePart } from '../saved-state/state-part.js';
import { renderPaginator } from './paginator.js';
import type { pagingStrings } from './strings.js';

export interface PageDetail {
  page: number;
  pageSize: number;
}

export interface PagingOptions extends PageDetail {
  pageSizeOptions?: readonly number[] | string;
}

type Services = Needs<'host' | 'rows' | 'text' | 'wasAssigned', typeof pagingStrings>;

/** Shows the rows a page at a time. It comes after the features that decide which rows there are. */
export class Paging implements Feature, StatePart<PageDetail> {
  #options: PagingOptions;
  #grid: Services;
  #criteria?: string;

  constructor(options: PagingOptions, grid: Services) {
    this.#options = options;
    this.#grid = grid;
  }

  /** Turns the page for the user. */
  turnTo = (page: number, pageSize = this.#options.pageSize): void => {
    if (page === this.#options.page && pageSize === this.#options.pageSize) return;
    Object.assign(this.#options, { page, pageSize });
    this.#grid.host.emit('ace-page', { page, pageSize } satisfies PageDetail);
  };

  request(request: Request): void {
    const options = this.#options;
    const criteria = criteriaOf(request);
    if (criteria !== (this.#criteria ?? criteria) && !this.#grid.wasAssigned('page')) options.page = 1;
    this.#criteria = criteria;
    request.pageSize = Math.max(0, Math.floor(options.pageSize) || 0);
    request.page = Math.max(1, Math.floor(options.page) || 1);
  }

  prepare({ request, page }: Snapshot): Task<() => void> {
    return ready(() => {
      if (request.pageSize && this.#options.page !== page) this.#options.page = page;
    });
  }

  bars(): Bars {
    const { pageSize, pageSizeOptions } = this.#options;
    if (!(pageSize >= 1)) return {};
    const { page, items, view } = this.#grid.rows.snapshot;
    const sizes = (String(pageSizeOptions ?? '').match(/[1-9]\d*/g) ?? []).map(Number);
    const controls = { page, pageSize, sizes, ...items, hasMore: !!view.isGrowing, turnTo: this.turnTo };
    return { below: renderPaginator(controls, this.#grid.text) };
  }

  save(): PageDetail {
    const { page, pageSize } = this.#options;
    return { page, pageSize };
  }

  read({ page, pageSize }: SavedJson): () => void {
    const isCount = (count: unknown) => count == null || (Number.isInteger(count) && (count as number) >= 0);
    check(isCount(page) && isCount(pageSize), 'page is not a number');
    return () => {
      if (page != null) this.#options.page = page as number;
      if (pageSize != null) this.#options.pageSize = pageSize as number;
    };
  }
}
