import type { Column } from '../../model/columns/columns.js';
import { isDayOnly, isoOf } from '../../model/values/dates.js';
import { BREAK_MARK, inputText, LINE_BREAKS, type InputType } from '../../model/values/input-text.js';
import { plainText, type Key } from '../../model/values/keys.js';
import { writtenLike } from '../../model/values/typed-number.js';
import { toNumber } from '../../model/values/values.js';
import { dateLike } from './date-forms.js';
import { readTypedDate, typingOrderOf } from './typed-dates.js';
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

function numberFrom({ key, model }: Pick<Column, 'key' | 'model'>, typed: string, old: unknown, lang: string): unknown {
  const { example, isAssumed } = key.notation!;
  const written = example && writtenLike(key, old, typed, lang);
  if (written !== undefined) return written;
  const number = readTypedNumber(typed, lang, model.format);
  if (!isFinite(number)) return undefined;
  if (example) return writtenLike(key, old, inputText(key, number, 'text', lang), lang);
  const value = numberLike(old, number, typed);
  if (typeof value !== 'string' || key.toNumber(value) === number) return value;
  // The column would take the point of `1.234` for one between thousands.
  return isAssumed ? `${value}0` : value.replace('.', ',');
}

/** What was typed, as a value of the same form as `old`. Undefined if it cannot be read. */
export function valueFrom({ key, model }: Column, typed: string, old: unknown, lang: string): unknown {
  if (key.type === 'text') return withBreaksOf(old, typed);
  if (!typed.trim()) return null;
  if (key.type === 'boolean')
    return isNaN(key.toNumber(typed)) ? undefined : booleanLike(old, key.toNumber(typed) === 1);
  if (key.type === 'number') return numberFrom({ key, model }, typed, old, lang);
  const date = readTypedDate(typed, lang, typingOrderOf({ key, model }));
  if (date && key.epoch && !isNaN(toNumber(old))) {
    const count = key.epoch === 's' ? date.time / 1000 : date.time;
    return numberLike(old, count, '');
  }
  return date && dateLike(old, date, key.dateOrder);
}
