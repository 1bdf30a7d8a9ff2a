import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { icon } from '../../../core/icon.js';
import type { Bars, Feature } from '../../grid/feature.js';
import type { Needs } from '../../grid/services.js';
import type { SelectionControls } from '../selection/selection-controls.js';
import { Sheet, type SheetHelpers, type SheetServices } from './sheet.js';

const SLIDERS = 'M2 4.5h12M4 8h8M6 11.5h4';

type Services = SheetServices & Needs<'geometry'>;

interface Helpers extends SheetHelpers {
  selectionControls: Pick<SelectionControls, 'leadingColumn' | 'extentOfAll' | 'toggleAll'>;
}

/** Puts in the toolbar what the headers offer, while cards have none: Select all, and a sheet to sort and filter in. */
export class CardBar implements Feature {
  #grid: Services;
  #helpers: Helpers;
  #sheet: Sheet;

  constructor(grid: Services, helpers: Helpers) {
    this.#grid = grid;
    this.#helpers = helpers;
    this.#sheet = new Sheet(grid, helpers);
  }

  connect(signal: AbortSignal): void {
    signal.addEventListener('abort', () => this.#sheet.close());
  }

  request(): void {
    if (!this.#grid.geometry.isStacked) this.#sheet.close();
  }

  bars(): Bars {
    if (!this.#grid.geometry.isStacked) return {};
    const hasSheet = this.#sheet.hasContent;
    return {
      toolbarStart: this.#helpers.selectionControls.leadingColumn() && this.#renderSelectAll(),
      toolbarEnd: hasSheet ? this.#renderOpener() : undefined,
      below: this.#sheet.render(),
    };
  }

  drawn(): void {
    this.#sheet.rendered();
  }

  #renderSelectAll(): TemplateResult {
    const { selectionControls } = this.#helpers;
    const extent = selectionControls.extentOfAll;
    return html`<label class="select-all">
      <input
        type="checkbox"
        .checked=${live(extent === true)}
        .indeterminate=${live(extent === 'mixed')}
        @change=${() => selectionControls.toggleAll()}
      />
      ${this.#grid.text('selectAll')}
    </label>`;
  }

  #renderOpener(): TemplateResult {
    const { rows, text } = this.#grid;
    const { request, lang } = rows.snapshot;
    const names = [...request.sort.map(({ column }) => column), ...Object.keys(request.filters)];
    const count = names.filter((name) => rows.visibleColumns.some((column) => column.name === name)).length;
    const open = ({ currentTarget }: Event) => this.#sheet.open(currentTarget as HTMLElement);
    return html`<button part="sheet-button" class="button" aria-haspopup="dialog" @click=${open}>
      ${icon(SLIDERS)}${text('sortAndFilter')}
      ${count ? html`<span class="count">${count.toLocaleString(lang)}</span>` : nothing}
    </button>`;
  }
}
