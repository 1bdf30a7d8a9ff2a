// Papa Parse reads the fields. This module feeds it piece by piece, in the forms that it reads rightly.
import Papa from 'papaparse';
import { checkCount, MOST_ROW_LENGTH } from '../limits.js';

/** Gives a text's pieces again as whole lines, each of which ends in `\n`, whatever it ended in before. */
export function* wholeLines(pieces: readonly string[]): Generator<string, void> {
  let rest = '';
  let endedInReturn = false;
  for (const piece of pieces) {
    let text: string = endedInReturn && piece.startsWith('\n') ? piece.slice(1) : piece;
    endedInReturn = piece.endsWith('\r');
    if (text.includes('\r')) text = text.replace(/\r\n?/g, '\n');
    const end = text.lastIndexOf('\n') + 1;
    if (end) {
      // The line that spans two pieces goes alone, since joining it to the others would copy them all.
      const start = rest ? text.indexOf('\n') + 1 : 0;
      if (rest) yield rest + text.slice(0, start);
      if (end > start) yield text.slice(start, end);
      rest = '';
    }
    rest += text.slice(end);
    checkCount(rest.length, MOST_ROW_LENGTH, 'characters in one line');
  }
  // DOS marked the end of a file, and some exports still do.
  if (rest && rest !== '\x1a') yield `${rest}\n`;
}

/**
 * Rewrites what people quote loosely: it drops the spaces before a quoted field, and quotes a field that only starts
 * with a quotation, such as `"Big" Al`, which would otherwise run on through the rows below.
 */
function withStrictQuotes(text: string, separator: string): string {
  const end = `\\u{${separator.codePointAt(0)!.toString(16)}}\\n`;
  const padding = separator === ' ' ? '' : ' *';
  const quoted = `"[^"]*(?:""[^"]*)*(?:"(?= *(?:[${end}]|$))|$)`;
  const fields = new RegExp(`(?<![^${end}])${padding}(?:(${quoted})|("[^${end}]*))`, 'gu');
  return text.replace(fields, (_, strict?: string, loose?: string) => {
    if (strict) return strict;
    const parts = loose!.split('"');
    const isBalanced = parts.length % 2 === 1;
    return isBalanced ? `"${parts.join('""')}"` : loose!;
  });
}

export interface Records {
  rows: string[][];
  /** What is wrong with the quotes of the row after those. */
  fault?: 'open' | 'stray';
  /** Of a row whose quote is still open: its text so far. */
  rest?: string;
}

const quote = (cell: string) => `"${cell.replaceAll('"', '""')}"`;

/** Splits whole lines into rows of cells, as far as their quotes allow. */
export function recordsOf(lines: string, separator: string): Records {
  const text = lines.includes('"') ? withStrictQuotes(lines, separator) : lines;
  // Its fast mode is the slower one.
  const { data, errors } = Papa.parse<string[]>(text, { delimiter: separator, newline: '\n', fastMode: false });
  const [error] = errors;
  if (!error) return { rows: data.slice(0, -1) };
  const rows = data.slice(0, error.row);
  if (error.code !== 'MissingQuotes') return { rows, fault: 'stray' };
  const closed = data.at(-1)!.slice(0, -1).map(quote);
  return { rows, fault: 'open', rest: [...closed, `"${text.slice(error.index)}`].join(separator) };
}
