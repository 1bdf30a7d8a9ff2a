import { abortable } from '../../../core/latest.js';
import type { DataSource, ViewQuery } from './query.js';
import type { View } from '../types.js';
import { isRow } from '../values/values.js';

export const BLOCK_SIZE = 100;
const CACHED_BLOCKS = 50;
/** A window that moved again within this time is being dragged, and is fetched only once it rests. */
const SETTLE_MS = 100;
const BULK_SIZE = 1000;
/** The most rows that an export or a selection will fetch. */
export const BULK_LIMIT = 100_000;

/** The rows of one query, fetched in blocks as they are needed, into a bounded cache. */
export class LazyView implements View {
  count = 0;
  /** Goes up with every change to the rows or their count. */
  version = 0;
  /** Why the last fetch failed, until `retry` or until other rows are wanted. */
  failure?: { cause: unknown };
  #blocks = new Map<number, object[]>();
  #fetches = new Map<number, { abort: AbortController; done: Promise<void> }>();
  #wanted: number[] = [];
  #movedAt = -Infinity;
  #source: DataSource;
  #query: ViewQuery;
  #onChange: () => void;

  constructor(source: DataSource, query: ViewQuery, onChange: () => void) {
    this.#source = source;
    this.#query = query;
    this.#onChange = onChange;
  }

  get busy(): boolean {
    return this.#fetches.size > 0;
  }

  /** The rows in the cache, in order. */
  get loaded(): object[] {
    return [...this.#blocks].sort((a, b) => a[0] - b[0]).flatMap(([, rows]) => rows);
  }

  rowAt(index: number): object | undefined {
    return index < this.count ? this.#blocks.get(Math.floor(index / BLOCK_SIZE))?.[index % BLOCK_SIZE] : undefined;
  }

  nextLoaded(index: number): number {
    if (this.rowAt(index)) return index;
    const starts = [...this.#blocks.keys()].map((block) => block * BLOCK_SIZE);
    return Math.min(this.count, ...starts.filter((start) => start > index));
  }

  /** Puts an edited row in place of the old one, until its block is fetched again. */
  replace(old: object, row: object): void {
    for (const rows of this.#blocks.values()) if (rows.includes(old)) rows[rows.indexOf(old)] = row;
    this.#changed();
  }

  /** Fetches what is missing of the rows [from, to), and gives up on all others. Never rejects. */
  want(from: number, to: number): Promise<unknown> {
    const wanted = [];
    for (let block = Math.floor(from / BLOCK_SIZE); block * BLOCK_SIZE < to; block++) wanted.push(block);
    const jumped = this.version > 0 && !wanted.some((block) => this.#wanted.includes(block));
    const dragging = jumped && performance.now() - this.#movedAt < SETTLE_MS;
    if (jumped) [this.#movedAt, this.failure] = [performance.now(), undefined];
    this.#wanted = wanted;
    this.release(wanted);
    for (const block of wanted) {
      const rows = this.#blocks.get(block);
      // Put back last, since the cache drops from the front.
      if (rows && this.#blocks.delete(block)) this.#blocks.set(block, rows);
      if (this.#isWhole(block) || this.failure || this.#fetches.has(block)) continue;
      const abort = new AbortController();
      this.#fetches.set(block, { abort, done: this.#load(block, dragging, abort.signal) });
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
    if (to - from > BULK_LIMIT) {
      throw new RangeError(`a lazy table fetches at most ${BULK_LIMIT} rows at once`);
    }
    return (await this.#fetch(from, to, signal)).rows;
  }

  #isWhole(block: number): boolean {
    const length = this.#blocks.get(block)?.length ?? -1;
    return length >= Math.max(0, Math.min(BLOCK_SIZE, this.count - block * BLOCK_SIZE));
  }

  /** Asks until it has the rows [from, to), since a server may give fewer than it was asked for. */
  async #fetch(from: number, to: number, signal: AbortSignal): Promise<{ rows: object[]; total: number }> {
    const rows: object[] = [];
    let total = Infinity;
    for (let offset = from; offset < Math.min(to, total); offset = from + rows.length) {
      const limit = Math.min(to - offset, BULK_SIZE);
      const page = await abortable(this.#source({ offset, limit, ...this.#query }, signal), signal);
      // Database drivers give a count as a string or a BigInt.
      total = Number(page?.total ?? NaN);
      if (!Array.isArray(page?.rows) || !Number.isInteger(total) || total < 0 || !page.rows.every(isRow)) {
        throw new TypeError('the reply is not {rows, total}');
      }
      rows.push(...page.rows.slice(0, limit));
      if (!page.rows.length) total = Math.min(total, offset);
    }
    return { rows, total };
  }

  async #load(block: number, dragging: boolean, signal: AbortSignal): Promise<void> {
    try {
      await (dragging && abortable(new Promise((rested) => setTimeout(rested, SETTLE_MS)), signal));
      signal.throwIfAborted();
      const { rows, total } = await this.#fetch(block * BLOCK_SIZE, (block + 1) * BLOCK_SIZE, signal);
      signal.throwIfAborted();
      this.#blocks.set(block, rows);
      for (const cached of this.#blocks.keys()) {
        // A new total means that rows have come or gone, so what is out of sight is no longer in its place.
        const spare = total !== this.count || this.#blocks.size > CACHED_BLOCKS;
        if (spare && !this.#wanted.includes(cached)) this.#blocks.delete(cached);
      }
      this.count = total;
    } catch (cause) {
      if (signal.aborted) return;
      this.failure ??= { cause };
    }
    this.#fetches.delete(block);
    this.#changed();
  }

  #changed(): void {
    this.version++;
    this.#onChange();
  }
}
