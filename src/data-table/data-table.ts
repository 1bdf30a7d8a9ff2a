import { LitElement, unsafeCSS, type PropertyDeclaration } from 'lit';
import { FormControl } from '../core/form-control.js';
import { property } from '../core/property.js';
import { ROW_KEY, type RowContext } from '../core/row-host.js';
import { controls, theme } from '../core/theme.js';
import type { CsvOptions, ExportOptions } from './features/export/options.js';
import { createFeatures, featureStrings, featureStyles } from './features/index.js';
import type { CellRange } from './features/ranges/cell-range.js';
import type { RowChanges } from './features/changes/changes.js';
import type { ChildLoader } from './features/tree/branches.js';
import { CHILD_CHANGED } from './grid/children.js';
import { Grid } from './grid/grid.js';
import { readRowList } from './grid/rows.js';
import { baseStyles } from './grid/styles/index.js';
import type { DataSource, TableSelection } from './model/lazy/wire.js';
import type {
  Accessor,
  Callback,
  ColumnModel,
  ConditionalRowModel,
  Filters,
  GroupOrder,
  RowMessage,
  SortEntry,
} from './model/types.js';
import type { TableState } from './state.js';
import type { DataTableStrings } from './strings.js';

/**
 * A data table that sorts, filters, groups and scrolls millions of rows.
 *
 * @tag ace-data-table
 * @slot - A `<table>` that gives the columns and the rows, or `ace-column` and `ace-row` elements.
 * @slot empty - Shown when there are no rows.
 * @slot toolbar - The app's own controls, beside the search box.
 * @fires {CustomEvent<SortDetail>} ace-sort - The user changed the sort.
 * @fires {CustomEvent<FilterDetail>} ace-filter - The user changed a filter or the search, and its rows are shown.
 * @fires {CustomEvent<ViewChangeDetail>} ace-view-change - The filtered, sorted rows changed, whatever the cause.
 * @fires {CustomEvent<GroupDetail>} ace-group - The user changed what the rows are grouped by.
 * @fires {CustomEvent<PivotDetail>} ace-pivot - The user changed what the table is pivoted by.
 * @fires {CustomEvent<PageDetail>} ace-page - The user changed the page or its size.
 * @fires {CustomEvent<SelectionChangeDetail>} ace-selection-change - The user changed the selection.
 * @fires {CustomEvent<SelectionDropDetail>} ace-selection-drop - Selected rows are gone from the data.
 * @fires {CustomEvent<RangeChangeDetail>} ace-range-change - The user selected other cells, or the range's rows moved.
 * @fires {CustomEvent<ColumnChangeDetail>} ace-column-change - The user resized, moved, pinned, showed or hid a column.
 * @fires {CustomEvent<ExpandDetail>} ace-expand - The user opened or closed a row's details, or a node of a tree.
 * @fires {CustomEvent<EditDetail>} ace-before-edit - A valid edit is about to be written. Cancelable.
 * @fires {CustomEvent<WrittenEditDetail>} ace-edit - An edit was written, and `data` is a new array.
 * @fires {CustomEvent<RowsDetail>} ace-before-add - Rows are about to be added. Cancelable.
 * @fires {CustomEvent<RowsDetail>} ace-add - The user added rows, or brought them back.
 * @fires {CustomEvent<RowsDetail>} ace-before-remove - Rows are about to be removed. Cancelable.
 * @fires {CustomEvent<RowsDetail>} ace-remove - The user removed rows, or took back their adding.
 * @fires {CustomEvent<ContentDetail>} ace-content - A cell has new custom content, for a library such as htmx to look at.
 * @fires {CustomEvent<AceErrorDetail>} ace-error - Something failed; the message says what, and how to mend it.
 * @csspart toolbar - The bar above the grid.
 * @csspart search-input - The search box.
 * @csspart header-cell - A column's header.
 * @csspart header-group - A header that spans the columns of a `header-group`.
 * @csspart menu-button - The button that opens a column's menu.
 * @csspart filter-input - A filter control.
 * @csspart filter-mode - The button in a filter box that picks how it matches.
 * @csspart filter-chips - The bar that lists the active filters.
 * @csspart filter-chip - One active filter in that bar.
 * @csspart popup - A menu, or the popup of a filter or of the column chooser.
 * @csspart sheet-button - The button that opens the sheet, with `stack-below`.
 * @csspart sheet - The dialog in which the user sorts and filters cards.
 * @csspart menu-item - One line of a menu.
 * @csspart row - A data row.
 * @csspart selected-row - A data row that is selected.
 * @csspart placeholder-row - A lazy row that is still loading.
 * @csspart conditional-row - A row from an `ace-row`.
 * @csspart group-row - The row over a group that `groupBy` makes.
 * @csspart group-bar - The bar with the columns that the rows are grouped by.
 * @csspart drill-bar - The bar over the rows behind a pivot's figure.
 * @csspart branch-placeholder - The row that stands in for a node's children while they load.
 * @csspart branch-error - The row that says why they could not be loaded.
 * @csspart export-progress - The bar that shows a long export's progress, with its Cancel button.
 * @csspart status-bar - The bar with the counts of rows.
 * @csspart cell - A cell of a data row.
 * @csspart selected-cell - A cell in the selected range.
 * @csspart range-handle - The grip at the range's corner.
 * @csspart range-report - The bar that counts the cells that a paste or a fill left as they were.
 * @csspart changed-cell - A cell whose value has just changed, with `highlight-changes`.
 * @csspart rising-cell - A changed cell whose number went up.
 * @csspart falling-cell - A changed cell whose number went down.
 * @csspart conditional-cell - A cell of a conditional row.
 * @csspart editor - The control of a cell being edited.
 * @csspart saving-cell - A cell whose edit is waiting for what the app gave to `waitUntil`.
 * @csspart edited-cell - A cell that the user has changed, with `mark-changes`.
 * @csspart added-row - A row that the user has added, with `mark-changes`.
 * @csspart add-button - The button of `addable`.
 * @csspart remove-button - The button of `removable`.
 * @csspart footer - The footer row.
 * @csspart paginator - The bar with the page controls.
 * @csspart empty - The message shown when there are no rows.
 * @csspart progress - The bar that shows how much of a file has been read.
 * @csspart error - The message shown when rows cannot be loaded.
 * @cssprop [--ace-row-height=36px] - The least height of a row.
 */
