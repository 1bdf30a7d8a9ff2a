import { html } from 'lit';
import { icon } from '../../../core/icon.js';
import { HEADERS, labelIdOf, type HeaderAddition } from '../../grid/bands.js';
import type { HeaderNeeds } from '../../grid/columns/demands.js';
import { CELL_CONTROL } from '../../grid/dom.js';
import type { Feature } from '../../grid/feature.js';
import { isOn, isOnControl, type Spot } from '../../grid/input/spot.js';
import { menuOf, type MenuSection } from '../../grid/menu.js';
import type { Needs } from '../../grid/services.js';
import type { Column } from '../../model/columns/columns.js';
import type { MenuSource } from './menu-item.js';
import type { columnMenuStrings } from './strings.js';

const DOTS = 'M8 3.5h.01M8 8h.01M8 12.5h.01';
const BUTTON = '[part=menu-button]';
const BUTTON_WIDTH = 26;
const NO_MENU = { 'aria-haspopup': false, 'aria-keyshortcuts': false, 'aria-labelledby': false } as const;

export interface ColumnMenuOptions {
  columnMenu: boolean;
}

type Services = Needs<'rows' | 'geometry' | 'popup' | 'text' | 'nameOf', typeof columnMenuStrings>;

const popupIdOf = (name: string) => `menu ${name}`;

/** Gives each header a menu of what other features offer for its column. */
export class ColumnMenu implements Feature {
  #options: ColumnMenuOptions;
  #grid: Services;
  #sources: readonly MenuSource[];

  constructor(options: ColumnMenuOptions, grid: Services, sources: readonly MenuSource[]) {
    this.#options = options;
    this.#grid = grid;
    this.#sources = sources;
  }

  readonly keys: Feature['keys'] = { 'Alt+ArrowDown': (spot) => this.#show(spot, 'open') };

  readonly on: Feature['on'] = {
    click: (spot) => isOn(spot, BUTTON) && this.#show(spot, 'toggle'),
    contextmenu: (spot, event) => {
      // A link or a box in the app's own header keeps the browser's menu.
      const isAppControl = isOnControl(spot) && !isOn(spot, BUTTON);
      if (!isAppControl && this.#show(spot, 'open')) event.preventDefault();
    },
  };

  header(column: Column): HeaderAddition {
    if (!this.#options.columnMenu) return { attributes: NO_MENU };
    const { geometry, popup } = this.#grid;
    return {
      attributes: {
        'aria-haspopup': 'menu',
        'aria-keyshortcuts': 'Alt+ArrowDown',
        // Otherwise the button's name would be read out with each cell of the column.
        'aria-labelledby': labelIdOf(geometry.byName(column.name)!),
      },
      content: html`<button
        part="menu-button"
        class="button quiet ${CELL_CONTROL}"
        tabindex="-1"
        aria-label=${this.#labelOf(column)}
        aria-haspopup="menu"
        aria-expanded=${popup.isOpen(popupIdOf(column.name))}
      >
        ${icon(DOTS)}
      </button>`,
    };
  }

  headerNeeds(): HeaderNeeds {
    return { beside: this.#options.columnMenu ? BUTTON_WIDTH : 0 };
  }

  keepsColumn(name: string): boolean {
    return this.#grid.popup.isOpen(popupIdOf(name));
  }

  #labelOf(column: Column): string {
    return this.#grid.text('columnMenu', { column: this.#grid.nameOf(column) });
  }

  #show({ band, cell, placed: { column } }: Spot, how: 'open' | 'toggle'): boolean {
    if (band !== HEADERS || !column || !this.#options.columnMenu) return false;
    const { rows, popup } = this.#grid;
    popup[how]({
      ...menuOf(popup, () => this.#sectionsOf(rows.columnNamed(column.name) ?? column)),
      id: popupIdOf(column.name),
      label: this.#labelOf(column),
      anchor: cell.querySelector<HTMLElement>(BUTTON)!,
      opener: cell,
    });
    return true;
  }

  #sectionsOf(column: Column): MenuSection[] {
    return this.#sources.flatMap((source) => source.menuSection(column) ?? []).filter(({ items }) => items.length);
  }
}
