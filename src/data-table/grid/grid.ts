import { noChange } from 'lit';
import type { RowContext } from '../../core/row-host.js';
import { Localizer } from '../../core/strings.js';
import type { Column, DeclaredColumn } from '../model/columns/columns.js';
import { plainRequest } from '../model/pipeline/request.js';
import type { Report, View, ViewChangeDetail } from '../model/types.js';
import { readerOf } from '../model/values/keys.js';
import { Bands } from './bands.js';
import { ColumnReader } from './columns/column-reader.js';
import { Geometry } from './columns/geometry.js';
import { FeatureList } from './feature-list.js';
import type { Feature } from './feature.js';
import { FrameElements } from './frame-elements.js';
import { renderFrame } from './frame.js';
import type { GridHost } from './host.js';
import { Focus } from './input/focus.js';
import { Keyboard } from './input/keyboard.js';
import { listenToCells } from './input/listeners.js';
import { locatorOf } from './input/spot.js';
import { LightDom } from './light-dom.js';
import { Body, type Grip } from './lines/body.js';
import { PlaceKeeper } from './lines/place-keeper.js';
import type { RowView } from './lines/row-view.js';
import { Scroller } from './lines/scroller.js';
import { Notices } from './notices.js';
import { Painter } from './painter.js';
import { Popup } from './popup.js';
import { RowUpdater } from './row-updater.js';
import { Rows } from './rows.js';
import type { GridServices } from './services.js';
import { gridStrings, type Translate } from './strings.js';

/** The firmest grip that any feature has on a row. */
function gripOf(features: FeatureList, view: RowView): Grip | undefined {
  let firmest: Grip | undefined;
  for (const feature of features.with('grip')) if (firmest !== 'in place') firmest = feature.grip(view) ?? firmest;
  return firmest;
}

/** Makes a grid's parts, each from those before it. */
function assemble(host: GridHost, features: FeatureList, text: Translate) {
  const report: Report = (...fault) => host.failOnce(...fault);
  const redraw = (): void => painter.draw();
  const elements = new FrameElements();
  const rows = new Rows(report);
  const lightDom = new LightDom(host);
  const geometry = new Geometry(rows, elements, report);
  const body = new Body(elements, rows, { lightDom, report }, (view) => gripOf(features, view));
  const scroller = new Scroller(elements, redraw);
  const nameOf = (column: Column) =>
    column.header || text('unnamedColumn', { position: rows.snapshot.columns.indexOf(column) + 1 });
  const additionsTo = (column: Column) => features.with('header').map((feature) => feature.header(column));
  const bands = new Bands({ elements, geometry, nameOf, additionsTo });
  const drawing = { host, features, report, text, nameOf, elements, rows, lightDom, geometry, body, scroller, bands };

  const locate = locatorOf(drawing);
  const focus = new Focus({ ...drawing, locate, redraw });
  const notices = new Notices(host, text);
  const parts = { ...drawing, locate, focus, notices, popup: new Popup(host), touchedColumns: new Set<string>() };
  const painter: Painter = new Painter(parts);
  const updater = new RowUpdater({ ...parts, placeKeeper: new PlaceKeeper(rows, body, scroller) });
  return { ...parts, painter, updater, keyboard: new Keyboard(parts) };
}

/**
 * The inside of a table. It reads the columns, runs the pipeline, draws a window of lines and moves the focus. All
 * else is done by the features that it is given. Its element calls it at each step of its own life.
 */
export class Grid<Strings extends Record<string, string>> {
  /** What to make features with. */
  readonly services: GridServices<Strings>;
  #host: GridHost;
  #features = new FeatureList();
  #parts: ReturnType<typeof assemble>;
  #localizer: Localizer<string>;
  #columnReader: ColumnReader;
  #columns?: readonly DeclaredColumn[];
  /** The properties set since the last update, even to the value that they had. */
  #assigned = new Set<PropertyKey>(['children']);
  #connection?: AbortController;
  #announced?: { view: View; count: number };

  /** `strings` are those of the features to come, in English. */
  constructor(host: GridHost, strings: Strings) {
    this.#host = host;
    this.#localizer = new Localizer<string>(host, 'dataTable', { ...gridStrings, ...strings });
    const text: Translate<Strings> = (key, values) => this.#localizer.text(key as string, values);
    this.#parts = assemble(host, this.#features, text);
    this.#columnReader = new ColumnReader(host, this.#parts.report);
    this.services = {
      ...this.#parts,
      text,
      wasAssigned: (name) => this.#assigned.has(name),
      connection: () => this.#connection?.signal ?? AbortSignal.abort(),
    };
  }

