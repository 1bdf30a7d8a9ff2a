import { MemoryView } from '../rows/memory-view.js';
import { select } from '../rows/positions.js';
import { ranksAt } from '../sort/ranks.js';
import { groupRanks } from '../sort/row-ranks.js';
import { inChunks, type Task } from '../tasks.js';
import type { View } from '../types.js';
import { groupIdOf, type Key } from '../values/keys.js';

/** The rows [from, to) of a view. */
export interface Range {
  from: number;
  to: number;
}

/** The outermost level at which two rows are in different groups, or the number of levels. */
function partingLevel(keys: readonly Key[], a: object, b: object): number {
  const level = keys.findIndex((key) => groupIdOf(key, a) !== groupIdOf(key, b));
  return level < 0 ? keys.length : level;
}

/** Where the groups begin and end, in a view whose rows are already in group order. */
export class Groups {
  readonly view: View;
  /** One for each level, outermost first. */
  readonly keys: readonly Key[];
  /** For each row of a view in memory, what `opening` gives. */
  readonly openings?: Uint8Array;
  /** For each level, the group last asked for, which scrolling asks for again in every frame. */
  #lastRanges: Range[] = [];

  constructor(view: View, keys: readonly Key[], openings?: Uint8Array) {
    this.view = view;
    this.keys = keys;
    this.openings = openings;
  }

  /** The outermost level at which a group opens at this index, or the number of levels if none does. */
  opening(index: number): number {
    const { view, keys, openings } = this;
    if (index <= 0 || index >= view.count) return 0;
    if (openings) return openings[index];
    const previous = view.rowAt(index - 1);
    const row = view.rowAt(index);
    return previous && row ? partingLevel(keys, previous, row) : keys.length;
  }

  /** The index at which each group of a level starts. Of a view in memory. */
  starts(level: number): Task<Uint32Array> {
    const { view, openings } = this;
    return select(view.count, (index) => (openings ? openings[index] <= level : index === 0));
  }

  /** The index after the last row of the group that holds this index. Of a view in memory. */
  end(index: number, level: number): number {
    const openings = this.openings!;
    let end = index + 1;
    while (end < openings.length && openings[end] > level) end++;
    return end;
  }

  /** The rows of the group that holds this index. Of a view in memory. */
  rangeOf(index: number, level: number): Range {
    const last = this.#lastRanges[level];
    if (last && index >= last.from && index < last.to) return last;
    const openings = this.openings!;
    let from = index;
    while (from > 0 && openings[from] > level) from--;
    return (this.#lastRanges[level] = { from, to: this.end(index, level) });
  }

  /** A row that has the key of the group that holds this index, at a level that a column makes. */
  rowFor(index: number, _level: number): object {
    return this.view.rowAt(index)!;
  }

  /** Names a row's group in a way that outlasts sorting, filtering and new data. */
  path(row: object, level: number): string {
    return JSON.stringify(this.keys.slice(0, level + 1).map((key) => groupIdOf(key, row)));
  }
}

function* findOpenings(view: MemoryView, keys: readonly Key[], lang: string): Task<Uint8Array> {
  const openings = new Uint8Array(view.count).fill(keys.length, 1);
  for (let level = keys.length - 1; level >= 0; level--) {
    const ranks = yield* ranksAt(view.order, (yield* groupRanks(view.store, keys[level], lang)).ranks);
    yield* inChunks(view.count, (from, to) => {
      for (let i = Math.max(from, 1); i < to; i++) if (ranks[i] !== ranks[i - 1]) openings[i] = level;
    });
  }
  return openings;
}

/** Finds a view's groups. Where it was patched from the view of `earlier`, only the seams are looked at. */
export function* groupsOf(view: View, keys: readonly Key[], lang: string, earlier?: Groups): Task<Groups> {
  if (!(view instanceof MemoryView) || !keys.length) return new Groups(view, keys);
  const hasSameKeys = earlier?.keys.length === keys.length && keys.every(({ id }, i) => id === earlier.keys[i].id);
  if (hasSameKeys && earlier.view === view) return new Groups(view, keys, earlier.openings);
  const splice = hasSameKeys ? view.spliceSince(earlier.view) : undefined;
  if (!splice) return new Groups(view, keys, yield* findOpenings(view, keys, lang));

  const openings = splice.carry(earlier!.openings!);
  const seams = [...splice.came];
  splice.forEachRun((_, start) => seams.push(start));
  yield* inChunks(seams.length, (from, to) => {
    for (const index of seams.slice(from, to)) {
      openings[index] = index && partingLevel(keys, view.rowAt(index - 1)!, view.rowAt(index)!);
    }
  });
  return new Groups(view, keys, openings);
}
