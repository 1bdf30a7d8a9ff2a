import type { Column } from '../model/columns/columns.js';
import type { Report } from '../model/types.js';
import type { Geometry } from './columns/geometry.js';
import type { FrameElements } from './frame-elements.js';
import type { GridHost } from './host.js';
import type { Focus } from './input/focus.js';
import type { Locate } from './input/spot.js';
import type { LightDom } from './light-dom.js';
import type { Body } from './lines/body.js';
import type { Scroller } from './lines/scroller.js';
import type { Notices } from './notices.js';
import type { Popup } from './popup.js';
import type { Rows } from './rows.js';
import type { Translate } from './strings.js';

/** Spelt out, because the element's published types leave these methods out. */
export interface HostServices extends Pick<GridHost, 'requestUpdate' | 'updateComplete'> {
  emit(type: `ace-${string}`, detail: unknown): boolean;
  fail(problem: string, cause?: unknown): void;
  failSoon(problem: string, cause?: unknown): void;
  track<T>(work: Promise<T>): Promise<T>;
}

/** What a grid offers its features. `Strings` are the ones that a feature brings. */
export interface GridServices<Strings = unknown> {
  /** Events, errors and updates. */
  host: HostServices;
  /** Tells the app of a fault, once. */
  report: Report;
  notices: Notices;
  text: Translate<Strings>;
  /** A column's header, or something to call it by where it has none. */
  nameOf(column: Column): string;
  /** Whether a property has been set since the last update, even to the value that it had. `children` is their changing. */
  wasAssigned(name: string): boolean;
  /** Aborted while the table is not on a page. */
  connection(): AbortSignal;

  rows: Rows;
  geometry: Geometry;
  body: Pick<Body, 'views' | 'inView' | 'focused' | 'viewAt'>;
  scroller: Pick<
    Scroller,
    'firstVisible' | 'linesPerPage' | 'placeFrom' | 'reveal' | 'alignTop' | 'viewport' | 'sideways'
  >;
  focus: Pick<Focus, 'cell' | 'spot' | 'moveTo' | 'reveal' | 'revealSoon' | 'bodyStart' | 'bodyEnd'>;
  locate: Locate;
  popup: Pick<Popup, 'open' | 'toggle' | 'close' | 'isOpen' | 'isShowing' | 'element'>;
  lightDom: Pick<LightDom, 'createIn' | 'release' | 'flush'>;
  elements: FrameElements;
}

/** The services that one feature uses. */
export type Needs<Names extends keyof GridServices, Strings = unknown> = Pick<GridServices<Strings>, Names>;
