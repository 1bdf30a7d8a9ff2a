import { NO_FOLDS } from '../groups/folds.js';
import type { Range } from '../groups/groups.js';
import { firstWhere } from '../search.js';
import type { View } from '../types.js';
import { Fetcher } from './fetcher.js';
import { LazyGroup } from './lazy-group.js';
import { queryInOrder, type ViewPlan } from './plan.js';
import { blockOf } from './row-list.js';
import type { ViewQuery } from './wire.js';

/** The most rows that an export or a selection will fetch. */
export const BULK_LIMIT = 100_000;

function checkBulk(count: number): void {
  if (count > BULK_LIMIT) throw new RangeError(`a lazy table fetches at most ${BULK_LIMIT} rows at once`);
}

/** The rows of one query, and their groups, fetched as they are needed into a bounded cache. */
export class LazyView implements View {
  /** Goes up with every change to the rows, the groups or their counts. */
  version = 0;
  moves = 0;
  /** Nothing is fetched for a group that is folded. */
  folds = NO_FOLDS;
  /** The rows last wanted. */
  wanted?: Range;
  /** The view that a refresh has made to take this one's place, while that cannot be fetched. */
  replacement?: LazyView;
  readonly plan: ViewPlan;
  /** For all the rows as one list, in the view's order. */
  readonly query: ViewQuery;
  readonly root: LazyGroup;
  #onChange: () => void;
  #fetcher = new Fetcher(() => this.#changed());
  #loadedStarts?: number[];

  constructor(plan: ViewPlan, onChange: () => void) {
    this.plan = plan;
    this.query = queryInOrder(plan);
    this.root = new LazyGroup(plan);
    this.#onChange = onChange;
  }

  /** While `hasMore`, only the rows known so far. */
  get count(): number {
    return this.root.to;
  }

  get hasMore(): boolean {
    return this.root.hasMore;
  }

  /** Where the rows that can be laid out end. That is short of `count` while outermost groups have yet to come. */
  get reach(): number {
    return this.root.holdsRows ? this.count : this.root.reach;
  }

  /** Whether more rows or groups may follow those that can be laid out. */
  get isGrowing(): boolean {
    return this.hasMore || (!this.root.hasAllGroups && this.root.groups.length > 0);
  }

  get busy(): boolean {
    return this.#fetcher.busy;
  }

  /** Why the last fetch failed, until `retry` or until other rows are wanted. */
  get failure(): { cause: unknown } | undefined {
    return this.replacement?.failure ?? this.#fetcher.failure;
  }

  get loaded(): object[] {
    return [...this.root.lists()].flatMap(({ rows }) => rows.loaded);
  }

  rowAt(index: number): object | undefined {
    return this.root.rowAt(index);
  }

  nextLoaded(index: number): number {
    if (this.rowAt(index)) return index;
    const starts = (this.#loadedStarts ??= [...this.root.lists()]
      .flatMap(({ rows, from }) => rows.loadedStarts.map((start) => from + start))
      .filter((start) => this.rowAt(start))
      .sort((a, b) => a - b));
    return starts[firstWhere(starts.length, (i) => starts[i] > index)] ?? this.count;
  }

  /** Swaps each loaded row for what `revise` gives, or takes it out for undefined, until its block is fetched again. */
  revise(revise: (row: object) => object | undefined): void {
    for (const { rows } of this.root.lists()) if (rows.revise(revise)) this.moves++;
    this.#changed();
  }

  /** Whether anything has yet to be fetched for a range to be shown. */
  lacks(range: Range): boolean {
    return this.root.piecesFor(range, this.folds).some(({ isLoaded }) => !isLoaded);
  }

  /** Fetches what can be fetched next of a range, and gives up on all else. Never rejects. */
  want(range: Range): Promise<unknown> {
    const last = this.wanted;
    const isBefore = (a: Range, b: Range) => blockOf(a.to - 1) < blockOf(b.from);
    const hasJumped = this.version > 0 && !!last && (isBefore(last, range) || isBefore(range, last));
    this.wanted = range;
    return this.#fetcher.want(this.root.piecesFor(range, this.folds), hasJumped);
  }

  /** Aborts every fetch. */
  release(): void {
    this.#fetcher.release();
  }

  retry(): void {
    this.replacement?.retry();
    this.#fetcher.failure = undefined;
    this.#changed();
  }

  /** Fetches the rows [from, to) past the cache, for an export or a selection. [0, Infinity) is all that there are. */
  async fetchAll(from: number, to: number, signal: AbortSignal): Promise<object[]> {
    checkBulk(Math.min(to, this.count) - from);
    if (to < Infinity || from > 0) return this.root.fetch({ from, to }, signal, () => this.#changed());
    const rows = await this.root.fetchWhole(this.hasMore || !this.count ? BULK_LIMIT + 1 : this.count, signal);
    checkBulk(rows.length);
    return rows;
  }

  /** The rows of some ranges, if they are all loaded. */
  loadedIn(ranges: readonly Range[]): object[] | undefined {
    const rows: object[] = [];
    for (const { from, to } of ranges) {
      for (let index = from; index < to; index++) {
        const row = this.rowAt(index);
        if (!row) return undefined;
        rows.push(row);
      }
    }
    return rows;
  }

  /** The same, fetching those ranges that are not loaded. */
  async fetchRanges(ranges: readonly Range[], signal: AbortSignal): Promise<object[]> {
    checkBulk(ranges.reduce((count, { from, to }) => count + Math.min(to, this.count) - from, 0));
    const parts: object[][] = [];
    for (const range of ranges)
      parts.push(this.loadedIn([range]) ?? (await this.fetchAll(range.from, range.to, signal)));
    return parts.flat();
  }

  #changed(): void {
    this.root.placeAt(0);
    this.#loadedStarts = undefined;
    this.version++;
    this.#onChange();
  }
}
