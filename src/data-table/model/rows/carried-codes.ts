import { inChunks, type Task } from '../tasks.js';
import { groupIdOf, type Key } from '../values/keys.js';
import { isBlank } from '../values/values.js';
import type { Store } from './store.js';

/** A number for each row, which is the same for rows with the same value. Blanks have 0. */
export interface Codes {
  codes: Uint32Array;
  /** Each value's code. It only grows, so it serves one store after another. */
  book: Map<unknown, number>;
}

/** Calls `fill` for each of these positions, or of all, in slices, and then gives what it has filled in. */
export function* fillIn<Filled>(
  filled: Filled,
  store: Store,
  positions: readonly number[] | undefined,
  fill: (position: number) => void,
): Task<Filled> {
  yield* inChunks(positions?.length ?? store.size, (from, to) => {
    for (let i = from; i < to; i++) fill(positions ? positions[i] : i);
  });
  return filled;
}

/** Codes the rows by the groups that a key makes. After a change, only the rows that came are read. */
export function carriedCodes(store: Store, key: Key): Task<Codes> {
  const fill = ({ codes, book }: Codes, positions?: readonly number[]) =>
    fillIn({ codes, book }, store, positions, (position) => {
      const id = groupIdOf(key, store.rowAt(position));
      if (!book.has(id)) book.set(id, book.size);
      codes[position] = book.get(id)!;
    });
  const afresh = () => fill({ codes: new Uint32Array(store.size), book: new Map([['', 0]]) });
  return store.carried(`codes ${key.id}`, afresh, ({ codes, book }, change) => {
    // Values that no row has any more would pile up under a feed.
    const isMostlyUnused = book.size > store.size * 2 + 100;
    return isMostlyUnused ? afresh() : fill({ codes: change.carry(codes), book }, change.came);
  });
}

/** 1 for each row that is not blank. A row that has one of `numbers` need not be read. */
export function carriedFilled(store: Store, key: Key, numbers?: Float64Array): Task<Uint8Array> {
  const fill = (filled: Uint8Array, positions?: readonly number[]) =>
    fillIn(filled, store, positions, (position) => {
      const hasNumber = numbers !== undefined && !Number.isNaN(numbers[position]);
      filled[position] = hasNumber || !isBlank(key.read(store.rowAt(position))) ? 1 : 0;
    });
  return store.carried(
    `filled ${key.id}`,
    () => fill(new Uint8Array(store.size)),
    (old, change) => fill(change.carry(old), change.came),
  );
}
