import type { PropertyValues } from 'lit';
import { oneOf } from '../../core/choice.js';
import type { RowContext } from '../../core/row-host.js';
import { Localizer, type StringValues } from '../../core/strings.js';
import type { AceDataTable } from '../data-table.js';
import { Arrangement } from '../model/columns/arrangement.js';
import type { Column } from '../model/columns/columns.js';
import { Identity } from '../model/rows/identity.js';
import { readerOf } from '../model/values/keys.js';
import { emptySnapshot, type Snapshot } from '../model/pipeline.js';
import type { Report } from '../model/types.js';
import { defaults, type StringKey } from '../strings.js';
import { Body } from './body.js';
import { ChoiceFilter } from './choice-filter.js';
import { ColumnActions } from './column-actions.js';
import { Criteria } from './criteria.js';
import { Declarations } from './declarations.js';
import { Editing } from './editing.js';
import { Engine } from './engine.js';
import { Exporter } from './exporter.js';
import { FilterControls } from './filter-controls.js';
import { Focus } from './focus.js';
import { Geometry } from './geometry.js';
import { Interaction, locate } from './interaction.js';
import { LightDom } from './light-dom.js';
import { Loader } from './loader.js';
import { RowMarks } from './marks.js';
import { Painter } from './painter.js';
import { Persistence } from './persistence.js';
import { Popup } from './popup.js';
import { Scroller } from './scroller.js';
import { Selecting } from './selecting.js';

const PARTS = ['grid', 'head', 'canvas', 'body', 'foot', 'probe', 'popup', 'status'] as const;

/** The inside of one table: its controllers, which reach each other through here, and the order in which they run. */
export class Table {
  /** The properties set since the last update, even to the value that they had. */
  readonly assigned = new Set<PropertyKey>();
  readonly report: Report = (...fault) => this.host.failOnce(...fault);
  /** What is on screen. */
  snapshot: Snapshot = emptySnapshot(this.report);
  /** The frame's fixed elements, there from the first render on. */
  dom!: Record<(typeof PARTS)[number], HTMLElement>;

  readonly identity = new Identity();
  readonly arrangement = new Arrangement();
  readonly declarations = new Declarations(this);
  readonly criteria = new Criteria(this);
  readonly marks = new RowMarks(this);
  readonly selecting = new Selecting(this);
  readonly persistence = new Persistence(this);
  readonly loader = new Loader(this);
  readonly engine = new Engine(this);
  readonly geometry = new Geometry(this);
  readonly scroller = new Scroller(this);
  readonly lightDom = new LightDom(this);
  readonly body = new Body(this);
  readonly painter = new Painter(this);
  readonly focus = new Focus(this);
  readonly popup = new Popup(this);
  readonly filterControls = new FilterControls(this);
  readonly choiceFilter = new ChoiceFilter(this);
  readonly columnActions = new ColumnActions(this);
  readonly editing = new Editing(this);
  readonly exporter = new Exporter(this);

  readonly host: AceDataTable;
  #localizer: Localizer<StringKey>;
  #connection?: AbortController;
  #announcements: string[] = [];

  constructor(host: AceDataTable) {
    this.host = host;
    this.#localizer = new Localizer(host, 'dataTable', defaults);
  }

  get lang(): string {
    return this.#localizer.lang;
  }

  /** Aborts when the table leaves the page. */
  get signal(): AbortSignal {
    return this.#connection?.signal ?? AbortSignal.abort();
  }

  text(key: StringKey, values?: StringValues): string {
    return this.#localizer.text(key, values);
  }

  /** A column's header, or something to call it by where it has none. */
  nameOf(column: Column): string {
    return column.header || this.text('unnamedColumn', { position: this.snapshot.columns.indexOf(column) + 1 });
  }

  /** Tells screen readers, after the next update. */
  announce(text: string): void {
    if (this.#announcements.length < 5) this.#announcements.push(text);
    this.host.requestUpdate();
  }

  contextOf(eventOrNode: Event | Node): RowContext | null {
    const { view, placed } = locate(this, eventOrNode) ?? {};
    if (!view?.row) return null;
    const column = view.rule ? undefined : placed?.column;
    return { row: view.row, index: view.index, column: column?.name ?? null, value: column?.key.read(view.row) };
  }

  connect(): void {
    this.#connection = new AbortController();
    new Interaction(this).listen();
    this.lightDom.connect();
    this.scroller.lose();
  }

  disconnect(): void {
    this.#connection?.abort();
    for (const part of [this.loader, this.engine, this.lightDom, this.painter, this.choiceFilter, this.scroller])
      part.disconnect();
    this.popup.close();
  }

  /** Before a render: brings the snapshot up to date, or starts to. */
  update(changed: PropertyValues): void {
    const { host } = this;
    // The localizer looks the language up only after this, in its own turn.
    this.#localizer.hostUpdate();
    if (changed.has('rowKey'))
      this.identity.readKey = host.rowKey ? readerOf(host.rowKey, 'rowKey', this.report) : undefined;
    if (!host.isConnected) return;
    oneOf(this.report, 'selection-mode', host.selectionMode, [undefined, 'none', 'single', 'multiple']);
    this.loader.update();
    if (!host.parsed) return;
    this.persistence.load();
    this.declarations.update();
    this.engine.update();
    this.assigned.clear();
  }

  /** Acts on all the rows: at once, or when the rest have followed the first ones. */
  whenWhole(action: () => void): void {
    if (this.snapshot.partial) this.host.updateComplete.then(action);
    else action();
  }

  /** After a render: draws the rows, and tells the app and the user what has changed. */
  updated(): void {
    const root = this.host.renderRoot;
    this.dom ??= Object.fromEntries(PARTS.map((name) => [name, root.querySelector(`#${name}`)])) as Table['dom'];
    if (!this.host.isConnected) return;
    this.lightDom.update();
    this.painter.draw(true);
    this.popup.updated();
    if (!this.engine.busy) {
      this.focus.settled();
      this.loader.notify();
      this.engine.notify();
      this.criteria.notify();
      this.persistence.save();
    }
    // A new node each time, so that the same words are read out again.
    if (this.#announcements.length) this.dom.status.replaceChildren(this.#announcements.splice(0).join('\n'));
  }
}
