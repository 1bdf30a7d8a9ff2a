import { boxInViewport, scaleOf } from '../../grid/boxes.js';
import { edgeSpeed, type Drag } from '../../grid/input/drag.js';
import type { Spot } from '../../grid/input/spot.js';
import type { Needs } from '../../grid/services.js';
import type { Column } from '../../model/columns/columns.js';
import type { ColumnChanges } from './column-changes.js';

/** How far a press has to move to be a drag. */
const THRESHOLD = 6;

type Services = Needs<'geometry' | 'elements'>;

/** A header's edge, being dragged. */
export function resizeDrag(down: PointerEvent, { placed }: Spot, grid: Services, changes: ColumnChanges): Drag {
  const column = placed.column!;
  const perPixel = (grid.geometry.rtl ? -1 : 1) / scaleOf(grid.elements.head);
  let width: number | undefined;
  return {
    move: ({ clientX }) => (width = changes.previewWidth(column, placed.width + (clientX - down.clientX) * perPixel)),
    end: () => width && changes.resize(column, width),
  };
}

/** A header, being dragged to another place. The grid scrolls while it is at an edge. */
export class MoveDrag implements Drag {
  /** Whether the press has become a drag. */
  hasStarted = false;
  readonly column: Column;
  #down: PointerEvent;
  #spot: Spot;
  #grid: Services;
  #changes: ColumnChanges;
  #target?: { cell: HTMLElement; column: Column };

  constructor(down: PointerEvent, spot: Spot, grid: Services, changes: ColumnChanges) {
    this.column = spot.placed.column!;
    this.#down = down;
    this.#spot = spot;
    this.#grid = grid;
    this.#changes = changes;
  }

  move(event: PointerEvent): void {
    const { clientX, clientY } = event;
    const isAbove = this.#isAboveHead(event);
    this.hasStarted ||= isAbove
      ? Math.hypot(clientX - this.#down.clientX, clientY - this.#down.clientY) > THRESHOLD
      : Math.abs(clientX - this.#down.clientX) > THRESHOLD;
    if (!this.hasStarted) return;
    const { geometry } = this.#grid;
    const { left, right } = this.#freeEdges();
    const x = this.#spot.placed.pinned ? clientX : Math.max(left + 1, Math.min(clientX, right - 1));
    const cell = [...(this.#spot.cell.parentElement?.children ?? [])].find((candidate) => {
      const box = boxInViewport(candidate);
      return x >= box.left && x < box.right && geometry.of(candidate)?.pinned === this.#spot.placed.pinned;
    }) as HTMLElement | undefined;
    const over = geometry.of(cell);
    delete this.#target?.cell.dataset.drop;
    this.#target =
      cell && !isAbove && this.#changes.canMove(this.column, over?.column) ? { cell, column: over.column } : undefined;
    if (this.#target) this.#target.cell.dataset.drop = over!.index < this.#spot.placed.index ? 'before' : 'after';
    this.#spot.cell.dataset.dragged = '';
  }

  frame(event: PointerEvent): void {
    if (!this.hasStarted || this.#spot.placed.pinned || this.#isAboveHead(event)) return;
    const { left, right } = this.#freeEdges();
    this.#grid.elements.grid.scrollLeft += edgeSpeed(event.clientX, left, right);
    // Other columns have come under the pointer.
    this.move(event);
  }

  end(event: PointerEvent | undefined): void {
    delete this.#spot.cell.dataset.dragged;
    delete this.#target?.cell.dataset.drop;
    if (event) this.#changes.move(this.column, this.#target?.column);
  }

  /** What is over the grid, such as the group bar, may have a use of its own for a header. */
  #isAboveHead({ clientY }: PointerEvent): boolean {
    return clientY < boxInViewport(this.#grid.elements.head).top;
  }

  /** The edges, in the viewport, of the room between the pinned columns. */
  #freeEdges(): { left: number; right: number } {
    const { geometry, elements } = this.#grid;
    const scale = scaleOf(elements.head);
    const left = boxInViewport(elements.grid).left + elements.grid.clientLeft * scale;
    const right = left + geometry.viewport * scale;
    return {
      left: left + geometry.pinnedWidth(geometry.rtl ? 'end' : 'start') * scale,
      right: right - geometry.pinnedWidth(geometry.rtl ? 'start' : 'end') * scale,
    };
  }
}
