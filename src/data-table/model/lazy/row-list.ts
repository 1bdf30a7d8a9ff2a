import { Splice } from '../rows/splice.js';
import type { Piece } from './fetcher.js';
import { ListReader } from './list-reader.js';
import type { Source } from './source.js';
import type { ViewQuery } from './wire.js';

export const BLOCK_SIZE = 100;

export const blockOf = (offset: number): number => Math.floor(offset / BLOCK_SIZE);

let lastId = 0;

/**
 * The rows of one query, in blocks. An offset is a row's place as the source counts it. That is its index, until the app
 * removes rows that the source has yet to be asked about again.
 */
export class RowList {
  #id = ++lastId;
  #reader: ListReader<object>;
  #blocks = new Map<number, object[]>();
  /** From offsets to indexes. */
  #removals: Splice;
  #isEndKnown: boolean;
  #wanted = { first: 0, last: -1 };

  /** `count` is given for a group, whose rows have been counted already. */
  constructor(source: Source, query: ViewQuery, count?: number) {
    this.#reader = new ListReader(source, query, count);
    this.#removals = new Splice([], [], count ?? 0);
    this.#isEndKnown = count !== undefined;
  }

  /** How many rows there are known to be. */
  get count(): number {
    return this.#removals.length;
  }

  /** Whether there may be more than `count`. */
  get hasMore(): boolean {
    return !this.#isEndKnown && this.#length > 0;
  }

  get loaded(): object[] {
    return [...this.#entries()].map(({ row }) => row);
  }

  /** The index at which each loaded block begins. */
  get loadedStarts(): number[] {
    return [...this.#blocks.keys()].map((block) => this.#removals.followPlace(block * BLOCK_SIZE));
  }

  /** In offsets. */
  get #length(): number {
    return this.#removals.oldLength;
  }

  rowAt(index: number): object | undefined {
    if (index < 0 || index >= this.count) return undefined;
    const offset = this.#offsetOf(index);
    return this.#blocks.get(blockOf(offset))?.[offset % BLOCK_SIZE];
  }

  /** Swaps each loaded row for what `revise` gives, or takes it out for undefined. Returns whether any was taken out. */
  revise(revise: (row: object) => object | undefined): boolean {
    const removed: number[] = [];
    for (const { row, offset } of this.#entries()) {
      const revised = revise(row);
      if (revised) this.#blocks.get(blockOf(offset))![offset % BLOCK_SIZE] = revised;
      else removed.push(offset);
    }
    if (!removed.length) return false;
    const left = [...this.#removals.left, ...removed].sort((a, b) => a - b);
    this.#removals = new Splice(left, [], this.#length);
    return true;
  }

  /** The blocks to keep or to fetch now, for the rows [from, to). */
  piecesFor(from: number, to: number): Piece[] {
    const first = blockOf(this.#offsetOf(from));
    // With no known end, only the first block past the known rows is sure to be worth asking for.
    const furthest = blockOf(this.#isEndKnown ? this.#length - 1 : this.#length);
    const last = Math.min(blockOf(this.#offsetOf(to - 1)), Math.max(first, furthest));
    this.#wanted = { first, last };
    const pieces: Piece[] = [];
    for (let block = first; block <= last; block++) pieces.push(this.#pieceOf(block));
    // A block waits for the cursor that the one before it will bring.
    const waits = (i: number) => this.#reader.hasCursors && !pieces[i].isLoaded && i > 0 && !pieces[i - 1].isLoaded;
    return pieces.filter((_, i) => !waits(i));
  }

  /** Fetches the rows [from, to) past the cache. */
  async fetch(from: number, to: number, signal: AbortSignal): Promise<object[]> {
    const removals = this.#removals;
    const start = this.#offsetOf(from);
    const wasEndKnown = this.#isEndKnown;
    const rows = await this.#reader.read(start, this.#offsetOf(to), signal);
    // With another total, the source has caught up with the removals.
    const hasCaughtUp = wasEndKnown && this.#reader.total !== removals.oldLength;
    return hasCaughtUp ? rows : rows.filter((_, i) => removals.follow(start + i) >= 0);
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

  #pieceOf(block: number): Piece {
    const wholeSize = this.#isEndKnown ? Math.min(BLOCK_SIZE, this.#length - block * BLOCK_SIZE) : BLOCK_SIZE;
    return {
      id: `${this.#id} ${block}`,
      isLoaded: (this.#blocks.get(block)?.length ?? -1) >= Math.max(0, wholeSize),
      load: (signal) => this.#load(block, signal),
      cache: { size: () => this.#blocks.get(block)?.length ?? 0, drop: () => this.#blocks.delete(block) },
    };
  }

  async #load(block: number, signal: AbortSignal): Promise<void> {
    const rows = await this.#reader.read(block * BLOCK_SIZE, (block + 1) * BLOCK_SIZE, signal);
    signal.throwIfAborted();
    const { length, total } = this.#reader;
    const hasMerelyGrown = !this.#isEndKnown && length >= this.#length;
    if (hasMerelyGrown) this.#removals = new Splice(this.#removals.left, [], length);
    else if (length !== this.#length) this.#startOver(length);
    this.#isEndKnown = total !== undefined;
    this.#blocks.set(block, rows);
  }

  /** A new total means that rows have come or gone, so what is out of sight is no longer in its place. */
  #startOver(length: number): void {
    const { first, last } = this.#wanted;
    const hadRemovals = this.#removals.left.length > 0;
    for (const block of this.#blocks.keys())
      if (hadRemovals || block < first || block > last) this.#blocks.delete(block);
    this.#removals = new Splice([], [], length);
  }
}
