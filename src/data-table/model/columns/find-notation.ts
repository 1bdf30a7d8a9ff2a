import type { Store } from '../rows/store.js';
import { inChunks, type Task } from '../tasks.js';
import type { Key } from '../values/keys.js';
import { Survey, type MarkHints, type Notation } from '../values/notation.js';

/** Up to this many rows, a rare `-566,000` or `$5` among plain numbers is sure to be seen. */
const FEW_ROWS = 10_000;

/** A column's notation. Of many rows it looks at the sample, and further only while that leaves the mark in doubt. */
export function* findNotation(
  { rows }: Store,
  read: Key['read'],
  sample: readonly unknown[],
  hints: MarkHints,
): Task<Notation> {
  const survey = new Survey();
  const isFew = rows.length <= FEW_ROWS;
  if (!isFew) for (const value of sample) survey.add(value);
  const isDone = () => !isFew && (!!hints.declared || !survey.isInDoubt);
  yield* inChunks(isDone() ? 0 : rows.length, (from, to) => {
    for (let i = from; i < to; i++) survey.add(read(rows[i]));
    return isDone();
  });
  return survey.notation(hints);
}
