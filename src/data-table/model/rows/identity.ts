import { untilTrue, type Task } from '../tasks.js';
import type { View } from '../types.js';

// Vue hands out a proxy for a row in some places and the row itself in others.
const unwrap = (row: object): object => (row as { __v_raw?: object }).__v_raw ?? row;

/** Whether what was read as a key stands for having none. */
export const isNoKey = (key: unknown): boolean => key == null || key === '';

/** Says which rows are the same row. */
export class Identity {
  /** Reads the app's `row-key`. A row that has none is known by its object. */
  readKey?: (row: object) => unknown;
  #inherited?: WeakMap<object, object>;
  #named?: WeakMap<object, string>;

  keyOf(row: object): unknown {
    const name = this.#named?.get(row);
    if (name !== undefined) return name;
    const original = this.#inherited?.get(unwrap(row)) ?? row;
    const key = this.readKey?.(original);
    return isNoKey(key) ? unwrap(original) : key;
  }

  /** Gives a row of the table's own making a key, since `row-key` is not meant for it. */
  name(row: object, key: string): void {
    (this.#named ??= new WeakMap()).set(row, key);
  }

  /** Makes an edited copy count as the row that it was made from, even if the edit was to its key. */
  inherit(copy: object, original: object): void {
    if (this.keyOf(copy) === this.keyOf(original)) return;
    this.#inherited ??= new WeakMap();
    this.#inherited.set(copy, this.#inherited.get(unwrap(original)) ?? original);
  }

  /** Finds the indexes of the loaded rows of a view that have these keys, by looking at each row. */
  *find(keys: Iterable<unknown>, view: View): Task<Map<unknown, number>> {
    const missing = new Set(keys);
    const found = new Map<unknown, number>();
    let index = -1;
    yield* untilTrue(() => {
      index = view.nextLoaded(index + 1);
      const row = view.rowAt(index);
      if (row && missing.delete(this.keyOf(row))) found.set(this.keyOf(row), index);
      return !row || !missing.size;
    });
    return found;
  }
}
