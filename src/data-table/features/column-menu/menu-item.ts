import type { MenuSection } from '../../grid/menu.js';
import type { Column } from '../../model/columns/columns.js';

export type { MenuItem, MenuSection } from '../../grid/menu.js';

/** A feature that has something to offer in the columns' menus. */
export interface MenuSource {
  /** Only what this column allows. */
  menuSection(column: Column): MenuSection | undefined;
}
