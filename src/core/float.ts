import { computePosition, flip, shift, type Placement, type Platform } from '@floating-ui/dom';

/** The room that is kept clear at the viewport's edges. */
const MARGIN = 4;

const sizeOf = (element: Element) => ({
  width: (element as HTMLElement).offsetWidth,
  height: (element as HTMLElement).offsetHeight,
});

/**
 * Popovers are in the top layer, where they have no offset parent and only the viewport can clip them. This is all that
 * Floating UI needs to know of that, so the classic script leaves its general platform out.
 */
const topLayer = {
  getElementRects: ({ reference, floating }) => ({
    reference: reference.getBoundingClientRect(),
    floating: { x: 0, y: 0, ...sizeOf(floating) },
  }),
  async detectOverflow({ x, y, rects: { floating } }) {
    const { offsetLeft, offsetTop, width, height } = visualViewport!;
    const [left, top] = [offsetLeft - x, offsetTop - y];
    return {
      left: left + MARGIN,
      top: top + MARGIN,
      right: floating.width - width - left + MARGIN,
      bottom: floating.height - height - top + MARGIN,
    };
  },
  getDimensions: sizeOf,
  isRTL: (element: Element) => element.matches(':dir(rtl)'),
} satisfies Partial<Platform>;

/** Puts a popover beside its anchor, flipped and shifted to be wholly in view. */
export async function place(anchor: Element, popover: HTMLElement, placement: Placement, gap: number) {
  const position = await computePosition(anchor, popover, {
    placement,
    platform: topLayer as unknown as Platform,
    middleware: [
      {
        name: 'gap',
        fn: ({ x, y, placement: [side] }) => ({
          x: x + gap * (+(side === 'r') - +(side === 'l')),
          y: y + gap * (+(side === 'b') - +(side === 't')),
        }),
      },
      // The classic script is built for this `crossAxis`: see rollup.config.mjs.
      flip({ crossAxis: false, fallbackAxisSideDirection: 'end' }),
      shift({ crossAxis: true }),
    ],
  });
  popover.style.inset = `${position.y}px auto auto ${position.x}px`;
  return position;
}

/** Calls back now, and in each frame in which the anchor, the popover or the window has changed, until aborted. */
export function follow(
  anchor: Element,
  popover: HTMLElement,
  signal: AbortSignal,
  onChange: () => void,
  last?: string,
): void {
  if (signal.aborted) return;
  const now = JSON.stringify([anchor.getBoundingClientRect(), sizeOf(popover), innerWidth, innerHeight]);
  if (now !== last) onChange();
  requestAnimationFrame(() => follow(anchor, popover, signal, onChange, now));
}
