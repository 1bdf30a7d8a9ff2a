import { LitElement, type PropertyDeclaration, type PropertyValues, type TemplateResult } from 'lit';
import { AceElement } from '../core/element.js';
import { property } from '../core/property.js';
import { ROW_KEY, type RowContext } from '../core/row-host.js';
import { controls, theme } from '../core/theme.js';
import type { DataSource } from './model/lazy/query.js';
import type { TableState } from './model/state.js';
import type {
  Accessor,
  Callback,
  ColumnModel,
  ConditionalRowModel,
  Filters,
  RowMessage,
  SortEntry,
} from './model/types.js';
import type { DataTableStrings } from './strings.js';
import { frameStyles } from './styles/frame.js';
import { gridStyles } from './styles/grid.js';
import { popupStyles } from './styles/popup.js';
import { CHILD_CHANGED } from './table-child.js';
import type { CsvOptions } from './view/exporter.js';
import { renderFrame } from './view/frame.js';
import { Table } from './view/table.js';

/**
 * A data table that sorts, filters, groups and scrolls millions of rows.
 *
 * @tag ace-data-table
 * @slot empty - Shown when there are no rows.
 * @slot toolbar - The app's own controls, beside the search box.
 * @fires {CustomEvent<SortDetail>} ace-sort - The user changed the sort.
 * @fires {CustomEvent<FilterDetail>} ace-filter - The user changed a filter or the search, and its rows are shown.
 * @fires {CustomEvent<ViewChangeDetail>} ace-view-change - The filtered, sorted rows changed, whatever the cause.
 * @fires {CustomEvent<PageDetail>} ace-page - The user changed the page or its size.
 * @fires {CustomEvent<SelectionChangeDetail>} ace-selection-change - The user changed the selection.
 * @fires {CustomEvent<ColumnChangeDetail>} ace-column-change - The user resized, moved, showed or hid a column.
 * @fires {CustomEvent<ExpandDetail>} ace-expand - The user opened or closed a row's details.
 * @fires {CustomEvent<EditDetail>} ace-before-edit - A valid edit is about to be written. Cancelable.
 * @fires {CustomEvent<EditDetail>} ace-edit - An edit was written, and `data` is a new array.
 * @fires {CustomEvent<AceErrorDetail>} ace-error - Something failed; the message says what, and how to mend it.
 * @csspart toolbar - The bar above the grid.
 * @csspart search-input - The search box.
 * @csspart header-cell - A column's header.
 * @csspart filter-input - A filter control.
 * @csspart popup - The popup of a checkbox filter or of the column chooser.
 * @csspart row - A data row.
 * @csspart selected-row - A data row that is selected.
 * @csspart placeholder-row - A lazy row that is still loading.
 * @csspart conditional-row - A row from an `ace-row`.
 * @csspart cell - A cell of a data row.
 * @csspart conditional-cell - A cell of a conditional row.
 * @csspart editor - The input of a cell being edited.
 * @csspart footer - The footer row.
 * @csspart paginator - The bar with the page controls.
 * @csspart empty - The message shown when there are no rows.
 * @csspart error - The message shown when rows cannot be loaded.
 * @cssprop [--ace-row-height=36px] - The least height of a row.
 */
export class AceDataTable<Row extends object = object> extends AceElement {
  static override styles = [theme, controls, frameStyles, gridStyles, popupStyles];
  /** @internal */
  static override shadowRootOptions: ShadowRootInit = { ...LitElement.shadowRootOptions, slotAssignment: 'manual' };

  #table = new Table(this as unknown as AceDataTable);

  /** The rows. They are never written to. */
  @property({ type: Array }) data: readonly Row[] = [];
  /** The URL of a JSON array or of JSON Lines; with `lazy`, the URL that queries are posted to. */
  @property() src?: string = undefined;
  /** Fetches rows from `src` block by block, sorted and filtered by the server. */
  @property({ type: Boolean }) lazy = false;
  /** `(query, signal)` resolves to `{rows, total}`, in place of `data`. */
  @property({ attribute: false }) dataSource?: DataSource<Row> = undefined;
  /** The path or function that identifies a row across new data; its object by default. */
  @property() rowKey?: Accessor<Row> = undefined;
  /** Column models, in place of `<ace-column>` children. */
  @property({ type: Array }) columns?: readonly ColumnModel<Row>[] = undefined;
  /** Conditional row models, in place of `<ace-row>` children. */
  @property({ type: Array }) conditionalRows?: readonly ConditionalRowModel<Row>[] = undefined;
  /** The table's accessible name. */
  @property() label?: string = undefined;
  /** The text shown when there are no rows. */
  @property() emptyMessage?: string = undefined;
  /** `(row)` gives more part names for a data row. */
  @property({ attribute: false }) rowPart?: Callback<[row: Row], string | null | undefined | false> = undefined;
  /** Renders every row and column, for print or for a form that must submit them all. */
  @property({ type: Boolean, reflect: true }) renderAll = false;
  /** Keeps Shift from adding a column to the sort. */
  @property({ type: Boolean }) singleSort = false;
  /** The text to search all visible columns for. */
  @property() filterValue = '';
  /** Shows a search box. */
  @property({ type: Boolean }) searchable = false;
  /** When typing in a filter takes effect. */
  @property() filterEvent: 'input' | 'change' | 'enter' = 'input';
  /** Rows on a page; 0 for no pages. */
  @property({ type: Number }) pageSize = 0;
  /** The page shown, from 1. */
  @property({ type: Number }) page = 1;
  /** The page sizes that the user can choose from: an array, or `10, 25, 50`. */
  @property() pageSizeOptions?: readonly number[] | string = undefined;
  /** Lets the user select rows. */
  @property() selectionMode?: 'single' | 'multiple' = undefined;
  /** Lets the user resize columns. */
  @property({ type: Boolean }) resizableColumns = false;
  /** Lets the user move columns. */
  @property({ type: Boolean }) reorderableColumns = false;
  /** Shows a button with which the user shows and hides columns. */
  @property({ type: Boolean }) columnChooser = false;
  /** What separates the fields of exported CSV. */
  @property() csvSeparator = ',';
  /** The localStorage key under which `state` is kept. */
  @property() persist?: string = undefined;
  /** Replaces built-in strings. */
  @property({ type: Object }) strings?: Partial<DataTableStrings> = undefined;

