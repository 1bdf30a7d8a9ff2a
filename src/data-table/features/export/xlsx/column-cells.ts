import type { Snapshot } from '../../../model/pipeline/request.js';
import { writtenFigure } from '../../../model/pivot/cross-columns.js';
import type { Task } from '../../../model/tasks.js';
import { totalText } from '../../../model/totals/total-text.js';
import { aggregateOf, totallerOf, type RowSpan, type Total, type Totaller } from '../../../model/totals/totaller.js';
import type { Aggregate } from '../../../model/types.js';
import { remembering } from '../../../model/values/remembering.js';
import { isBlank } from '../../../model/values/values.js';
import type { CellStyles, Look } from './cell-styles.js';
import { numberCell, penOf, textCell, valueCellsOf, type Pen, type ValueCell } from './cells.js';
import { generalCode } from './number-formats.js';
import type { SheetColumn } from './table.js';

/** Excel's deepest indent. */
const MOST_INDENT = 250;

/** Writes the cells of one column: those of its rows, and those of its totals. */
export class ColumnCells {
  readonly aggregate?: Aggregate;
  #exported: SheetColumn;
  #snapshot: Snapshot;
  #valueCell: ValueCell;
  #totaller?: Totaller;
  /** By indent. */
  readonly pen: (indent: number) => Pen;
  readonly boldPen: (indent: number) => Pen;

  constructor(exported: SheetColumn, snapshot: Snapshot, styles: CellStyles, isRightToLeft: boolean) {
    const { column } = exported;
    const { pivot, request, report, lang } = snapshot;
    this.#exported = exported;
    this.#snapshot = snapshot;
    this.#valueCell = valueCellsOf(column, lang);
    this.aggregate = pivot ? undefined : aggregateOf(column, request.aggregates, report);
    const sides = isRightToLeft
      ? ({ start: 'right', end: 'left' } as const)
      : ({ start: 'left', end: 'right' } as const);
    const align: Look['align'] = column.align === 'center' ? 'center' : column.align && sides[column.align];
    const pens = (look: Look) =>
      remembering((indent: number) => penOf(styles, { ...look, align, indent: Math.min(indent, MOST_INDENT) }));
    this.pen = pens({});
    this.boldPen = pens({ isBold: true });
  }

  /** Whether a row has no value here, and so shows a total if it is a parent in a tree. */
  rollsUp(row: object): boolean {
    return !!this.aggregate && isBlank(this.#exported.column.key.read(row));
  }

  ofRow(row: object, index: number, pen: Pen): string {
    const { column, text } = this.#exported;
    const { key, name } = column;
    if (key.type === 'text') return textCell(text(row, index), pen);
    // A formatter or a list of options may turn a number into a word, and then the word is what the user knows it by.
    const ownText = key.type === 'number' && !key.format ? text(row, index) : undefined;
    if (ownText !== undefined && !/\p{Nd}/u.test(ownText)) return textCell(ownText, pen);
    const form = this.#snapshot.pivot && writtenFigure(row, name)?.form;
    return this.#valueCell(key.read(row), pen, form) ?? textCell(ownText ?? text(row, index), pen);
  }

  /** Of a column that has an aggregate, over rows in memory. */
  *totalOf(span: RowSpan): Task<Total> {
    this.#totaller ??= yield* totallerOf(this.#exported.column, this.aggregate!, this.#snapshot);
    return yield* this.#totaller(span);
  }

  textOfTotal({ value, text }: Pick<Total, 'value' | 'text'>): string {
    return text ?? totalText(value, this.#exported.column, this.aggregate!, this.#snapshot.lang);
  }

  ofTotal(total: Pick<Total, 'value' | 'text' | 'form'>, pen: Pen): string {
    const { value, form } = total;
    const { aggregate } = this;
    const { type } = this.#exported.column.key;
    const isCount = aggregate === 'count' || aggregate === 'distinct';
    const isExtreme = aggregate === 'min' || aggregate === 'max';
    const isOfColumn =
      type === 'number' ? !isCount && (isExtreme || typeof value !== 'string') : isExtreme || value instanceof Date;
    const cell = isOfColumn ? this.#valueCell(value, pen, form) : undefined;
    if (cell) return cell;
    const isNumber = typeof value === 'number' && Number.isFinite(value);
    return isNumber ? numberCell(value, generalCode(value), pen) : textCell(this.textOfTotal(total), pen);
  }
}