  use(features: readonly Feature[]): void {
    this.#features.add(features);
  }

  /** Notes that a property was set, or with `children` that those have changed. */
  assigned(name: PropertyKey): void {
    this.#assigned.add(name);
    if (name !== 'rowKey') return;
    const { rowKey } = this.#host;
    this.#parts.rows.identity.readKey = rowKey ? readerOf(rowKey, 'rowKey', this.#parts.report) : undefined;
  }

  scrollToRow(index: number): void {
    this.#parts.updater.scrollToRow(index);
    this.#host.requestUpdate();
  }

  contextOf(eventOrNode: Event | Node): RowContext | null {
    const spot = this.#parts.locate(eventOrNode);
    if (!spot?.view?.row) return null;
    const { row, rule, index } = spot.view;
    const column = rule ? undefined : spot.placed.column;
    return { row, index, column: column?.name ?? null, value: column?.key.read(row) };
  }

  /** Resolves when the screen shows all that has been set so far, though a feed may never let the element rest. */
  caughtUp(atRest: Promise<unknown>): Promise<unknown> {
    return this.#parts.updater.caughtUp(atRest);
  }

  connect(): void {
    const { lightDom, scroller, painter, updater } = this.#parts;
    const { signal } = (this.#connection = new AbortController());
    listenToCells({ ...this.#parts, root: this.#host.renderRoot }, signal);
    lightDom.watch(() => this.childrenChanged(), signal);
    for (const part of [scroller, painter, updater, ...this.#features.with('connect')]) part.connect(signal);
  }

  disconnect(): void {
    this.#connection?.abort();
    this.#parts.popup.close();
  }

  childrenChanged(): void {
    this.assigned('children');
    this.#host.requestUpdate();
  }

  /** Before a render: brings the snapshot up to date, or starts to. */
  update(): void {
    const { rows, scroller, notices, updater, lightDom } = this.#parts;
    // The localizer looks the language up only after this, in its own turn.
    this.#localizer.hostUpdate();
    if (this.#assigned.has('strings')) this.#localizer.reportUnknownKeys(this.#parts.report);
    if (!this.#host.isConnected || !this.#host.parsed) return;
    if (this.#assigned.has('children') || this.#assigned.has('columns')) this.#columns = this.#columnReader.read();
    if (['data', 'sort', 'filters'].some((name) => this.#assigned.has(name))) notices.clear('action');
    const request = {
      ...plainRequest(this.#localizer.lang),
      columns: this.#columns,
      revision: rows.revision,
      firstIndex: Math.max(0, rows.snapshot.layout.at(scroller.firstVisible).index || 0),
    };
    for (const feature of this.#features.with('request')) feature.request(request);
    if (this.#assigned.has('children')) lightDom.dropCopies();
    updater.update(request);
    this.#assigned.clear();
  }

  render(): unknown {
    const { isTooSoonToDraw } = this.#parts.updater;
    // The first frame is put up while the rows are being read, which leaves less for the turn that draws them.
    return isTooSoonToDraw && this.#host.hasUpdated ? noChange : renderFrame(this.#parts, isTooSoonToDraw);
  }

  /** After a render: draws the rows, and tells the app and the user what has changed. */
  updated(): void {
    const { lightDom, painter, popup, rows, focus, notices, updater } = this.#parts;
    if (!this.#host.isConnected || updater.isTooSoonToDraw) return;
    lightDom.update();
    painter.drawAnew();
    popup.updated();
    if (!rows.busy) {
      focus.settled();
      this.#announceView();
      for (const feature of this.#features.with('settled')) feature.settled();
    }
    notices.speak();
  }

  /** Fires `ace-view-change` if the rows shown have changed. */
  #announceView(): void {
    const { view } = this.#parts.rows.snapshot;
    const last = this.#announced ?? { view, count: 0 };
    this.#announced = { view, count: view.count };
    if (last.view === view && last.count === view.count) return;
    this.#host.emit('ace-view-change', { rowCount: view.count } satisfies ViewChangeDetail);
  }
}
