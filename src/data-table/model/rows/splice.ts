import { firstWhere } from '../search.js';

type Numbers = Uint8Array | Uint32Array | Float64Array;

/** How one list became another: some items left, some came, and the others kept their order. */
export class Splice {
  /** Indexes in the old list, ascending. */
  readonly left: readonly number[];
  /** Indexes in the new list, ascending. */
  readonly came: readonly number[];
  readonly oldLength: number;

  constructor(left: readonly number[], came: readonly number[], oldLength: number) {
    this.left = left;
    this.came = came;
    this.oldLength = oldLength;
  }

  get length(): number {
    return this.oldLength - this.left.length + this.came.length;
  }

  /** The splice that undoes this one. */
  get inverse(): Splice {
    return new Splice(this.came, this.left, this.length);
  }

  /** Whether any item that stayed has another index. */
  get shifts(): boolean {
    let shifts = false;
    this.forEachRun((from, to) => (shifts ||= from !== to));
    return shifts;
  }

  /** Visits each run of items that stayed together, with its old and its new index. */
  forEachRun(visit: (from: number, to: number, length: number) => void): void {
    const { left, came, oldLength } = this;
    let nextLeft = 0;
    let nextCame = 0;
    for (let from = 0, to = 0; from < oldLength;) {
      const length = Math.min((left[nextLeft] ?? oldLength) - from, (came[nextCame] ?? Infinity) - to);
      if (length) visit(from, to, length);
      from += length;
      to += length;
      for (; left[nextLeft] === from; nextLeft++) from++;
      for (; came[nextCame] === to; nextCame++) to++;
    }
  }

  /** Copies what is known of each old item to its new index. The items that came are given 0. */
  carry<T extends Numbers>(old: T): T {
    const carried = new (old.constructor as new (length: number) => T)(this.length);
    this.forEachRun((from, to, length) => carried.set(old.subarray(from, from + length), to));
    return carried;
  }

  /** An item's new index; -1 if it left. */
  follow(index: number): number {
    const { left } = this;
    return left[firstWhere(left.length, (i) => left[i] >= index)] === index ? -1 : this.followPlace(index);
  }

  /** The new index of the first item that stayed, from this index on. */
  followPlace(index: number): number {
    const { left, came } = this;
    const stayedBefore = index - firstWhere(left.length, (i) => left[i] >= index);
    return stayedBefore + firstWhere(came.length, (i) => came[i] - i > stayedBefore);
  }

  /** Every item's new index, for one pass over a long list of indexes; -1 for those that left. */
  followAll(): Int32Array {
    const indexes = new Int32Array(this.oldLength);
    for (const index of this.left) indexes[index] = -1;
    this.forEachRun((from, to, length) => {
      for (let i = 0; i < length; i++) indexes[from + i] = to + i;
    });
    return indexes;
  }
}
