import { html, type TemplateResult } from 'lit';
import type { Needs } from '../../grid/services.js';
import type { Column } from '../../model/columns/columns.js';
import type { Filter } from '../../model/types.js';
import { datePresets, presetOf, type DatePreset } from './date-presets.js';
import type { FilterBoxes } from './filter-boxes.js';
import type { FilterState } from './filter-state.js';
import type { filteringStrings } from './strings.js';

const ENDS = [
  { part: 'min', name: 'dateFrom' },
  { part: 'max', name: 'dateTo' },
] as const;

type Services = Needs<'popup' | 'text', typeof filteringStrings>;

/** The popup of a date range: presets, and a box for each end. */
export function renderDateRange(
  column: Column,
  grid: Services,
  state: FilterState,
  boxes: FilterBoxes,
): TemplateResult {
  const { popup, text } = grid;
  const current = presetOf(state.of(column.name) ?? {});
  const choose = ({ min, max }: Filter) => {
    popup.close();
    state.filterForUser(column.name, { value: undefined, min, max });
  };
  const renderPreset = (preset: DatePreset) => html`
    <button class="button" aria-pressed=${preset.name === current?.name} @click=${() => choose(preset)}>
      ${text(preset.name)}
    </button>
  `;
  const renderEnd = ({ part, name }: (typeof ENDS)[number]) =>
    html`<label>${text(name)}${boxes.renderBox(column, part, { label: text(name), placeholder: '' })}</label>`;
  return html`
    <div class="presets">${datePresets().map(renderPreset)}</div>
    <div class="date-ends">${ENDS.map(renderEnd)}</div>
    <button class="button" @click=${() => choose({})}>${text('clear')}</button>
  `;
}
