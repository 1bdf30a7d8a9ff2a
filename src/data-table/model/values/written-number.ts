// Takes apart, and puts together, numbers as people write them: `$1,200.50`, `1.234,5 €`, `12%`, `(500)`.
import type { DecimalMark } from '../types.js';
import { remembering } from './remembering.js';

/** What stands round a number's digits. */
export interface Frame {
  isNegative: boolean;
  isPercent: boolean;
  /** Its sign or code; empty for none. */
  currency: string;
}

/** A text that has the shape of a number. Which one it is depends on the decimal mark. */
export interface WrittenNumber extends Frame {
  before: string;
  /** The digits, with the marks between them. */
  body: string;
  after: string;
}

/** A number's digits, with no sign and no exponent. */
export interface Digits {
  whole: string;
  fraction: string;
}

const LONGEST = 200;
const PARTS = /^(\D*?)(\d(?:[\d.,'\u2019\s]*\d)?|(?<!\p{L})[.,]\d+)(\D*)$/u;
const MINUS = /[\u2212\u2013]/g;
const SIGNS = /[-+()\u2212\u2013]/g;
const IS_NEGATIVE: Record<string, boolean | undefined> = {
  '#': false,
  '+#': false,
  '-#': true,
  '#-': true,
  '(#)': true,
};

// Not every ISO code, since many are also words or the start of an article's number: ALL, CUP, PEN, TOP.
const CODES =
  'AED|ARS|AUD|BGN|BRL|CAD|CHF|CLP|CNY|COP|CZK|DKK|EGP|EUR|GBP|HKD|HUF|IDR|ILS|INR|ISK|JPY|KES|KRW|MXN|MYR|NGN|NOK|' +
  'NZD|PKR|PLN|RMB|RON|RUB|SAR|SEK|SGD|THB|TRY|TWD|UAH|USD|VND|ZAR';
const WORDS = 'kr\\.?|Fr\\.|Rs\\.?|Rp|Ft|lei|z\u0142|K\u010d|\u5186|\u5143';
const CURRENCY = new RegExp(`^(?:[A-Z]{0,3}\\p{Sc}|\\p{Sc}[A-Z]{2}|${CODES}|${WORDS})$`, 'u');

/** For each decimal mark: a whole part, ungrouped or in threes (or as in India), and a fraction. */
const BODIES = {
  '.': /^(?<whole>\d*|[1-9]\d{0,2}([,'\u2019\s])(?:\d{3}\2)*\d{3}|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(?<fraction>\d+))?$/,
  ',': /^(?<whole>\d*|[1-9]\d{0,2}([.'\u2019\s])(?:\d{3}\2)*\d{3})(?:,(?<fraction>\d+))?$/,
};

/** An exponent has its sign, as every program writes it. Without one, `12E345` is more likely a code. */
const SCIENTIFIC = /^\s*[+-]?\d+(?:([.,])\d+)?e[+-]\d{1,3}\s*$/i;

export const DECIMAL_MARKS: readonly DecimalMark[] = ['.', ','];

/** `shape` is a text with `#` in place of its digits. Null where no number is written so. */
const frameOf = remembering((shape: string): Frame | null => {
  const bare = shape.replace(/[\s\p{Cf}]/gu, '').replace(MINUS, '-');
  const isNegative = IS_NEGATIVE[bare.replace(/[^-+()#]/g, '')];
  const [before, after] = bare.replace(SIGNS, '').split('#');
  if (isNegative === undefined || (before && after)) return null;
  const unit = before || after;
  if (unit === '%' || unit === '\uff05') return { isNegative, isPercent: true, currency: '' };
  return !unit || CURRENCY.test(unit) ? { isNegative, isPercent: false, currency: unit } : null;
});

/** Undefined for anything but one run of digits with, at most, a sign and a currency or percent sign. */
export function splitNumber(value: unknown): WrittenNumber | undefined {
  const parts = typeof value === 'string' && value.length <= LONGEST && PARTS.exec(value.trim());
  if (!parts) return undefined;
  const [, before, body, after] = parts;
  const frame = frameOf(`${before}#${after}`);
  if (!frame) return undefined;
  return { before, body, after, isNegative: frame.isNegative, isPercent: frame.isPercent, currency: frame.currency };
}

/** Reads a text such as `1.5E+03` or `1e-05`, with its decimal mark if it has one. Undefined for any other. */
export function readScientific(text: string): { number: number; mark?: DecimalMark } | undefined {
  const parts = SCIENTIFIC.exec(text);
  return parts ? { number: Number(text.replace(',', '.')), mark: parts[1] as DecimalMark | undefined } : undefined;
}

/** Undefined where a body cannot be read with this decimal mark. */
export function digitsOf(body: string, mark: DecimalMark): Digits | undefined {
  const found = BODIES[mark].exec(body)?.groups;
  return found && { whole: found.whole.replace(/\D/g, '') || '0', fraction: found.fraction ?? '' };
}

/** What some digits are worth in a frame. `12%` is 0.12. */
export function worthOf({ whole, fraction }: Digits, { isNegative, isPercent }: Frame): number {
  // An exponent is exact where a division is not: 1.1 / 100 is 0.011000000000000001.
  return Number(`${isNegative ? '-' : ''}${whole}.${fraction}${isPercent ? 'e-2' : ''}`);
}

/** The digits with which a finite number is written, as itself or as a percentage. */
export function digitsFor(number: number, isPercent: boolean): Digits {
  const [mantissa, exponent] = Math.abs(number).toExponential().split('e');
  const digits = mantissa.replace('.', '');
  const point = number ? Number(exponent) + (isPercent ? 3 : 1) : 1;
  if (point <= 0) return { whole: '0', fraction: '0'.repeat(-point) + digits };
  return { whole: digits.slice(0, point).padEnd(point, '0'), fraction: digits.slice(point) };
}

/** What separates a body's thousands, if it shows that. */
export function groupMarkIn(body: string, mark: DecimalMark): string | undefined {
  return /\D/.exec(body.split(mark)[0])?.[0];
}

/** How a column writes what one of its values may not show. */
export interface Habits {
  mark: DecimalMark;
  /** What separates thousands; empty for nothing. */
  group: string;
  /** One of its negative numbers. */
  negative?: WrittenNumber;
}

function grouped(whole: string, example: string, { mark, group }: Habits): string {
  const isIndian = mark === '.' && /,\d\d,/.test(example);
  const gaps = isIndian ? /\B(?=(?:\d\d)*\d{3}$)/g : /\B(?=(?:\d{3})+$)/g;
  const hasNone = /^\d{4}/.test(example);
  return hasNone ? whole : whole.replace(gaps, groupMarkIn(example, mark) ?? group);
}

function negated(text: string, example: WrittenNumber | undefined): string {
  if (example?.before.includes('(')) return `(${text})`;
  const trailing = example?.after.match(SIGNS)?.[0];
  return trailing ? text + trailing : (example?.before.match(SIGNS)?.[0] ?? '-') + text;
}

/** Writes digits in the frame of an example, grouped as it is, and with at least as many decimals. */
export function writeLike(example: WrittenNumber, digits: Digits, isNegative: boolean, habits: Habits): string {
  const decimals = digitsOf(example.body, habits.mark)?.fraction.length ?? 0;
  const fraction = digits.fraction.padEnd(decimals, '0');
  const body = grouped(digits.whole, example.body, habits) + (fraction && habits.mark + fraction);
  if (isNegative === example.isNegative) return example.before + body + example.after;
  const unsigned = (example.before + body + example.after).replace(SIGNS, '').trim();
  return isNegative ? negated(unsigned, habits.negative) : unsigned;
}
