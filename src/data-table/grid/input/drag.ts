import { listen } from '../../../core/listen.js';

/** How near an edge the pointer starts to scroll, and the most pixels that a frame then scrolls. */
const EDGE = 40;
const FASTEST = 24;

export interface Drag {
  move(event: PointerEvent): void;
  /** Called in each frame, with the pointer's last event. */
  frame?(event: PointerEvent): void;
  /** `event` is undefined where the drag was cancelled. */
  end(event: PointerEvent | undefined): void;
}

/** Follows a pointer that has gone down, wherever it goes, until it is let go or the signal aborts. */
export function followDrag(down: PointerEvent, drag: Drag, signal: AbortSignal): void {
  const ended = new AbortController();
  const until = AbortSignal.any([ended.signal, signal]);
  let last = down;
  const onFrame = () => {
    if (until.aborted) return;
    drag.frame!(last);
    requestAnimationFrame(onFrame);
  };
  const onMove = (event: PointerEvent) => {
    if (event.pointerId !== down.pointerId) return;
    last = event;
    drag.move(event);
  };
  const onEnd = (event: PointerEvent) => {
    if (event.pointerId !== down.pointerId) return;
    ended.abort();
    drag.end(event.type === 'pointerup' ? event : undefined);
  };
  listen(window, 'pointermove', onMove, until);
  listen(window, 'pointerup pointercancel', onEnd, until);
  if (drag.frame) requestAnimationFrame(onFrame);
}

/** How far to scroll in one frame, for a pointer between two edges: not at all, until it is near or past one. */
export function edgeSpeed(pointer: number, low: number, high: number): number {
  const depth = Math.max(0, pointer - (high - EDGE)) - Math.max(0, low + EDGE - pointer);
  return Math.sign(depth) * Math.ceil(Math.min(Math.abs(depth) / EDGE, 1) * FASTEST);
}
