import { inChunks, type Task } from '../../tasks.js';
import type { SheetTable } from '../sheet-table.js';
import { printedNumber } from './printed-number.js';

/** A thousand and more where the comma is the decimal mark. */
const MAYBE_GROUPED = /^-?[1-9]\d{0,2}\.\d{3}$/;

/** What a column's cells have been so far. With `doubtful`, each point may have been a mark between thousands. */
type Reading = 'whole' | 'doubtful' | 'decimal' | 'text';

/** How an export keeps a spreadsheet from taking a code for a number. */
const TEXT_FORMULA = /^="([^"]*)"$/;
const EQUALS = 61;

const plain = (text: string) => (text.charCodeAt(0) === EQUALS ? text.replace(TEXT_FORMULA, '$1') : text);

/**
 * Turns a column into numbers where that changes nothing that is shown or meant. Any other stays text throughout, as
 * do those with `00501`, `1.50` or `1.234,50`, for the table to read by its type.
 */
export class NumberColumns {
  #readings: Reading[] = [];
  /** The columns in which a number has been given. */
  #converted = new Set<number>();

  /** A cell's value, for as long as its column holds nothing but numbers. */
  read(text: string, index: number): string | number {
    const before = this.#readings[index];
    if (before === 'text') return plain(text);
    const number = printedNumber(text);
    let reading: Reading = before ?? 'whole';
    if (Number.isNaN(number)) reading = 'text';
    else if (before !== 'decimal' && !Number.isInteger(number))
      reading = MAYBE_GROUPED.test(text) ? 'doubtful' : 'decimal';
    this.#readings[index] = reading;
    if (reading === 'text') return plain(text);
    if (!before) this.#converted.add(index);
    return number;
  }

  /** Gives their text back to the columns that turned out to hold more than numbers. */
  *settle(table: SheetTable): Task {
    const { rows } = table;
    for (const index of this.#converted) {
      if (this.#readings[index] === 'whole' || this.#readings[index] === 'decimal') continue;
      const field = table.fieldAt(index)!;
      yield* inChunks(rows.length, (from, to) => {
        for (let i = from; i < to; i++) if (typeof rows[i][field] === 'number') rows[i][field] = `${rows[i][field]}`;
      });
    }
  }
}
