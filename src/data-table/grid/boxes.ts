import { pathOf } from '../../core/tree.js';

/** The zoom that a browser has left out of an element's box. Those that lack `currentCSSZoom` leave out all of it. */
function missingZoomOf(element: Element): number {
  if ('currentCSSZoom' in Element.prototype) return 1;
  return pathOf(element).reduce((zoom, each) => zoom * (parseFloat(getComputedStyle(each).zoom) || 1), 1);
}

/** An element's box in the pixels of the viewport, which a pointer's position is in. */
export function boxInViewport(element: Element): DOMRect {
  const { x, y, width, height } = element.getBoundingClientRect();
  const zoom = missingZoomOf(element);
  return new DOMRect(x * zoom, y * zoom, width * zoom, height * zoom);
}

/** How many pixels of the viewport one CSS pixel of an element takes, under zoom and transforms. */
export function scaleOf(element: HTMLElement): number {
  return boxInViewport(element).width / parseFloat(getComputedStyle(element).width) || 1;
}
