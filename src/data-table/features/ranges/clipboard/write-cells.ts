import type { Flavours } from '../../../grid/clipboard.js';
import type { Column } from '../../../model/columns/columns.js';
import { inChunks, type Task } from '../../../model/tasks.js';
import { decimalMarkOf, exactTextOf } from '../exact-entry.js';
import { guardFormula } from './formulas.js';

/** Browsers parse HTML as they take it, which for more cells than this would freeze the page. */
export const MOST_CELLS_IN_HTML = 10_000;

export interface CopiedColumn {
  column: Column;
  /** The text of a cell on screen. */
  textOf(row: object, offset: number): string;
}

/** Each spreadsheet has its own way to be told that `=1+1` and `007` are text. */
const AS_TEXT = String.raw` sdnum="1033;0;@" style="mso-number-format:'\@';white-space:pre-wrap"`;

const escaped = (text: string) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** Whether the text is a number that Intl or JavaScript wrote, in which there can be nothing of a user's. */
const isPlainNumber = ({ key, model }: Column, row: object) =>
  key.type === 'number' && !!key.format && !model.editOptions && !isNaN(key.toNumber(key.read(row)));

/** Quotes are as few as a spreadsheet's, but for a cell that starts with one and so could be misread. */
function textCell(text: string, column: Column, row: object): string {
  const guarded = guardFormula(text, text[0] === '-' && isPlainNumber(column, row));
  return /^"|[\t\r\n]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

/** Gives a column's numbers as they would be typed and its dates in ISO form, so that no format rounds them. */
function inFull({ column, textOf }: CopiedColumn, lang: string): CopiedColumn {
  const { key, model } = column;
  const isShownInFull = !!key.notation?.example && !model.format && !model.formatter;
  if ((key.type !== 'number' && key.type !== 'date') || model.editOptions || isShownInFull) return { column, textOf };
  const mark = key.type === 'number' ? decimalMarkOf(column, lang) : '.';
  return { column, textOf: (row, offset) => exactTextOf(column, row)?.replace('.', mark) ?? textOf(row, offset) };
}

function htmlCell(text: string, column: Column, row: object): string {
  const { type } = column.key;
  const exact = exactTextOf(column, row);
  // A spreadsheet would round a longer number.
  const isNumber = isPlainNumber(column, row) && /\d/.test(text) && !/\d{16}/.test(exact!.split('.')[0]);
  const isText = type === 'text' || /\d{16}/.test(text) || guardFormula(text, false) !== text;
  let attributes = isText ? AS_TEXT : '';
  if (isNumber) attributes = ` sdval="${exact}" sdnum="1033;"`;
  if (exact && (type !== 'text' || exact !== text)) {
    attributes += ` data-ace-type="${type}" data-ace-value="${escaped(exact)}"`;
  }
  // Without this style, Excel starts a new row at the break.
  return `<td${attributes}>${escaped(text).replace(/\r\n?|\n/g, '<br style="mso-data-placement:same-cell">')}</td>`;
}

/**
 * Cells as text with tabs, and as an HTML table that also holds their values unrounded. Where there are too many for
 * HTML, the text has numbers and dates in full instead.
 */
export function* writeCells(rows: readonly object[], columns: readonly CopiedColumn[], lang: string): Task<Flavours> {
  const hasHtml = rows.length * columns.length <= MOST_CELLS_IN_HTML;
  const written = hasHtml ? columns : columns.map((column) => inFull(column, lang));
  const pieces: string[] = [];
  let html = '';
  yield* inChunks(rows.length, (from, to) => {
    const lines: string[] = [];
    for (let offset = from; offset < to; offset++) {
      const row = rows[offset];
      const texts = written.map(({ textOf }) => textOf(row, offset));
      // An empty last line would be taken for the end of the one before.
      const isLast = offset === rows.length - 1;
      lines.push(texts.map((text, i) => textCell(text, columns[i].column, row)).join('\t') || (isLast ? '\r\n' : ''));
      if (hasHtml) html += `<tr>${texts.map((text, i) => htmlCell(text, columns[i].column, row)).join('')}</tr>`;
    }
    pieces.push(lines.join('\r\n'));
  });
  return { text: pieces.join('\r\n'), html: hasHtml ? `<meta charset="utf-8"><table>${html}</table>` : undefined };
}
