import type { Feature } from '../../grid/feature.js';
import type { GridServices } from '../../grid/services.js';
import type { CellWriter } from '../editing/cell-writer.js';
import type { RowSelection } from '../selection/row-selection.js';
import type { TreeRows } from '../tree/tree-rows.js';
import { RangeCopy } from './clipboard/range-copy.js';
import { RangePaste } from './clipboard/range-paste.js';
import { RangeFill } from './fill/range-fill.js';
import { RangeKeys } from './range-keys.js';
import { RangeMarks } from './range-marks.js';
import { RangePointer } from './range-pointer.js';
import { RangeSelection, type RangeOptions } from './range-selection.js';
import { RangeSummary } from './range-summary.js';
import { RangeWriter } from './range-writer.js';
import type { rangeStrings } from './strings.js';

interface Helpers {
  cellWriter: Pick<CellWriter, 'write'>;
  rowSelection: Pick<RowSelection, 'isMultiple'>;
  treeRows: Pick<TreeRows, 'rollUpsOf'>;
}

/**
 * Makes the parts of `cell-selection`. In the list of features, `controls` go before the rows' selection, whose keys
 * and clicks they take on data cells, and `marks` after it.
 */
export function createRanges(
  options: RangeOptions & { statusBar: boolean },
  grid: GridServices<typeof rangeStrings>,
  { cellWriter, rowSelection, treeRows }: Helpers,
) {
  const selection = new RangeSelection(options, grid);
  const summary = new RangeSummary(options, grid, selection);
  const writer = new RangeWriter(grid, cellWriter);
  const fill = new RangeFill(grid, selection, writer);
  const controls: Feature[] = [
    selection,
    summary,
    writer,
    fill,
    new RangeKeys(grid, selection),
    new RangePointer(grid, selection, rowSelection),
    new RangeCopy(grid, { selection, writer, treeRows }),
    new RangePaste(grid, selection, writer),
  ];
  return { selection, summary, controls, marks: new RangeMarks(grid, selection, fill) };
}
