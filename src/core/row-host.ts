/** The row, and the cell, that an event or a node belongs to. */
export interface RowContext<Row = unknown> {
  row: Row;
  /** The row's position in the filtered, sorted view. */
  index: number;
  /** The column's name; null outside the data cells, as in a conditional row. */
  column: string | null;
  value: unknown;
}

/** The method that gives a row's identity, which stays the same when the row's object is replaced. */
export const ROW_KEY: unique symbol = Symbol.for('ace-elements.rowKey');

/** Fired on a row host's shadow root whenever it has written to its rows. */
export const ROWS_DRAWN = 'ace-rows-drawn';

/**
 * All that a tooltip knows of a table. Its cells have the role `gridcell`, live in its shadow root, and are reused
 * for other rows as it scrolls.
 */
export interface RowHost extends HTMLElement {
  contextOf(eventOrNode: Event | Node): RowContext | null;
  [ROW_KEY](row: unknown): unknown;
}
