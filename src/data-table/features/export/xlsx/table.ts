import type { PlacedColumn } from '../../../grid/columns/placement.js';
import type { Snapshot } from '../../../model/pipeline/request.js';
import type { ExportedColumn } from '../exported-columns.js';
import type { ExportedRows } from '../exported-rows.js';

export interface SheetColumn extends ExportedColumn {
  /** Undefined while the table has not been laid out. */
  placed?: PlacedColumn;
}

/** All that a workbook is made from, as it was when the export began. */
export interface ExportedTable {
  name?: string;
  snapshot: Snapshot;
  columns: readonly SheetColumn[];
  rows: ExportedRows;
  /** Whether the rows are all those of the view. */
  isWhole: boolean;
  /** Over all those rows, by column name. */
  totals: Record<string, unknown>;
  isRightToLeft: boolean;
  words: { total: string; blank: string };
}
