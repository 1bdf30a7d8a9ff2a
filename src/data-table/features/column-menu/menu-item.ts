import type { Column } from '../../model/columns/columns.js';

/** One line of a column's menu. */
export interface MenuItem {
  label: string;
  /** The path of a line icon. */
  icon?: string;
  /** Set for an item that is on or off. */
  checked?: boolean;
  /** Whether it is one of several of which only one can be on. */
  isRadio?: boolean;
  choose(): void;
}

/** Items that belong together. */
export interface MenuSection {
  /** Shown over them, where they do not speak for themselves. */
  label?: string;
  items: readonly MenuItem[];
}

/** A feature that has something to offer in the columns' menus. */
export interface MenuSource {
  /** Only what this column allows. */
  menuSection(column: Column): MenuSection | undefined;
}
