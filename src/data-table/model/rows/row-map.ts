import type { Task } from '../tasks.js';
import type { View } from '../types.js';
import type { Identity } from './identity.js';
import { MemoryView } from './memory-view.js';
import type { Store } from './store.js';

interface Entry<Value> {
  row: object;
  value: Value;
}

/** A value for each of a few rows, held by the row's key. */
export class RowMap<Value> {
  /** Goes up with every change. */
  version = 0;
  #entries = new Map<unknown, Entry<Value>>();
  #identity: Identity;
  #keyedBy: unknown;

  constructor(identity: Identity) {
    this.#identity = identity;
  }

  get #current(): Map<unknown, Entry<Value>> {
    if (this.#keyedBy !== this.#identity.readKey) {
      this.#keyedBy = this.#identity.readKey;
      this.#entries = new Map([...this.#entries.values()].map((entry) => [this.#identity.keyOf(entry.row), entry]));
    }
    return this.#entries;
  }

  get size(): number {
    return this.#entries.size;
  }

  get rows(): object[] {
    return [...this.#current.values()].map(({ row }) => row);
  }

  get(row: object): Value | undefined {
    return this.size ? this.#current.get(this.#identity.keyOf(row))?.value : undefined;
  }

  /** Undefined removes the row. */
  set(row: object, value: Value | undefined): void {
    if (value === undefined) this.#current.delete(this.#identity.keyOf(row));
    else this.#current.set(this.#identity.keyOf(row), { row, value });
    this.version++;
  }

  clear(): void {
    this.#entries.clear();
    this.version++;
  }

  /** Takes a newer object for a row, if it has that row. Returns whether it did. */
  renew(row: object): boolean {
    const entry = this.size ? this.#current.get(this.#identity.keyOf(row)) : undefined;
    if (!entry || entry.row === row) return false;
    entry.row = row;
    return true;
  }

  /** Swaps each row for the one with its key among all the rows, and forgets those that are gone. Gives those. */
  *follow(all: View): Task<object[]> {
    const keys = [...this.#current.keys()];
    const found = yield* this.#identity.find(keys, all);
    for (const index of found.values()) this.renew(all.rowAt(index)!);
    return this.#forget(keys.filter((key) => !found.has(key)));
  }

  /** The same for a store. Where that was made of the one last followed, only what changed is looked at. */
  *followStore(store: Store, followed: Store | undefined): Task<object[]> {
    const change = store.changeSince(followed);
    if (!this.size) return [];
    if (!change) return yield* this.follow(new MemoryView(store));
    for (const position of change.came) this.renew(store.rowAt(position));
    const gone = change.left.filter((position) => !change.successors.has(position));
    return this.#forget(gone.map((position) => this.#identity.keyOf(followed!.rows[position])));
  }

  #forget(keys: readonly unknown[]): object[] {
    const rows = keys.flatMap((key) => this.#current.get(key) ?? []).map(({ row }) => row);
    for (const row of rows) this.set(row, undefined);
    return rows;
  }
}