export class AceDataTable<Row extends object = object> extends FormControl {
  // As one sheet, which a browser parses and matches sooner than two dozen.
  static override styles = [unsafeCSS([theme, controls, ...baseStyles, ...featureStyles].join(''))];
  /** @internal */
  static override shadowRootOptions: ShadowRootInit = { ...LitElement.shadowRootOptions, slotAssignment: 'manual' };

  #grid = new Grid(this as unknown as AceDataTable, featureStrings);
  #rows = this.#grid.services.rows;
  #features = createFeatures(this as unknown as AceDataTable, this.#grid.services);

  constructor() {
    super();
    this.#grid.use(this.#features.list);
  }

  /** The rows. They are never written to; after a change this is a new array. */
  @property({ type: Array })
  get data(): readonly Row[] {
    return this.#rows.supply.data as Row[];
  }
  set data(data: readonly Row[] | undefined) {
    this.#rows.supply.assign(data ?? []);
  }

  /** The URL of JSON, JSON Lines, CSV, TSV or an xlsx workbook; with `lazy`, the URL that queries are posted to. */
  @property() src?: string = undefined;
  /** Headers for the requests to `src`, or a function that gives them before each. */
  @property({ type: Object }) headers: HeadersInit | (() => HeadersInit | Promise<HeadersInit>) | undefined = undefined;
  /** Sends cookies to a `src` on another origin. */
  @property({ type: Boolean }) withCredentials = false;
  /** The encoding of a text file, such as `windows-1250`, where it cannot be told. */
  @property() encoding?: string = undefined;
  /** What separates a CSV file's fields, where it cannot be told: one character, or `tab`. */
  @property() separator?: string = undefined;
  /** The row of a file that has the columns' names, from 1; 0 for none. It is looked for by default. */
  @property({ type: Number }) headerRow?: number = undefined;
  /** The path of the rows in JSON that holds several lists. */
  @property() rowsPath?: string = undefined;
  /** The name of the workbook's sheet to read; the first with data by default. */
  @property() sheet?: string = undefined;
  /** Fetches rows from `src` block by block, sorted and filtered by the server. */
  @property({ type: Boolean }) lazy = false;
  /** `(query, signal)` resolves to `{rows, total}` or another reply of the wire format, in place of `data`. */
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
  /** A CSS length, such as `40rem`. While the table is narrower than that, its rows are labelled cards. */
  @property() stackBelow?: string | number = undefined;
  /** Keeps Shift from adding a column to the sort. */
  @property({ type: Boolean }) singleSort = false;
  /** The text to search all visible columns for. */
  @property() filterValue = '';
  /** Shows a search box. */
  @property({ type: Boolean }) searchable = false;
  /** When typing in a filter takes effect. */
  @property() filterEvent: 'input' | 'change' | 'enter' = 'input';
  /** Shows a bar into which the user drags headers to group by. */
  @property({ type: Boolean }) groupBar = false;
  /** `data` keeps groups in the order in which they first appear. */
  @property() groupOrder: GroupOrder = 'sorted';
  /** Has groups start folded. */
  @property({ type: Boolean }) groupsCollapsed = false;
  /** Makes the rows a tree: the path of each row's array of children. */
  @property() childrenKey?: string = undefined;
  /** Makes a flat list a tree: the path or function that gives the key of each row's parent. Needs `row-key`. */
  @property() parentKey?: Accessor<Row> = undefined;
  /** The path or function that says whether a row has children for `loadChildren` to fetch. */
  @property() hasChildren?: Accessor<Row> = undefined;
  /** `(row, signal)` resolves to a node's children, when it is first opened. */
  @property({ attribute: false }) loadChildren?: ChildLoader<Row> = undefined;
  /** Shows how many rows there are, and how many are selected. */
  @property({ type: Boolean }) statusBar = false;
  /** Rows on a page; 0 for no pages. */
  @property({ type: Number }) pageSize = 0;
  /** The page shown, from 1. */
  @property({ type: Number }) page = 1;
  /** The page sizes that the user can choose from: an array, or `10, 25, 50`. */
  @property() pageSizeOptions?: readonly number[] | string = undefined;
  /** Lets the user select rows. */
  @property() selectionMode?: 'single' | 'multiple' = undefined;
  /** Lets the user select a block of cells, and copy, paste, empty and fill it. */
  @property({ type: Boolean }) cellSelection = false;
  /** Has Select all on a lazy table always fetch no rows. Read `selection`, since `selectedRows` has only those loaded. */
  @property({ type: Boolean }) lazySelection = false;
  /** Lets the user resize columns. */
  @property({ type: Boolean }) resizableColumns = false;
  /** Lets the user move columns. */
  @property({ type: Boolean }) reorderableColumns = false;
  /** Shows a button with which the user shows and hides columns. */
  @property({ type: Boolean }) columnChooser = false;
  /** Gives each header a menu with what its column allows: sort, group, total, pin, fit, hide and reset. */
  @property({ type: Boolean }) columnMenu = false;
  /** Marks a cell for a moment when its value changes. */
  @property({ type: Boolean }) highlightChanges = false;
  /** Shows an Add row button, and lets a paste add rows. */
  @property({ type: Boolean }) addable = false;
  /** `()` gives the values of a row that the user adds. */
  @property({ attribute: false }) newRow?: () => Partial<Row> = undefined;
  /** Lets the user delete the selected rows. */
  @property({ type: Boolean }) removable = false;
  /** Marks the cells and rows that are in `changes`. */
  @property({ type: Boolean }) markChanges = false;
  /** What separates the fields of exported CSV. */
  @property() csvSeparator = ',';
  /** The key under which `state` is kept. */
  @property() persist?: string = undefined;
  /** Where that is: all of it in localStorage, or the sort, filters, groups and page in the query string. */
  @property() persistIn: 'storage' | 'url' = 'storage';
  /** The field under which a form submits the key of each selected row. */
  @property() name?: string = undefined;
  /** Keeps its form from being submitted while no row is selected. */
  @property({ type: Boolean }) required = false;
  /** Replaces built-in strings. */
  @property({ type: Object }) strings?: Partial<DataTableStrings> = undefined;

