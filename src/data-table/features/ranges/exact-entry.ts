// A cell's value as something to write into another, with nothing lost to its format.
import type { Column } from '../../model/columns/columns.js';
import { isoOf } from '../../model/values/dates.js';
import { inputText } from '../../model/values/input-text.js';
import { isBlank } from '../../model/values/values.js';
import type { CellInput } from '../editing/cell-writer.js';

/** A number as it would be typed, or a date in ISO form. Undefined for any other value. */
export function exactText({ key }: Column, row: object, lang: string): string | undefined {
  if (key.type !== 'number' && key.type !== 'date') return undefined;
  const value = key.read(row);
  const number = key.toNumber(value);
  if (isNaN(number)) return undefined;
  if (key.type === 'date') return isoOf(number);
  // Intl takes many times as long, and a whole number is the same in every language.
  return Number.isSafeInteger(number) ? String(number) : inputText(key, value, 'text', lang);
}

/** What copies a cell into a column: its value where the two are of one type, or else the text that it shows. */
export function copyOf(source: Column, row: object, target: Column, lang: string): CellInput {
  const { key, model } = source;
  if (key.type !== target.key.type || !model.field) return key.text(row);
  const value = key.read(row);
  if (isBlank(value)) return '';
  return (typeof value === 'string' ? exactText(source, row, lang) : undefined) ?? { value };
}
