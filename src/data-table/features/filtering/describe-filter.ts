import type { Needs } from '../../grid/services.js';
import type { Column } from '../../model/columns/columns.js';
import { activeFilter, modeOf } from '../../model/filter/filter.js';
import { needsNoValue } from '../../model/filter/modes.js';
import type { Filter, FilterValue, MatchMode } from '../../model/types.js';
import { isDayOnly } from '../../model/values/dates.js';
import { exactOf } from '../../model/values/exact.js';
import { inputText } from '../../model/values/input-text.js';
import { plainText } from '../../model/values/keys.js';
import { choiceId, optionsOf } from './choices.js';
import { presetOf } from './date-presets.js';
import { MODE_LOOKS } from './mode-looks.js';
import type { filteringStrings } from './strings.js';

const MOST_LISTED = 3;

type Services = Needs<'rows' | 'text', typeof filteringStrings>;

/** A value as its column's list of choices shows it. */
export function choiceLabel(column: Column, value: FilterValue, { text }: Services): string {
  const id = choiceId(column.filterKeys[0], value);
  return (optionsOf(column)?.find((option) => option.id === id)?.label ?? column.format(value)) || text('blank');
}

function dateFormat(ends: readonly FilterValue[], lang: string): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat(lang, { dateStyle: 'medium', timeStyle: ends.every(isDayOnly) ? undefined : 'short' });
}

/** An end keeps all its digits, which the column's format might round away. */
function endText({ filterKeys: [key] }: Column, end: FilterValue, lang: string): string {
  const number = key.toNumber(end);
  if (isNaN(number)) return plainText(end);
  if (key.type === 'date') return dateFormat([end], lang).format(number);
  if (key.type !== 'number') return plainText(end);
  if (key.notation?.example) return inputText(key, end, 'text', lang);
  const { format } = new Intl.NumberFormat(lang, { maximumSignificantDigits: 21, useGrouping: 'min2' });
  return format(exactOf(end, number, key.notation));
}

function describeRange(column: Column, filter: Filter, { rows, text }: Services): string[] {
  const { min, max, minExclusive, maxExclusive } = filter;
  const { lang } = rows.snapshot;
  const [key] = column.filterKeys;
  if (min === undefined || max === undefined || minExclusive || maxExclusive) {
    const compared = (sign: string, end?: FilterValue) =>
      end === undefined ? [] : [`${sign} ${endText(column, end, lang)}`];
    return [...compared(minExclusive ? '>' : '≥', min), ...compared(maxExclusive ? '<' : '≤', max)];
  }
  if (key.type === 'date' && key.toNumber(min) <= key.toNumber(max)) {
    const preset = presetOf(filter);
    return [
      preset ? text(preset.name) : dateFormat([min, max], lang).formatRange(key.toNumber(min), key.toNumber(max)),
    ];
  }
  return [`${endText(column, min, lang)} – ${endText(column, max, lang)}`];
}

/** What a filter asks for, in a few words. */
export function describeFilter(column: Column, given: Filter, grid: Services): string {
  const { text } = grid;
  const filter = activeFilter(given) ?? {};
  const { value, values } = filter;
  const mode = modeOf(column, filter);
  if (needsNoValue(mode)) return text(MODE_LOOKS[mode].name);
  const withMode = (usual: MatchMode, words: string) =>
    mode === usual ? words : text('modeWithValue', { mode: text(MODE_LOOKS[mode].name), value: words });
  if (values) {
    const labels = values.slice(0, MOST_LISTED).map((each) => choiceLabel(column, each, grid));
    const more = values.length - labels.length;
    return withMode('exact', labels.join(', ')) + (more ? ` +${more.toLocaleString(grid.rows.snapshot.lang)}` : '');
  }
  const usual = column.filterType === 'select' ? 'exact' : 'contains';
  const matching = value === undefined ? [] : [withMode(usual, plainText(value))];
  return [...matching, ...describeRange(column, filter, grid)].join(', ');
}
