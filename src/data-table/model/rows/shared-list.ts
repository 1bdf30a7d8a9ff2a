/** An array, or a `SharedList`. */
export interface Listed<Item> {
  readonly length: number;
  at(index: number): Item | undefined;
}

const PAGE_BITS = 6;
const PAGE_SIZE = 1 << PAGE_BITS;
/** The items that were replaced are kept alive by the shared array, which is let go once they are this share of it. */
const MOST_STALE = 1 / 32;

/**
 * A list that never changes. One with a few other items shares the rest with it, so that changing a hundred rows does
 * not copy a million.
 */
export class SharedList<Item> implements Listed<Item> {
  #shared: readonly Item[];
  /** Stretches of items that stand in for those of the shared array, or go on from its end. */
  #pages?: readonly (readonly Item[] | undefined)[];
  #length: number;
  #stale = 0;

  /** The array must never change. */
  constructor(items: readonly Item[]) {
    this.#shared = items;
    this.#length = items.length;
  }

  get length(): number {
    return this.#length;
  }

  /** All the items, for work on all of them. It takes one copy, the first time. */
  get array(): readonly Item[] {
    if (!this.#pages) return this.#shared;
    const items = this.#shared.slice();
    for (let index = 0; index < this.#length; index += PAGE_SIZE) {
      this.#pages[index >> PAGE_BITS]?.forEach((item, offset) => (items[index + offset] = item));
    }
    this.#pages = undefined;
    this.#stale = 0;
    return (this.#shared = items);
  }

  /** Undefined for an index that is out of range, a negative one too. */
  at(index: number): Item | undefined {
    const page = this.#pages?.[index >> PAGE_BITS];
    return page ? page[index & (PAGE_SIZE - 1)] : this.#shared[index];
  }

  /** Whether this is known, without a look at the items, to be the same list as another. */
  is(other: SharedList<unknown> | undefined): boolean {
    return !!other && this.#shared === other.#shared && this.#pages === other.#pages;
  }

  /** The list with these items at these indexes. Those past its end have to follow on from it. */
  with(items: readonly (readonly [index: number, item: Item])[]): SharedList<Item> {
    if (!items.length) return this;
    const isWornOut = this.#stale > Math.max(PAGE_SIZE, this.#length * MOST_STALE);
    const next = new SharedList(isWornOut ? this.array : this.#shared);
    const pages = this.#pages?.slice() ?? new Array<Item[] | undefined>(Math.ceil(this.#length / PAGE_SIZE));
    const written = new Map<number, Item[]>();
    next.#length = this.#length;
    for (const [index, item] of items) {
      const number = index >> PAGE_BITS;
      const start = number * PAGE_SIZE;
      const page = written.get(number) ?? pages[number]?.slice() ?? this.#shared.slice(start, start + PAGE_SIZE);
      written.set(number, (pages[number] = page));
      page[index - start] = item;
      next.#length = Math.max(next.#length, index + 1);
    }
    next.#pages = pages;
    next.#stale = this.#stale + items.length;
    return next;
  }
}
