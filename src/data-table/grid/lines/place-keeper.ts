import { HeldLines, type Hold } from '../../model/layout/held-lines.js';
import type { Lines } from '../../model/layout/layout.js';
import type { SoughtRow, Whereabouts } from '../../model/pipeline/locate.js';
import type { Snapshot } from '../../model/pipeline/request.js';
import { MemoryView } from '../../model/rows/memory-view.js';
import { sameItems } from '../../model/tasks.js';
import type { Rows } from '../rows.js';
import type { Body } from './body.js';
import type { RowView } from './row-view.js';
import type { Scroller, ScrollPlace } from './scroller.js';

const TOP: ScrollPlace = { line: 0, offset: 0 };
const LANDMARKS = 5;

/** Switches from one snapshot to the next so that the reader's place holds, and no row moves under the user's hand. */
export class PlaceKeeper {
  #rows: Rows;
  #body: Body;
  #scroller: Scroller;
  /** The layout on screen, as the pipeline gave it. */
  #natural?: Lines;
  #held: readonly RowView[] = [];

  constructor(rows: Rows, body: Body, scroller: Scroller) {
    this.#rows = rows;
    this.#body = body;
    this.#scroller = scroller;
  }

  /** Whether some row is being held away from where it belongs. */
  get isHolding(): boolean {
    return this.#rows.snapshot.layout instanceof HeldLines;
  }

  /** The rows to look for in a new view: the kept ones and, to hold the reader's place, the first in sight. */
  sought(keepsPlace: boolean): SoughtRow[] {
    return [...this.#body.kept, ...(keepsPlace ? this.#landmarks() : [])].map((view) => this.#body.soughtAs(view));
  }

  /** Puts a snapshot on screen. `whereabouts` is undefined where its rows are where they were. */
  show(next: Snapshot, whereabouts: Whereabouts | undefined, fromTop: boolean): void {
    const previous = this.#rows.snapshot;
    const startsOver = fromTop || next.items.from !== previous.items.from;
    const held = startsOver ? [] : this.#body.held;
    const isSameLayout = next.layout === this.#natural && (!this.isHolding || sameItems(held, this.#held));
    const mayDisplace = this.isHolding || next.store !== previous.store;
    this.#natural = next.layout;
    this.#held = held;
    if (isSameLayout) return this.#rows.show({ ...next, layout: previous.layout });

    const before = this.#scroller.placeFrom();
    const inSight = held.filter((view) => !view.isParked);
    const anchor = inSight[0] && this.#scroller.placeFrom(inSight[0].line);
    const isAtTop = !before.line && !before.offset;
    let place = startsOver || isAtTop ? TOP : this.#carry(before, previous, next, whereabouts);
    this.#rows.show(next);
    if (whereabouts) this.#body.follow(whereabouts);

    const holds = mayDisplace ? held.flatMap((view) => this.#holdOf(view, place.line - before.line) ?? []) : [];
    if (holds.some(({ index, line }) => index < 0 || next.layout.lineOf(index) !== line)) {
      this.#rows.show({ ...next, layout: new HeldLines(next.layout, holds) });
    }
    const { layout } = this.#rows.snapshot;
    const anchorLine = anchor && !isAtTop ? this.#body.lineOf(inSight[0]) : -1;
    if (anchorLine >= 0) place = { line: anchorLine, offset: anchor.offset };
    this.#scroller.relayout(layout.count, place);
  }

  /** What keeps a row at its place on screen, when the first line in sight has moved by `shift`. */
  #holdOf({ row, rule, index, position, line }: RowView, shift: number): Hold | undefined {
    if (!row || rule || position < 0) return undefined;
    const rules = this.#rows.snapshot.rules.filter(({ test }) => test?.passes(row, index));
    return { index, position, rules, line: line + shift };
  }

  /** The place in a new layout that shows what was in sight. */
  #carry(place: ScrollPlace, previous: Snapshot, next: Snapshot, whereabouts: Whereabouts | undefined): ScrollPlace {
    const { index: oldIndex, rule, position: heldAt } = previous.layout.at(place.line);
    // A held row says nothing of where the others are.
    if (heldAt !== undefined) return place;
    const splice = next.view instanceof MemoryView ? next.view.spliceSince(previous.view) : undefined;
    const shift = whereabouts && this.#agreedShift(whereabouts);
    const index = shift === undefined ? (splice?.followPlace(oldIndex) ?? oldIndex) : oldIndex + shift;
    const line = next.layout.lineOf(index, rule);
    if (line >= 0) return { line, offset: place.offset };
    // Its row is gone. A data row is in a group that has folded, whose header is the line before the next one shown.
    const isFolded = !rule && next.request.folds.any;
    return { line: Math.max(0, next.layout.lineFrom(index) - (isFolded ? 1 : 0)), offset: 0 };
  }

  /** How far the rows in sight have moved. One row alone may have moved for a reason of its own. */
  #agreedShift(whereabouts: Whereabouts): number | undefined {
    const landmarks = this.#landmarks();
    const shifts = landmarks.flatMap((view) => {
      const index = whereabouts.get(view.key)?.index ?? -1;
      return index < 0 ? [] : index - view.index;
    });
    return shifts.find((shift, i) => shifts.lastIndexOf(shift) > i || landmarks.length === 1);
  }

  #landmarks(): RowView[] {
    const { firstVisible } = this.#scroller;
    const isLandmark = (view: RowView) => view.row && !view.rule && view.index >= 0 && view.line >= firstVisible;
    return firstVisible ? this.#body.inView.filter(isLandmark).slice(0, LANDMARKS) : [];
  }
}
