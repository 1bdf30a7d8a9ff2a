// The one list of the table's features, with their styles and their strings.
import type { Feature } from '../grid/feature.js';
import type { GridServices } from '../grid/services.js';
import { ColumnChanges } from './column-layout/column-changes.js';
import { ColumnLayout, type ColumnLayoutOptions } from './column-layout/column-layout.js';
import { columnLayoutStrings } from './column-layout/strings.js';
import { columnLayoutStyles } from './column-layout/styles.js';
import { ConditionalRows, type ConditionalRowOptions } from './conditional-rows/conditional-rows.js';
import { conditionalRowStyles } from './conditional-rows/styles.js';
import { RowDetails } from './details/row-details.js';
import { detailStrings } from './details/strings.js';
import { Editing } from './editing/editing.js';
import { editingStrings } from './editing/strings.js';
import { editingStyles } from './editing/styles.js';
import { Exporter, type ExportOptions } from './export/exporter.js';
import { exportStrings } from './export/strings.js';
import { FilterControls, type FilterControlOptions } from './filtering/filter-controls.js';
import { FilterState, type FilterSettings } from './filtering/filter-state.js';
import { filteringStrings } from './filtering/strings.js';
import { filteringStyles } from './filtering/styles.js';
import { Folding } from './grouping/folding.js';
import { groupingStrings } from './grouping/strings.js';
import { LazyRows, type LazyOptions } from './lazy/lazy-rows.js';
import { ChangeHighlights, type HighlightOptions } from './live/change-highlights.js';
import { HeldRows } from './live/held-rows.js';
import { LiveRows } from './live/live-rows.js';
import { liveStyles } from './live/styles.js';
import { Loading, type LoadingOptions } from './loading/loading.js';
import { RowMessages } from './messages/row-messages.js';
import { messageStyles } from './messages/styles.js';
import { Paging, type PagingOptions } from './paging/paging.js';
import { pagingStrings } from './paging/strings.js';
import { pagingStyles } from './paging/styles.js';
import { SavedState, type SavedStateOptions } from './saved-state/saved-state.js';
import { RowSelection, type SelectionOptions } from './selection/row-selection.js';
import { SelectionControls } from './selection/selection-controls.js';
import { selectionStrings } from './selection/strings.js';
import { selectionStyles } from './selection/styles.js';
import { Sorting, type SortingOptions } from './sorting/sorting.js';
import { sortingStrings } from './sorting/strings.js';
import { sortingStyles } from './sorting/styles.js';
import { Footer } from './totals/footer.js';

export const featureStyles = [
  sortingStyles,
  filteringStyles,
  pagingStyles,
  selectionStyles,
  columnLayoutStyles,
  conditionalRowStyles,
  messageStyles,
  editingStyles,
  liveStyles,
];

export const featureStrings = {
  ...sortingStrings,
  ...filteringStrings,
  ...pagingStrings,
  ...selectionStrings,
  ...columnLayoutStrings,
  ...detailStrings,
  ...groupingStrings,
  ...editingStrings,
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
  ColumnLayoutOptions &
  ConditionalRowOptions &
  HighlightOptions &
  ExportOptions &
  SavedStateOptions;

/** Makes a table's features. `list` is for the grid, and the others are what the element's own members call. */
export function createFeatures(options: Options, grid: GridServices<typeof featureStrings>) {
  const paging = new Paging(options, grid);
  const sorting = new Sorting(options, grid, paging);
  const filters = new FilterState(options, grid, paging);
  const columnChanges = new ColumnChanges(grid);
  const savedState = new SavedState(options, grid, [sorting, filters, paging, columnChanges]);
  const selection = new RowSelection(options, grid);
  const live = new LiveRows(grid, selection);
  const heldRows = new HeldRows(grid);
  const messages = new RowMessages(grid);
  const details = new RowDetails(grid);
  const folding = new Folding(grid);
  const exporter = new Exporter(options, grid, selection);

  // The earlier a feature is, the sooner it shapes a request, and the stronger its claim to a click or a key.
  const list: Feature[] = [
    savedState,
    new LazyRows(options, grid),
    new Loading(options, grid),
    live,
    heldRows,
    new ColumnLayout(options, grid, columnChanges),
    sorting,
    filters,
    new FilterControls(options, grid, filters),
    new ConditionalRows(options, grid, { messages, details, folding }),
    folding,
    new Editing(grid, { messages, heldRows }),
    selection,
    new SelectionControls(grid, selection),
    details,
    messages,
    new ChangeHighlights(options, grid),
    new Footer(grid),
    paging,
    exporter,
  ];
  return { list, sorting, filters, savedState, selection, live, messages, details, exporter };
}
