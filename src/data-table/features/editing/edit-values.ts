import type { Column } from '../../model/columns/columns.js';
import { isDayOnly, isoOf } from '../../model/values/dates.js';
import { BREAK_MARK, LINE_BREAKS, type InputType } from '../../model/values/input-text.js';
import { plainText, type Key } from '../../model/values/keys.js';
import { dateLike } from './date-forms.js';
import { readTypedDate } from './typed-dates.js';
import { readTypedNumber } from './typed-numbers.js';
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

/** Whether a value is one of a key's type, which is not text. */
export function fits(key: Key, value: unknown): boolean {
  return !isNaN(key.toNumber(value));
}

/** A value that shows how a column's values are written. */
export function exampleIn(key: Key, rows: readonly object[]): unknown {
  const fitting = rows.slice(0, MOST_SEARCHED).find((row) => fits(key, key.read(row)));
  return fitting && key.read(fitting);
}

/** Text whose line breaks, and the marks that stand for them in an input, are written as the old value's were. */
function withBreaksOf(old: unknown, typed: string): string {
  if (!typed.includes(BREAK_MARK) && !typed.includes('\n')) return typed;
  const lineBreak = plainText(old).match(LINE_BREAKS)?.[0];
  return lineBreak ? typed.replace(LINE_BREAKS, lineBreak).replaceAll(BREAK_MARK, lineBreak) : typed;
}

/** What was typed, as a value of the same form as `old`. Undefined if it cannot be read. */
export function valueFrom({ key, model }: Column, typed: string, old: unknown, lang: string): unknown {
  if (key.type === 'text') return withBreaksOf(old, typed);
  if (!typed.trim()) return null;
  if (key.type === 'boolean')
    return isNaN(key.toNumber(typed)) ? undefined : booleanLike(old, key.toNumber(typed) === 1);
  if (key.type === 'number') {
    const number = readTypedNumber(typed, lang, model.format);
    return isFinite(number) ? numberLike(old, number, typed) : undefined;
  }
  const date = readTypedDate(typed, lang, model.dateOrder);
  return date && dateLike(old, date, model.dateOrder);
}
