// Reads the clipboard. This and what it imports are loaded at the first paste.
import type { Flavours } from '../../../grid/clipboard.js';
import type { Column } from '../../../model/columns/columns.js';
import type { Task } from '../../../model/tasks.js';
import type { CellInput } from '../../editing/cell-writer.js';
import { numberEntry } from '../exact-entry.js';
import { exactValueOf } from './exact-values.js';
import { readHtml, type HtmlTable } from './read-html.js';
import { readText } from './read-text.js';

/** LibreOffice's text has a space for each of a cell's line breaks and tabs, which only its HTML keeps. */
function withBreaks(text: string, html: string): string {
  if (html.length !== text.length || !/[\n\t]/.test(html)) return text;
  const isSame = (at: number) =>
    html[at] === text[at] || html[at] === '\ufffd' || (/\s/.test(html[at]) && text[at] === ' ');
  for (let at = 0; at < text.length; at++) if (!isSame(at)) return text;
  return text.replace(/ /g, (space, at: number) => (html[at] === '\n' || html[at] === '\t' ? html[at] : space));
}

const digitsOf = (text: string) => text.replace(/\D/g, '');

/** Whether a value suits a column better than the text that it was shown as. */
function suits(type: string, text: string, { key, model }: Column): boolean {
  if (type !== key.type || model.editOptions) return false;
  if (type === 'text') return !!model.formatter;
  // A column may hold 26% as 26 or as 0.26, and only a format says which.
  const isPercent = (model.format as Intl.NumberFormatOptions | undefined)?.style === 'percent';
  return isPercent || !!model.formatter || !text.includes('%');
}

/** The cells on the clipboard. Their number and their text are the plain text's; the HTML only adds to those. */
export class PastedCells {
  readonly height: number;
  readonly width: number;
  #texts: readonly (readonly string[])[];
  #table: HtmlTable;

  constructor(texts: readonly (readonly string[])[], table: HtmlTable) {
    this.height = texts.length;
    this.width = texts.reduce((most, { length }) => Math.max(most, length), 0);
    this.#texts = texts;
    this.#table = table;
  }

  /** Undefined past the end of a short row. */
  textAt(row: number, column: number): string | undefined {
    const text = this.#texts[row][column];
    const html = this.#table[row]?.[column];
    return text && html ? withBreaks(text, html.text) : text;
  }

  /** What to give a column for a cell: its exact value where that is known, or else its text. */
  inputAt(row: number, column: number, target: Column, lang: string): CellInput {
    const text = this.textAt(row, column);
    const html = this.#table[row]?.[column];
    if (!text || !html || digitsOf(html.text) !== digitsOf(text)) return text;
    const exact = exactValueOf(html.tag, text);
    if (!exact || !suits(exact.type, text, target)) return text;
    return exact.type === 'number' ? numberEntry(exact.value, target, lang) : exact.value;
  }

  /** How many cells are in the columns from this one on. */
  countFrom(column: number): number {
    return this.#texts.reduce((sum, { length }) => sum + Math.max(0, length - column), 0);
  }
}

/** Throws `TooManyCells` past the limit, before it looks at the HTML. */
export function* readPastedCells({ text, html = '' }: Flavours): Task<PastedCells> {
  let texts = yield* readText(text);
  const table = yield* readHtml(html);
  if (table.length && /["']/.test(text)) {
    const witnessed = yield* readText(text, (row, column) => table[row]?.[column]?.text);
    if (witnessed.length === table.length) texts = witnessed;
  }
  // Google Sheets ends with no line break, so its last empty cell of a single column looks like one.
  const last = table.length === texts.length + 1 ? table.at(-1)! : [];
  if (last.length === 1 && !last[0]?.text.trim() && text.endsWith('\n') && !text.endsWith('\r\n')) texts.push(['']);
  // A table of another height is not of the same cells.
  return new PastedCells(texts, table.length === texts.length ? table : []);
}
