import { abortable } from '../../../core/latest.js';
import { Splice } from '../rows/splice.js';
import type { View } from '../types.js';
import { fetchRange } from './fetch-range.js';
import type { DataSource, ViewQuery } from './query.js';

export const BLOCK_SIZE = 100;
const CACHED_BLOCKS = 50;
/** A window that moved again within this time is being dragged, and is fetched only once it rests. */
const SETTLE_MS = 100;
/** The most rows that an export or a selection will fetch. */
export const BULK_LIMIT = 100_000;

const blockOf = (offset: number) => Math.floor(offset / BLOCK_SIZE);

/**
 * The rows of one query, fetched in blocks as they are needed, into a bounded cache. An offset is a row's place as the
 * source counts it. That is its index, until the app removes rows that the source has yet to be asked about again.
 */
export class LazyView implements View {
  /** Goes up with every change to the rows or their count. */
  version = 0;
  moves = 0;
  /** Why the last fetch failed, until `retry` or until other rows are wanted. */
  failure?: { cause: unknown };
  readonly query: ViewQuery;
  #source: DataSource;
  #onChange: () => void;
  #blocks = new Map<number, object[]>();
  /** From offsets to indexes. */
  #removals = new Splice([], [], 0);
  #fetches = new Map<number, { abort: AbortController; done: Promise<void> }>();
  #wanted: number[] = [];
  #movedAt = -Infinity;

  constructor(source: DataSource, query: ViewQuery, onChange: () => void) {
    this.query = query;
    this.#source = source;
    this.#onChange = onChange;
  }

  get count(): number {
    return this.#removals.length;
  }

  get busy(): boolean {
    return this.#fetches.size > 0;
  }

  get loaded(): object[] {
    return [...this.#entries()].map(({ row }) => row);
  }

  get #total(): number {
    return this.#removals.oldLength;
  }

  rowAt(index: number): object | undefined {
    if (index < 0 || index >= this.count) return undefined;
    const offset = this.#offsetOf(index);
    return this.#blocks.get(blockOf(offset))?.[offset % BLOCK_SIZE];
  }

  nextLoaded(index: number): number {
    if (this.rowAt(index)) return index;
    const starts = [...this.#blocks.keys()].map((block) => this.#removals.followPlace(block * BLOCK_SIZE));
    return Math.min(this.count, ...starts.filter((start) => start > index));
  }

  /** Swaps each loaded row for what `revise` gives, or takes it out for undefined, until its block is fetched again. */
  revise(revise: (row: object) => object | undefined): void {
    const removed: number[] = [];
    for (const { row, offset } of this.#entries()) {
      const revised = revise(row);
      if (revised) this.#blocks.get(blockOf(offset))![offset % BLOCK_SIZE] = revised;
      else removed.push(offset);
    }
    if (removed.length) {
      const left = [...this.#removals.left, ...removed].sort((a, b) => a - b);
      this.#removals = new Splice(left, [], this.#total);
      this.moves++;
    }
    this.#changed();
  }

  /** Fetches what is missing of the rows [from, to), and gives up on all others. Never rejects. */
  want(from: number, to: number): Promise<unknown> {
    const wanted = [];
    const end = this.#offsetOf(to - 1);
    for (let block = blockOf(this.#offsetOf(from)); block * BLOCK_SIZE <= end; block++) wanted.push(block);
    const hasJumped = this.version > 0 && !wanted.some((block) => this.#wanted.includes(block));
    const isDragging = hasJumped && performance.now() - this.#movedAt < SETTLE_MS;
    if (hasJumped) {
      this.#movedAt = performance.now();
      this.failure = undefined;
    }
    this.#wanted = wanted;
    this.release(wanted);
    for (const block of wanted) {
      const rows = this.#blocks.get(block);
      // Put back last, since the cache drops from the front.
      if (rows && this.#blocks.delete(block)) this.#blocks.set(block, rows);
      if (this.#isWhole(block) || this.failure || this.#fetches.has(block)) continue;
      const abort = new AbortController();
      this.#fetches.set(block, { abort, done: this.#load(block, isDragging, abort.signal) });
    }
    return Promise.all([...this.#fetches.values()].map(({ done }) => done));
  }

  /** Aborts every fetch but those of these blocks. */
  release(kept: readonly number[] = []): void {
    for (const [block, { abort }] of this.#fetches) {
      if (!kept.includes(block) && this.#fetches.delete(block)) abort.abort();
    }
  }

  retry(): void {
    this.failure = undefined;
    this.#changed();
  }

  /** Fetches the rows [from, to) past the cache, for an export or a selection. */
  async fetchAll(from: number, to: number, signal: AbortSignal): Promise<object[]> {
    if (to - from > BULK_LIMIT) throw new RangeError(`a lazy table fetches at most ${BULK_LIMIT} rows at once`);
    const removals = this.#removals;
    const start = this.#offsetOf(from);
    const { rows, total } = await fetchRange(this.#source, this.query, start, this.#offsetOf(to), signal);
    // With another total, the source has caught up with the removals.
    return total === removals.oldLength ? rows.filter((_, i) => removals.follow(start + i) >= 0) : rows;
  }

  #offsetOf(index: number): number {
    return this.#removals.left.length ? this.#removals.inverse.followPlace(index) : index;
  }

  /** The loaded rows, in order. */
  *#entries(): Generator<{ row: object; offset: number }> {
    for (const [block, rows] of [...this.#blocks].sort(([a], [b]) => a - b)) {
      for (const [i, row] of rows.entries()) {
        const offset = block * BLOCK_SIZE + i;
        if (this.#removals.follow(offset) >= 0) yield { row, offset };
      }
    }
  }

  #isWhole(block: number): boolean {
    const length = this.#blocks.get(block)?.length ?? -1;
    return length >= Math.max(0, Math.min(BLOCK_SIZE, this.#total - block * BLOCK_SIZE));
  }

  async #load(block: number, isDragging: boolean, signal: AbortSignal): Promise<void> {
    try {
      await (isDragging && abortable(new Promise((rested) => setTimeout(rested, SETTLE_MS)), signal));
      signal.throwIfAborted();
      const start = block * BLOCK_SIZE;
      const { rows, total } = await fetchRange(this.#source, this.query, start, start + BLOCK_SIZE, signal);
      signal.throwIfAborted();
      if (total !== this.#total) this.#startOver(total);
      this.#blocks.set(block, rows);
      for (const cached of this.#blocks.keys()) {
        if (this.#blocks.size > CACHED_BLOCKS && !this.#wanted.includes(cached)) this.#blocks.delete(cached);
      }
    } catch (cause) {
      if (signal.aborted) return;
      this.failure ??= { cause };
    }
    this.#fetches.delete(block);
    this.#changed();
  }

  /** A new total means that rows have come or gone, so what is out of sight is no longer in its place. */
  #startOver(total: number): void {
    const hadRemovals = this.#removals.left.length > 0;
    for (const block of this.#blocks.keys())
      if (hadRemovals || !this.#wanted.includes(block)) this.#blocks.delete(block);
    this.#removals = new Splice([], [], total);
  }

  #changed(): void {
    this.version++;
    this.#onChange();
  }
}
