import { parseDate } from './dates.js';
import { remembering } from './remembering.js';
import type { DateOrder, DecimalMark, ValueType } from '../types.js';
import { DECIMAL_MARKS, digitsOf, readScientific, splitNumber } from './written-number.js';

const NUMERIC = /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i;
// More than 15 digits is an identifier: a double would round it.
const PLAIN_NUMBER = /^\s*-?(\d{1,15}(\.\d+)?|\.\d+)\s*$/;
const DIGIT = /\d/;
const LEADING_ZERO = /^\s*-?0\d+(\.\d+)?\s*$/;
const LONG_DIGITS = /^\s*\d{16,}\s*$/;
/** A phone number or an IP address, either of which can look like grouped digits. */
const NOT_A_QUANTITY = /^(\+[\d ]{7,}|((1?\d?\d|2[0-4]\d|25[0-5])(\.|$)){4})$/;
const PLACEHOLDER =
  /^\s*(n[./]?[ad]\.?|k\.a\.|nan|[+-]?inf(inity)?|null|\\n|\((null|blank|none)\)|nil|none|unknown|missing|tb[acd]|#n\/a|#[a-z/]+0?[!?]|\p{Sc}?\s*[-\u2010-\u2015\u2212]+|[.?*\u2026]+)\s*$/iu;
const BOOLEANS = ['false', 'true', '0', '1', 'no', 'yes'];

/** A quick way to know that a character is no space. */
export const isVisibleAscii = (code: number): boolean => code > 32 && code < 127;

/** Null, undefined, NaN, an invalid Date, an empty list, or nothing but spaces. `0` and `false` are values. */
export function isBlank(value: unknown): boolean {
  if (typeof value === 'string') return !isVisibleAscii(value.charCodeAt(0)) && !value.trim();
  if (typeof value !== 'object') return value === undefined || Number.isNaN(value);
  if (value instanceof Date) return isNaN(value.getTime());
  return value === null || (Array.isArray(value) && value.length === 0);
}

/** NaN where the value is not a number. */
export function toNumber(value: unknown): number {
  if (typeof value === 'number') return value;
  return typeof value === 'bigint' || (typeof value === 'string' && NUMERIC.test(value)) ? Number(value) : NaN;
}

/** 1 or 0, or NaN where the value is not a boolean. */
export function toBoolean(value: unknown): number {
  if (typeof value === 'boolean') return +value;
  const position = typeof value === 'object' ? -1 : BOOLEANS.indexOf(String(value).trim().toLowerCase());
  return position < 0 ? NaN : position % 2;
}

/** Whether a value only says that there is none, as `N/A`, `-` and a spreadsheet's `#DIV/0!` do. */
export function isPlaceholder(value: unknown): boolean {
  return typeof value === 'string' && PLACEHOLDER.test(value);
}

/** Whether a text is a number as people write one, with this decimal mark. */
function isWrittenWith(text: string, mark: DecimalMark): boolean {
  const written = splitNumber(text);
  if (written) return !NOT_A_QUANTITY.test(text.trim()) && !!digitsOf(written.body, mark);
  const scientific = readScientific(text);
  return !!scientific && (scientific.mark ?? mark) === mark;
}

/** What decides how a column's texts can be read. */
export interface TypeHints {
  dateOrder?: DateOrder;
  /** Whether only the numbers that a program would write count, since a server sorts all others as text. */
  plainOnly?: boolean;
}

/** Whether nine in ten values fit, or most do without being parsed from a string. It stops once they cannot. */
function prevail(values: readonly unknown[], fits: (value: unknown) => boolean): boolean {
  if (values.filter((value) => typeof value !== 'string' && fits(value)).length > values.length / 2) return true;
  let mostThatFit = values.length;
  return values.length > 0 && values.every((value) => fits(value) || --mostThatFit >= values.length * 0.9);
}

function areNumbers(values: readonly unknown[], plainOnly = false): boolean {
  const prevailWith = (isNumber: (text: string) => boolean) =>
    prevail(values, (value) =>
      typeof value === 'string' ? isNumber(value) : typeof value === 'number' || typeof value === 'bigint',
    );
  if (plainOnly) return prevailWith((text) => PLAIN_NUMBER.test(text));
  // As text, long identifiers sort exactly, unless there are negative numbers among them.
  const hasNegative = values.some((value) => toNumber(value) < 0);
  const isIdentifier = (text: string) => !hasNegative && LONG_DIGITS.test(text);
  return DECIMAL_MARKS.some((mark) => prevailWith((text) => isWrittenWith(text, mark) && !isIdentifier(text)));
}

function isDate(value: unknown, order?: DateOrder): boolean {
  return typeof value !== 'number' && !!parseDate(value, order);
}

/** The type of some non-blank values. Placeholders do not count, and a few other strays do not make a column text. */
export function inferType(given: readonly unknown[], { dateOrder, plainOnly }: TypeHints = {}): ValueType {
  const values = given.filter((value) => !isPlaceholder(value));
  // Most columns of text show it at a glance, and the patterns below are costly to compile.
  if (values.every((value) => typeof value === 'string' && !DIGIT.test(value))) return 'text';
  if (values.some((value) => typeof value === 'string' && LEADING_ZERO.test(value))) return 'text';
  if (areNumbers(values, plainOnly)) return 'number';
  if (prevail(values, (value) => isDate(value, dateOrder))) return 'date';
  return prevail(values, (value) => typeof value === 'boolean') ? 'boolean' : 'text';
}

/** A number as someone would type it in this language: no grouping, every digit. */
export function typedNumberText(value: number | bigint, lang: string): string {
  return value.toLocaleString(lang, { useGrouping: false, maximumSignificantDigits: 21 });
}

/** These are costly to look up, and a paste reads a great many numbers. */
const symbolsOf = remembering((lang: string) => {
  const format = new Intl.NumberFormat(lang);
  const symbol = (type: string) => format.formatToParts(1234567.5).find((part) => part.type === type)?.value ?? '';
  const digits = [...Array(10).keys()].map((digit) => format.format(digit));
  return { digits, group: symbol('group'), decimal: symbol('decimal') };
});

/** Reads a number typed in this language. NaN where it cannot be read without a guess, as `1.5` in German. */
export function parseTypedNumber(typed: string, lang: string): number {
  const { digits, decimal, group: groupMark } = symbolsOf(lang);
  if (decimal === '.' && PLAIN_NUMBER.test(typed)) return Number(typed);
  const tidy = (text: string) =>
    text
      .normalize('NFKC')
      .replace(/\p{Cf}/gu, '')
      .replaceAll('’', "'");
  const text = tidy(typed)
    .trim()
    .replace('−', '-')
    .replace(/\p{Nd}/gu, (digit) => (digits.includes(digit) ? `${digits.indexOf(digit)}` : digit));
  const group = tidy(groupMark);
  // Where a point does not group digits, it can only be a decimal point.
  const [whole, ...fraction] = (group === '.' ? text : text.replace('.', decimal)).split(decimal);
  const groups = whole.split(group || ' ').join(' ');
  if (!/^[+-]?(\d*|[1-9]\d{0,2}( \d{2,3})* \d{3})$/.test(groups)) return NaN;
  return toNumber([groups.replaceAll(' ', ''), ...fraction].join('.'));
}

export const isRow = (row: unknown): row is object => typeof row === 'object' && row !== null;
