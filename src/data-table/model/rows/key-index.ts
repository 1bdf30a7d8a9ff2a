import type { Task } from '../tasks.js';
import type { Report } from '../types.js';
import type { RowChange } from './change.js';
import type { Identity } from './identity.js';
import { KeyTable } from './key-table.js';
import { OrderedKeys } from './ordered-keys.js';
import type { Listed } from './shared-list.js';

/** Finds a row's position by its key, and knows whether keys repeat. It makes a table only of keys that are in no order. */
export class KeyIndex {
  /** The rows that it is right for. */
  #rows: Listed<object>;
  #identity: Identity;
  #readKey: Identity['readKey'];
  #keys!: OrderedKeys | KeyTable;

  private constructor(rows: Listed<object>, identity: Identity) {
    this.#rows = rows;
    this.#identity = identity;
    this.#readKey = identity.readKey;
  }

  static *of(rows: Listed<object>, identity: Identity): Task<KeyIndex> {
    const index = new KeyIndex(rows, identity);
    index.#keys = (yield* OrderedKeys.of(rows, identity)) ?? (yield* KeyTable.of(rows, identity));
    return index;
  }

  /** Whether it was made under the present `row-key`. */
  get isCurrent(): boolean {
    return this.#readKey === this.#identity.readKey;
  }

  get hasRepeats(): boolean {
    return !!this.#repeated;
  }

  get #repeated(): KeyTable['repeated'] {
    return this.#keys instanceof KeyTable ? this.#keys.repeated : undefined;
  }

  reportRepeats(report: Report): void {
    if (!this.#repeated) return;
    const problem = `several rows have the key "${String(this.#repeated.key)}". Set row-key to what tells rows apart.`;
    report(problem, undefined, 'repeated keys');
  }

  /** The position of the first row with a key; -1 if there is none. */
  find(key: unknown): number {
    return this.#keys.find(key);
  }

  /** A table of the keys, which pays where about as many are sought as there are rows. It is kept across changes. */
  *table(): Task<KeyTable> {
    if (this.#keys instanceof KeyTable) return this.#keys;
    const rows = this.#rows;
    const table = yield* KeyTable.of(rows, this.#identity);
    // A change may have come during a pause.
    if (rows === this.#rows) this.#keys = table;
    return table;
  }

  /** Moves on to the rows that a change has made. Returns false if it cannot, and is then of no more use. */
  patch(rows: Listed<object>, change: RowChange): boolean {
    if (!this.#keys.patch(rows, change)) return false;
    this.#rows = rows;
    return true;
  }
}
