import type { Key } from '../values/keys.js';
import type { Task } from '../tasks.js';
import { numbersOf } from './numbers.js';
import type { Store } from './store.js';

/** Each row's typed value as a number. After a change, only the rows that came are read. */
export function carriedNumbers(store: Store, key: Key): Task<Float64Array> {
  return store.carried(
    `numbers ${key.id}`,
    () => numbersOf(store, key),
    function* (old, change) {
      const numbers = change.carry(old);
      const arrivals = yield* numbersOf(store.part(change.came), key);
      change.came.forEach((position, i) => (numbers[position] = arrivals[i]));
      return numbers;
    },
  );
}
