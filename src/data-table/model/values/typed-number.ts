// Between a number column's values and what a user types or pastes for them.
import { exactOf, isHuge } from './exact.js';
import type { Key } from './keys.js';
import type { Notation } from './notation.js';
import { parseTypedNumber } from './values.js';
import {
  digitsFor,
  digitsOf,
  splitNumber,
  worthOf,
  writeLike,
  type Digits,
  type WrittenNumber,
} from './written-number.js';

interface TypedNumber {
  written: WrittenNumber;
  digits: Digits;
}

/** Whether the cells show the column's own decimal mark, and not the language's through a `format`. */
export const showsAsWritten = ({ notation, format }: Key): boolean =>
  !!notation?.example && (format?.keepsStrings ?? true);

function digitsInLanguage(body: string, lang: string): Digits | undefined {
  const number = parseTypedNumber(body, lang);
  if (!Number.isFinite(number)) return undefined;
  // A double would round a long one.
  const whole = body.replace(/\D/g, '');
  return isHuge(number) && Number(whole) === number ? { whole, fraction: '' } : digitsFor(number, false);
}

function inLatinDigits(typed: string, lang: string): string {
  const number = parseTypedNumber(typed, lang);
  if (isNaN(number)) return '';
  return number.toLocaleString(lang, { numberingSystem: 'latn', useGrouping: false, maximumSignificantDigits: 21 });
}

/** Tries the marks that the user sees in the cells first. Among percentages, a bare number is one too, as in Excel. */
function readWritten(key: Key, notation: Notation, typed: string, lang: string): TypedNumber | undefined {
  const written = splitNumber(typed.normalize('NFKC')) ?? splitNumber(inLatinDigits(typed, lang));
  if (!written || (written.currency && !notation.currency)) return undefined;
  const asColumn = digitsOf(written.body, notation.mark);
  const digits = asColumn && showsAsWritten(key) ? asColumn : (digitsInLanguage(written.body, lang) ?? asColumn);
  const gainsPercent = notation.isPercent && !written.isPercent;
  return digits && { digits, written: gainsPercent ? { ...written, isPercent: true, after: '%' } : written };
}

/** What was typed in a number column's filter: a number, or the digits of one past 2^53. NaN if it cannot be read. */
export function readFilterNumber(key: Key, typed: string, lang: string): number | string {
  const { notation } = key;
  const number = parseTypedNumber(typed, lang);
  const read = notation && (notation.example || isHuge(number)) ? readWritten(key, notation, typed, lang) : undefined;
  if (!read) return notation?.example ? NaN : number;
  const { digits, written } = read;
  const worth = worthOf(digits, written);
  if (!isHuge(worth) || written.isPercent) return worth;
  return String(exactOf((written.isNegative ? '-' : '') + digits.whole, worth, notation));
}

/**
 * What was typed for a cell of a column with a written form, in the form of its `old` value. A currency or a
 * percent sign that was typed wins over the old one. Undefined if it cannot be read.
 */
export function writtenLike(key: Key, old: unknown, typed: string, lang: string): string | number | undefined {
  const notation = key.notation!;
  const read = readWritten(key, notation, typed, lang);
  if (!read) return undefined;
  const { written, digits } = read;
  if (typeof old === 'number' && !written.currency && !written.isPercent) return worthOf(digits, written);
  const own = splitNumber(old) ?? notation.example!;
  const keepsUnit = written.isPercent === own.isPercent && (!written.currency || written.currency === own.currency);
  // Among other numbers, a bare one that replaces a percentage is a percentage.
  const staysPercent = own.isPercent && !written.currency;
  const frame = keepsUnit || staysPercent ? own : { ...written, body: own.body };
  return writeLike(frame, digits, written.isNegative, notation);
}

/** A number as it would be typed in a column with a written form: its digits, and a percent sign where it needs one. */
export function typedText(number: number, isPercent: boolean, mark: string): string {
  const { whole, fraction } = digitsFor(number, isPercent);
  return `${number < 0 ? '-' : ''}${whole}${fraction && mark + fraction}${isPercent ? '%' : ''}`;
}
