import type { Range } from '../../model/groups/groups.js';
import { HeldLines } from '../../model/layout/held-lines.js';
import { openRuns } from '../../model/layout/open-runs.js';
import { LazyView } from '../../model/lazy/lazy-view.js';
import type { RowPlace } from '../../model/pipeline/locate.js';
import type { Snapshot } from '../../model/pipeline/request.js';
import { MemoryView } from '../../model/rows/memory-view.js';
import { isDisplaced, lineOf, type Corners } from './cell-range.js';

function indexesIn(runs: readonly Range[], most = Infinity): Int32Array {
  const count = runs.reduce((sum, { from, to }) => sum + to - from, 0);
  const indexes = new Int32Array(Math.min(count, most));
  let offset = 0;
  for (const { from, to } of runs) {
    for (let index = from; index < to && offset < indexes.length; index++) indexes[offset++] = index;
  }
  return indexes;
}

/** How many rows of [from, to) are not inside a folded group. */
export function countOpen(snapshot: Snapshot, range: Range): number {
  return openRuns(snapshot, range).reduce((sum, { from, to }) => sum + to - from, 0);
}

/** Some data rows of one snapshot, in their order on screen. It never has those of a folded group. */
export class RowList {
  /** In the view; -1 for a row that is held on screen though it has left it. */
  readonly indexes: Int32Array;
  #snapshot: Snapshot;
  /** The positions in the store of the rows that have no index, by their offsets here. */
  #held: ReadonlyMap<number, number>;

  private constructor(snapshot: Snapshot, indexes: Int32Array, held = new Map<number, number>()) {
    this.indexes = indexes;
    this.#snapshot = snapshot;
    this.#held = held;
  }

  /** The rows [from, to) of the view, or the first `most` of them. */
  static between(snapshot: Snapshot, range: Range, most?: number): RowList {
    return new RowList(snapshot, indexesIn(range.from < range.to ? openRuns(snapshot, range) : [], most));
  }

  static of(snapshot: Snapshot, { anchor, head }: Corners): RowList {
    if (anchor.index < 0) return RowList.#fromLine(snapshot, anchor, 1);
    const from = Math.min(anchor.index, head.index);
    return RowList.between(snapshot, { from, to: Math.max(anchor.index, head.index) + 1 });
  }

  /** Up to `most` rows from the top of a range on, through the later pages too. */
  static onwardFrom(snapshot: Snapshot, { anchor, head }: Corners, most: number): RowList {
    const from = Math.min(anchor.index, head.index);
    const isHolding = snapshot.layout instanceof HeldLines;
    if (!isHolding || (anchor.index !== head.index && !isDisplaced(snapshot, anchor))) {
      return RowList.between(snapshot, { from, to: snapshot.view.count }, most);
    }
    return RowList.#fromLine(snapshot, anchor, most);
  }

  /** The data row that is over another on screen, if there is one. */
  static above(snapshot: Snapshot, place: RowPlace): RowList {
    for (let line = lineOf(snapshot, place) - 1; line >= 0; line--) {
      const { index, rule, position = -1 } = snapshot.layout.at(line);
      if (!rule) return RowList.#fromLine(snapshot, { index, position }, 1);
    }
    return new RowList(snapshot, new Int32Array());
  }

  /** Goes by the lines on screen, which differ from the view's order while a row is held in place. */
  static #fromLine(snapshot: Snapshot, start: RowPlace, most: number): RowList {
    const { layout, view, to } = snapshot;
    const indexes: number[] = [];
    const held = new Map<number, number>();
    for (let line = lineOf(snapshot, start); line >= 0 && line < layout.count && indexes.length < most; line++) {
      const { index, rule, position } = layout.at(line);
      if (rule) continue;
      if (index < 0) held.set(indexes.length, position!);
      indexes.push(index);
    }
    const taken = new Set(to < view.count ? indexes : []);
    for (const index of RowList.between(snapshot, { from: to, to: view.count }, most).indexes) {
      if (indexes.length < most && !taken.has(index)) indexes.push(index);
    }
    return new RowList(snapshot, Int32Array.from(indexes), held);
  }

  get count(): number {
    return this.indexes.length;
  }

  /** Where the rows are in the store; undefined for lazy ones. */
  get positions(): Int32Array | undefined {
    const { view } = this.#snapshot;
    if (!(view instanceof MemoryView)) return undefined;
    return this.indexes.map((index, offset) => (index < 0 ? this.#held.get(offset)! : view.positionAt(index)));
  }

  /** Of rows that are all in the view. */
  slice(start: number, end?: number): RowList {
    return new RowList(this.#snapshot, this.indexes.subarray(start, end));
  }

  /** Undefined for a lazy row that is not loaded. */
  rowAt(offset: number): object | undefined {
    const { view, store } = this.#snapshot;
    const index = this.indexes[offset];
    return index < 0 ? store.rows[this.#held.get(offset)!] : view.rowAt(index);
  }

  /** All the rows: at once, unless a lazy table has to fetch some. */
  read(signal: AbortSignal): object[] | Promise<object[]> {
    const { view } = this.#snapshot;
    if (view instanceof LazyView && this.indexes.some((index) => !view.rowAt(index))) return this.#fetch(view, signal);
    const rows = new Array<object>(this.count);
    for (let offset = 0; offset < rows.length; offset++) rows[offset] = this.rowAt(offset)!;
    return rows;
  }

  async #fetch(view: LazyView, signal: AbortSignal): Promise<object[]> {
    const first = this.indexes[0];
    // Those that are loaded are what the user sees, and may hold edits that the source does not have yet.
    const loaded = Array.from(this.indexes, (index) => view.rowAt(index));
    const fetched = await view.fetchAll(first, this.indexes.at(-1)! + 1, signal);
    const rows = loaded.map((row, offset) => row ?? fetched[this.indexes[offset] - first]);
    if (!rows.every(Boolean)) throw new Error('the rows have changed on the server');
    return rows;
  }
}
