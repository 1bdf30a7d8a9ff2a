import type { Key } from '../values/keys.js';
import { remembering } from '../values/remembering.js';
import type { Store } from './store.js';
import { inChunks, type Task } from '../tasks.js';

function* readNumbers(rows: readonly object[], { read, toNumber, type }: Key): Task<Float64Array> {
  const numbers = new Float64Array(rows.length);
  const convert = type === 'date' ? remembering(toNumber) : toNumber;
  yield* inChunks(rows.length, (from, to) => {
    // Adding 0 turns -0 into 0.
    for (let i = from; i < to; i++) numbers[i] = convert(read(rows[i])) + 0;
  });
  return numbers;
}

/** Each row's typed value as a number. */
export function numbersOf(store: Store, key: Key): Task<Float64Array> {
  return store.cached(`numbers${key.id}`, () => readNumbers(store.rows, key));
}
