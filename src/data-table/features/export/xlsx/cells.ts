// A column's values as the XML of cells.
import type { Column } from '../../../model/columns/columns.js';
import { isDayOnly } from '../../../model/values/dates.js';
import { exactOf } from '../../../model/values/exact.js';
import type { WrittenForm } from '../../../model/values/notation.js';
import { splitNumber } from '../../../model/values/written-number.js';
import { GENERAL, TEXT, type CellStyles, type Look, type Styler } from './cell-styles.js';
import { dateCode, DAY_CODE, serialFinder, TIME_CODE } from './date-formats.js';
import { generalCode, intlCodes, writtenCode } from './number-formats.js';
import { escapeXml } from './xml.js';

const MOST_CHARACTERS = 32_767;
/** Excel keeps 15 digits of a number. */
const LEAST_TOO_LONG = 1e15;
/** All that makes a text need more than its tags. */
// eslint-disable-next-line no-control-regex
const NEEDS_CARE = /[&<>"\0-\x1f\ufffe\uffff]|_x|^\s|\s$/i;

/** The styles of the cells of one look. */
export interface Pen {
  style: Styler;
  /** For text with line breaks, which Excel shows only in a cell that wraps. */
  wrapped: Styler;
}

export const penOf = (styles: CellStyles, look: Look): Pen => ({
  style: styles.stylerOf(look),
  wrapped: styles.stylerOf({ ...look, wraps: true }),
});

/** A cell of text, which a spreadsheet never runs, nor reads as a number. */
export function textCell(text: string, { style, wrapped }: Pen): string {
  if (!text) return `<c${style(GENERAL)}/>`;
  if (text.length > MOST_CHARACTERS) {
    throw new RangeError(
      `the text "${text.slice(0, 20)}…" is longer than the ${MOST_CHARACTERS} characters of a cell in Excel`,
    );
  }
  if (!NEEDS_CARE.test(text)) return `<c${style(TEXT)} t="inlineStr"><is><t>${text}</t></is></c>`;
  const styler = text.includes('\n') ? wrapped : style;
  return `<c${styler(TEXT)} t="inlineStr"><is><t xml:space="preserve">${escapeXml(text)}</t></is></c>`;
}

export const numberCell = (number: number, format: string, { style }: Pen): string =>
  `<c${style(format)}><v>${number}</v></c>`;

/** Undefined for a value that Excel can hold only as text. `form` says how a number that is no text is written. */
export type ValueCell = (value: unknown, pen: Pen, form?: WrittenForm) => string | undefined;

/** What a column's `format` gives. Undefined for none, and for one that cannot be used, which the column has reported. */
function fromFormat<Options, Result>({ model }: Column, make: (options: Options) => Result): Result | undefined {
  try {
    return model.format && make(model.format as Options);
  } catch {
    return undefined;
  }
}

function numberCells(column: Column, lang: string): ValueCell {
  const { toNumber, notation } = column.key;
  const formatted = fromFormat(column, (options: Intl.NumberFormatOptions) => intlCodes(options, lang));
  const formOf = (value: unknown) => {
    const example = notation?.example && splitNumber(value);
    return example && { example, notation };
  };
  const codeOf = (number: number, form: WrittenForm | undefined) => (form ? writtenCode(form) : generalCode(number));
  return (value, pen, form) => {
    const number = toNumber(value);
    if (!Number.isFinite(number)) return undefined;
    const isIdentifier = typeof exactOf(value, number, notation) === 'bigint' || Number.isSafeInteger(number);
    if (Math.abs(number) >= LEAST_TOO_LONG && isIdentifier) return undefined;
    const code = formatted?.(number) ?? codeOf(number, form ?? formOf(value));
    return numberCell(number, code, pen);
  };
}

function dateCells(column: Column, lang: string): ValueCell {
  const formatted = fromFormat(column, (options: Intl.DateTimeFormatOptions) => ({
    code: dateCode(options, lang),
    serialOf: serialFinder(options.timeZone),
  }));
  // A calendar day is the same day everywhere, so it ignores the format's time zone.
  const ofDay = serialFinder();
  const ofInstant = formatted?.serialOf ?? ofDay;
  return (value, pen) => {
    const time = column.key.toNumber(value);
    if (Number.isNaN(time)) return undefined;
    // Where clocks go forward at midnight, a day begins at one o'clock.
    const serial = isDayOnly(value) ? Math.floor(ofDay(time)) : ofInstant(time);
    if (Number.isNaN(serial)) return undefined;
    return numberCell(serial, formatted?.code ?? (serial % 1 ? TIME_CODE : DAY_CODE), pen);
  };
}

export function valueCellsOf(column: Column, lang: string): ValueCell {
  const { type, toNumber } = column.key;
  if (type === 'number') return numberCells(column, lang);
  if (type === 'date') return dateCells(column, lang);
  if (type === 'text') return () => undefined;
  return (value, { style }) => {
    const bit = toNumber(value);
    return Number.isNaN(bit) ? undefined : `<c${style(GENERAL)} t="b"><v>${bit}</v></c>`;
  };
}
