import { untilTrue, type Task } from '../tasks.js';
import type { View } from '../types.js';

// Vue hands out a proxy for a row in some places and the row itself in others.
const unwrap = (row: object): object => (row as { __v_raw?: object }).__v_raw ?? row;

/** Says which rows are the same row. */
export class Identity {
  /** Reads the app's `row-key`. A row that has none is known by its object. */
  readKey?: (row: object) => unknown;
  #inherited?: WeakMap<object, object>;

  keyOf(row: object): unknown {
    const original = this.#inherited?.get(unwrap(row)) ?? row;
    const key = this.readKey?.(original);
    return key == null || key === '' ? unwrap(original) : key;
  }

  /** Makes an edited copy count as the row that it was made from, even if the edit was to its key. */
  inherit(copy: object, original: object): void {
    (this.#inherited ??= new WeakMap()).set(copy, this.#inherited.get(unwrap(original)) ?? original);
  }

  /** Finds the loaded rows of a view that have these keys. */
  *find(keys: Iterable<unknown>, view: View): Task<Map<unknown, number>> {
    const missing = new Set(keys);
    const found = new Map<unknown, number>();
    let index = -1;
    yield* untilTrue(() => {
      const row = view.rowAt((index = view.nextLoaded(index + 1)));
      if (row && missing.delete(this.keyOf(row))) found.set(this.keyOf(row), index);
      return !row || !missing.size;
    });
    return found;
  }
}

/** A value for each of a few rows, held by the row's key. */
export class RowMap<Value> {
  /** Goes up with every change. */
  version = 0;
  #entries = new Map<unknown, [object, Value]>();
  #identity: Identity;
  #keyedBy: unknown;

  constructor(identity: Identity) {
    this.#identity = identity;
  }

  get #current(): Map<unknown, [object, Value]> {
    if (this.#keyedBy !== this.#identity.readKey) {
      this.#keyedBy = this.#identity.readKey;
      this.#entries = new Map([...this.#entries.values()].map((entry) => [this.#identity.keyOf(entry[0]), entry]));
    }
    return this.#entries;
  }

  get size(): number {
    return this.#entries.size;
  }

  get rows(): object[] {
    return [...this.#current.values()].map(([row]) => row);
  }

  get(row: object): Value | undefined {
    return this.size ? this.#current.get(this.#identity.keyOf(row))?.[1] : undefined;
  }

  /** Undefined removes the row. */
  set(row: object, value: Value | undefined): void {
    if (value === undefined) this.#current.delete(this.#identity.keyOf(row));
    else this.#current.set(this.#identity.keyOf(row), [row, value]);
    this.version++;
  }

  clear(): void {
    this.#entries.clear();
    this.version++;
  }

  /** Swaps each row for the one with its key in new data, and forgets those that are gone. */
  *follow(all: View): Task {
    const keys = [...this.#current.keys()];
    const found = yield* this.#identity.find(keys, all);
    for (const key of keys) {
      const entry = this.#entries.get(key);
      if (entry && found.has(key)) entry[0] = all.rowAt(found.get(key)!)!;
      else this.#entries.delete(key);
    }
  }
}
