// Learns from a column's values how they are written.
import type { Store } from '../rows/store.js';
import { inChunks, type Task } from '../tasks.js';
import type { DateOrder } from '../types.js';
import { DateSurvey } from '../values/date-order.js';
import type { Key } from '../values/keys.js';
import { NumberSurvey, type MarkHints, type Notation } from '../values/notation.js';

/** Up to this many rows, a rare `-566,000` or `$5` among plain numbers is sure to be seen. */
const FEW_ROWS = 10_000;

export interface ColumnValues {
  store: Store;
  read: Key['read'];
  sample: readonly unknown[];
}

/** Visits every value. Of many rows it visits the sample, and goes further only while there is doubt. */
function* visitValues(
  { store: { rows }, read, sample }: ColumnValues,
  visit: (value: unknown) => void,
  isInDoubt: () => boolean,
): Task {
  const isFew = rows.length <= FEW_ROWS;
  if (!isFew) for (const value of sample) visit(value);
  const isDone = () => !isFew && !isInDoubt();
  yield* inChunks(isDone() ? 0 : rows.length, (from, to) => {
    for (let i = from; i < to; i++) visit(read(rows[i]));
    return isDone();
  });
}

export function* findNotation(values: ColumnValues, hints: MarkHints): Task<Notation> {
  const survey = new NumberSurvey();
  yield* visitValues(
    values,
    (value) => survey.add(value),
    () => !hints.declared && survey.isInDoubt,
  );
  return survey.notation(hints);
}

export function* findDateOrder(values: ColumnValues): Task<DateOrder | undefined> {
  const survey = new DateSurvey();
  yield* visitValues(
    values,
    (value) => survey.add(value),
    () => survey.isInDoubt,
  );
  return survey.order;
}
