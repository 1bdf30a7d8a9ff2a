import type { Feature } from '../../grid/feature.js';
import { isOn, isOnControl, type Spot } from '../../grid/input/spot.js';
import type { Needs } from '../../grid/services.js';
import { dragOverCells, type DragServices } from './cell-drag.js';
import { contains, cornerAt, isSameCell, type Corner } from './cell-range.js';
import { HANDLE } from './range-marks.js';
import type { RangeSelection } from './range-selection.js';

type Services = DragServices & Needs<'focus' | 'locate' | 'connection'>;

/** Whether a press in a cell is for something in it. */
const isForContent = (spot: Spot) => isOnControl(spot) || isOn(spot, '[draggable=true]');

/** Selects cells with a mouse or a pen. A finger scrolls, so it taps a cell and then drags the range's handle. */
export class RangePointer implements Feature {
  #grid: Services;
  #selection: RangeSelection;
  #rowSelection: { isMultiple: boolean };
  #isTouch = false;

  constructor(grid: Services, selection: RangeSelection, rowSelection: { isMultiple: boolean }) {
    this.#grid = grid;
    this.#selection = selection;
    this.#rowSelection = rowSelection;
  }

  readonly on: Feature['on'] = {
    pointerdown: (spot, event) => this.#onPress(spot, event),
    mousedown: (spot, event) => {
      // The browser would move the focus from the anchor, and select text.
      if (!this.#isTouch && this.#isOurs(spot)) event.preventDefault();
    },
    click: (spot, { shiftKey }) => {
      if (!this.#isOurs(spot)) return false;
      if (this.#isTouch) this.#selection.startAt(spot);
      // Where rows have checkboxes, a click on a cell is for the cell alone.
      return shiftKey || this.#rowSelection.isMultiple;
    },
  };

  #isOurs(spot: Spot): boolean {
    return this.#selection.isEnabled && !!cornerAt(spot) && !isForContent(spot);
  }

  #onPress(spot: Spot, event: PointerEvent): void {
    const selection = this.#selection;
    this.#isTouch = event.pointerType === 'touch';
    if (this.#isTouch && isOn(spot, `.${HANDLE}`)) return this.#stretch(event);
    if (this.#isTouch || !this.#isOurs(spot)) return;
    const corner = cornerAt(spot)!;
    const { block } = selection;
    // A context menu is for the whole range.
    if (event.button && block && contains(block, corner)) return this.#grid.focus.cell?.focus({ preventScroll: true });
    if (event.shiftKey && block) this.#extendTo(spot, corner);
    else {
      spot.cell.focus({ preventScroll: true });
      selection.startAt(spot);
    }
    if (!event.button) this.#drag(event);
  }

  #extendTo({ cell }: Spot, corner: Corner): void {
    const { focus, locate } = this.#grid;
    const { anchor } = this.#selection.corners!;
    const tabStop = focus.cell && locate(focus.cell);
    const focused = tabStop && cornerAt(tabStop);
    if (focused && isSameCell(focused, anchor)) {
      tabStop.cell.focus({ preventScroll: true });
      this.#selection.extendTo(corner);
    } else {
      // The anchor may have no cell to take the focus, so the two corners change parts.
      cell.focus({ preventScroll: true });
      this.#selection.select(corner, anchor);
    }
  }

  /** The handle is at the block's last cell, so the first is the one that stays. */
  #stretch(event: PointerEvent): void {
    const { block } = this.#selection;
    if (!block) return;
    this.#selection.cover(block);
    this.#drag(event);
  }

  #drag(event: PointerEvent): void {
    const over = (corner: Corner) => this.#selection.extendTo(corner);
    dragOverCells(event, { over }, this.#grid, this.#grid.connection());
  }
}
