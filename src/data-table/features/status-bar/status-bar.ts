import { html } from 'lit';
import type { Bars, Feature } from '../../grid/feature.js';
import type { Needs } from '../../grid/services.js';
import type { RowSelection } from '../selection/row-selection.js';
import type { statusBarStrings } from './strings.js';

export interface StatusBarOptions {
  statusBar: boolean;
}

type Services = Needs<'rows' | 'text', typeof statusBarStrings>;
type Selection = Pick<RowSelection, 'isEnabled' | 'selected'>;

/** Says how many rows there are, how many meet the filters, and how many are selected. */
export class StatusBar implements Feature {
  #options: StatusBarOptions;
  #grid: Services;
  #selection: Selection;

  constructor(options: StatusBarOptions, grid: Services, selection: Selection) {
    this.#options = options;
    this.#grid = grid;
    this.#selection = selection;
  }

  bars(): Bars {
    if (!this.#options.statusBar) return {};
    const rows = this.#rowsText();
    const count = this.#selection.isEnabled ? this.#selection.selected.count : 0;
    const text = count ? this.#grid.text('statusSelected', { rows, count }) : rows;
    return { below: html`<div part="status-bar" class="bar"><span>${text}</span></div>` };
  }

  #rowsText(): string {
    const { rows, text } = this.#grid;
    const { view, matched, tree, pivot } = rows.snapshot;
    const total = matched?.store.rows.length;
    const count = pivot ? (matched!.positions?.length ?? total!) : (tree?.forest.count ?? view.count);
    // A lazy table knows only how many rows meet its filters.
    if (total !== undefined && count < total) return text('statusFiltered', { count, total });
    return text(count === 1 ? 'statusOneRow' : 'statusRows', { count });
  }
}
