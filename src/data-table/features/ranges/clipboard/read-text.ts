import { untilTrue, type Task } from '../../../model/tasks.js';
import { checkCellCount } from '../cell-limit.js';
import { unguardFormula } from './formulas.js';

const TAB = 9;
const LINE_FEED = 10;
const RETURN = 13;

/** What makes any writer of delimited text put a cell in quotes. */
const NEEDS_QUOTES = /^$|[",;\t\r\n]|^\s|\s$/;

/** Gives a cell's text from another source, by which to tell its own quotes and apostrophe from those put round it. */
export type Witness = (row: number, column: number) => string | undefined;

const endsCell = (code: number) => code === TAB || code === LINE_FEED || code === RETURN || Number.isNaN(code);

/** The index of the quote that closes the one at `start`; -1 unless it ends a cell and all between them are doubled. */
function closingQuote(text: string, start: number): number {
  let at = text.indexOf('"', start + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at >= 0 && endsCell(text.charCodeAt(at + 1)) ? at : -1;
}

const haveAsMany = (mark: string, a: string, b: string) => a.split(mark).length === b.split(mark).length;

/** Spreadsheets leave a cell's own quotes as they are unless it has a line break, so quotes alone prove nothing. */
function isQuoted(content: string, witnessed: string | undefined): boolean {
  return witnessed === undefined ? NEEDS_QUOTES.test(content) : haveAsMany('"', content, witnessed);
}

/**
 * Reads text with tabs between its cells. Rows may differ in length, and a last line break starts no row. Throws
 * `TooManyCells` on reaching the limit.
 */
export function* readText(text: string, witness?: Witness): Task<string[][]> {
  const rows: string[][] = [];
  let row: string[] = [];
  let at = 0;
  let count = 0;

  function readCell(): string {
    const start = at;
    const witnessed = witness?.(rows.length, row.length);
    const closing = text[start] === '"' ? closingQuote(text, start) : -1;
    let cell = closing < 0 ? '' : text.slice(start + 1, closing).replaceAll('""', '"');
    if (closing >= 0 && isQuoted(cell, witnessed)) {
      at = closing + 1;
      cell = cell.replace(/\r\n?/g, '\n');
    } else {
      while (!endsCell(text.charCodeAt(at))) at++;
      cell = text.slice(start, at);
    }
    const isOwnApostrophe = cell[0] === "'" && witnessed !== undefined && haveAsMany("'", cell, witnessed);
    return isOwnApostrophe ? cell : unguardFormula(cell);
  }

  yield* untilTrue(() => {
    checkCellCount(++count);
    row.push(readCell());
    const separator = text.charCodeAt(at++);
    if (separator === TAB) return false;
    if (separator === RETURN && text.charCodeAt(at) === LINE_FEED) at++;
    rows.push(row);
    row = [];
    return at >= text.length;
  });
  return rows;
}
