import type { ColumnModel, Filter } from '../../model/types.js';

/** A column element's way to its entry in its table's `filters`. */
export interface FilterLink {
  /** Whether the column is still the one that the link was made for. */
  holds(): boolean;
  read(): Filter | undefined;
  write(change: Filter): void;
}

/** The method that ties an element's filter properties to a table, and gives what was set before. */
export const LINK_FILTER: unique symbol = Symbol('linkFilter');

export interface LinkableColumn extends ColumnModel, Pick<Node, 'parentNode'> {
  [LINK_FILTER](link: FilterLink): Filter;
}
