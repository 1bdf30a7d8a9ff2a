import type { Column } from '../../model/columns/columns.js';
import { isDayOnly, isoOf, parseDate } from '../../model/values/dates.js';
import { BREAK_MARK, LINE_BREAKS, type InputType } from '../../model/values/input-text.js';
import { plainText, type Key } from '../../model/values/keys.js';
import { parseTypedNumber } from '../../model/values/values.js';
import { booleanLike, dateLike, numberLike } from './value-forms.js';

export function inputTypeFor(key: Key, value: unknown): InputType {
  if (key.type === 'boolean') return 'checkbox';
  if (key.type !== 'date') return 'text';
  const time = key.toNumber(value);
  // A date input cannot show a value that is not a date, and would lose it.
  if (isNaN(time)) return plainText(value) ? 'text' : 'date';
  return isDayOnly(typeof value === 'string' ? value : isoOf(time)) ? 'date' : 'datetime-local';
}

/** What was typed, as a value of the same form as the one it replaces. Undefined if it cannot be read. */
export function valueFrom({ key, model: { dateOrder } }: Column, typed: string, old: unknown, lang: string): unknown {
  if (key.type === 'text') return typed.replaceAll(BREAK_MARK, plainText(old).match(LINE_BREAKS)?.[0] ?? BREAK_MARK);
  if (!typed.trim()) return null;
  // What does not fit the column has no form worth keeping.
  const model = isNaN(key.toNumber(old)) ? undefined : old;
  if (key.type === 'boolean')
    return isNaN(key.toNumber(typed)) ? undefined : booleanLike(model, key.toNumber(typed) === 1);
  if (key.type === 'number') {
    const number = parseTypedNumber(typed, lang);
    return isFinite(number) ? numberLike(model, number, typed) : undefined;
  }
  const date = parseDate(typed);
  return typeof date === 'object' ? dateLike(model, date, dateOrder) : undefined;
}

/** A copy of a row with one value changed. Objects along a dotted path are copied too. */
export function withValue(row: object, path: string, value: unknown): object {
  const [step, ...rest] = path in row ? [path] : path.split('.');
  const inner = (row as Record<string, unknown>)[step];
  const parent = typeof inner === 'object' && inner ? inner : {};
  const changed = rest.length ? withValue(parent, rest.join('.'), value) : value;
  if (Array.isArray(row)) return Object.assign([...row], { [step]: changed });
  return Object.setPrototypeOf({ ...row, [step]: changed }, Object.getPrototypeOf(row));
}
