import type { Column } from '../../model/columns/columns.js';
import { isDayOnly, isoOf, parseDate } from '../../model/values/dates.js';
import { BREAK_MARK, LINE_BREAKS, type InputType } from '../../model/values/input-text.js';
import { plainText, type Key } from '../../model/values/keys.js';
import { parseTypedNumber } from '../../model/values/values.js';
import { dateLike } from './date-forms.js';
import { booleanLike, numberLike } from './value-forms.js';

/** How many rows are searched for a value that shows a column's form. */
const MOST_SEARCHED = 1000;

export function inputTypeFor(key: Key, value: unknown): InputType {
  if (key.type === 'boolean') return 'checkbox';
  if (key.type !== 'date') return 'text';
  const time = key.toNumber(value);
  // A date input cannot show a value that is not a date, and would lose it.
  if (isNaN(time)) return plainText(value) ? 'text' : 'date';
  return isDayOnly(typeof value === 'string' ? value : isoOf(time)) ? 'date' : 'datetime-local';
}

/** The value whose form an edit keeps: the cell's own or, where that is blank or does not fit, another row's. */
export function exampleFor(key: Key, row: object, others: readonly object[]): unknown {
  if (key.type === 'text') return key.read(row);
  const fitting = [row, ...others.slice(0, MOST_SEARCHED)].find((each) => !isNaN(key.toNumber(key.read(each))));
  return fitting && key.read(fitting);
}

/** What was typed, as a value of the same form as `old`. Undefined if it cannot be read. */
export function valueFrom({ key, model: { dateOrder } }: Column, typed: string, old: unknown, lang: string): unknown {
  if (key.type === 'text') return typed.replaceAll(BREAK_MARK, plainText(old).match(LINE_BREAKS)?.[0] ?? BREAK_MARK);
  if (!typed.trim()) return null;
  if (key.type === 'boolean')
    return isNaN(key.toNumber(typed)) ? undefined : booleanLike(old, key.toNumber(typed) === 1);
  if (key.type === 'number') {
    const number = parseTypedNumber(typed, lang);
    return isFinite(number) ? numberLike(old, number, typed) : undefined;
  }
  const date = parseDate(typed);
  return typeof date === 'object' ? dateLike(old, date, dateOrder) : undefined;
}