  /** The sort, first entry first. An entry for a column that does not exist waits for it. */
  @property({ type: Array })
  get sort(): readonly SortEntry[] {
    return this.#features.sorting.sort;
  }
  set sort(sort: readonly SortEntry[] | undefined) {
    this.#features.sorting.assign(sort);
  }

  /** Each column's filter, by name. An entry for a column that does not exist waits for it. */
  @property({ type: Object })
  get filters(): Filters {
    return this.#features.filters.filters;
  }
  set filters(filters: Filters | undefined) {
    this.#features.filters.assign(filters);
  }

  /** The names of the columns to group by, outermost first: an array, or `state, species`. */
  @property()
  get groupBy(): readonly string[] {
    return this.#features.grouping.groupBy;
  }
  set groupBy(groupBy: readonly string[] | string | undefined) {
    this.#features.grouping.assign(groupBy);
  }

  /** The names of the columns whose values become the columns of a cross table: an array, or `year, quarter`. */
  @property()
  get pivotBy(): readonly string[] {
    return this.#features.pivoting.pivotBy;
  }
  set pivotBy(pivotBy: readonly string[] | string | undefined) {
    this.#features.pivoting.assign(pivotBy);
  }

  /** The selected rows, in the order of `data`. Those assigned are matched by key. */
  @property({ type: Array })
  get selectedRows(): readonly Row[] {
    return this.#features.selection.rows as Row[];
  }
  set selectedRows(rows: readonly Row[] | undefined) {
    this.#features.selection.assign(rows);
  }

