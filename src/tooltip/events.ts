/** The detail of the tooltip's events. */
export interface TooltipDetail<Row = unknown> {
  /** The element that the tooltip describes: in a table, the cell, or the content that `selector` matched. */
  target: HTMLElement;
  /** The table's row. Outside a table, the target's `dataset`. */
  row: Row;
  /** The row's position in the table's view; -1 outside a table. */
  index: number;
  /** The column's name; null outside a table's data cells. */
  column: string | null;
}

/** What a renderer is given beside the row. */
export interface TooltipContext extends Omit<TooltipDetail, 'row'> {
  /** The cell's value. Outside a table, the target's title, or else its text. */
  value: unknown;
  /** Aborts when the result is no longer wanted. */
  signal: AbortSignal;
}

declare global {
  interface GlobalEventHandlersEventMap {
    'ace-before-tooltip-show': CustomEvent<TooltipDetail>;
    'ace-tooltip-show': CustomEvent<TooltipDetail>;
    'ace-tooltip-hide': CustomEvent<TooltipDetail>;
  }
}
