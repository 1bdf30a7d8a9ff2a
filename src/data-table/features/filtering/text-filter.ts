import { html, type TemplateResult } from 'lit';
import { icon } from '../../../core/icon.js';
import { CELL_CONTROL } from '../../grid/dom.js';
import { menuOf, type MenuItem } from '../../grid/menu.js';
import type { Needs } from '../../grid/services.js';
import type { Column } from '../../model/columns/columns.js';
import { modeOf } from '../../model/filter/filter.js';
import { MATCH_MODES, needsNoValue } from '../../model/filter/modes.js';
import type { MatchMode } from '../../model/types.js';
import type { FilterBoxes } from './filter-boxes.js';
import { MODE_LOOKS } from './mode-looks.js';
import type { filteringStrings } from './strings.js';

export const MODE_BUTTON = '[part=filter-mode]';

type Services = Needs<'popup' | 'text' | 'nameOf', typeof filteringStrings>;

const popupIdOf = ({ name }: Column) => `mode ${name}`;

/** A column's filter box, with a menu of the ways in which it can match. */
export class TextFilter {
  #grid: Services;
  #boxes: FilterBoxes;

  constructor(grid: Services, boxes: FilterBoxes) {
    this.#grid = grid;
    this.#boxes = boxes;
  }

  render(column: Column): TemplateResult {
    const { popup, text, nameOf } = this.#grid;
    const label = text('filterColumn', { column: nameOf(column) });
    // The app's function does its own matching.
    if (column.model.filterFunction)
      return this.#boxes.renderBox(column, 'value', { label, placeholder: text('filter') });
    const picked = this.#boxes.pickedMode(column);
    const looks = MODE_LOOKS[this.#modeOf(column)];
    const description = picked && text(looks.name);
    const labels = { label, description, placeholder: description ?? text('filter'), shortcut: 'Alt+ArrowDown' };
    return html`<span class="filter-box">
      ${this.#boxes.renderBox(column, 'value', labels)}
      <button
        part="filter-mode"
        class="button quiet ${CELL_CONTROL}"
        tabindex="-1"
        title=${text(looks.name)}
        ?data-picked=${!!picked}
        aria-label=${this.#menuLabelOf(column)}
        aria-haspopup="menu"
        aria-expanded=${popup.isOpen(popupIdOf(column))}
      >
        ${icon(looks.icon)}
      </button>
    </span>`;
  }

  /** Shows the menu of the box in a cell. Returns false if it has none. */
  showModes(column: Column, cell: HTMLElement, how: 'open' | 'toggle'): boolean {
    const { popup } = this.#grid;
    const anchor = cell.querySelector<HTMLElement>(MODE_BUTTON);
    if (!anchor) return false;
    const itemsOf = (modes: MatchMode[]) => ({ items: modes.map((mode) => this.#itemOf(column, mode)) });
    popup[how]({
      ...menuOf(popup, () => [
        itemsOf(MATCH_MODES.filter((mode) => !needsNoValue(mode))),
        itemsOf(MATCH_MODES.filter(needsNoValue)),
      ]),
      id: popupIdOf(column),
      label: this.#menuLabelOf(column),
      anchor,
      opener: cell.querySelector('input')!,
    });
    return true;
  }

  #menuLabelOf(column: Column): string {
    return this.#grid.text('matchMode', { column: this.#grid.nameOf(column) });
  }

  #modeOf(column: Column): MatchMode {
    return modeOf(column, { matchMode: this.#boxes.pickedMode(column) });
  }

  #itemOf(column: Column, mode: MatchMode): MenuItem {
    return {
      label: this.#grid.text(MODE_LOOKS[mode].name),
      icon: MODE_LOOKS[mode].icon,
      checked: mode === this.#modeOf(column),
      isRadio: true,
      choose: () => this.#boxes.pickMode(column, mode === modeOf(column, undefined) ? undefined : mode),
    };
  }
}
