import { inChunks, type Task } from '../../model/tasks.js';

export interface CsvColumn {
  header: string;
  text(row: object, index: number): string;
  /** Whether the cell's value is a number, whatever its text looks like. */
  isNumber?(row: object): boolean;
}

const FORMULA_START = /^(\s*[=+\-@\uff1d\uff0b\uff0d\uff20]|[\t\r])/;
// A negative number, perhaps grouped, or with a currency sign, a percent sign or a unit. It can call nothing.
const NEGATIVE_NUMBER = /^-(\p{Sc}\s?)?[\d.][\d.,'\u2019\s]*(e[+-]?\d+)?(%|\p{Sc}|\s\p{L}+)?$/u;
// A sign, then nothing with which a formula could call or refer to anything. A formatter may add the user's text.
const SIGNED_AMOUNT = /^[+-][^=@|!&()[\]{}"]*$/;

/** One field, quoted as in RFC 4180. Text that a spreadsheet would run as a formula gets an apostrophe before it. */
export function csvField(given: string, separator: string, isNumber?: () => boolean): string {
  const isFormula =
    FORMULA_START.test(given) && !NEGATIVE_NUMBER.test(given) && !(SIGNED_AMOUNT.test(given) && isNumber?.());
  const text = isFormula ? `'${given}` : given;
  // A spreadsheet may split on another separator than ours, so every usual one is quoted.
  return /[",;\t\r\n]|^\s|\s$/.test(text) || text.includes(separator) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A header line, then a line for each row, with CRLF between them. */
export function* toDelimited(
  count: number,
  rowAt: (index: number) => object | undefined,
  columns: readonly CsvColumn[],
  separator: string,
): Task<string> {
  // A line of one empty field would otherwise be read as no line.
  const lineOf = (fields: string[]) => fields.join(separator) || '""';
  const pieces = [lineOf(columns.map(({ header }) => csvField(header, separator)))];
  yield* inChunks(count, (from, to) => {
    const lines = [];
    for (let index = from; index < to; index++) {
      const row = rowAt(index);
      if (!row) continue;
      lines.push(
        lineOf(columns.map(({ text, isNumber }) => csvField(text(row, index), separator, () => !!isNumber?.(row)))),
      );
    }
    if (lines.length) pieces.push(lines.join('\r\n'));
  });
  return pieces.join('\r\n');
}
