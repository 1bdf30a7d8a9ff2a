import { checkCount, MOST_COLUMNS } from '../limits.js';
import type { SheetTable } from '../sheet-table.js';
import type { Cell } from '../types.js';
import { generalReader, type NumberReader } from './number-formats.js';
import { cellString, RichText } from './workbook.js';
import type { Attributes, XmlListener } from './xml.js';
import { damaged } from './zip.js';

/** What cells refer to by position. */
export interface Shared {
  strings: readonly string[];
  styles: readonly NumberReader[];
}

/** The column of a reference such as `AB12`, from 0. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) > 64; at++) column = column * 26 + (reference.charCodeAt(at) & 31);
  return column - 1;
}

/** Puts the cells of a sheet's XML into a table. */
export class SheetReader implements XmlListener {
  /** The first cell whose formula has no stored result. */
  uncalculated?: string;
  #table: SheetTable;
  #shared: Shared;
  #rich = new RichText();
  #cells: Cell[] = [];
  #rowNumber = 0;
  #column = -1;
  #cell: Attributes = {};
  #stored = '';
  #hasFormula = false;

  constructor(table: SheetTable, shared: Shared) {
    this.#table = table;
    this.#shared = shared;
  }

  open = (name: string, attributes: () => Attributes): void => {
    if (name === 'c') {
      this.#cell = attributes();
      // A row or a cell need not say where it is, if it follows the last.
      this.#column = this.#cell.r ? columnOf(this.#cell.r) : this.#column + 1;
      this.#stored = '';
      this.#hasFormula = false;
    } else if (name === 'row') {
      this.#rowNumber = Number(attributes().r) || this.#rowNumber + 1;
      this.#column = -1;
    } else this.#rich.open(name);
  };

  close = (name: string, text: string): void => {
    if (name === 'v') this.#stored = text;
    else if (name === 'c') this.#closeCell();
    else if (name === 'f') this.#hasFormula = true;
    else if (name === 'row') this.#table.add(this.#cells.splice(0), this.#rowNumber);
    else this.#rich.close(name, text);
  };

  #closeCell(): void {
    const value = this.#value();
    // The result of a formula that gives text may be empty.
    if (value === '' && this.#hasFormula && this.#cell.t !== 'str') {
      this.uncalculated ??= this.#cell.r ?? `row ${this.#rowNumber}`;
    }
    if (value === '') return;
    if (this.#column < 0) throw damaged();
    checkCount(this.#column + 1, MOST_COLUMNS, 'columns');
    this.#cells[this.#column] = value;
  }

  #value(): Cell {
    const { t: type = 'n', s: style = 0 } = this.#cell;
    const stored = this.#stored;
    if (type === 'inlineStr') return this.#rich.take() || cellString(stored);
    if (!stored) return '';
    if (type === 'b') return stored === '1' || stored === 'true';
    if (type === 'd') return stored.replace(/T00:00:00(\.0+)?Z?$/, '').replace(/(?<=\d)T/, ' ');
    if (type === 's') {
      const text = this.#shared.strings[Number(stored)];
      if (text === undefined) throw damaged();
      return text;
    }
    const number = Number(stored);
    // A program may write an id with more digits than a number holds.
    const isLongId = !Number.isSafeInteger(number) && /^-?\d+$/.test(stored);
    if (type !== 'n' || !Number.isFinite(number) || isLongId) return cellString(stored);
    return (this.#shared.styles[Number(style)] ?? generalReader)(number);
  }
}
