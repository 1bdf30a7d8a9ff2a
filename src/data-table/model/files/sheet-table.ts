import { isBlank } from '../values/values.js';
import { cellText, findHeader } from './header.js';
import { checkCount, MOST_CELLS, MOST_COLUMNS, MOST_ROWS } from './limits.js';
import { totalsRowWarning } from './totals-row.js';
import type { Cell, FileTable, SheetRow } from './types.js';

export type SheetRecord = Record<string, unknown>;

/** How many rows are looked at to find the header. */
const SAMPLE_ROWS = 200;

/** Past this many fields a row is a hash table, in which nulls would cost too much. */
const MOST_NULLS = 128;

const isEmpty = (cell: Cell) => cell == null || (typeof cell === 'string' && isBlank(cell));

/** Whether JavaScript puts this key before an object's others, whatever order they were given in. */
export const isIndexLike = (name: string): boolean => /^(0|[1-9]\d*)$/.test(name);

/** Gives a function that makes rows of nulls. They have the fields as their own, so `__proto__` is one like any other. */
function blankRows(all: readonly string[]): () => SheetRecord {
  const fields = all.length <= MOST_NULLS ? all : all.filter((field) => field === '__proto__');
  const json = JSON.stringify(Object.fromEntries(fields.map((field) => [field, null])));
  const blank = JSON.parse(json) as SheetRecord;
  // V8 gives a copy with the key `1000` room for a thousand elements, which its parser does not.
  return fields.some(isIndexLike) ? () => JSON.parse(json) as SheetRecord : () => ({ ...blank });
}

/** Makes row objects of a sheet of cells, which it is given row by row. */
export class SheetTable {
  readonly rows: SheetRecord[] = [];
  /** Whether any row has had anything in it, titles included. */
  hasCells = false;
  #headerRow?: number;
  #valueOf: (cell: Cell, index: number) => unknown;
  #sample: SheetRow[] = [];
  /** Each column's field. One with no name gets a field with its first value, so an empty one is left out. */
  #fields?: (string | undefined)[];
  #taken = new Set<string>();
  #nextSuffix = new Map<string, number>();
  #blankRow?: () => SheetRecord;

  /** With no `headerRow`, the header is looked for. `valueOf` is asked about every cell that is not empty. */
  constructor(headerRow: number | undefined, valueOf: (cell: Cell, index: number) => unknown = (cell) => cell) {
    this.#headerRow = headerRow;
    this.#valueOf = valueOf;
    if (headerRow === 0) this.#fields = [];
  }

  fieldAt(index: number): string | undefined {
    return this.#fields?.[index];
  }

  add(cells: readonly Cell[], number: number): void {
    checkCount(cells.length, MOST_COLUMNS, 'columns');
    if (cells.every(isEmpty)) return;
    this.hasCells = true;
    if (this.#fields) return this.#addRow(cells, this.#fields);
    if (number < (this.#headerRow ?? 0)) return;
    this.#sample.push({ cells, number });
    if (this.#headerRow || this.#sample.length === SAMPLE_ROWS) this.#takeHeader();
  }

  finish(): FileTable & { fields: string[] } {
    if (!this.#fields && (this.#sample.length || this.#headerRow)) this.#takeHeader();
    const fields = this.#fields?.filter((field) => field !== undefined) ?? [];
    return { rows: this.rows, fields, hasHeader: true, warning: totalsRowWarning(this.rows) };
  }

  #takeHeader(): void {
    const sample = this.#sample.splice(0);
    const headerRow = this.#headerRow ?? findHeader(sample);
    const header = sample.find(({ number }) => number === headerRow);
    if (!header) throw new TypeError(`its row ${headerRow} is empty. Set header-row to the row that has the names`);
    const names = Array.from(header.cells, (cell) => cellText(cell).replace(/\s+/g, ' '));
    // A name that is written in the file is never taken by one that is made up.
    this.#taken = new Set(names.filter(Boolean));
    const unused = new Set(this.#taken);
    const fields = names.map((name) => (unused.delete(name) ? name : name && this.#freeName(name)) || undefined);
    this.#fields = fields;
    for (const { cells, number } of sample) if (number > headerRow) this.#addRow(cells, fields);
  }

  #freeName(wanted: string): string {
    let name = wanted;
    let suffix = this.#nextSuffix.get(wanted) ?? 2;
    while (this.#taken.has(name)) name = `${wanted} (${suffix++})`;
    this.#nextSuffix.set(wanted, suffix);
    this.#taken.add(name);
    this.#blankRow = undefined;
    return name;
  }

  #addRow(cells: readonly Cell[], fields: (string | undefined)[]): void {
    checkCount(this.rows.length + 1, MOST_ROWS, 'rows');
    checkCount((this.rows.length + 1) * this.#taken.size, MOST_CELLS, 'cells');
    this.#blankRow ??= blankRows(fields.filter((field) => field !== undefined));
    const row = this.#blankRow();
    for (let index = 0; index < cells.length; index++) {
      const cell = cells[index];
      if (isEmpty(cell)) continue;
      const field = (fields[index] ??= this.#freeName(`Column ${index + 1}`));
      row[field] = this.#valueOf(cell, index);
    }
    this.rows.push(row);
  }
}
