// The one list of the table's features, with their styles and their strings.
import type { Feature } from '../grid/feature.js';
import type { GridServices } from '../grid/services.js';
import { CardBar } from './cards/card-bar.js';
import { Cards, type CardOptions } from './cards/cards.js';
import { cardStrings } from './cards/strings.js';
import { Changes, type ChangeOptions } from './changes/changes.js';
import { changeStrings } from './changes/strings.js';
import { changeStyles } from './changes/styles.js';
import { SetupChecks, type CheckedOptions } from './checks/setup-checks.js';
import { ColumnChanges } from './column-layout/column-changes.js';
import { ColumnLayout, type ColumnLayoutOptions } from './column-layout/column-layout.js';
import { LayoutMenu } from './column-layout/layout-menu.js';
import { columnLayoutStrings } from './column-layout/strings.js';
import { columnLayoutStyles } from './column-layout/styles.js';
import { ColumnMenu, type ColumnMenuOptions } from './column-menu/column-menu.js';
import { columnMenuStrings } from './column-menu/strings.js';
import { columnMenuStyles } from './column-menu/styles.js';
import { ConditionalRows, type ConditionalRowOptions } from './conditional-rows/conditional-rows.js';
import { conditionalRowStyles } from './conditional-rows/styles.js';
import { RowDetails } from './details/row-details.js';
import { detailStrings } from './details/strings.js';
import { CellSeeker, type SeekerOptions } from './editing/cell-seeker.js';
import { CellWriter } from './editing/cell-writer.js';
import { Editing } from './editing/editing.js';
import { OptionLabels } from './editing/option-labels.js';
import { RefusalRow } from './editing/refusal-row.js';
import { Refusals } from './editing/refusals.js';
import { RowWriter } from './editing/row-writer.js';
import { Saves } from './editing/saves.js';
import { startEdit } from './editing/start-edit.js';
import { editingStrings } from './editing/strings.js';
import { editingStyles } from './editing/styles.js';
import { TypeToEdit } from './editing/type-to-edit.js';
import { Exporter, type ExportSettings } from './export/exporter.js';
import { exportStrings } from './export/strings.js';
import { exportStyles } from './export/styles.js';
import { FilterChips } from './filtering/filter-chips.js';
import { FilterControls, type FilterControlOptions } from './filtering/filter-controls.js';
import { FilterState, type FilterSettings } from './filtering/filter-state.js';
import { filteringStrings } from './filtering/strings.js';
import { filteringStyles } from './filtering/styles.js';
import { FilterWarmUp } from './filtering/warm-up.js';
import { FormField, type FormFieldOptions } from './form/form-field.js';
import { formStrings } from './form/strings.js';
import { Folding, type FoldingOptions } from './grouping/folding.js';
import { GroupBar, type GroupBarOptions } from './grouping/group-bar.js';
import { GroupRows } from './grouping/group-rows.js';
import { Grouping, type GroupingOptions } from './grouping/grouping.js';
import { StuckGroups } from './grouping/stuck-groups.js';
import { groupingStrings } from './grouping/strings.js';
import { groupingStyles } from './grouping/styles.js';
import { HeaderGroups } from './header-groups/header-groups.js';
import { headerGroupStyles } from './header-groups/styles.js';
import { History } from './history/history.js';
import { historyStrings } from './history/strings.js';
import { InnerControls, type InnerControlOptions } from './inner-table/inner-controls.js';
import { InnerTable, type InnerTableOptions } from './inner-table/inner-table.js';
import { innerTableStrings } from './inner-table/strings.js';
import { LazyRows, type LazyOptions } from './lazy/lazy-rows.js';
import { ServerDownload } from './lazy/server-download.js';
import { ChangeHighlights, type HighlightOptions } from './live/change-highlights.js';
import { HeldRows } from './live/held-rows.js';
import { LiveRows } from './live/live-rows.js';
import { liveStyles } from './live/styles.js';
import { Loading, type LoadingOptions } from './loading/loading.js';
import { loadingStyles } from './loading/styles.js';
import { RowMessages } from './messages/row-messages.js';
import { messageStyles } from './messages/styles.js';
import { Paging, type PagingOptions } from './paging/paging.js';
import { pagingStrings } from './paging/strings.js';
import { pagingStyles } from './paging/styles.js';
import { DrillDown } from './pivot/drill-down.js';
import { Pivoting, type PivotOptions } from './pivot/pivoting.js';
import { pivotStrings } from './pivot/strings.js';
import { pivotStyles } from './pivot/styles.js';
import { Adding } from './row-actions/adding.js';
import { Removing, type RemovingOptions } from './row-actions/removing.js';
import { RowMaker, type RowMakerOptions } from './row-actions/row-maker.js';
import { rowActionStrings } from './row-actions/strings.js';
import type { RangeOptions } from './ranges/range-selection.js';
import { createRanges } from './ranges/ranges.js';
import { rangeStrings } from './ranges/strings.js';
import { rangeStyles } from './ranges/styles.js';
import { SavedState, type SavedStateOptions } from './saved-state/saved-state.js';
import { UrlState, type UrlStateOptions } from './saved-state/url-state.js';
import { RowSelection, type SelectionOptions } from './selection/row-selection.js';
import { SelectionControls } from './selection/selection-controls.js';
import { selectionStrings } from './selection/strings.js';
import { selectionStyles } from './selection/styles.js';
import { Sorting, type SortingOptions } from './sorting/sorting.js';
import { sortingStrings } from './sorting/strings.js';
import { sortingStyles } from './sorting/styles.js';
import { StatusBar, type StatusBarOptions } from './status-bar/status-bar.js';
import { statusBarStrings } from './status-bar/strings.js';
import { statusBarStyles } from './status-bar/styles.js';
import { Footer } from './totals/footer.js';
import { totalStrings } from './totals/strings.js';
import { totalStyles } from './totals/styles.js';
import { Totals } from './totals/totals.js';
import type { BranchOptions } from './tree/branches.js';
import { treeStrings } from './tree/strings.js';
import { treeStyles } from './tree/styles.js';
import { TreeRows } from './tree/tree-rows.js';
import { TreeState } from './tree/tree-state.js';