  /** The sort, first entry first. An entry for a column that does not exist waits for it. */
  @property({ type: Array })
  get sort(): readonly SortEntry[] {
    return this.#table.criteria.sort;
  }
  set sort(sort: readonly SortEntry[] | undefined) {
    this.#table.criteria.assignSort(sort);
  }

  /** Each column's filter, by name. An entry for a column that does not exist waits for it. */
  @property({ type: Object })
  get filters(): Filters {
    return this.#table.criteria.filters;
  }
  set filters(filters: Filters | undefined) {
    this.#table.criteria.assignFilters(filters);
  }

  /** The selected rows, in the order of `data`. Those assigned are matched by key. */
  @property({ type: Array })
  get selectedRows(): readonly Row[] {
    return this.#table.selecting.rows as Row[];
  }
  set selectedRows(rows: readonly Row[] | undefined) {
    this.#table.selecting.assign(rows);
  }

  /** The rows whose details are open. Those assigned are matched by key. */
  @property({ type: Array })
  get expandedRows(): readonly Row[] {
    return this.#table.marks.expanded.rows as Row[];
  }
  set expandedRows(rows: readonly Row[] | undefined) {
    this.#table.marks.assignExpanded(rows);
  }

  /** The sort, filters, page and column layout, as versioned plain JSON. */
  @property({ type: Object })
  get state(): TableState {
    return this.#table.persistence.state;
  }
  set state(state: TableState | undefined) {
    if (state != null) this.#table.persistence.restore(state, 'state');
  }

  /** The filtered, sorted rows of all pages, current after `updateComplete`. Of a lazy table, those that are loaded. */
  get viewRows(): Row[] {
    return this.#table.engine.viewRows as Row[];
  }

  /** How many rows meet the filters. */
  get rowCount(): number {
    return this.#table.snapshot.view.count;
  }

  /** Reads again rows that were changed in place. A lazy table fetches its rows again. */
  refresh(): void {
    this.#table.engine.refresh();
  }

  /** Brings the row at an index of the view to the top, turning to its page. */
  scrollToRow(index: number): void {
    this.#table.engine.scrollToRow(index);
  }

  /** The row and cell that an event or a node is in, or null. */
  contextOf(eventOrNode: Event | Node): RowContext<Row> | null {
    return this.#table.contextOf(eventOrNode) as RowContext<Row> | null;
  }

  /** Replaces a row's messages. An empty list clears them. */
  setMessages(row: Row, messages: readonly (RowMessage | string)[]): void {
    this.#table.marks.setMessages(row, messages);
  }

  /** A row's messages. */
  getMessages(row: Row): RowMessage[] {
    return [...(this.#table.marks.messages.get(row) ?? [])];
  }

  /** Clears the messages of one row, or of all. */
  clearMessages(row?: Row): void {
    this.#table.marks.clearMessages(row);
  }

  /** The view as CSV: filtered, sorted, with the visible columns in their order and a header row. */
  toCSV(options?: CsvOptions): Promise<string> {
    return this.#table.exporter.toCSV(options);
  }

  /** Saves the view as a CSV file with a byte-order mark. */
  downloadCSV(name = 'table.csv', options?: CsvOptions): Promise<void> {
    return this.#table.exporter.download(name, options);
  }

  /**
   * Called between writing rows and measuring them, for a framework that fills their cells in one batch.
   * @internal
   */
  declare beforeMeasure?: () => void;

  /** @internal */
  [ROW_KEY](row: object): unknown {
    return this.#table.identity.keyOf(row);
  }

  /** @internal */
  [CHILD_CHANGED](): void {
    this.#table.declarations.invalidate();
  }

  /** @internal */
  override requestUpdate(name?: PropertyKey, old?: unknown, options?: PropertyDeclaration): void {
    super.requestUpdate(name, old, options);
    if (!name) return;
    // An array that is assigned again has been changed in place.
    this.#table.assigned.add(name);
    super.requestUpdate();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#table.connect();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#table.disconnect();
  }

  protected override willUpdate(changed: PropertyValues): void {
    this.#table.update(changed);
  }

  protected override render(): TemplateResult {
    return renderFrame(this.#table);
  }

  protected override updated(): void {
    this.#table.updated();
  }
}
