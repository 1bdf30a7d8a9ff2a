// What becomes of a range when rows move. It never takes in a row that the user did not select.
import { locate } from '../../model/pipeline/locate.js';
import { criteriaOf, type Snapshot } from '../../model/pipeline/request.js';
import type { Identity } from '../../model/rows/identity.js';
import { MemoryView } from '../../model/rows/memory-view.js';
import type { Splice } from '../../model/rows/splice.js';
import { inChunks, type Task } from '../../model/tasks.js';
import type { View } from '../../model/types.js';
import { oneCell, type Corners } from './cell-range.js';

/** The most rows that are looked for by key, since a set of more would stall the page as it grew. */
const MOST_SOUGHT = 200_000;

/** Both ends are included. */
interface Span {
  from: number;
  to: number;
}

/** Where some rows are: between which indexes, and how many. */
interface Spread extends Span {
  count: number;
}

interface Move {
  before: View;
  after: View;
  identity: Identity;
}

const nowhere = (): Spread => ({ from: Infinity, to: -1, count: 0 });

/** Adds to a spread those of some rows of the new view that were among some rows of the old. */
function* gather(spread: Spread, old: Indexes, candidates: Indexes, { before, after, identity }: Move): Task<Spread> {
  if (old.length > MOST_SOUGHT) return nowhere();
  const keys = new Set<unknown>();
  yield* inChunks(old.length, (first, last) => {
    for (let i = first; i < last; i++) keys.add(identity.keyOf(before.rowAt(old.at(i)!)!));
  });
  yield* inChunks(candidates.length, (first, last) => {
    for (let i = first; i < last && keys.size; i++) {
      const index = candidates.at(i)!;
      if (!keys.delete(identity.keyOf(after.rowAt(index)!))) continue;
      spread.from = Math.min(spread.from, index);
      spread.to = Math.max(spread.to, index);
      spread.count++;
    }
    return !keys.size;
  });
  return spread;
}

type Indexes = Pick<readonly number[], 'length' | 'at'>;

const indexesOf = ({ from, to }: Span): Indexes => ({ length: to - from + 1, at: (i) => from + i });

/** Looks only at the rows that changed, so that a feed costs the same under a range of any size. */
function spreadAfterSplice({ from, to }: Span, splice: Splice, move: Move): Task<Spread> {
  const left = splice.left.filter((index) => index >= from && index <= to);
  const count = to - from + 1 - left.length;
  let last = to;
  for (let i = left.length - 1; left[i] === last; i--) last--;
  const stayed = count ? { from: splice.followPlace(from), to: splice.follow(last), count } : nowhere();
  return gather(stayed, left, splice.came, move);
}

function* isInPlace({ from, to }: Span, { before, after, identity }: Move): Task<boolean> {
  let isSame = to < after.count;
  yield* inChunks(to - from + 1, (first, last) => {
    for (let index = from + first; isSame && index < from + last; index++) {
      isSame = identity.keyOf(before.rowAt(index)!) === identity.keyOf(after.rowAt(index)!);
    }
    return !isSame;
  });
  return isSame;
}

/** Where the rows of a span are in the new view, if those that are left of them are still side by side. */
function* followSpan(span: Span, move: Move): Task<Span | undefined> {
  const { before, after } = move;
  const splice = after instanceof MemoryView ? after.spliceSince(before) : undefined;
  if (!splice && (yield* isInPlace(span, move))) return span;
  const { from, to, count } = yield* splice
    ? spreadAfterSplice(span, splice, move)
    : gather(nowhere(), indexesOf(span), indexesOf({ from: 0, to: after.count - 1 }), move);
  return to - from + 1 === count ? { from, to } : undefined;
}

/**
 * A range in the next snapshot: the same rows if they are still together, or else its anchor alone. Undefined if the
 * anchor's row is gone.
 */
export function* followRange(
  corners: Corners,
  previous: Snapshot,
  next: Snapshot,
  identity: Identity,
): Task<Corners | undefined> {
  const { anchor, head } = corners;
  const place = (yield* locate([anchor], previous, next, identity)).get(anchor.key);
  const isSameQuery = criteriaOf(previous.request) === criteriaOf(next.request);
  const isLazy = !(next.view instanceof MemoryView && previous.view instanceof MemoryView);
  // Only a source knows where its rows are, so they are taken to be in place unless the anchor shows otherwise.
  const seemsInPlace = isLazy && isSameQuery && (place?.index === anchor.index || place?.index === -1);
  if (seemsInPlace && Math.max(anchor.index, head.index) < next.view.count) return corners;
  if (!place) return undefined;

  const moved = { ...anchor, ...place };
  if (head.index === anchor.index) return { anchor: moved, head: { ...head, index: place.index } };
  if (isLazy || !isSameQuery || place.index < 0) return oneCell(moved);
  const span = { from: Math.min(anchor.index, head.index), to: Math.max(anchor.index, head.index) };
  const together = yield* followSpan(span, { before: previous.view, after: next.view, identity });
  if (together?.from === place.index) return { anchor: moved, head: { ...head, index: together.to } };
  if (together?.to === place.index) return { anchor: moved, head: { ...head, index: together.from } };
  return oneCell(moved);
}
