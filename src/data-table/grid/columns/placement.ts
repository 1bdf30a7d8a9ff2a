import type { Column } from '../../model/columns/columns.js';

/** A narrow column that a feature puts before the app's, for a checkbox or a button. */
export interface LeadingColumn {
  /** Starts with a character that no field has. */
  name: string;
  renderHeader(): unknown;
}

/** A column that is shown, with its place. */
export interface PlacedColumn {
  name: string;
  /** Undefined for a feature's own. */
  column?: Column;
  leading?: LeadingColumn;
  index: number;
  start: number;
  width: number;
  pinned?: 'start' | 'end';
  /** Whether it is the pinned column next to the free ones. */
  edge?: boolean;
}

/** How a cell is laid out in its row. */
export interface CellBox {
  /** The first column that it covers. */
  placed: PlacedColumn;
  /** How many columns it covers. */
  span: number;
  className: string;
  style: string;
}

/** Neighbouring columns that one cell covers. */
export interface ColumnRun {
  first: PlacedColumn;
  last: PlacedColumn;
}

const endOf = ({ start, width }: PlacedColumn) => start + width;

function classOf({ first, last }: ColumnRun): string {
  const classes = ['cell'];
  if (first.leading) classes.push('control');
  const column = first === last ? first.column : undefined;
  const isNumber = column?.key.type === 'number';
  const align = column?.align ?? (isNumber ? 'end' : undefined);
  if (isNumber) classes.push('number');
  if (align) classes.push(`align-${align}`);
  if (first.pinned) classes.push('pinned', first.pinned);
  if (first.edge || last.edge) classes.push('edge');
  return classes.join(' ');
}

/** The boxes of a row's cells, in a row of this width. Margins stand in for the columns that no cell covers. */
export function boxesOf(runs: readonly ColumnRun[], total: number): CellBox[] {
  return runs.map((run, i) => {
    const { first, last } = run;
    const previous = runs[i - 1]?.last;
    const next = runs[i + 1]?.first;
    const styles = [`width:${endOf(last) - first.start}px`];
    // A sticky box cannot move over its own margin, so the gap before one belongs to its neighbour.
    const gapBefore = first.pinned === 'end' && previous ? 0 : first.start - (previous ? endOf(previous) : 0);
    const gapAfter = next?.pinned === 'end' ? next.start - endOf(last) : 0;
    if (gapBefore) styles.push(`margin-inline-start:${gapBefore}px`);
    if (gapAfter) styles.push(`margin-inline-end:${gapAfter}px`);
    if (first.pinned === 'start') styles.push(`inset-inline-start:${first.start}px`);
    if (first.pinned === 'end') styles.push(`inset-inline-end:${total - endOf(last)}px`);
    return { placed: first, span: last.index - first.index + 1, className: classOf(run), style: styles.join(';') };
  });
}