  /** With `cell-selection`, the selected block: indexes of the view, both included, and column names. */
  @property({ type: Object })
  get selectedRange(): CellRange | null {
    return this.#features.range.range;
  }
  set selectedRange(range: CellRange | null | undefined) {
    this.#features.range.assign(range);
  }

  /** The rows whose details are open, or in a tree the open nodes. Those assigned are matched by key. */
  @property({ type: Array })
  get expandedRows(): readonly Row[] {
    const { tree, details } = this.#features;
    return (tree.isOn ? tree : details).rows as Row[];
  }
  set expandedRows(rows: readonly Row[] | undefined) {
    // The table may be made a tree later in the same turn.
    const checked = this.#grid.services.notices.checked('expandedRows', () => readRowList(rows));
    if (!checked) return;
    this.#features.details.assign(checked);
    this.#features.tree.assign(checked);
  }

  /** The sort, filters, page and column layout, as versioned plain JSON. */
  @property({ type: Object })
  get state(): TableState {
    return JSON.parse(this.#features.savedState.json);
  }
  set state(state: TableState | undefined) {
    if (state != null) this.#features.savedState.restore(state, 'state');
  }

  /** The filtered, sorted rows of all pages, current after `updateComplete`. Of a lazy table, those that are loaded. */
  get viewRows(): Row[] {
    return this.#rows.inView as Row[];
  }

  /** The keys of the selected rows, as a form submits them. */
  get value(): string[] {
    return this.#features.formField.value;
  }

  /** The selection for a server: keys, or after Select all on a lazy table, a query and the keys that are left out. */
  get selection(): TableSelection {
    return this.#features.selection.value;
  }

  /** How many rows meet the filters. Of a source that gives no total, how many are known so far. */
  get rowCount(): number {
    return this.#rows.snapshot.view.count;
  }

  /** Each column's `aggregate` over the rows that meet the filters, by name. Current after `updateComplete`. */
  get totals(): Record<string, unknown> {
    return this.#features.totals.values;
  }

  /** Reads a file into `data`, as `src` does. Resolves when its rows are shown. */
  load(file: Blob): Promise<void> {
    return this.#features.loading.load(file);
  }

  /** The rows that the user has added, updated and removed since `acceptChanges()`. */
  get changes(): RowChanges<Row> {
    return this.#features.changes.value as RowChanges<Row>;
  }

  /** Whether there is a step for `undo()` to take back. */
  get canUndo(): boolean {
    return this.#features.history.can('undo');
  }

  /** Whether there is a step for `redo()` to make again. */
  get canRedo(): boolean {
    return this.#features.history.can('redo');
  }

  /** Opens a cell's editor, turning to its page. It is open after `updateComplete`. */
  startEdit(row: Row, columnName: string): void {
    this.#features.startEdit(row, columnName);
  }

  /** Takes back the user's last edit, paste, fill, addition or removal. Resolves to whether that changed anything. */
  async undo(): Promise<boolean> {
    return !!(await this.#features.history.go('undo'));
  }

  /** Makes again the step that was last undone. Resolves to whether that changed anything. */
  async redo(): Promise<boolean> {
    return !!(await this.#features.history.go('redo'));
  }

  /** Forgets the steps to undo and redo. */
  clearHistory(): void {
    this.#features.history.clear();
  }

  /** Empties `changes`. Given the `changes` that were saved, it keeps whatever the user has done since. */
  acceptChanges(saved?: Partial<RowChanges<Row>>): void {
    this.#features.changes.accept(saved);
  }

  /** Takes back all that is in `changes`, as one step that can be undone. */
  revertChanges(): Promise<void> {
    return this.#features.changes.revert();
  }

  /** Opens every group or node. */
  expandAll(): void {
    this.#features.folding.setAll(false);
    this.#features.tree.setAll(false);
  }

  /** Folds every group or node. */
  collapseAll(): void {
    this.#features.folding.setAll(true);
    this.#features.tree.setAll(true);
  }

  /** Replaces the rows that have these rows' keys, and appends the others. Needs `row-key`. */
  updateRows(rows: readonly Row[]): void {
    this.#features.live.update(rows);
  }

  /** Removes rows, given as rows or as keys. Needs `row-key`. */
  removeRows(rows: readonly unknown[]): void {
    this.#features.live.remove(rows);
  }

  /** Reads again rows that were changed in place. A lazy table fetches its rows again. */
  refresh(): void {
    this.#rows.refresh();
    this.requestUpdate();
  }

  /** Brings the row at an index of the view to the top, turning to its page. */
  scrollToRow(index: number): void {
    this.#grid.scrollToRow(index);
  }

  /** The row and cell that an event or a node is in, or null. */
  contextOf(eventOrNode: Event | Node): RowContext<Row> | null {
    return this.#grid.contextOf(eventOrNode) as RowContext<Row> | null;
  }

  /** Replaces a row's messages. An empty list clears them. */
  setMessages(row: Row, messages: readonly (RowMessage | string)[]): void {
    this.#features.messages.assign(row, messages);
  }

  /** A row's messages. */
  getMessages(row: Row): RowMessage[] {
    return [...this.#features.messages.of(row)];
  }

  /** Clears the messages of one row, or of all. */
  clearMessages(row?: Row): void {
    this.#features.messages.clear(row);
  }

  /** The view as CSV: filtered, sorted, with the visible columns in their order and a header row. */
  toCSV(options?: CsvOptions): Promise<string> {
    return this.#features.exporter.toCSV(options);
  }

  /** Saves the view as a CSV file with a byte-order mark. */
  downloadCSV(name = 'table.csv', options?: CsvOptions): Promise<void> {
    return this.#features.exporter.downloadCSV(name, options);
  }

  /** The view as an Excel workbook, with real numbers, dates and booleans, its groups and its totals. */
  toXLSX(options?: ExportOptions): Promise<Blob> {
    return this.#features.exporter.toXLSX(options);
  }

  /** Saves the view as an Excel workbook. */
  downloadXLSX(name = 'table.xlsx', options?: ExportOptions): Promise<void> {
    return this.#features.exporter.downloadXLSX(name, options);
  }

  /**
   * Called between writing rows and measuring them, for a framework that fills their cells in one batch.
   * @internal
   */
  declare beforeMeasure?: () => void;

  /** @internal */
  [ROW_KEY](row: object): unknown {
    return this.#rows.identity.keyOf(row);
  }

  /** @internal */
  formResetCallback(): void {
    this.#features.formField.reset();
  }

  /** @internal */
  [CHILD_CHANGED](): void {
    this.#grid.childrenChanged();
  }

  /** @internal */
  override requestUpdate(name?: PropertyKey, old?: unknown, options?: PropertyDeclaration): void {
    super.requestUpdate(name, old, options);
    if (!name) return;
    // An array that is assigned again has been changed in place.
    this.#grid.assigned(name);
    super.requestUpdate();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#grid.connect();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#grid.disconnect();
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    await this.#grid.caughtUp(super.getUpdateComplete());
    return true;
  }

  protected override willUpdate(): void {
    this.#grid.update();
  }

  protected override render(): unknown {
    return this.#grid.render();
  }

  protected override updated(): void {
    this.#grid.updated();
  }
}
