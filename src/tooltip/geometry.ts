/** A place in the viewport. */
export interface Point {
  x: number;
  y: number;
}

/** How many of the viewport's pixels one of an element's own takes, under CSS `zoom`. */
export const zoomOf = (element: Element): number => element.currentCSSZoom ?? 1;

/** How far a point lies outside a box, on each axis; 0 where it lies within. */
export function distanceOutside(box: DOMRect, { x, y }: Point): Point {
  return { x: Math.max(box.left - x, x - box.right, 0), y: Math.max(box.top - y, y - box.bottom, 0) };
}

/** Of an element that wraps over several lines, the index of the part that is nearest a point. */
export function nearestLine(element: Element, point: Point): number {
  const distances = [...element.getClientRects()].map((line) => {
    const { x, y } = distanceOutside(line, point);
    return Math.hypot(x, y);
  });
  return distances.indexOf(Math.min(...distances));
}

/** The box of one line of an element, counted from the end if negative; of its first if it has no such line. */
export function lineBox(element: Element, index: number): DOMRect {
  const lines = [...element.getClientRects()];
  return lines.at(index) ?? lines[0] ?? element.getBoundingClientRect();
}
