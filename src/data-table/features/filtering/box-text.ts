// Between a column's filter and what its box holds, in both directions.
import type { Column } from '../../model/columns/columns.js';
import { needsNoValue } from '../../model/filter/modes.js';
import type { Filter, MatchMode } from '../../model/types.js';
import { inputText } from '../../model/values/input-text.js';
import { readFilterNumber } from '../../model/values/typed-number.js';
import { rangeText, readRange, takesRanges } from './typed-range.js';

/** Which part of a filter a box is for. */
export type BoxPart = 'value' | 'min' | 'max';

export interface BoxContent {
  text: string;
  /** The one that the user has picked, in place of the column's. */
  mode?: MatchMode;
  /** Whether the filter's range is this box's doing, and so goes when its text is no range. */
  holdsRange?: boolean;
}

/** What a box's content asks of its filter. */
export interface Reading {
  change: Filter;
  isInvalid?: boolean;
  holdsRange?: boolean;
}

const NO_RANGE: Filter = { min: undefined, max: undefined };

/** A `filterFunction` is given the text as it is typed, since it may have a syntax of its own. */
const readsRanges = ({ filterKeys, model }: Column) => takesRanges(filterKeys[0]) && !model.filterFunction;

/** Whether a mode compares numbers, so that `1000` equals a cell that shows `1,000`. */
const comparesNumbers = ({ filterKeys }: Column, mode: MatchMode | undefined) =>
  filterKeys[0].type === 'number' && (mode === 'exact' || mode === 'notExact');

export function contentOf(column: Column, part: BoxPart, filter: Filter, lang: string): BoxContent {
  const [key] = column.filterKeys;
  if (part !== 'value') return { text: inputText(key, filter[part], 'date', lang) };
  const { value, values, matchMode: mode } = filter;
  if (needsNoValue(mode)) return { text: '', mode };
  if (comparesNumbers(column, mode) && values?.length === 1) {
    return { text: inputText(key, values[0], 'text', lang), mode };
  }
  const range = value === undefined && readsRanges(column) ? rangeText(filter, key, lang) : '';
  return range ? { text: range, holdsRange: true } : { text: String(value ?? ''), mode };
}

function readEnd({ filterKeys }: Column, part: BoxPart, text: string, lang: string): Reading {
  const isNumber = filterKeys[0].type === 'number' && text.trim() !== '';
  const end = isNumber ? readFilterNumber(filterKeys[0], text, lang) : text;
  const isInvalid = Number.isNaN(end);
  return { change: { [part]: isInvalid ? undefined : end }, isInvalid };
}

export function readContent(column: Column, part: BoxPart, content: BoxContent, lang: string): Reading {
  const { text, mode, holdsRange } = content;
  if (part !== 'value') return readEnd(column, part, text, lang);
  const cleared = { value: undefined, matchMode: mode, ...(holdsRange && NO_RANGE) };
  const range = !mode && readsRanges(column) ? readRange(text, column.filterKeys[0], lang) : undefined;
  if (range === 'invalid') return { change: cleared, isInvalid: true };
  if (range) return { change: { ...cleared, ...NO_RANGE, ...range }, holdsRange: true };
  const number = comparesNumbers(column, mode) ? readFilterNumber(column.filterKeys[0], text, lang) : NaN;
  return { change: { ...cleared, ...(Number.isFinite(Number(number)) ? { values: [number] } : { value: text }) } };
}
