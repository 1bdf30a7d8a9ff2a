// What is round a sheet's rows: its header, its widths and what is frozen.
import { groupsOf } from '../../../model/columns/header-groups.js';
import { sameItems } from '../../../model/tasks.js';
import { isDayOnly } from '../../../model/values/dates.js';
import type { CellStyles, Look } from './cell-styles.js';
import { penOf, textCell } from './cells.js';
import { DAY_CODE, TIME_CODE } from './date-formats.js';
import type { ExportedTable, SheetColumn } from './table.js';
import type { SheetPlan } from './workbook.js';
import { columnLetters } from './xml.js';

/** The width of a digit in Excel's default font. */
const PIXELS_PER_CHARACTER = 7;
const USUAL_PIXELS = 120;
const WIDEST = 255;
/** Room for the filter's button. */
const HEADER_ROOM = 4;
const HEADER_LOOK: Look = { isBold: true, isShaded: true };

/** Excel shows `####` for a date that does not fit, so a column of them is never narrower than they are. */
function widthOf({ column, placed }: SheetColumn, { snapshot }: ExportedTable): number {
  const { key, model, header } = column;
  const widths = [(placed?.width ?? USUAL_PIXELS) / PIXELS_PER_CHARACTER, header.length + HEADER_ROOM];
  if (key.type === 'date' && !model.format) {
    const first = snapshot.view.rowAt(0);
    widths.push((first && isDayOnly(key.read(first)) ? DAY_CODE : TIME_CODE).length + 1);
  }
  return Math.min(WIDEST, Math.round(Math.max(...widths)));
}

/** A row for each level of header groups, in which neighbours of one group share a cell. */
function groupRows({ columns, snapshot }: ExportedTable, styles: CellStyles): Pick<SheetPlan, 'header' | 'merges'> {
  const pen = penOf(styles, { ...HEADER_LOOK, align: 'center' });
  const paths = columns.map(({ column }) => groupsOf(column, snapshot.report));
  const header: string[] = [];
  const merges: string[] = [];
  for (let level = 0; paths.some((path) => level < path.length); level++) {
    const joins = (i: number) =>
      !!paths[i]?.[level] && sameItems(paths[i - 1]?.slice(0, level + 1), paths[i].slice(0, level + 1));
    header.push(paths.map((path, i) => textCell(joins(i) ? '' : (path[level] ?? ''), pen)).join(''));
    for (let first = 0, last = 0; first < paths.length; first = ++last) {
      while (joins(last + 1)) last++;
      if (last > first) merges.push(`${columnLetters(first)}${level + 1}:${columnLetters(last)}${level + 1}`);
    }
  }
  return { header, merges };
}

export function planOf(table: ExportedTable, outlineLevels: number, styles: CellStyles): SheetPlan {
  const { name = '', columns, isRightToLeft } = table;
  const pen = penOf(styles, HEADER_LOOK);
  const { header, merges } = groupRows(table, styles);
  return {
    name,
    widths: columns.map((column) => widthOf(column, table)),
    header: [...header, columns.map(({ column }) => textCell(column.header, pen)).join('')],
    merges,
    frozenColumns: columns.filter(({ placed }) => placed?.pinned === 'start').length,
    outlineLevels,
    isRightToLeft,
  };
}
