import { createHash } from 'node:crypto';
import type { CompiledQuery } from 'kysely';
import type { CountCacheOptions } from './options.js';

const MAX_ENTRIES = 1000;

/** The statement holds the app's select and its parameters, so users who see different rows never share a count. */
function idOf({ sql, parameters }: CompiledQuery): string {
  const text = JSON.stringify([sql, parameters], (_, part) => (typeof part === 'bigint' ? `${part}` : part));
  return createHash('sha256').update(text).digest('base64');
}

/** Remembers slow counts for a while, so that scrolling through a large view does not count it for every block. */
export class CountCache {
  #entries = new Map<string, { total: number; expires: number }>();
  #options: Required<CountCacheOptions>;

  constructor(options: Required<CountCacheOptions>) {
    this.#options = options;
  }

  recall(statement: CompiledQuery): number | undefined {
    const entry = this.#entries.size ? this.#entries.get(idOf(statement)) : undefined;
    return entry && Date.now() < entry.expires ? entry.total : undefined;
  }

  forget(statement: CompiledQuery): void {
    if (this.#entries.size) this.#entries.delete(idOf(statement));
  }

  /** Counts now, and keeps the result if that was slow. */
  async renew(statement: CompiledQuery, count: () => Promise<number>): Promise<number> {
    const { slowerThan, maxAge } = this.#options;
    const start = performance.now();
    const total = await count();
    this.forget(statement);
    if (maxAge > 0 && performance.now() - start >= slowerThan) {
      this.#entries.set(idOf(statement), { total, expires: Date.now() + maxAge });
      if (this.#entries.size > MAX_ENTRIES) this.#entries.delete(this.#entries.keys().next().value!);
    }
    return total;
  }
}
