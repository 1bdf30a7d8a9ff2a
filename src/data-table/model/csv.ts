import { inChunks, type Task } from './tasks.js';

export interface CsvColumn {
  header: string;
  text(row: object, index: number): string;
}

// A negative number, perhaps grouped, or with a currency sign, a percent sign or a unit. It can call nothing.
const NEGATIVE_NUMBER = /^-(\p{Sc}\s?)?[\d.][\d.,'’\s]*(e[+-]?\d+)?(%|\p{Sc}|\s\p{L}+)?$/u;

/** One field, quoted as in RFC 4180. Text that a spreadsheet would run as a formula gets an apostrophe before it. */
export function csvField(text: string, separator: string): string {
  if (/^(\s*[=+\-@＝＋－＠]|[\t\r])/.test(text) && !NEGATIVE_NUMBER.test(text)) text = `'${text}`;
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
  const line = (texts: string[]) => texts.map((text) => csvField(text, separator)).join(separator) || '""';
  const pieces = [line(columns.map(({ header }) => header))];
  yield* inChunks(count, (from, to) => {
    const lines = [];
    for (let index = from; index < to; index++) {
      const row = rowAt(index);
      if (row) lines.push(line(columns.map(({ text }) => text(row, index))));
    }
    if (lines.length) pieces.push(lines.join('\r\n'));
  });
  return pieces.join('\r\n');
}
