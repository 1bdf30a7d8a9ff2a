import { inChunks, type Task } from '../tasks.js';
import { hashText } from '../values/hash.js';
import type { RowChange } from './change.js';
import type { Identity } from './identity.js';
import type { Listed } from './shared-list.js';

// A slot holds a position plus one, so that a new table is empty without being written to, which takes long in one go.
const EMPTY = 0;
const VACATED = -1;
const FULLEST = 0.75;

/** Whether a key can be indexed. An object, as a row with no key is known by, cannot. */
export const isIndexable = (key: unknown): boolean => typeof key !== 'object' && typeof key !== 'function';

function hashOf(key: unknown): number {
  return typeof key === 'number' && (key | 0) === key ? key : hashText(String(key));
}

/**
 * Finds a row's position by its key. It is a hash table of positions alone, which takes a quarter of the memory of a
 * `Map`, and does not hold up the page as it grows.
 */
export class KeyTable {
  /** A key that several rows were found to have. */
  repeated?: { key: unknown };
  #rows: Listed<object>;
  #identity: Identity;
  #slots: Int32Array;
  #shift: number;
  #used = 0;

  private constructor(rows: Listed<object>, identity: Identity) {
    const bits = Math.ceil(Math.log2(rows.length * 2 + 16));
    this.#rows = rows;
    this.#identity = identity;
    this.#slots = new Int32Array(2 ** bits);
    this.#shift = 32 - bits;
  }

  static *of(rows: Listed<object>, identity: Identity): Task<KeyTable> {
    const table = new KeyTable(rows, identity);
    yield* inChunks(rows.length, (from, to) => {
      for (let position = from; position < to; position++) table.#add(position);
    });
    return table;
  }

  /** The position of the first row with a key; -1 if there is none. */
  find(key: unknown): number {
    const slots = this.#slots;
    for (let slot = this.#home(key); slots[slot] !== EMPTY; slot = (slot + 1) % slots.length) {
      if (slots[slot] !== VACATED && this.#keyAt(slots[slot] - 1) === key) return slots[slot] - 1;
    }
    return -1;
  }

  /** Moves on to the rows that a change has made. Returns false if it cannot, and is then of no more use. */
  patch(rows: Listed<object>, change: RowChange): boolean {
    const slots = this.#slots;
    if (this.#used + change.came.length > slots.length * FULLEST) return false;
    for (const position of change.left) if (!this.#remove(position)) return false;
    if (change.shifts) {
      const moved = change.followAll();
      for (let slot = 0; slot < slots.length; slot++) if (slots[slot] > 0) slots[slot] = moved[slots[slot] - 1] + 1;
    }
    this.#rows = rows;
    for (const position of change.came) this.#add(position);
    return true;
  }

  #keyAt(position: number): unknown {
    return this.#identity.keyOf(this.#rows.at(position)!);
  }

  #home(key: unknown): number {
    return Math.imul(hashOf(key), 0x9e3779b1) >>> this.#shift;
  }

  /** Of rows that share a key, only the first is entered, so that a million of them cost no more than others. */
  #add(position: number): void {
    const slots = this.#slots;
    const key = this.#keyAt(position);
    if (!isIndexable(key)) return;
    let vacant = -1;
    let slot = this.#home(key);
    for (; slots[slot] !== EMPTY; slot = (slot + 1) % slots.length) {
      if (slots[slot] === VACATED) vacant = slot;
      else if (this.#keyAt(slots[slot] - 1) === key) {
        this.repeated ??= { key };
        slots[slot] = Math.min(slots[slot], position + 1);
        return;
      }
    }
    if (vacant < 0) this.#used++;
    slots[vacant < 0 ? slot : vacant] = position + 1;
  }

  /** Fails where another row may have the key too, or the row's key was changed in place. */
  #remove(position: number): boolean {
    const slots = this.#slots;
    const key = this.#keyAt(position);
    if (!isIndexable(key)) return true;
    if (this.repeated) return false;
    let slot = this.#home(key);
    while (slots[slot] !== EMPTY && slots[slot] !== position + 1) slot = (slot + 1) % slots.length;
    if (slots[slot] === EMPTY) return false;
    slots[slot] = VACATED;
    return true;
  }
}
