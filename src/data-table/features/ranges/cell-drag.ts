import { boxInViewport, scaleOf } from '../../grid/boxes.js';
import { edgeSpeed, followDrag } from '../../grid/input/drag.js';
import type { Needs } from '../../grid/services.js';
import type { Corner } from './cell-range.js';

export type DragServices = Needs<'geometry' | 'body' | 'elements'>;

/** A press that moves less than this is a click. */
const SLACK = 4;
/** Moves the band in which a drag scrolls outward, so that the cells at an edge can be picked without scrolling. */
const OUTSET = 28;

export interface CellDrag {
  /** The pointer is over this data cell, or nearest to it. */
  over(corner: Corner, event: PointerEvent): void;
  /** `event` is undefined where the drag was cancelled. */
  end?(event: PointerEvent | undefined): void;
}

/** Where the rows show, between the head and the foot. */
function bodyBand({ elements }: DragServices): { top: number; bottom: number } {
  const { grid, head, foot } = elements;
  const bottom = boxInViewport(grid).top + (grid.clientHeight - foot.offsetHeight) * scaleOf(grid);
  return { top: boxInViewport(head).bottom, bottom };
}

/** How far the pointer is from the start of the rows' visible part, in the table's own pixels. */
function offsetAcross({ clientX }: PointerEvent, { elements, geometry }: DragServices): number {
  const { left, right } = boxInViewport(elements.grid);
  return (geometry.rtl ? right - clientX : clientX - left) / scaleOf(elements.grid);
}

function columnUnder(event: PointerEvent, grid: DragServices): string | undefined {
  const { geometry, elements } = grid;
  const { viewport, total } = geometry;
  const across = Math.max(0, Math.min(offsetAcross(event, grid), viewport - 1));
  let offset = across + Math.abs(elements.grid.scrollLeft);
  if (across < geometry.pinnedWidth('start')) offset = across;
  else if (across >= viewport - geometry.pinnedWidth('end')) offset = across + Math.max(0, total - viewport);
  const columns = geometry.all.filter(({ column }) => column);
  return (columns.find(({ start, width }) => offset < start + width) ?? columns.at(-1))?.name;
}

function indexUnder({ clientY }: PointerEvent, grid: DragServices): number | undefined {
  const { top, bottom } = bodyBand(grid);
  const y = Math.max(top + 1, Math.min(clientY, bottom - 1));
  const views = grid.body.inView.filter(({ rule, index }) => !rule && index >= 0);
  return (views.find(({ element }) => y < boxInViewport(element).bottom) ?? views.at(-1))?.index;
}

/** `startsPinned` keeps a drag that began in a pinned column from scrolling the others while it is over that. */
function scrollAtEdge(event: PointerEvent, startsPinned: boolean, grid: DragServices): void {
  const { geometry, elements } = grid;
  const { top, bottom } = bodyBand(grid);
  const start = startsPinned ? 0 : geometry.pinnedWidth('start');
  const end = geometry.viewport - (startsPinned ? 0 : geometry.pinnedWidth('end'));
  const across = edgeSpeed(offsetAcross(event, grid), start - OUTSET, end + OUTSET);
  const down = edgeSpeed(event.clientY, top - OUTSET, bottom + OUTSET);
  if (across || down) elements.grid.scrollBy(geometry.rtl ? -across : across, down);
}

/** Follows a pointer over the data cells, and scrolls while it is at an edge or past one. */
export function dragOverCells(down: PointerEvent, drag: CellDrag, grid: DragServices, signal: AbortSignal): void {
  const startsPinned = !!grid.geometry.byName(columnUnder(down, grid))?.pinned;
  let hasMoved = false;
  const move = (event: PointerEvent) => {
    hasMoved ||= Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) > SLACK;
    if (!hasMoved) return;
    const index = indexUnder(event, grid);
    const column = columnUnder(event, grid);
    if (index !== undefined && column !== undefined) drag.over({ index, column }, event);
  };
  const frame = (event: PointerEvent) => {
    move(event);
    if (hasMoved) scrollAtEdge(event, startsPinned, grid);
  };
  followDrag(down, { move, frame, end: (event) => drag.end?.(event) }, signal);
}
