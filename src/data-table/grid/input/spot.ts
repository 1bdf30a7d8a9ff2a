import { pathOf } from '../../../core/tree.js';
import type { Bands } from '../bands.js';
import type { Geometry } from '../columns/geometry.js';
import type { PlacedColumn } from '../columns/placement.js';
import { INTERACTIVE } from '../dom.js';
import type { GridHost } from '../host.js';
import type { Body } from '../lines/body.js';
import type { RowView } from '../lines/row-view.js';
import type { Rows } from '../rows.js';

/** The cell that something is in. */
export interface Spot {
  cell: HTMLElement;
  /** The first column that the cell covers. */
  placed: PlacedColumn;
  /** Its row of the whole grid, counted from the head's first. */
  position: number;
  /** In the body. */
  view?: RowView;
  /** In the head or the foot: the name of its band. */
  band?: string;
  /** The elements between the origin and the cell, innermost first. Empty on the cell itself. */
  inner: Element[];
}

export type Locate = (eventOrNode: Event | Node) => Spot | undefined;

interface Services {
  host: GridHost;
  rows: Rows;
  geometry: Geometry;
  body: Body;
  bands: Bands;
}

export function locatorOf({ host, rows, geometry, body, bands }: Services): Locate {
  return (eventOrNode) => {
    const path = pathOf(eventOrNode);
    // Its own cells only: a detail row may hold another table.
    const depth = path.findIndex((element) => element.ariaColIndex && element.getRootNode() === host.renderRoot);
    const cell = path[depth] as HTMLElement | undefined;
    const placed = geometry.of(cell);
    if (!cell || !placed) return undefined;
    const inner = path.slice(0, depth);
    const view = body.viewOf(cell.parentElement!);
    if (view) return { cell, placed, inner, view, position: bands.head.length + view.line };
    const band = bands.of(cell.parentElement!);
    if (!band) return undefined;
    const footStart = bands.head.length + rows.snapshot.layout.count;
    const position = band.place === 'foot' ? footStart + bands.foot.indexOf(band) : bands.head.indexOf(band);
    return { cell, placed, inner, band: band.name, position };
  };
}

/** Whether something inside the cell that matches a selector is what the user is at. */
export function isOn({ inner }: Spot, selector: string): boolean {
  return inner.some((element) => element.matches(selector));
}

/** Whether the user is at a link or a control in the cell, which then has the first claim to a click. */
export function isOnControl(spot: Spot): boolean {
  return isOn(spot, INTERACTIVE);
}
