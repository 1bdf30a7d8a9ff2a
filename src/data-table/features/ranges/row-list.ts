import type { Range } from '../../model/groups/groups.js';
import { HeldLines } from '../../model/layout/held-lines.js';
import { openRuns } from '../../model/layout/open-runs.js';
import { LazyView } from '../../model/lazy/lazy-view.js';
import type { RowPlace } from '../../model/pipeline/locate.js';
import type { Snapshot } from '../../model/pipeline/request.js';
import { MemoryView } from '../../model/rows/memory-view.js';
import { firstWhere } from '../../model/search.js';
import { isDisplaced, lineOf, type Corners } from './cell-range.js';

/** Neighbouring rows of the view. A row that is held on screen though it has left that is [-1, 0), with its position. */
interface Run extends Range {
  position?: number;
}

const runOf = ({ index, position }: { index: number; position?: number }): Run => ({
  from: index,
  to: index + 1,
  position,
});

/** Some data rows of one snapshot, in their order on screen. It never has those of a folded group. */
export class RowList {
  readonly count: number;
  #snapshot: Snapshot;
  #runs: readonly Run[];
  /** The offset here of each run's first row. */
  #starts: number[] = [];

  private constructor(snapshot: Snapshot, runs: readonly Run[]) {
    this.#snapshot = snapshot;
    this.#runs = runs.filter(({ from, to }) => from < to);
    this.count = 0;
    for (const { from, to } of this.#runs) {
      this.#starts.push(this.count);
      this.count += to - from;
    }
  }

  /** The rows [from, to) of the view. */
  static between(snapshot: Snapshot, { from, to }: Range): RowList {
    return new RowList(snapshot, from < to ? openRuns(snapshot, { from, to }) : []);
  }

  static of(snapshot: Snapshot, { anchor, head }: Corners): RowList {
    if (anchor.index < 0) return new RowList(snapshot, [runOf(anchor)]);
    const from = Math.min(anchor.index, head.index);
    return RowList.between(snapshot, { from, to: Math.max(anchor.index, head.index) + 1 });
  }

  /** Up to `most` rows from the top of a range on, through the later pages too. */
  static onwardFrom(snapshot: Snapshot, { anchor, head }: Corners, most: number): RowList {
    const { layout, view } = snapshot;
    const isHolding = layout instanceof HeldLines && (anchor.index === head.index || isDisplaced(snapshot, anchor));
    if (isHolding) return RowList.#byLines(snapshot, anchor, most);
    return RowList.between(snapshot, { from: Math.min(anchor.index, head.index), to: view.count }).slice(0, most);
  }

  /** The data row that is over another on screen, if there is one. */
  static above(snapshot: Snapshot, place: RowPlace): RowList {
    let line = lineOf(snapshot, place) - 1;
    while (line >= 0 && snapshot.layout.at(line).rule) line--;
    return new RowList(snapshot, line < 0 ? [] : [runOf(snapshot.layout.at(line))]);
  }

  /** Goes by the lines on screen, which differ from the view's order while a row is held in place. */
  static #byLines(snapshot: Snapshot, start: RowPlace, most: number): RowList {
    const { layout, view, to } = snapshot;
    const runs: Run[] = [];
    for (let line = lineOf(snapshot, start); line >= 0 && line < layout.count && runs.length < most; line++) {
      if (!layout.at(line).rule) runs.push(runOf(layout.at(line)));
    }
    const later = RowList.between(snapshot, { from: to, to: view.count });
    for (let offset = 0; offset < later.count && runs.length < most; offset++) {
      const index = later.indexAt(offset);
      if (layout.lineOf(index) < 0) runs.push(runOf({ index }));
    }
    return new RowList(snapshot, runs);
  }

  /** Where the rows are in the store; undefined for lazy ones. */
  get positions(): Int32Array | undefined {
    if (!(this.#snapshot.view instanceof MemoryView)) return undefined;
    return new Int32Array(this.count).map((_, offset) => this.#positionAt(offset));
  }

  slice(start: number, end = this.count): RowList {
    const runs = this.#runs.map((run, i) => {
      const shift = run.from - this.#starts[i];
      return { ...run, from: Math.max(run.from, start + shift), to: Math.min(run.to, end + shift) };
    });
    return new RowList(this.#snapshot, runs);
  }

  /** In the view; -1 for a held row that has left it. */
  indexAt(offset: number): number {
    const run = this.#runAt(offset);
    return this.#runs[run].from + offset - this.#starts[run];
  }

  /** Of rows in the view's order: how many come before an index. */
  countBefore(index: number): number {
    return firstWhere(this.count, (offset) => this.indexAt(offset) >= index);
  }

  /** Undefined for a lazy row that is not loaded. */
  rowAt(offset: number): object | undefined {
    const { view, store } = this.#snapshot;
    const index = this.indexAt(offset);
    return index < 0 ? store.rowAt(this.#positionAt(offset)) : view.rowAt(index);
  }

  /** All the rows: at once, unless a lazy table has to fetch some. */
  read(signal: AbortSignal): object[] | Promise<object[]> {
    const { view } = this.#snapshot;
    if (view instanceof LazyView) return view.loadedIn(this.#runs) ?? this.#fetch(view, signal);
    const rows = new Array<object>(this.count);
    for (let offset = 0; offset < rows.length; offset++) rows[offset] = this.rowAt(offset)!;
    return rows;
  }

  async #fetch(view: LazyView, signal: AbortSignal): Promise<object[]> {
    const fetched = await view.fetchRanges(this.#runs, signal);
    if (fetched.length !== this.count) throw new Error('the rows have changed on the server');
    // Those that are loaded are what the user sees, and may hold edits that the source does not have yet.
    return fetched.map((row, offset) => this.rowAt(offset) ?? row);
  }

  #runAt(offset: number): number {
    const starts = this.#starts;
    return starts.length === 1 ? 0 : firstWhere(starts.length, (i) => starts[i] > offset) - 1;
  }

  #positionAt(offset: number): number {
    const index = this.indexAt(offset);
    return index < 0
      ? this.#runs[this.#runAt(offset)].position!
      : (this.#snapshot.view as MemoryView).positionAt(index);
  }
}
