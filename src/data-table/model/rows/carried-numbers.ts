import type { Key } from '../values/keys.js';
import type { Task } from '../tasks.js';
import type { RowChange } from './change.js';
import { numbersOf } from './numbers.js';
import type { Store } from './store.js';

function* patchNumbers(old: Float64Array, change: RowChange, store: Store, key: Key): Task<Float64Array> {
  const numbers = change.carry(old);
  const arrivals = yield* numbersOf(store.part(change.came), key);
  change.came.forEach((position, i) => (numbers[position] = arrivals[i]));
  return numbers;
}

/** Each row's typed value as a number. After a change, only the rows that came are read. */
export function carriedNumbers(store: Store, key: Key): Task<Float64Array> {
  return store.carried(
    `numbers ${key.id}`,
    () => numbersOf(store, key),
    (old, change) => patchNumbers(old, change, store, key),
  );
}
