import { createHash } from 'node:crypto';
import type { CompiledQuery } from 'kysely';
import type { CountCacheOptions } from '../options.js';
import { Recent } from '../recent.js';

const MAX_ENTRIES = 1000;

/** The statement holds the app's select and its parameters, so users who see different rows never share a count. */
function idOf({ sql, parameters }: CompiledQuery): string {
  const text = JSON.stringify([sql, parameters], (_, part) => (typeof part === 'bigint' ? `${part}` : part));
  return createHash('sha256').update(text).digest('base64');
}

/** Remembers slow counts for a while, so that scrolling through a large view does not count it for every block. */
export class CountCache {
  #totals: Recent<number>;
  #options: Required<CountCacheOptions>;

  constructor(options: Required<CountCacheOptions>) {
    this.#options = options;
    this.#totals = new Recent({ maxAge: options.maxAge, maxEntries: MAX_ENTRIES });
  }

  recall(statement: CompiledQuery): number | undefined {
    return this.#totals.isEmpty ? undefined : this.#totals.get(idOf(statement));
  }

  forget(statement: CompiledQuery): void {
    if (!this.#totals.isEmpty) this.#totals.delete(idOf(statement));
  }

  /** Counts now, and keeps the result if that was slow. */
  async renew(statement: CompiledQuery, count: () => Promise<number>): Promise<number> {
    const { slowerThan, maxAge } = this.#options;
    const start = performance.now();
    const total = await count();
    if (maxAge > 0 && performance.now() - start >= slowerThan) this.#totals.set(idOf(statement), total);
    else this.forget(statement);
    return total;
  }
}
