import { html } from 'lit';
import { icon } from '../../../core/icon.js';
import { HEADERS, type HeaderAddition } from '../../grid/bands.js';
import type { Bars, Feature } from '../../grid/feature.js';
import { followDrag } from '../../grid/input/drag.js';
import { CELL_CONTROL } from '../../grid/dom.js';
import { isOn, type Spot } from '../../grid/input/spot.js';
import type { Needs } from '../../grid/services.js';
import type { Column } from '../../model/columns/columns.js';
import type { ColumnChanges } from './column-changes.js';
import { renderChooser, type ChooserServices } from './column-chooser.js';
import { MoveDrag, resizeDrag } from './header-drag.js';

const COLUMNS = 'M2.5 3h11v10h-11zM6.2 3v10M9.8 3v10';
const RESIZE_STEP = 16;

export interface ColumnLayoutOptions {
  resizableColumns: boolean;
  reorderableColumns: boolean;
  columnChooser: boolean;
}

type Services = ChooserServices & Needs<'geometry' | 'elements' | 'focus' | 'connection'>;

const headerColumnAt = ({ band, placed }: Spot) => (band === HEADERS ? placed.column : undefined);

/** Lets the user resize, move and hide columns: by pointer, by key, and from a list. */
export class ColumnLayout implements Feature {
  #options: ColumnLayoutOptions;
  #grid: Services;
  #changes: ColumnChanges;
  /** The last press on a header that could move it. */
  #move?: MoveDrag;
  #wasResizing = false;

  constructor(options: ColumnLayoutOptions, grid: Services, changes: ColumnChanges) {
    this.#options = options;
    this.#grid = grid;
    this.#changes = changes;
  }

  readonly keys: Feature['keys'] = {
    'Alt+Forward': (spot) => this.#resizeByKey(spot, RESIZE_STEP),
    'Alt+Backward': (spot) => this.#resizeByKey(spot, -RESIZE_STEP),
    'Shift+Forward': (spot) => this.#moveByKey(spot, 1),
    'Shift+Backward': (spot) => this.#moveByKey(spot, -1),
  };

  readonly on: Feature['on'] = {
    pointerdown: (spot, event) => this.#onPress(spot, event),
    // The click that ends a drag is no click on the header.
    click: (spot) => !!headerColumnAt(spot) && (this.#wasResizing || !!this.#move?.hasStarted),
    dblclick: (spot) => {
      if (isOn(spot, '.resizer')) this.#changes.resize(spot.placed.column!, undefined);
    },
  };

  bars(): Bars {
    if (!this.#options.columnChooser) return {};
    const { popup, text } = this.#grid;
    const toggle = ({ currentTarget }: Event) =>
      popup.toggle({
        id: 'columns',
        anchor: currentTarget as HTMLElement,
        label: text('columns'),
        render: () => renderChooser(this.#grid, this.#changes, this.#options.reorderableColumns),
      });
    return {
      toolbarEnd: html`<button
        class="button chooser"
        aria-haspopup="dialog"
        aria-expanded=${popup.isOpen('columns')}
        @click=${toggle}
      >
        ${icon(COLUMNS)}${text('columns')}
      </button>`,
    };
  }

  header(column: Column): HeaderAddition {
    return {
      attributes: { 'data-movable': this.#isMovable(column) && 'true' },
      content: this.#options.resizableColumns ? html`<span class="resizer"></span>` : undefined,
    };
  }

  keepsColumn(name: string): boolean {
    return name === this.#move?.column.name;
  }

  #isMovable({ model }: Column): boolean {
    return this.#options.reorderableColumns && !model.locked;
  }

  #onPress(spot: Spot, event: PointerEvent): void {
    const column = headerColumnAt(spot);
    this.#wasResizing = isOn(spot, '.resizer');
    this.#move = undefined;
    if (!column || event.button || isOn(spot, `.${CELL_CONTROL}`)) return;
    const signal = this.#grid.connection();
    if (this.#wasResizing) followDrag(event, resizeDrag(event, spot, this.#grid, this.#changes), signal);
    else if (this.#isMovable(column)) {
      this.#move = new MoveDrag(event, spot, this.#grid, this.#changes);
      followDrag(event, this.#move, signal);
    }
  }

  #resizeByKey(spot: Spot, step: number): boolean {
    const column = headerColumnAt(spot);
    if (!column || !this.#options.resizableColumns) return false;
    this.#changes.resize(column, spot.placed.width + step);
    this.#grid.focus.revealSoon();
    return true;
  }

  #moveByKey(spot: Spot, step: number): boolean {
    const column = headerColumnAt(spot);
    if (!column || !this.#options.reorderableColumns) return false;
    this.#changes.move(column, this.#changes.neighbourOf(column, step, this.#grid.rows.visibleColumns));
    this.#grid.focus.revealSoon();
    return true;
  }
}
