import { inChunks, type Task } from '../tasks.js';

/** 0, 1, 2, … */
export function sequence(length: number): Uint32Array {
  const items = new Uint32Array(length);
  for (let i = 0; i < length; i++) items[i] = i;
  return items;
}

export function isAscending(items: Uint32Array): boolean {
  for (let i = 1; i < items.length; i++) if (items[i] < items[i - 1]) return false;
  return true;
}

/** The items that pass a test, in their order. A count stands for 0, 1, 2, … */
export function* select(items: Uint32Array | number, test: (item: number) => unknown): Task<Uint32Array> {
  const isCount = typeof items === 'number';
  const kept = new Uint32Array(isCount ? items : items.length);
  let count = 0;
  yield* inChunks(kept.length, (from, to) => {
    let end = count;
    for (let i = from; i < to; i++) {
      const item = isCount ? i : items[i];
      if (test(item)) kept[end++] = item;
    }
    count = end;
  });
  return count < kept.length ? kept.slice(0, count) : kept;
}

/** `Array.from(items, read)`, with pauses. */
export function* valuesOf<Item, Value>(items: ArrayLike<Item>, read: (item: Item) => Value): Task<Value[]> {
  const values = new Array<Value>(items.length);
  yield* inChunks(items.length, (from, to) => {
    for (let i = from; i < to; i++) values[i] = read(items[i]);
  });
  return values;
}
