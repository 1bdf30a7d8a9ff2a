import { abortable } from '../../../core/latest.js';

const CACHED_ROWS = 5000;
/** A window that moved again within this time is being dragged, and is fetched only once it rests. */
const SETTLE_MS = 100;

/** What is fetched in one go: a block of rows, or the next groups of a list. */
export interface Piece {
  /** Unique in its view. */
  id: string;
  isLoaded: boolean;
  load(signal: AbortSignal): Promise<void>;
  /** Of a block: how many rows it holds now, and how to let them go. */
  cache?: { size(): number; drop(): void };
}

/** Fetches the pieces that are wanted, gives up on all others, and keeps the rows used last. */
export class Fetcher {
  /** Why the last fetch failed. Nothing more is fetched until it is cleared, or the window jumps. */
  failure?: { cause: unknown };
  #onChange: () => void;
  #fetches = new Map<string, { abort: AbortController; done: Promise<void> }>();
  #wanted = new Set<string>();
  /** The least recently wanted first. */
  #cached = new Map<string, NonNullable<Piece['cache']>>();
  #jumpedAt = -Infinity;

  /** `onChange` is called when a piece arrives or fails to. */
  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  get busy(): boolean {
    return this.#fetches.size > 0;
  }

  /** `hasJumped` says that the window has left all that it showed. Never rejects. */
  want(pieces: readonly Piece[], hasJumped: boolean): Promise<unknown> {
    const isDragging = hasJumped && performance.now() - this.#jumpedAt < SETTLE_MS;
    if (hasJumped) {
      this.#jumpedAt = performance.now();
      this.failure = undefined;
    }
    this.#wanted = new Set(pieces.map(({ id }) => id));
    this.release(this.#wanted);
    for (const piece of pieces) {
      const { id, isLoaded, cache } = piece;
      if (cache && this.#cached.delete(id)) this.#cached.set(id, cache);
      if (isLoaded || this.failure || this.#fetches.has(id)) continue;
      const abort = new AbortController();
      this.#fetches.set(id, { abort, done: this.#load(piece, isDragging, abort.signal) });
    }
    return Promise.all([...this.#fetches.values()].map(({ done }) => done));
  }

  /** Aborts every fetch but those of these pieces. */
  release(kept?: ReadonlySet<string>): void {
    for (const [id, { abort }] of this.#fetches) if (!kept?.has(id) && this.#fetches.delete(id)) abort.abort();
  }

  async #load({ id, load, cache }: Piece, isDragging: boolean, signal: AbortSignal): Promise<void> {
    try {
      await (isDragging && abortable(new Promise((rested) => setTimeout(rested, SETTLE_MS)), signal));
      signal.throwIfAborted();
      await load(signal);
      if (cache) this.#cached.set(id, cache);
      this.#trim();
    } catch (cause) {
      if (signal.aborted) return;
      this.failure ??= { cause };
    }
    if (!signal.aborted) this.#fetches.delete(id);
    this.#onChange();
  }

  #trim(): void {
    let excess = -CACHED_ROWS;
    for (const { size } of this.#cached.values()) excess += size();
    for (const [id, { size, drop }] of this.#cached) {
      if (excess <= 0) return;
      if (this.#wanted.has(id)) continue;
      excess -= size();
      drop();
      this.#cached.delete(id);
    }
  }
}
