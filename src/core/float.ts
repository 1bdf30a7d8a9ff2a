import {
  autoUpdate,
  computePosition,
  flip,
  offset,
  shift,
  type ComputePositionReturn,
  type Placement,
  type ReferenceElement,
} from '@floating-ui/dom';

/** The room that is kept clear at the viewport's edges. */
const MARGIN = 4;

/**
 * Puts a popover beside its anchor, flipped and shifted to be wholly in view. The popover is in the top layer, with
 * `position: fixed`. The gap and the result are in its own pixels, which CSS `zoom` scales.
 */
export async function place(
  anchor: ReferenceElement,
  popover: HTMLElement,
  placement: Placement,
  gap: number,
): Promise<ComputePositionReturn> {
  const position = await computePosition(anchor, popover, {
    placement,
    strategy: 'fixed',
    middleware: [
      offset(gap),
      flip({ crossAxis: false, fallbackAxisSideDirection: 'end', padding: MARGIN }),
      shift({ crossAxis: true, padding: MARGIN }),
    ],
  });
  popover.style.inset = `${position.y}px auto auto ${position.x}px`;
  return position;
}

/** Calls back now, and whenever the anchor, the popover or the window has moved or changed size, until aborted. */
export function follow(anchor: Element, popover: HTMLElement, signal: AbortSignal, onChange: () => void): void {
  if (signal.aborted) return;
  // Rows move by transforms, which no observer reports.
  const stop = autoUpdate(anchor, popover, () => signal.aborted || onChange(), { animationFrame: true });
  if (signal.aborted) stop();
  else signal.addEventListener('abort', stop);
}
