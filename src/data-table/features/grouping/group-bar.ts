import { html, nothing, type TemplateResult } from 'lit';
import { icon } from '../../../core/icon.js';
import { HEADERS, type HeaderAddition } from '../../grid/bands.js';
import type { Bars, Feature } from '../../grid/feature.js';
import { followDrag } from '../../grid/input/drag.js';
import { isOn, isOnControl, type Spot } from '../../grid/input/spot.js';
import type { Needs } from '../../grid/services.js';
import type { Column } from '../../model/columns/columns.js';
import type { Folding } from './folding.js';
import type { Grouping } from './grouping.js';
import type { groupingStrings } from './strings.js';

const CROSS = 'm4.5 4.5 7 7m0-7-7 7';
const FOLD_BUTTONS = [
  { label: 'expandAll', isFolded: false, path: 'm4.5 6 3.5-3.5L11.5 6m-7 4L8 13.5l3.5-3.5' },
  { label: 'collapseAll', isFolded: true, path: 'M4.5 2.5 8 6l3.5-3.5m-7 11L8 10l3.5 3.5' },
] as const;

export interface GroupBarOptions {
  groupBar: boolean;
}

type Services = Needs<'rows' | 'geometry' | 'elements' | 'text' | 'nameOf' | 'connection', typeof groupingStrings>;

interface Helpers {
  grouping: Pick<Grouping, 'groupBy' | 'canGroupBy' | 'regroup'>;
  folding: Pick<Folding, 'setAll'>;
}

/** The bar that shows what the rows are grouped by and takes headers, and the buttons that open and fold all groups. */
export class GroupBar implements Feature {
  #options: GroupBarOptions;
  #grid: Services;
  #helpers: Helpers;

  constructor(options: GroupBarOptions, grid: Services, helpers: Helpers) {
    this.#options = options;
    this.#grid = grid;
    this.#helpers = helpers;
  }

  readonly on = { pointerdown: (spot: Spot, event: PointerEvent) => this.#onPress(spot, event) };

  get #element(): HTMLElement {
    return this.#grid.elements.grid.parentElement!.querySelector('[part=group-bar]')!;
  }

  get #grouped(): Column[] {
    return this.#helpers.grouping.groupBy.flatMap((name) => this.#grid.rows.columnNamed(name) ?? []);
  }

  bars(): Bars {
    const isGrouped = this.#grid.rows.snapshot.rules.some(({ groupColumn }) => groupColumn);
    const buttons = isGrouped ? this.#renderFoldButtons() : undefined;
    return this.#options.groupBar ? { above: this.#renderBar(buttons) } : { toolbarEnd: buttons };
  }

  header(column: Column): HeaderAddition {
    return { attributes: { 'data-groupable': this.#takes(column) && 'true' } };
  }

  #takes(column: Column): boolean {
    return this.#options.groupBar && this.#helpers.grouping.canGroupBy(column);
  }

  #renderFoldButtons(): TemplateResult {
    const { text } = this.#grid;
    const buttons = FOLD_BUTTONS.map(
      ({ label, isFolded, path }) =>
        html`<button
          class="button quiet"
          aria-label=${text(label)}
          title=${text(label)}
          @click=${() => this.#helpers.folding.setAll(isFolded)}
        >
          ${icon(path)}
        </button>`,
    );
    return html`<span class="fold-buttons">${buttons}</span>`;
  }

  #renderBar(buttons: TemplateResult | undefined): TemplateResult {
    const { rows, text, nameOf } = this.#grid;
    const { grouping } = this.#helpers;
    const grouped = this.#grouped;
    const offered = rows.visibleColumns.filter((column) => this.#takes(column) && !grouped.includes(column));
    const add = ({ target }: { target: HTMLSelectElement }) => {
      const column = offered[target.selectedIndex - 1];
      target.selectedIndex = 0;
      if (column) grouping.regroup([...grouping.groupBy, column.name]);
    };
    return html`
      <div part="group-bar" class="bar" role="group" aria-label=${text('groupBy')}>
        <span class="hint">${text(grouped.length ? 'groupBy' : 'groupHint')}</span>
        ${grouped.map((column) => this.#renderChip(column))}
        <select aria-label=${text('addGroup')} @change=${add}>
          <option>${text('addGroup')}</option>
          ${offered.map((column) => html`<option>${nameOf(column)}</option>`)}
        </select>
        ${buttons ?? nothing}
      </div>
    `;
  }

  #renderChip(column: Column): TemplateResult {
    const { text, nameOf } = this.#grid;
    const { grouping } = this.#helpers;
    const remove = () => {
      // The button is about to go.
      this.#element.querySelector('select')!.focus();
      grouping.regroup(grouping.groupBy.filter((name) => name !== column.name));
    };
    return html`
      <span class="group-chip">
        <span>${nameOf(column)}</span>
        <button class="button quiet" aria-label=${text('removeGroup', { column: nameOf(column) })} @click=${remove}>
          ${icon(CROSS)}
        </button>
      </span>
    `;
  }

  #onPress(spot: Spot, down: PointerEvent): void {
    const { column } = spot.placed;
    if (spot.band !== HEADERS || !column || !this.#takes(column)) return;
    if (down.button || isOnControl(spot) || isOn(spot, '.resizer')) return;
    const bar = this.#element;
    const isOver = ({ clientX, clientY }: PointerEvent) => {
      const { left, right, top, bottom } = bar.getBoundingClientRect();
      return clientX >= left && clientX <= right && clientY >= top && clientY <= bottom;
    };
    const move = (event: PointerEvent) => bar.toggleAttribute('data-over', isOver(event));
    const end = (event: PointerEvent | undefined) => {
      bar.removeAttribute('data-over');
      if (event && isOver(event)) this.#drop(column, event.clientX);
    };
    followDrag(down, { move, end }, this.#grid.connection());
  }

  /** The column goes before the first chip whose middle is past the pointer. */
  #drop({ name }: Column, x: number): void {
    const { grouping } = this.#helpers;
    const sign = this.#grid.geometry.rtl ? -1 : 1;
    const next = [...this.#element.querySelectorAll('.group-chip')].findIndex((chip) => {
      const { left, width } = chip.getBoundingClientRect();
      return (left + width / 2 - x) * sign > 0;
    });
    const names = this.#grouped.map((column) => column.name);
    const at = next < 0 ? names.length : next;
    const isOther = (other: string) => other !== name;
    grouping.regroup([...names.slice(0, at).filter(isOther), name, ...names.slice(at).filter(isOther)]);
  }
}
