import type { Feature } from '../../grid/feature.js';
import type { Spot } from '../../grid/input/spot.js';
import type { Needs } from '../../grid/services.js';
import type { Snapshot } from '../../model/pipeline/request.js';
import { Memo, signature, type Task } from '../../model/tasks.js';
import {
  anchorAt,
  blockOf,
  cornerAt,
  isDisplaced,
  isSameCell,
  lineOf,
  oneCell,
  readCellRange,
  type Block,
  type CellRange,
  type Corner,
  type Corners,
} from './cell-range.js';
import { followRange } from './follow-range.js';

export interface RangeOptions {
  cellSelection: boolean;
}

export interface RangeChangeDetail {
  selectedRange: CellRange | null;
}

type Services = Needs<'host' | 'rows' | 'body' | 'notices'>;

/** Holds the selected block of cells. It begins at the cell that has the focus, and goes with its rows. */
export class RangeSelection implements Feature {
  #options: RangeOptions;
  #grid: Services;
  #corners?: Corners;
  /** What the app has assigned, until there are rows for it. */
  #assigned?: CellRange;
  /** The range that the app knows of. */
  #told: CellRange | null = null;
  #focusedCell?: HTMLElement;
  #followed = new Memo<Corners | undefined>();
  #shownMoves?: number;

  constructor(options: RangeOptions, grid: Services) {
    this.#options = options;
    this.#grid = grid;
  }

  get isEnabled(): boolean {
    return this.#options.cellSelection;
  }

  get corners(): Corners | undefined {
    return this.isEnabled ? this.#corners : undefined;
  }

  get block(): Block | undefined {
    return this.corners && blockOf(this.corners, this.#grid.rows.visibleColumns);
  }

  /** The same object for as long as the range is the same. */
  get range(): CellRange | null {
    if (this.#assigned) return this.#assigned;
    const { block } = this;
    if (!block || block.from < 0) return null;
    const range = { from: block.from, to: block.to, columns: block.columns.map(({ name }) => name) };
    return signature(range) === signature(this.#told) ? this.#told : range;
  }

  readonly on: Feature['on'] = {
    focusin: (spot) => {
      // The focus also comes back: from an editor, from a button outside, and with the window.
      const isBack = spot.cell === this.#focusedCell || this.#isAnchor(spot);
      this.#focusedCell = spot.cell;
      if (!isBack || !this.#corners) this.startAt(spot);
    },
  };

  assign(given: unknown): void {
    const range = given == null ? null : this.#grid.notices.checked('selectedRange', () => readCellRange(given));
    // A range that is only handed back keeps its anchor.
    if (range === undefined || signature(range) === signature(this.range)) return;
    this.#corners = undefined;
    this.#assigned = range ?? undefined;
    this.#told = range;
  }

  /** Selects one cell, or nothing if this is not a data cell. */
  startAt(spot: Spot): void {
    if (!this.isEnabled) return;
    const corner = cornerAt(spot);
    this.#set(corner && oneCell(anchorAt(corner, this.#grid.rows, spot.view!.position)));
  }

  /** The range that a key on this cell is meant for; undefined where the key is not for ranges. */
  cornersFor(spot: Spot): Corners | undefined {
    if (!this.isEnabled || !cornerAt(spot)) return undefined;
    if (!this.block) this.startAt(spot);
    return this.#corners;
  }

  /** Moves the head. A row that is held out of order has no neighbours to take in. */
  extendTo({ index, column }: Corner): void {
    if (!this.#corners) return;
    const { anchor } = this.#corners;
    const staysInRow = index < 0 || isDisplaced(this.#grid.rows.snapshot, anchor);
    this.#set({ anchor, head: { index: staysInRow ? anchor.index : index, column } });
  }

  select(anchor: Corner, head: Corner): void {
    this.#set({ anchor: anchorAt(anchor, this.#grid.rows, this.#corners?.anchor.position), head });
  }

  /** Selects a block from its first cell, which takes the focus if it is rendered. */
  cover({ from, to, columns }: Block): void {
    const anchor = { index: from, column: columns[0].name };
    this.select(anchor, { index: to, column: columns.at(-1)!.name });
    const view = this.#grid.body.views.find(({ index, rule }) => index === from && !rule);
    view?.cellOf(anchor.column)?.element.focus({ preventScroll: true });
  }

  navigated(_: Spot, reached: Spot): void {
    this.startAt(reached);
  }

  *prepare(next: Snapshot): Task<() => void> {
    const { snapshot: previous, identity } = this.#grid.rows;
    const corners = this.corners;
    const { view } = next;
    let followed = corners;
    if (corners && (view !== previous.view || view.moves !== this.#shownMoves)) {
      const follow = () => followRange(corners, previous, next, identity);
      followed = yield* this.#followed.get([corners, view, view.moves], follow);
    }
    const wasShown = !!corners && lineOf(previous, corners.anchor) >= 0;
    return () => {
      const isOutOfSight = wasShown && followed && lineOf(this.#grid.rows.snapshot, followed.anchor) < 0;
      this.#corners = isOutOfSight ? undefined : followed;
      this.#shownMoves = view.moves;
      this.#followed = new Memo();
    };
  }

  settled(): void {
    const { rows, host } = this.#grid;
    if (this.#assigned && this.isEnabled && rows.snapshot.view.count) this.#takeUp(this.#assigned);
    if (this.#corners && !this.block) {
      const { anchor } = this.#corners;
      this.#corners = blockOf(oneCell(anchor), rows.visibleColumns) && oneCell(anchor);
      host.requestUpdate();
    }
    this.#tell();
  }

  #isAnchor(spot: Spot): boolean {
    const corner = cornerAt(spot);
    return !!corner && corner.index >= 0 && !!this.#corners && isSameCell(corner, this.#corners.anchor);
  }

  #takeUp({ from, to, columns }: CellRange): void {
    const { rows, host } = this.#grid;
    const last = rows.snapshot.view.count - 1;
    const shown = rows.visibleColumns.map(({ name }) => name).filter((name) => columns.includes(name));
    const missing = columns.find((name) => !shown.includes(name));
    this.#assigned = undefined;
    if (missing !== undefined) host.fail(`selectedRange names "${missing}", which is not a visible column.`);
    else if (from <= last) {
      const head = { index: Math.min(to, last), column: shown.at(-1)! };
      this.#corners = { anchor: anchorAt({ index: from, column: shown[0] }, rows), head };
    }
    host.requestUpdate();
  }

  #set(corners: Corners | undefined): void {
    const old = this.#corners;
    const isSame =
      old && corners
        ? isSameCell(old.anchor, corners.anchor) &&
          isSameCell(old.head, corners.head) &&
          old.anchor.key === corners.anchor.key
        : old === corners;
    if (isSame) return;
    this.#corners = corners;
    this.#assigned = undefined;
    this.#grid.host.requestUpdate();
    this.#tell();
  }

  #tell(): void {
    const { range } = this;
    if (range === this.#told) return;
    this.#told = range;
    this.#grid.host.emit('ace-range-change', { selectedRange: range } satisfies RangeChangeDetail);
  }
}
