import type { Column } from '../model/columns/columns.js';
import type { Lines } from '../model/layout/layout.js';
import type { Request, Snapshot } from '../model/pipeline/request.js';
import type { Task } from '../model/tasks.js';
import type { Band, HeaderAddition } from './bands.js';
import type { HeaderNeeds } from './columns/demands.js';
import type { LeadingColumn } from './columns/placement.js';
import type { Spot } from './input/spot.js';
import type { Grip, LineRange } from './lines/body.js';
import type { RowView } from './lines/row-view.js';

export type CellEvents = HTMLElementEventMap;

/** Handles an event in a cell. Returns true to keep it from the features that come later, and from the grid's keys. */
type Handler<Type> = (spot: Spot, event: Type) => boolean | void;

/** What a feature shows round the grid: at the two ends of the toolbar, and in bars of its own. */
export interface Bars {
  toolbarStart?: unknown;
  toolbarEnd?: unknown;
  above?: unknown;
  below?: unknown;
}

/** All that a grid knows of a feature. Every member is optional, and features are asked in the order of their list. */
export interface Feature {
  /** The table is on a page, until the signal aborts. */
  connect?(signal: AbortSignal): void;

  // Which rows are shown

  /** At each update: says what it wants of the pipeline. */
  request?(request: Request): void;
  /** The lines to show in place of the pipeline's. It gives the same object until they change. */
  lines?(next: Snapshot): Lines | undefined;
  /** Works out what it needs for a snapshot that is not yet on screen. The function that it gives is called as that goes up. */
  prepare?(next: Snapshot): Task<(() => void) | void>;
  /** The rows are up to date and drawn: the time to fire events that describe them. */
  settled?(): void;
  /** Whether it is waiting for rows. */
  readonly isLoading?: boolean;

  // What is drawn

  /** The grid's accessible name, where the app gives it none. */
  readonly label?: string;
  bars?(): Bars;
  bands?(): Band[];
  leadingColumn?(): LeadingColumn | undefined;
  header?(column: Column): HeaderAddition;
  headerNeeds?(column: Column): HeaderNeeds;
  /** Adds to a row that the grid has drawn. A rule's row is empty until the feature that owns the rule fills it. */
  decorateRow?(view: RowView): void;
  /** The value of a template's binding, such as `$messages`; undefined for any that is not its own. */
  lookUp?(path: string, row: object): unknown;
  /** Whether a row must outlast scrolling and new data, and whether it may move meanwhile. */
  grip?(view: RowView): Grip | undefined;
  keepsColumn?(name: string): boolean;
  /** These lines have just been drawn, after an update, a scroll or a resize. */
  drawn?(range: LineRange): void;

  // What the user does

  /** By chord, such as `Mod+A` or `Shift+Forward`, for keys on a cell itself. Each returns whether it used the key. */
  readonly keys?: Record<string, Handler<KeyboardEvent>>;
  readonly on?: { [Type in keyof CellEvents]?: Handler<CellEvents[Type]> };
  /** A key has moved the focus. */
  navigated?(from: Spot, to: Spot, event: KeyboardEvent): void;
}
