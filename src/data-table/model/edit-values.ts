import { isDayOnly, isoOf, localIso, parseDate } from './values/dates.js';
import { plainText, type Key } from './values/keys.js';
import { parseTypedNumber, typedNumberText } from './values/values.js';

/** The `type` of the input that suits a value. Numbers use text, since a number input ignores the page's language. */
export type InputType = 'text' | 'checkbox' | 'date' | 'datetime-local';

// An input drops line breaks, so each is shown as ↵.
const LINE_BREAKS = /\r\n?|\n/g;

export function inputTypeFor(key: Key, value: unknown): InputType {
  if (key.type !== 'date') return key.type === 'boolean' ? 'checkbox' : 'text';
  const time = key.toNumber(value);
  // A date input cannot show a value that is not a date, and would lose it.
  if (isNaN(time)) return plainText(value) ? 'text' : 'date';
  return isDayOnly(typeof value === 'string' ? value : isoOf(time)) ? 'date' : 'datetime-local';
}

/** A value as the text of an input. */
export function inputText(key: Key, value: unknown, type: InputType, lang: string): string {
  const number = key.type === 'text' ? NaN : key.toNumber(value);
  if (isNaN(number)) return plainText(value).replace(LINE_BREAKS, '↵');
  if (key.type === 'number') return typedNumberText(typeof value === 'bigint' ? value : number, lang);
  return key.type === 'date' ? localIso(number).slice(0, type === 'date' ? 10 : 19) : plainText(value);
}

/** What was typed, as a value of the same form as the one it replaces. Undefined if it cannot be read. */
export function valueFrom(key: Key, typed: string, old: unknown, lang: string): unknown {
  if (key.type === 'text') return typed.replaceAll('↵', plainText(old).match(LINE_BREAKS)?.[0] ?? '↵');
  if (!typed.trim()) return null;
  if (key.type === 'number') {
    const number = parseTypedNumber(typed, lang);
    if (!isFinite(number)) return undefined;
    if (typeof old === 'bigint' && /^-?\d+$/.test(typed)) return BigInt(typed);
    return typeof old === 'string' && !isNaN(key.toNumber(old)) ? String(number) : number;
  }
  const date = parseDate(typed);
  if (typeof date !== 'object') return undefined;
  if (old instanceof Date) return new Date(date.time);
  if (typeof old === 'number') return date.time;
  if (date.dayOnly) return isoOf(date.time);
  return /(Z|[+-]\d\d:?\d\d)$/i.test(plainText(old)) ? new Date(date.time).toISOString() : localIso(date.time);
}

/** A copy of a row with one value changed. Objects along a dotted path are copied too. */
export function withValue(row: object, path: string, value: unknown): object {
  const [step, ...rest] = path in row ? [path] : path.split('.');
  const inner = (row as Record<string, unknown>)[step];
  const changed = rest.length
    ? withValue(typeof inner === 'object' && inner ? inner : {}, rest.join('.'), value)
    : value;
  if (Array.isArray(row)) return Object.assign([...row], { [step]: changed });
  return Object.setPrototypeOf({ ...row, [step]: changed }, Object.getPrototypeOf(row));
}