export const featureStyles = [
  sortingStyles,
  filteringStyles,
  pagingStyles,
  selectionStyles,
  rangeStyles,
  columnLayoutStyles,
  columnMenuStyles,
  headerGroupStyles,
  conditionalRowStyles,
  groupingStyles,
  totalStyles,
  treeStyles,
  pivotStyles,
  statusBarStyles,
  messageStyles,
  editingStyles,
  changeStyles,
  liveStyles,
  exportStyles,
  loadingStyles,
];

export const featureStrings = {
  ...sortingStrings,
  ...filteringStrings,
  ...pagingStrings,
  ...selectionStrings,
  ...rangeStrings,
  ...columnLayoutStrings,
  ...columnMenuStrings,
  ...detailStrings,
  ...groupingStrings,
  ...totalStrings,
  ...treeStrings,
  ...pivotStrings,
  ...statusBarStrings,
  ...innerTableStrings,
  ...formStrings,
  ...cardStrings,
  ...editingStrings,
  ...historyStrings,
  ...rowActionStrings,
  ...changeStrings,
  ...exportStrings,
};

/** The properties of the element that features read and write. */
type Options = LoadingOptions &
  LazyOptions &
  SortingOptions &
  FilterSettings &
  FilterControlOptions &
  PagingOptions &
  SelectionOptions &
  RangeOptions &
  ColumnLayoutOptions &
  ColumnMenuOptions &
  ConditionalRowOptions &
  GroupingOptions &
  GroupBarOptions &
  FoldingOptions &
  BranchOptions &
  PivotOptions &
  StatusBarOptions &
  HighlightOptions &
  SeekerOptions &
  RowMakerOptions &
  RemovingOptions &
  ChangeOptions &
  ExportSettings &
  InnerTableOptions &
  InnerControlOptions &
  FormFieldOptions &
  UrlStateOptions &
  CardOptions &
  CheckedOptions &
  SavedStateOptions;

