import { Memo, type Task } from '../tasks.js';

interface Entry {
  memo: Memo<unknown>;
  /** Undefined until the work is done. */
  bytes?: number;
}

const MOST_ENTRIES = 32;

/** The size of a typed array, or of those that a record holds. */
function bytesOf(result: unknown): number {
  const parts = ArrayBuffer.isView(result) || Array.isArray(result) ? [result] : Object.values(result ?? {});
  return parts.reduce((sum: number, part) => sum + (ArrayBuffer.isView(part) ? part.byteLength : 0), 0);
}

/** The results of work, by id, within a budget of bytes. The least recently used go first. */
export class WorkCache {
  #entries = new Map<string, Entry>();
  #budget: number;

  constructor(budget: number) {
    this.#budget = budget;
  }

  /** Does a piece of work once. Work that was left half done goes on where it stopped. */
  *get<T>(id: string, start: () => Task<T>): Task<T> {
    const entry = this.#entries.get(id) ?? { memo: new Memo() };
    this.#entries.delete(id);
    this.#entries.set(id, entry);
    const result = yield* entry.memo.get([], start);
    if (entry.bytes === undefined) {
      entry.bytes = bytesOf(result);
      this.#trim(entry);
    }
    return result as T;
  }

  /** Frees the scratch space of work that nobody is going to finish. */
  dropUnfinished(): void {
    for (const [id, { bytes }] of this.#entries) if (bytes === undefined) this.#entries.delete(id);
  }

  clear(): void {
    this.#entries.clear();
  }

  #trim(newest: Entry): void {
    let total = [...this.#entries.values()].reduce((sum, { bytes = 0 }) => sum + bytes, 0);
    for (const [id, entry] of this.#entries) {
      if (total <= this.#budget && this.#entries.size <= MOST_ENTRIES) return;
      if (entry === newest || entry.bytes === undefined) continue;
      this.#entries.delete(id);
      total -= entry.bytes;
    }
  }
}
