import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { createRef, ref } from 'lit/directives/ref.js';
import { repeat } from 'lit/directives/repeat.js';
import { hasSlot } from '../../grid/children.js';
import { assignSlot } from '../../grid/light-dom.js';
import type { Needs } from '../../grid/services.js';
import { countOf } from '../../grid/strings.js';
import type { Column } from '../../model/columns/columns.js';
import type { SortEntry } from '../../model/types.js';
import type { FilterControls } from '../filtering/filter-controls.js';
import type { filteringStrings } from '../filtering/strings.js';
import type { Sorting } from '../sorting/sorting.js';
import type { cardStrings } from './strings.js';

const DIRECTIONS = [
  { direction: 'asc', label: 'ascending' },
  { direction: 'desc', label: 'descending' },
] as const;

export type SheetServices = Needs<
  'host' | 'rows' | 'popup' | 'text' | 'nameOf',
  typeof cardStrings & typeof filteringStrings
>;

export interface SheetHelpers {
  sorting: Pick<Sorting, 'sort' | 'sortBy'>;
  filterControls: Pick<FilterControls, 'hasControl' | 'renderControl' | 'toggleModes'>;
}

/** A modal sheet with the sort, and with each column's own filter control. What the user does there applies at once. */
export class Sheet {
  #grid: SheetServices;
  #helpers: SheetHelpers;
  #dialog = createRef<HTMLDialogElement>();
  /** Set while it is open. */
  #opener?: HTMLElement;

  constructor(grid: SheetServices, helpers: SheetHelpers) {
    this.#grid = grid;
    this.#helpers = helpers;
  }

  get hasContent(): boolean {
    return this.#sortable.length + this.#filterable.length > 0;
  }

  get #sortable(): Column[] {
    return this.#grid.rows.visibleColumns.filter(({ sortable }) => sortable);
  }

  get #filterable(): Column[] {
    return this.#grid.rows.visibleColumns.filter((column) => this.#helpers.filterControls.hasControl(column));
  }

  open(opener: HTMLElement): void {
    this.#opener = opener;
    this.#grid.host.requestUpdate();
  }

  close = (): void => {
    const { host, popup } = this.#grid;
    const opener = this.#opener;
    if (!opener) return;
    this.#opener = undefined;
    popup.close();
    opener.getRootNode().appendChild(popup.element);
    this.#dialog.value?.close();
    opener.focus({ preventScroll: true });
    host.requestUpdate();
  };

  render(): TemplateResult {
    const onClick = ({ target }: Event) => target === this.#dialog.value && this.close();
    return html`<dialog
      ${ref(this.#dialog)}
      part="sheet"
      aria-label=${this.#grid.text('sortAndFilter')}
      @close=${() => this.#dialog.value?.open || this.close()}
      @click=${onClick}
      @keydown=${this.#onKeyDown}
    >
      <div class="sheet">${this.#opener ? this.#renderContent() : nothing}</div>
    </dialog>`;
  }

  rendered(): void {
    const dialog = this.#dialog.value;
    if (!this.#opener || !dialog) return;
    // In the grid, the arrow keys lead to these.
    for (const control of dialog.querySelectorAll<HTMLElement>('.sheet [tabindex="-1"]')) control.tabIndex = 0;
    const slotted = this.#filterable.filter((column) => hasSlot(column, 'filter'));
    dialog.querySelectorAll('slot').forEach((slot, i) => assignSlot(slot, [slotted[i].model as Element]));
    const { element } = this.#grid.popup;
    if (element.parentNode === dialog) return;
    // All that is outside a modal dialog is inert, and the filters open the table's popup.
    dialog.append(element);
    dialog.showModal();
  }

  /** WebKit would close the sheet along with the popup that is over it. */
  #onKeyDown = (event: KeyboardEvent): void => {
    const { popup } = this.#grid;
    if (event.key !== 'Escape' || !popup.isShowing) return;
    event.preventDefault();
    popup.close();
  };

  #renderContent(): TemplateResult {
    const { rows, text } = this.#grid;
    return html`
      <div class="sheet-top">
        <b>${text('sortAndFilter')}</b>
        <span role="status"
          >${text('rowCount', { count: countOf(rows.snapshot.view.count, rows.snapshot.view.hasMore, text) })}</span
        >
        <button class="button primary" autofocus @click=${this.close}>${text('sheetDone')}</button>
      </div>
      <div class="sheet-fields">
        ${this.#sortable.length ? this.#renderSort() : nothing}
        ${repeat(
          this.#filterable,
          ({ name }) => name,
          (column) => this.#renderFilter(column),
        )}
      </div>
    `;
  }

  #renderSort(): TemplateResult {
    const { rows, text, nameOf } = this.#grid;
    const { sorting } = this.#helpers;
    const first = sorting.sort.find(({ column }) => rows.columnNamed(column));
    const sorted = rows.columnNamed(first?.column);
    const columns = [...new Set([...this.#sortable, ...(sorted ? [sorted] : [])])];
    const choose = ({ target }: { target: HTMLSelectElement }) => {
      const column = columns[target.selectedIndex - 1];
      if (column) sorting.sortBy(column, first?.direction ?? 'asc', false);
      else if (sorted) sorting.sortBy(sorted, undefined, false);
    };
    const turn = (direction: SortEntry['direction']) => sorted && sorting.sortBy(sorted, direction, true);
    return html`<div class="sheet-sort" role="group" aria-labelledby="sort-by">
      <label id="sort-by" for="sort-column">${text('sortBy')}</label>
      <select id="sort-column" @change=${choose}>
        <option .selected=${live(!sorted)}>${text('noSort')}</option>
        ${columns.map((column) => html`<option .selected=${live(column === sorted)}>${nameOf(column)}</option>`)}
      </select>
      <div class="directions">
        ${DIRECTIONS.map(
          ({ direction, label }) =>
            html`<button
              class="button"
              ?disabled=${!sorted}
              aria-pressed=${first?.direction === direction}
              @click=${() => turn(direction)}
            >
              ${text(label)}
            </button>`,
        )}
      </div>
    </div>`;
  }

  /** A column's own element has to be slotted somewhere for the popup that it brings to show. */
  #renderFilter(column: Column): TemplateResult {
    const { filterControls } = this.#helpers;
    const onClick = ({ target, currentTarget }: Event) => {
      if ((target as Element).closest('[part=filter-mode]'))
        filterControls.toggleModes(column, currentTarget as HTMLElement);
    };
    const isSlotted = hasSlot(column, 'filter');
    return html`<div class="sheet-filter">
      <span>
        ${isSlotted && hasSlot(column, 'header') ? nothing : this.#grid.nameOf(column)}
        ${isSlotted ? html`<slot></slot>` : nothing}
      </span>
      <div @click=${onClick}>${filterControls.renderControl(column)}</div>
    </div>`;
  }
}
