import { reasonOf } from '../../core/errors.js';
import { ROWS_DRAWN } from '../../core/row-host.js';
import { sameItems } from '../model/tasks.js';
import type { Report } from '../model/types.js';
import type { Bands } from './bands.js';
import type { Geometry } from './columns/geometry.js';
import { setAttribute } from './dom.js';
import type { FeatureList } from './feature-list.js';
import type { FrameElements } from './frame-elements.js';
import type { GridHost } from './host.js';
import type { Focus } from './input/focus.js';
import type { LightDom } from './light-dom.js';
import type { Body, LineRange } from './lines/body.js';
import { DataRows } from './lines/data-rows.js';
import type { RowView } from './lines/row-view.js';
import type { Scroller } from './lines/scroller.js';
import type { Notices } from './notices.js';
import type { Rows } from './rows.js';
import { SizeWatcher } from './size-watcher.js';

/** Stands in for the width of a grid that has never had a box. */
const GUESSED_WIDTH = 1000;
const MOST_PASSES = 3;

interface Services {
  host: GridHost;
  elements: FrameElements;
  features: FeatureList;
  rows: Rows;
  geometry: Geometry;
  bands: Bands;
  body: Body;
  scroller: Scroller;
  focus: Focus;
  lightDom: LightDom;
  notices: Notices;
  report: Report;
  touchedColumns: ReadonlySet<string>;
}

/** Draws the grid, straight away: after an update, on a scroll, and when something changes size. */
export class Painter {
  #grid: Services;
  #dataRows: DataRows;
  #sizes?: SizeWatcher;
  /** Goes up with each update, after which every rendered row is looked at again. */
  #stamp = 0;
  #isDrawing = false;
  #bandsDrawnFor?: unknown[];
  /** What a cell's fault was met with. It is shown until one of these changes, even if the cell scrolls away. */
  #faultInputs?: unknown[];

  constructor(services: Services) {
    this.#grid = services;
    this.#dataRows = new DataRows({
      ...services,
      lookUp: (path, row) =>
        services.features.with('lookUp').reduce<unknown>((value, each) => value ?? each.lookUp(path, row), undefined),
      onUnreadable(cause) {
        services.report(`the rows could not be read: ${reasonOf(cause)}. Check their getters.`, cause, 'getters');
        services.notices.loadFailed('cells', cause);
      },
    });
  }

  connect(signal: AbortSignal): void {
    this.#grid.elements.grid.addEventListener('scroll', () => this.draw(), { signal });
    signal.addEventListener('abort', () => this.#sizes?.stop());
  }

  /** Draws after an update, which may have changed anything. */
  drawAnew(): void {
    const { view, columns, rules } = this.#grid.rows.snapshot;
    const faultInputs = [view, columns, rules];
    if (!sameItems(this.#faultInputs, faultInputs)) this.#grid.notices.clear('cells');
    this.#faultInputs = faultInputs;
    this.#stamp++;
    this.draw();
    this.#grid.scroller.recheckSoon();
  }

  draw(): void {
    const { host, elements, features, focus, rows } = this.#grid;
    if (this.#isDrawing || !elements.grid.isConnected) return;
    this.#isDrawing = true;
    try {
      const hadFocus = !!focus.spot;
      const range = this.#drawAll();
      for (const feature of features.with('drawn')) feature.drawn(range);
      focus.drawn(hadFocus);
      setAttribute(elements.grid, 'aria-busy', (rows.busy || features.isLoading) && 'true');
      this.#noteSizes();
    } finally {
      this.#isDrawing = false;
    }
    host.renderRoot.dispatchEvent(new Event(ROWS_DRAWN));
  }

  #noteSizes(): void {
    const { grid, head, body, foot, probe } = this.#grid.elements;
    this.#sizes ??= new SizeWatcher([grid, head, body, foot, probe], () => this.draw());
    this.#sizes.noteSizes();
  }

  #drawAll(): LineRange {
    const { host, elements, geometry, scroller, body } = this.#grid;
    const { grid } = elements;
    const { direction, fontSize } = getComputedStyle(grid);
    geometry.rtl = direction === 'rtl';
    geometry.fontSize = parseFloat(fontSize);
    scroller.read();
    const writer = { all: !!host.renderAll, write: this.#writeLines, measure: () => body.measure() };
    for (let pass = 1; ; pass++) {
      this.#drawColumns();
      const range = scroller.draw(writer, geometry.rtl);
      // Rows can bring a scrollbar with them, which takes room from the columns.
      if (pass === MOST_PASSES || !grid.clientWidth || grid.clientWidth === geometry.viewport) return range;
    }
  }

  #drawColumns(): void {
    const { host, elements, features, geometry, scroller, focus, bands, rows, touchedColumns } = this.#grid;
    geometry.measure(elements.grid.clientWidth || geometry.viewport || GUESSED_WIDTH, {
      leading: features.with('leadingColumn').flatMap((feature) => feature.leadingColumn() ?? []),
      needsOf: (column) => features.with('headerNeeds').map((feature) => feature.headerNeeds(column)),
    });
    const isKept = (name: string) =>
      focus.keepsColumn(name) ||
      touchedColumns.has(name) ||
      features.with('keepsColumn').some((feature) => feature.keepsColumn(name));
    geometry.pick(scroller.sideways, host.renderAll ? () => true : isKept);

    const inputs = [this.#stamp, geometry.window];
    if (sameItems(this.#bandsDrawnFor, inputs)) return;
    this.#bandsDrawnFor = inputs;
    const { layout, view, from, to } = rows.snapshot;
    const rowsOnOtherPages = view.count - (to - from);
    bands.draw(
      features.with('bands').flatMap((feature) => feature.bands()),
      layout.count + rowsOnOtherPages,
      !!view.isGrowing,
    );
  }

  #writeLines = (range: LineRange, offsetOf: (line: number) => number): void => {
    const { body, geometry, lightDom } = this.#grid;
    body.show(range, offsetOf);
    for (const view of body.views) {
      if (view.line >= 0 && view.isStale([this.#stamp, geometry.window, view.row, view.line])) this.#drawRow(view);
    }
    lightDom.flush();
  };

  #drawRow(view: RowView): void {
    const { body, bands, rows, features, notices } = this.#grid;
    setAttribute(view.element, 'aria-rowindex', String(bands.head.length + rows.snapshot.from + view.line + 1));
    // Where the user is at work, a new index is no reason to make the content again.
    const index = view.contentInputs.length && body.isKept(view) ? view.contentInputs[0] : view.index;
    view.contentInputs = [index, rows.revision, rows.snapshot.lang];
    if (!view.rule) this.#dataRows.draw(view);
    for (const feature of features.with('decorateRow')) feature.decorateRow(view);
    for (const { fault } of view.cells) if (fault) notices.loadFailed('cells', fault);
  }
}
