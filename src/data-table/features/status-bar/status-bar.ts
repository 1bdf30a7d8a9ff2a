import { html } from 'lit';
import type { Bars, Feature } from '../../grid/feature.js';
import type { Needs } from '../../grid/services.js';
import { totalText } from '../../model/totals/total-text.js';
import type { RangeSummary } from '../ranges/range-summary.js';
import { countOf } from '../../grid/strings.js';
import type { RowSelection } from '../selection/row-selection.js';
import type { statusBarStrings } from './strings.js';

export interface StatusBarOptions {
  statusBar: boolean;
}

type Services = Needs<'rows' | 'text', typeof statusBarStrings>;
type Selection = Pick<RowSelection, 'isEnabled' | 'countText'>;

/** Two decimals, or three digits of a mean below 1. */
const meanDigits = (mean: number) => Math.min(21, String(Math.trunc(Math.abs(mean))).length + 2);

/** Says how many rows there are, how many meet the filters, and how many are selected. It also sums up a range. */
export class StatusBar implements Feature {
  #options: StatusBarOptions;
  #grid: Services;
  #selection: Selection;
  #range: Pick<RangeSummary, 'figures'>;

  constructor(options: StatusBarOptions, grid: Services, selection: Selection, range: Pick<RangeSummary, 'figures'>) {
    this.#options = options;
    this.#grid = grid;
    this.#selection = selection;
    this.#range = range;
  }

  bars(): Bars {
    if (!this.#options.statusBar) return {};
    const rows = this.#rowsText();
    const count = this.#selection.isEnabled ? this.#selection.countText : 0;
    const text = count ? this.#grid.text('statusSelected', { rows, count }) : rows;
    const figures = this.#rangeTexts().map((figure) => html`<span class="figure">${figure}</span>`);
    return { below: html`<div part="status-bar" class="bar"><span>${text}</span>${figures}</div>` };
  }

  #rangeTexts(): string[] {
    const { rows, text } = this.#grid;
    const { figures } = this.#range;
    if (!figures) return [];
    if (figures === 'not loaded') return [text('statusNotLoaded')];
    const { count, sum, mean, formattedAs } = figures;
    const { lang } = rows.snapshot;
    const counted = text('statusCount', { count });
    if (sum === null || mean === null) return [counted];
    const shown = (value: number, aggregate: 'sum' | 'avg') => {
      if (formattedAs) return totalText(value, formattedAs, aggregate, lang);
      return value.toLocaleString(lang, { maximumSignificantDigits: aggregate === 'sum' ? 21 : meanDigits(value) });
    };
    return [
      text('statusSum', { value: shown(sum, 'sum') }),
      text('statusAverage', { value: shown(mean, 'avg') }),
      counted,
    ];
  }

  #rowsText(): string {
    const { rows, text } = this.#grid;
    const { view, matched, tree, pivot } = rows.snapshot;
    const total = matched?.store.size;
    const count = pivot ? (matched!.positions?.length ?? total!) : (tree?.forest.count ?? view.count);
    // A lazy table knows only how many rows meet its filters.
    if (total !== undefined && count < total) return text('statusFiltered', { count, total });
    if (count === 1 && !view.hasMore) return text('statusOneRow', { count });
    return text('statusRows', { count: countOf(count, view.hasMore, text) });
  }
}
