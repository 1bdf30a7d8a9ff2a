// A cell's text is often rounded, and a date's may be read two ways. The HTML beside it has the value itself.
import type { ValueType } from '../../../model/types.js';
import { attributeOf } from './read-html.js';

/** A number as JavaScript writes it, a date in ISO form, `true` or `false`, or text before it was formatted. */
export interface ExactValue {
  type: ValueType;
  value: string;
}

const TYPES: readonly ValueType[] = ['number', 'date', 'boolean', 'text'];
const SECONDS_IN_A_DAY = 86_400;
/** Spreadsheets count days from here. They disagree about those before March 1900. */
const DAY_ZERO = Date.UTC(1899, 11, 30);
const SERIALS = { first: 61, last: 2_958_465 };
/** No number or date is shown at greater length. */
const LONGEST = 100;

/** The number in a cell of LibreOffice, Google Sheets or Excel, of which only some versions give it. */
function numberIn(tag: string): number {
  const given =
    attributeOf(tag, 'sdval')?.replace(',', '.') ??
    /^\{"1":3,"3":([^,}]+)/.exec(attributeOf(tag, 'data-sheets-value') ?? '')?.[1] ??
    attributeOf(tag, 'x:num');
  return given ? Number(given) : NaN;
}

/** Whether a text shows this number, to however many places and with whatever marks. */
function isRoundingOf(text: string, number: number): boolean {
  const exponent = /\dE([+-]?\d+)/i.exec(text);
  const digits = text.slice(0, exponent ? exponent.index + 1 : undefined).replace(/\D/g, '');
  const size = Math.abs(number) / 10 ** Number(exponent?.[1] ?? 0);
  for (let places = 0; places <= digits.length && digits; places++) {
    if (Math.abs(size * 10 ** places - Number(digits)) <= 0.5 + Number(digits) * 1e-14) return true;
  }
  return false;
}

/** The date of a spreadsheet's serial number, if the text bears it out. */
function dateShownAs(text: string, serial: number): string | undefined {
  if (serial < SERIALS.first || serial > SERIALS.last) return undefined;
  const date = new Date(DAY_ZERO + Math.round(serial * SECONDS_IN_A_DAY) * 1000);
  const shown = (text.match(/\d+/g) ?? []).map(Number);
  const year = date.getUTCFullYear();
  const shownYear = shown.find((number) => number > 999);
  const agrees = shownYear ? shownYear === year : shown.includes(date.getUTCDate()) || shown.includes(year % 100);
  return agrees ? date.toISOString().slice(0, Number.isInteger(serial) ? 10 : 19) : undefined;
}

/** The value behind a cell that shows this text, from the cell's opening tag. */
export function exactValueOf(tag: string, text: string): ExactValue | undefined {
  const type = TYPES.find((each) => each === attributeOf(tag, 'data-ace-type'));
  const value = type && attributeOf(tag, 'data-ace-value');
  if (type) return value && (type !== 'number' || Number.isFinite(Number(value))) ? { type, value } : undefined;
  const number = numberIn(tag);
  if (!Number.isFinite(number) || text.length > LONGEST) return undefined;
  // LibreOffice writes these in the user's language.
  if (attributeOf(tag, 'sdnum')?.endsWith(';BOOLEAN')) return { type: 'boolean', value: String(number !== 0) };
  if (isRoundingOf(text, number)) return { type: 'number', value: String(number) };
  const date = dateShownAs(text, number);
  return date ? { type: 'date', value: date } : undefined;
}
