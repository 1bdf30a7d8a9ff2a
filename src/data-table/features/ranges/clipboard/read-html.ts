// Scans the table that a spreadsheet puts beside its text. A DOM parser would freeze the page on a large one, and
// needs a Trusted Types policy. Nothing here is ever made into elements.
import { untilTrue, type Task } from '../../../model/tasks.js';
import { MOST_CELLS } from '../cell-limit.js';

export interface HtmlCell {
  /** With a line feed for each `<br>`, and U+FFFD for each named entity that is not known. */
  text: string;
  /** Its opening tag. */
  tag: string;
}

/** By row and column, with gaps where cells are merged. */
export type HtmlTable = (HtmlCell | undefined)[][];

const ENTITIES: Partial<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: '\u00a0' };
const UNKNOWN = '\ufffd';
const LAST_CODE_POINT = 0x10ffff;

function decode(html: string): string {
  if (!html.includes('&')) return html;
  return html.replace(/&(#x?)?([a-z\d]{1,32});/gi, (_, mark: string | undefined, name: string) => {
    if (!mark) return Object.hasOwn(ENTITIES, name) ? ENTITIES[name]! : UNKNOWN;
    const code = parseInt(name, mark.length > 1 ? 16 : 10);
    return code <= LAST_CODE_POINT ? String.fromCodePoint(code) : UNKNOWN;
  });
}

/** The value of one of a tag's attributes, in either kind of quotes or in none. */
export function attributeOf(tag: string, name: string): string | undefined {
  const found = tag.indexOf(`${name}=`);
  if (found < 0 || !/\s/.test(tag[found - 1])) return undefined;
  const value = /^(?:"([^"]*)"|'([^']*)'|([^\s>]*))/.exec(tag.slice(found + name.length + 1))!;
  return decode(value[1] ?? value[2] ?? value[3]);
}

/** The index after the tag or the comment that starts here. */
function endOfTag(html: string, start: number): number {
  if (html.startsWith('<!--', start)) {
    const end = html.indexOf('-->', start);
    return end < 0 ? html.length : end + 3;
  }
  for (let at = start + 1; at < html.length; at++) {
    const character = html[at];
    if (character === '>') return at + 1;
    if ((character !== '"' && character !== "'") || html[at - 1] !== '=') continue;
    at = html.indexOf(character, at + 1);
    if (at < 0) break;
  }
  return html.length;
}

/** Puts cells into rows as a browser would. */
class TableBuilder {
  readonly rows: HtmlTable = [];
  /** How many places have been taken, merged ones included. */
  size = 0;
  /** For each column, the first row that no merged cell from above covers. */
  #freeFrom: number[] = [];
  #column = 0;

  startRow(): void {
    this.rows.push([]);
    this.#column = 0;
    this.size++;
  }

  add(cell: HtmlCell): void {
    if (!this.rows.length) this.startRow();
    const row = this.rows.length - 1;
    const spanOf = (name: string) => Math.max(1, parseInt(attributeOf(cell.tag, name) ?? '') || 1);
    const columns = spanOf('colspan');
    const rows = spanOf('rowspan');
    for (; this.#freeFrom[this.#column] > row; this.size++) this.#column++;
    this.size += columns;
    if (this.isTooLarge) return;
    this.rows[row][this.#column] = cell;
    for (let i = 0; i < columns; i++) this.#freeFrom[this.#column++] = row + rows;
  }

  /** Rows count too, so a paste within the limit never reaches this. */
  get isTooLarge(): boolean {
    return this.size > 2 * MOST_CELLS;
  }
}

/** The cells of the first table; none if there is no table, or one that is nested or too large. */
export function* readHtml(html: string): Task<HtmlTable> {
  const table = new TableBuilder();
  let at = html.search(/<table[\s>]/i);
  let depth = 0;
  let cell: HtmlCell | undefined;
  /** Inside a note that LibreOffice attaches to a cell. */
  let isHidden = false;
  if (at < 0) return [];

  yield* untilTrue(() => {
    const start = html.indexOf('<', at);
    if (start < 0) return true;
    // Excel wraps the lines of its markup, and indents the next.
    if (cell && !isHidden && start > at) cell.text += decode(html.slice(at, start).replace(/[\r\n]\s*/g, ' '));
    at = endOfTag(html, start);
    const name = /^<(\/?[a-z]*)/i.exec(html.slice(start, start + 12))![1].toLowerCase();
    if (name === 'table') depth++;
    else if (name === 'tr') table.startRow();
    else if (name === 'td' || name === 'th') table.add((cell = { text: '', tag: html.slice(start, at) }));
    else if (name === '/td' || name === '/th') cell = undefined;
    else if (name === 'br' && cell && !isHidden) cell.text += '\n';
    else if (name === 'comment' || name === '/comment') isHidden = name === 'comment';
    return name === '/table' || depth > 1 || table.isTooLarge;
  });
  return depth > 1 || table.isTooLarge ? [] : table.rows;
}
