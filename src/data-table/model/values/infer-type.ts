import type { DateOrder, DecimalMark, ValueType } from '../types.js';
import { parseDate } from './dates.js';
import { isPlaceholder, PLAIN_NUMBER, toNumber } from './values.js';
import { DECIMAL_MARKS, digitsOf, readScientific, splitNumber } from './written-number.js';

const DIGIT = /\d/;
const LEADING_ZERO = /^\s*-?0\d+(\.\d+)?\s*$/;
const LONG_DIGITS = /^\s*\d{16,}\s*$/;
/** A phone number or an IP address, either of which can look like grouped digits. */
const NOT_A_QUANTITY = /^(\+[\d ]{7,}|((1?\d?\d|2[0-4]\d|25[0-5])(\.|$)){4})$/;

/** What decides how a column's texts can be read. */
export interface TypeHints {
  dateOrder?: DateOrder;
  /** Whether only the numbers that a program would write count, since a server sorts all others as text. */
  plainOnly?: boolean;
}

/** A column's values. Texts have to be parsed, while the others show their type. */
interface Sample {
  texts: string[];
  others: unknown[];
}

/** Whether nine in ten values fit, or most do without being parsed. It stops once they cannot. */
function prevail(
  { texts, others }: Sample,
  otherFits: (value: unknown) => boolean,
  textFits: (text: string) => boolean,
): boolean {
  const count = texts.length + others.length;
  const typed = others.filter(otherFits).length;
  if (typed > count / 2) return true;
  let mostThatFit = typed + texts.length;
  return mostThatFit >= count * 0.9 && texts.every((text) => textFits(text) || --mostThatFit >= count * 0.9);
}

/** Whether a text is a number as people write one, with this decimal mark. */
function isWrittenWith(text: string, mark: DecimalMark): boolean {
  const written = splitNumber(text);
  if (written) return !NOT_A_QUANTITY.test(text.trim()) && !!digitsOf(written.body, mark);
  const scientific = readScientific(text);
  return !!scientific && (scientific.mark ?? mark) === mark;
}

const isNumber = (value: unknown) => typeof value === 'number' || typeof value === 'bigint';
const isNegative = (value: unknown) => toNumber(value) < 0;
const isDate = (value: unknown) => value instanceof Date && !!parseDate(value);
const isBoolean = (value: unknown) => typeof value === 'boolean';

function areNumbers(sample: Sample, plainOnly = false): boolean {
  if (plainOnly) return prevail(sample, isNumber, (text) => PLAIN_NUMBER.test(text));
  // As text, long identifiers sort exactly, unless there are negative numbers among them.
  let hasNegative: boolean | undefined;
  const isIdentifier = (text: string) =>
    LONG_DIGITS.test(text) && !(hasNegative ??= sample.texts.some(isNegative) || sample.others.some(isNegative));
  return DECIMAL_MARKS.some((mark) =>
    prevail(sample, isNumber, (text) => isWrittenWith(text, mark) && !isIdentifier(text)),
  );
}

/** The type of some non-blank values. Placeholders do not count, and a few other strays do not make a column text. */
export function inferType(values: readonly unknown[], { dateOrder, plainOnly }: TypeHints = {}): ValueType {
  const sample: Sample = { texts: [], others: [] };
  for (const value of values) {
    if (typeof value !== 'string') sample.others.push(value);
    else if (!isPlaceholder(value)) sample.texts.push(value);
  }
  // Most columns of text show it at a glance, and the patterns below are costly to compile.
  if (!sample.others.length && !DIGIT.test(sample.texts.join())) return 'text';
  if (sample.texts.some((text) => LEADING_ZERO.test(text))) return 'text';
  if (areNumbers(sample, plainOnly)) return 'number';
  if (prevail(sample, isDate, (text) => !!parseDate(text, dateOrder))) return 'date';
  return prevail(sample, isBoolean, () => false) ? 'boolean' : 'text';
}
