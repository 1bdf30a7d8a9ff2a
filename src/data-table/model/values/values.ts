import { remembering } from './remembering.js';

const NUMERIC = /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i;
// More than 15 digits is an identifier: a double would round it.
export const PLAIN_NUMBER = /^\s*-?(\d{1,15}(\.\d+)?|\.\d+)\s*$/;
const PLACEHOLDER =
  /^\s*(n[./]?[ad]\.?|k\.a\.|nan|[+-]?inf(inity)?|null|\\n|\((null|blank|none)\)|nil|none|unknown|missing|tb[acd]|#n\/a|#[a-z/]+0?[!?]|\p{Sc}?\s*[-\u2010-\u2015\u2212]+|[.?*\u2026]+)\s*$/iu;
const BOOLEANS = ['false', 'true', '0', '1', 'no', 'yes'];

/** A quick way to know that a character is no space. */
export const isVisibleAscii = (code: number): boolean => code > 32 && code < 127;

/** Null, undefined, NaN, an invalid Date, an empty list, or nothing but spaces. `0` and `false` are values. */
export function isBlank(value: unknown): boolean {
  if (typeof value === 'string') return !value || (!isVisibleAscii(value.charCodeAt(0)) && !value.trim());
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
