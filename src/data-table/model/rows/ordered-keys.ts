import { firstWhere } from '../search.js';
import { inChunks, type Task } from '../tasks.js';
import type { RowChange } from './change.js';
import type { Identity } from './identity.js';
import type { Listed } from './shared-list.js';

type Precedes = (a: unknown, b: unknown) => boolean;

/** Shorter texts come first, so that `A-9` is before `A-10`. Keys of other kinds, or of two kinds, have no order. */
function isLess(a: unknown, b: unknown): boolean {
  if (typeof a === 'number') return typeof b === 'number' && a < b;
  if (typeof a !== 'string' || typeof b !== 'string') return false;
  return a.length === b.length ? a < b : a.length < b.length;
}

const isGreater: Precedes = (a, b) => isLess(b, a);

/**
 * Finds a row's position where each key is greater than the one before, or each is less, as a database mostly sends
 * them. No such key can repeat, and the rows are their own index.
 */
export class OrderedKeys {
  #rows: Listed<object>;
  #identity: Identity;
  #precedes: Precedes;

  private constructor(rows: Listed<object>, identity: Identity) {
    this.#rows = rows;
    this.#identity = identity;
    this.#precedes = rows.length > 1 && isGreater(this.#keyAt(0), this.#keyAt(1)) ? isGreater : isLess;
  }

  /** Undefined, at the first key that is out of order. */
  static *of(rows: Listed<object>, identity: Identity): Task<OrderedKeys | undefined> {
    const keys = new OrderedKeys(rows, identity);
    let isOrdered = rows.length > 1;
    yield* inChunks(rows.length, (from, to) => !(isOrdered &&= keys.#areInOrder(from - 1, to)));
    return isOrdered ? keys : undefined;
  }

  /** The position of the row with a key; -1 if there is none. */
  find(key: unknown): number {
    const rows = this.#rows;
    const position = firstWhere(rows.length, (at) => !this.#precedes(this.#keyAt(at), key));
    if (position < rows.length && this.#keyAt(position) === key) return position;
    // A key that the app has changed in place may have led the search astray, which then ends beside it.
    if (this.#areInOrder(position - 2, position + 2)) return -1;
    for (let at = 0; at < rows.length; at++) if (this.#keyAt(at) === key) return at;
    return -1;
  }

  /** Moves on to the rows that a change has made. Returns false if it cannot, and is then of no more use. */
  patch(rows: Listed<object>, { came }: RowChange): boolean {
    this.#rows = rows;
    return rows.length > 1 && came.every((position) => this.#areInOrder(position - 1, position + 2));
  }

  #keyAt(position: number): unknown {
    return this.#identity.keyOf(this.#rows.at(position)!);
  }

  /** Of the rows at [from, to), as far as there are any. */
  #areInOrder(from: number, to: number): boolean {
    const first = Math.max(0, from);
    const end = Math.min(to, this.#rows.length);
    let last = this.#keyAt(first);
    for (let position = first + 1; position < end; position++) {
      const key = this.#keyAt(position);
      if (!this.#precedes(last, key)) return false;
      last = key;
    }
    return true;
  }
}