/** Makes a table's features. `list` is for the grid, and the others are what the element's own members call. */
export function createFeatures(options: Options, grid: GridServices<typeof featureStrings>) {
  const loading = new Loading(options, grid);
  const paging = new Paging(options, grid);
  const sorting = new Sorting(options, grid, paging);
  const filters = new FilterState(options, grid, paging);
  const filterControls = new FilterControls(options, grid, filters);
  const columnChanges = new ColumnChanges(grid);
  const folding = new Folding(options, grid);
  const grouping = new Grouping(options, grid, { paging, folding });
  const totals = new Totals(grid);
  const tree = new TreeState(options, grid, folding);
  const treeRows = new TreeRows(grid, { tree, totals });
  const pivoting = new Pivoting(options, grid, { paging, grouping });
  const stateParts = [sorting, filters, paging, columnChanges, grouping, pivoting, totals, tree];
  const savedState = new SavedState(options, grid, stateParts);
  const selection = new RowSelection(options, grid);
  const innerTable = new InnerTable(options, grid);
  const formField = new FormField(options, grid, { selection, innerTable });
  const selectionControls = new SelectionControls(grid, selection);
  const live = new LiveRows(grid, selection);
  const heldRows = new HeldRows(grid);
  const messages = new RowMessages(grid);
  const writer = new RowWriter(grid);
  const refusals = new Refusals(messages);
  const rowMaker = new RowMaker(options, grid, writer);
  const cellWriter = new CellWriter(grid, { writer, refusals, rowMaker });
  const editing = new Editing(grid, { heldRows, writer, refusals });
  const seeker = new CellSeeker(options, grid, writer.access);
  const history = new History(grid, { writer, seeker });
  const changes = new Changes(options, grid, { writer, refusals });
  const ranges = createRanges(options, grid, { cellWriter, rowSelection: selection, treeRows });
  const details = new RowDetails(grid);
  const groupRows = new GroupRows(grid, { folding, totals });
  const exporter = new Exporter(options, grid, {
    selection,
    treeRows,
    totals,
    server: new ServerDownload(options, grid),
  });

  // The earlier a feature is, the sooner it shapes a request, and the stronger its claim to a click or a key.
  const list: Feature[] = [
    innerTable,
    new InnerControls(options, grid, innerTable),
    savedState,
    new UrlState(options, grid, { savedState, filters }),
    new LazyRows(options, grid),
    loading,
    live,
    heldRows,
    new ColumnLayout(options, grid, columnChanges),
    sorting,
    new ColumnMenu(options, grid, [sorting, grouping, pivoting, totals, new LayoutMenu(grid, columnChanges)]),
    new HeaderGroups(grid),
    filters,
    filterControls,
    new FilterChips(options, grid, filters),
    new FilterWarmUp(grid),
    grouping,
    new GroupBar(options, grid, { grouping, pivoting, folding }),
    groupRows,
    new StuckGroups(grid, { groupRows, folding, selectionControls }),
    new ConditionalRows(options, grid, { messages, details, folding }),
    new TypeToEdit(grid, editing),
    editing,
    new OptionLabels(grid),
    new RefusalRow(grid, { messages, refusals }),
    new Saves(grid, { writer, refusals }),
    seeker,
    history,
    new Adding(grid, { writer, rowMaker, seeker, editing }),
    ...ranges.controls,
    selection,
    selectionControls,
    formField,
    ranges.marks,
    folding,
    tree,
    treeRows,
    pivoting,
    new DrillDown(options, grid),
    details,
    messages,
    changes,
    new Removing(options, grid, { writer, selection }),
    new ChangeHighlights(options, grid),
    totals,
    new Footer(grid, totals),
    new StatusBar(options, grid, selection, ranges.summary),
    paging,
    exporter,
    new Cards(options, grid),
    new CardBar(grid, { sorting, filterControls, selectionControls }),
    new SetupChecks(options, grid),
  ];
  return {
    list,
    loading,
    sorting,
    filters,
    grouping,
    folding,
    totals,
    tree,
    pivoting,
    savedState,
    selection,
    formField,
    range: ranges.selection,
    live,
    messages,
    cellWriter,
    startEdit: (row: unknown, column: string) => startEdit(row, column, grid, { seeker, editing }),
    history,
    changes,
    details,
    exporter,
  };
}
