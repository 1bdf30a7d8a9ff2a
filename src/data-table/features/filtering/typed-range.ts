import type { Filter, FilterValue } from '../../model/types.js';
import { daysOfMonths, isoDay } from '../../model/values/calendar.js';
import { isDayOnly } from '../../model/values/dates.js';
import { inputText } from '../../model/values/input-text.js';
import type { Key } from '../../model/values/keys.js';
import { readFilterNumber } from '../../model/values/typed-number.js';

const COMPARISON = /^(>=|<=|>|<|\u2265|\u2264)(.*)$/s;
const BETWEEN = /^(.*?)\.\.(.*)$/s;
const YEAR_OR_MONTH = /^([1-9]\d{3})(?:-(0?[1-9]|1[0-2]))?$/;

/** The first and the last value that something typed stands for. They differ for a month or a year. */
interface Span {
  min: FilterValue;
  max: FilterValue;
}

export const takesRanges = ({ type }: Key): boolean => type === 'number' || type === 'date';

function spanOf(text: string, key: Key, lang: string): Span | undefined {
  if (key.type === 'number') {
    const number = readFilterNumber(key, text, lang);
    return Number.isFinite(Number(number)) ? { min: number, max: number } : undefined;
  }
  const [, year, month] = YEAR_OR_MONTH.exec(text) ?? [];
  if (year) return month ? daysOfMonths(Number(year), Number(month) - 1, 1) : daysOfMonths(Number(year), 0, 12);
  const time = key.toNumber(text);
  if (isNaN(time)) return undefined;
  const date = isDayOnly(text) ? isoDay(time) : new Date(time).toISOString();
  return { min: date, max: date };
}

function comparedWith(sign: string, { min, max }: Span): Filter {
  if (sign === '>') return { min: max, minExclusive: true };
  if (sign === '<') return { max: min, maxExclusive: true };
  return sign === '>=' || sign === '\u2265' ? { min } : { max };
}

/**
 * Reads `>100`, `<=5` or `10..20`. An end that is yet to be typed is open. Gives undefined for a text that is not
 * written as a range, and `'invalid'` for one with an end that does not fit the key's type.
 */
export function readRange(typed: string, key: Key, lang: string): Filter | 'invalid' | undefined {
  // An input method types these signs at full width.
  const text = typed.normalize('NFKC').trim();
  const [, sign, operand] = COMPARISON.exec(text) ?? [];
  const ends = (sign ? [operand] : BETWEEN.exec(text)?.slice(1))?.map((end) => end.trim());
  if (!ends) return undefined;
  const spans = ends.map((end) => (end ? spanOf(end, key, lang) : undefined));
  if (ends.some((end, i) => end && !spans[i])) return 'invalid';
  const [first, second] = spans;
  if (sign) return first ? comparedWith(sign, first) : {};
  return { ...(first && { min: first.min }), ...(second && { max: second.max }) };
}

/** A range as it would be typed. Empty where there is none, or no way to type it. */
export function rangeText({ min, max, minExclusive, maxExclusive }: Filter, key: Key, lang: string): string {
  const textOf = (end: FilterValue) => inputText(key, end, isDayOnly(end) ? 'date' : 'datetime-local', lang);
  if (min === undefined) return max === undefined ? '' : (maxExclusive ? '<' : '<=') + textOf(max);
  if (max === undefined) return (minExclusive ? '>' : '>=') + textOf(min);
  return minExclusive || maxExclusive ? '' : `${textOf(min)}..${textOf(max)}`;
}
