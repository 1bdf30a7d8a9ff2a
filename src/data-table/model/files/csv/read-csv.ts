import { check } from '../../check.js';
import { inChunks, type Task } from '../../tasks.js';
import { isVisibleAscii } from '../../values/values.js';
import { MOST_ROW_LENGTH } from '../limits.js';
import { SheetTable } from '../sheet-table.js';
import type { FileTable, ReadOptions } from '../types.js';
import { NumberColumns } from './number-columns.js';
import { recordsOf, wholeLines } from './records.js';
import { findSeparator, givenSeparator } from './separator.js';

/** The first line with which a file tells a spreadsheet its separator. It is no row. */
const SEPARATOR_LINE = /^"?sep=([^"\r\n])"?[,;\t ]*(\r\n?|\n|$)/i;

/** Most cells have nothing to trim, and `trim` is slow to find that out. */
const trimmed = (text: string) =>
  isVisibleAscii(text.charCodeAt(0)) && isVisibleAscii(text.charCodeAt(text.length - 1)) ? text : text.trim();

function separatorOf(pieces: readonly string[], given: string | undefined): string {
  if (given) return givenSeparator(given);
  for (const lines of wholeLines(pieces)) if (lines.trim()) return findSeparator(lines.trimStart());
  return ',';
}

/** Reads separated values from the pieces of a text. */
export function* readCsv(text: readonly string[], options: ReadOptions): Task<FileTable> {
  const [line = '', named] = SEPARATOR_LINE.exec(text[0]) ?? [];
  const pieces = text.with(0, text[0].slice(line.length));
  const separator = separatorOf(pieces, options.separator || named);
  const numbers = new NumberColumns();
  const table = new SheetTable(options.headerRow, (cell, index) => numbers.read(trimmed(cell as string), index));
  let rowCount = 0;
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0);
  let lengthRead = 0;
  let openRow = '';
  const unclosed = () => `row ${rowCount + 1} opens a quote that is never closed. Close it, or check separator`;

  for (const lines of wholeLines(pieces)) {
    const { rows, fault, rest = '' } = recordsOf(openRow + lines, separator);
    yield* inChunks(rows.length, (from, to) => {
      for (let i = from; i < to; i++) table.add(rows[i], ++rowCount);
    });
    check(fault !== 'stray', `row ${rowCount + 1} has a quote inside a quoted value. Double it, or check separator`);
    openRow = rest;
    check(openRow.length <= MOST_ROW_LENGTH, unclosed());
    options.onProgress?.((lengthRead += lines.length) / length);
    yield;
  }
  check(!openRow, unclosed());
  const result = table.finish();
  const [name] = result.fields;
  check(name, 'all its cells are empty. Check the file');
  // Likelier a server's message than a table.
  check(result.rows.length || result.fields.length > 1, `it holds only "${name.slice(0, 80)}". Check the address`);
  yield* numbers.settle(table);
  return result;
}
