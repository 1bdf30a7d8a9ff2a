// A cell's value as something to write into another, with nothing lost to its format.
import type { Column } from '../../model/columns/columns.js';
import { isoOf } from '../../model/values/dates.js';
import { inputText } from '../../model/values/input-text.js';
import { plainText } from '../../model/values/keys.js';
import { isBlank } from '../../model/values/values.js';
import type { CellInput } from '../editing/cell-writer.js';

const PLAIN_DECIMAL = /^-?\d+(\.\d+)?$/;
const ISO_DATE = /^\d{4}-\d\d-\d\d(T|$)/;
const DIGITS_OF_A_DOUBLE = 15;

/** A cell's value in a form that is the same in every language. Undefined if it is not of its column's type. */
export function exactTextOf({ key }: Column, row: object): string | undefined {
  const value = key.read(row);
  if (key.type === 'text') return typeof value === 'string' ? value : undefined;
  const number = key.toNumber(value);
  if (isNaN(number)) return undefined;
  if (key.type === 'boolean') return String(number === 1);
  if (key.type === 'date') return typeof value === 'string' && ISO_DATE.test(value) ? value : isoOf(number);
  const digits = plainText(value);
  return PLAIN_DECIMAL.test(digits) && Number(digits) === number ? digits : String(number);
}

/** The mark that someone would type in a column's numbers. */
export function decimalMarkOf({ key }: Column, lang: string): string {
  return inputText(key, 0.00125, 'text', lang).includes(',') ? ',' : '.';
}

/** What gives a column a number that is in its exact form. Text keeps the digits that a double would lose. */
export function numberEntry(exact: string, target: Column, lang: string): CellInput {
  const value = Number(exact);
  const isKept = exact.length <= DIGITS_OF_A_DOUBLE || String(value) === exact;
  return isKept ? { value } : exact.replace('.', decimalMarkOf(target, lang));
}

/** What copies a cell into a column: its value where the two are of one type, or else the text that it shows. */
export function copyOf(source: Column, row: object, target: Column, lang: string): CellInput {
  const { key, model } = source;
  if (key.type !== target.key.type || !model.field) return key.text(row);
  const value = key.read(row);
  if (isBlank(value)) return '';
  // A string is in the source's own notation, and a date's number may count seconds.
  const exact = typeof value === 'string' || key.epoch ? exactTextOf(source, row) : undefined;
  if (exact === undefined || model.editOptions) return { value };
  return key.type === 'number' ? numberEntry(exact, target, lang) : exact;
}
