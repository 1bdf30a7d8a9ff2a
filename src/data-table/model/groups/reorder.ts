import { MemoryView } from '../rows/memory-view.js';
import { sortByRanks, type Ranks } from '../sort/ranks.js';
import { inChunks, type Task } from '../tasks.js';
import { Groups } from './groups.js';

/** Ranks the groups of one level. The rows of group `i` are [starts[i], starts[i + 1] ?? the view's count). */
export type GroupRanker = (view: MemoryView, starts: Uint32Array) => Task<Ranks>;

/** Another order for the groups of one level than that of their keys. */
export interface Reordering {
  /** Equal for orders that give the same result. */
  id: string;
  rank: GroupRanker;
  descending: boolean;
}

/** Puts the groups of one level in another order, each inside its own parent. Ties keep theirs. */
export function* reorderGroups(groups: Groups, level: number, { rank, descending }: Reordering): Task<Groups> {
  const view = groups.view as MemoryView;
  const openings = groups.openings!;
  const starts = yield* groups.starts(level);
  const parents = new Uint32Array(starts.length);
  yield* inChunks(starts.length, (from, to) => {
    for (let i = from || 1; i < to; i++) parents[i] = parents[i - 1] + (openings[starts[i]] < level ? 1 : 0);
  });
  const ranked = yield* sortByRanks(undefined, yield* rank(view, starts), descending);
  const sorted = yield* sortByRanks(ranked, { ranks: parents, size: starts.length });

  const order = new Uint32Array(view.count);
  const newOpenings = new Uint8Array(view.count);
  let next = 0;
  yield* inChunks(sorted.length, (from, to) => {
    for (let i = from; i < to; i++) {
      const start = starts[sorted[i]];
      const end = starts[sorted[i] + 1] ?? view.count;
      order.set(view.order!.subarray(start, end), next);
      newOpenings.set(openings.subarray(start, end), next);
      // Outer groups begin where they did.
      newOpenings[next] = Math.min(openings[next], level);
      next += end - start;
    }
  });
  return new Groups(new MemoryView(view.store, order), groups.keys, newOpenings);
}
