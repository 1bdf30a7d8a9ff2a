import { nextTurn, type Task } from '../tasks.js';

/** A promise's result, inside a task. The page gets a turn as well, which a stream of settled promises would deny it. */
export function* afterTurn<T>(promise: Promise<T>): Task<T> {
  let outcome!: PromiseSettledResult<T>;
  yield Promise.allSettled([promise, nextTurn()]).then(([settled]) => (outcome = settled));
  if (outcome.status === 'rejected') throw outcome.reason;
  return outcome.value;
}
