import type { View } from '../types.js';
import type { Splice } from './splice.js';
import type { Store } from './store.js';

/** Rows in memory, in the order of an array of their positions, or as they are. */
export class MemoryView implements View {
  readonly store: Store;
  readonly order?: Uint32Array;
  readonly count: number;
  /** Stands for this view in the next one, which must not keep it alive. */
  #token = Symbol();
  #origin?: { token: symbol; splice: Splice };

  constructor(store: Store, order?: Uint32Array) {
    this.store = store;
    this.order = order;
    this.count = order?.length ?? store.size;
  }

  /** The view that a splice makes of this one. */
  next(store: Store, order: Uint32Array | undefined, splice: Splice): MemoryView {
    const next = new MemoryView(store, order);
    next.#origin = { token: this.#token, splice };
    return next;
  }

  /** What made this view of an earlier one; undefined unless it was patched from that very one. */
  spliceSince(earlier: View | undefined): Splice | undefined {
    return earlier instanceof MemoryView && this.#origin?.token === earlier.#token ? this.#origin.splice : undefined;
  }

  /** The row's position in the store. */
  positionAt(index: number): number {
    return this.order ? this.order[index] : index;
  }

  /** The index of the row at a position in the store; -1 if it is not in the view. */
  indexOf(position: number): number {
    return this.order ? this.order.indexOf(position) : position;
  }

  rowAt(index: number): object | undefined {
    return this.store.rowAt(this.positionAt(index));
  }

  nextLoaded(index: number): number {
    return index;
  }
}
