// Papa Parse reads the fields. This module feeds it piece by piece, in the forms that it reads rightly.
import Papa from 'papaparse';
import { MOST_ROW_LENGTH } from '../limits.js';

/** Gives a text's pieces again, cut between lines, with `\n` for every line end and none after a piece's last line. */
export function* wholeLines(pieces: readonly string[]): Generator<string, void> {
  let rest = '';
  let endedInReturn = false;
  for (const piece of pieces) {
    let text: string = endedInReturn && piece.startsWith('\n') ? piece.slice(1) : piece;
    endedInReturn = piece.endsWith('\r');
    if (text.includes('\r')) text = text.replace(/\r\n?/g, '\n');
    const end = text.lastIndexOf('\n');
    if (end >= 0) yield rest + text.slice(0, end);
    rest = end >= 0 ? text.slice(end + 1) : rest + text;
    if (rest.length > MOST_ROW_LENGTH)
      throw new RangeError('it has a line of over 4 million characters. Check that it is CSV');
  }
  // DOS marked the end of a file, and some exports still do.
  yield rest.endsWith('\x1a') ? rest.slice(0, -1) : rest;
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

function parse(text: string, separator: string): Papa.ParseResult<string[]> {
  // The fast mode is the slower one, and an empty line has to count as a row.
  return Papa.parse<string[]>(`${text}\n`, { delimiter: separator, newline: '\n', fastMode: false });
}

/** Splits whole lines into rows of cells, as far as their quotes allow. */
export function recordsOf(lines: string, separator: string): Records {
  const text = lines.includes('"') ? withStrictQuotes(lines, separator) : lines;
  const { data, errors } = parse(text, separator);
  const [error] = errors;
  if (!error) return { rows: data.slice(0, -1) };
  const rows = data.slice(0, error.row);
  if (error.code !== 'MissingQuotes') return { rows, fault: 'stray' };
  const closed = data.at(-1)!.slice(0, -1).map(quote);
  return { rows, fault: 'open', rest: [...closed, `"${text.slice(error.index)}`].join(separator) };
}
