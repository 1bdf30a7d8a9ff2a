import { define } from '../core/define.js';
import { AceColumn } from './column.js';
import { AceDataTable } from './data-table.js';
import { AceRow } from './row.js';

// The children first, so that a table finds them ready.
define('ace-column', AceColumn);
define('ace-row', AceRow);
define('ace-data-table', AceDataTable);

declare global {
  interface HTMLElementTagNameMap {
    'ace-column': AceColumn;
    'ace-row': AceRow;
    'ace-data-table': AceDataTable;
  }
}

export * from '../core/public.js';
export { AceColumn, AceDataTable, AceRow };
export type * from './events.js';
export type { ColumnState } from './model/columns/arrangement.js';
export type { CellRange } from './features/ranges/cell-range.js';
export type {
  DataSource,
  QueryFilter,
  QuerySort,
  TablePage,
  TableQuery,
  TableReply,
  TableSelection,
} from './model/lazy/wire.js';
export type { RowChanges } from './features/changes/changes.js';
export type { ChildLoader } from './features/tree/branches.js';
export type { TableState } from './state.js';
export type {
  Accessor,
  Aggregate,
  Alignment,
  CellContext,
  CellEditor,
  CellRenderer,
  ColumnModel,
  ConditionalRowContext,
  ConditionalRowModel,
  DateOrder,
  DatePeriod,
  DecimalMark,
  EditOption,
  EditorContext,
  EpochUnit,
  Filter,
  FilterOption,
  Filters,
  FilterType,
  FilterValue,
  GroupOrder,
  MatchMode,
  RowCondition,
  RowGroup,
  RowMessage,
  RowRenderer,
  SortEntry,
  ValueType,
} from './model/types.js';
export type { DataTableStrings } from './strings.js';
export type { CsvOptions, ExportOptions } from './features/export/options.js';
