import { untilTrue, type Task } from '../tasks.js';
import { Splice } from './splice.js';

/** How many equal items are passed over in one step. */
const STRIDE = 512;

/**
 * Finds how one array became another, comparing items by identity. The items in `touched` count as replaced wherever
 * they are. Gives up, with undefined, once more than `limit` items have left or come.
 */
export function* diff(
  before: readonly unknown[],
  after: readonly unknown[],
  limit: number,
  touched: ReadonlySet<unknown>,
): Task<Splice | undefined> {
  if (Math.abs(before.length - after.length) > limit) return undefined;
  const left: number[] = [];
  const came: number[] = [];
  // The items passed since the arrays last agreed, with their indexes.
  const passedBefore = new Map<unknown, number>();
  const passedAfter = new Map<unknown, number>();
  let from = 0;
  let to = 0;
  let ahead = 0;

  function skipEqual(): void {
    const most = Math.min(STRIDE, before.length - from, after.length - to);
    let run = 0;
    while (run < most && before[from + run] === after[to + run]) run++;
    for (let i = 0; touched.size && i < run; i++) {
      if (!touched.has(after[to + i])) continue;
      left.push(from + i);
      came.push(to + i);
    }
    from += run;
    to += run;
  }

  /** Takes all before these indexes as changed. */
  function agreeAt(oldIndex: number, newIndex: number): void {
    while (from < oldIndex) left.push(from++);
    while (to < newIndex) came.push(to++);
    passedBefore.clear();
    passedAfter.clear();
    ahead = 0;
  }

  /** Looks one item further into both arrays, for the nearest place at which they agree again. */
  function lookAhead(): void {
    const oldIndex = from + ahead;
    const newIndex = to + ahead++;
    const hasOld = oldIndex < before.length;
    const hasNew = newIndex < after.length;
    if (hasOld) passedBefore.set(before[oldIndex], oldIndex);
    if (hasNew) passedAfter.set(after[newIndex], newIndex);
    if (hasNew && passedBefore.has(after[newIndex])) agreeAt(passedBefore.get(after[newIndex])!, newIndex);
    else if (hasOld && passedAfter.has(before[oldIndex])) agreeAt(oldIndex, passedAfter.get(before[oldIndex])!);
    else if (!hasOld && !hasNew) agreeAt(before.length, after.length);
  }

  const isTooMany = () => Math.max(left.length, came.length) + ahead > limit + 1;
  yield* untilTrue(() => {
    if (from < before.length && to < after.length && before[from] === after[to]) skipEqual();
    else lookAhead();
    return isTooMany() || (from === before.length && to === after.length);
  });
  return isTooMany() ? undefined : new Splice(left, came, before.length);
}
