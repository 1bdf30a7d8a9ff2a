import type { Key } from '../values/keys.js';
import { remembering } from '../values/remembering.js';
import type { Store } from './store.js';
import { inChunks, type Task } from '../tasks.js';

/** Each row's typed value as a number. */
export function numbersOf(store: Store, { id, read, toNumber, type }: Key): Task<Float64Array> {
  const { rows } = store;
  return store.cached(`numbers${id}`, function* () {
    const numbers = new Float64Array(rows.length);
    const convert = type === 'date' ? remembering(toNumber) : toNumber;
    yield* inChunks(rows.length, (from, to) => {
      // Adding 0 turns -0 into 0.
      for (let i = from; i < to; i++) numbers[i] = convert(read(rows[i])) + 0;
    });
    return numbers;
  });
}
