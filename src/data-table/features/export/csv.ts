import type { Task } from '../../model/tasks.js';

export interface CsvColumn {
  header: string;
  text(row: object, index: number): string;
  /** Whether the cell's value is a number, whatever its text looks like. */
  isNumber?(row: object): boolean;
}

const PIECE_LENGTH = 250_000;
/** How many rows that are left out are passed between two chances to pause. */
const SKIPPED_PER_STEP = 1000;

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

/**
 * A header line, then a line for each row, with CRLF between them. `take` gets the text in pieces, with the share of
 * the rows that is done.
 */
export function* writeDelimited(
  count: number,
  rowAt: (index: number) => object | undefined,
  columns: readonly CsvColumn[],
  separator: string,
  take: (piece: string, done: number) => void,
): Task {
  // A line of one empty field would otherwise be read as no line.
  const lineOf = (fields: string[]) => fields.join(separator) || '""';
  let lines = [lineOf(columns.map(({ header }) => csvField(header, separator)))];
  let length = 0;
  for (let index = 0; index < count; index++) {
    const row = rowAt(index);
    if (!row && index % SKIPPED_PER_STEP) continue;
    if (row) {
      const line = lineOf(
        columns.map(({ text, isNumber }) => csvField(text(row, index), separator, () => !!isNumber?.(row))),
      );
      lines.push(line);
      length += line.length;
    }
    if (length > PIECE_LENGTH) {
      take(lines.join('\r\n'), index / count);
      // The next piece begins with a line break.
      lines = [''];
      length = 0;
    }
    yield;
  }
  take(lines.join('\r\n'), 1);
}

/** The same as one text. */
export function* toDelimited(
  count: number,
  rowAt: (index: number) => object | undefined,
  columns: readonly CsvColumn[],
  separator: string,
): Task<string> {
  let text = '';
  // Unlike a join, this copies nothing, and so does not freeze the page.
  yield* writeDelimited(count, rowAt, columns, separator, (piece) => (text += piece));
  return text;
}
