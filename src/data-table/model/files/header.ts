// Finds the header among the first rows of a sheet of cells, below whatever titles it has.
import type { Cell, SheetRow } from './types.js';

type Kind = 'empty' | 'word' | 'number' | 'date';

const NUMBER = /^[(+\u2212-]?\p{Sc}? ?-?\.?\d[\d.,'\u2019\s]*(e[+-]?\d+)?[%\p{Sc})]?$/iu;
const DATE = /^\d{1,4}[-/.]\d\d?[-/.]\d{1,4}(?![\d.,])|^\d\d?:\d\d/;
const PLACEHOLDER = /^(#?n\/?a|nan|null|none|[-\u2013\u2014?.]+)$/i;

/** Of lines such as `Account,1234` above the header of a table that is no wider than they are. */
const MOST_FACTS = 10;

export const cellText = (cell: Cell): string => `${cell ?? ''}`.trim();

export function kindOf(cell: Cell): Kind {
  const text = cellText(cell);
  if (!text || PLACEHOLDER.test(text)) return 'empty';
  if (DATE.test(text)) return 'date';
  return NUMBER.test(text) ? 'number' : 'word';
}

const filledIn = ({ cells }: SheetRow) => cells.filter(cellText).length;
const endOf = ({ cells }: SheetRow) => cells.findLastIndex(cellText);
const isYear = (cell: Cell) => /^(1[89]|2[01])\d\d$/.test(cellText(cell));

/** A column that holds numbers or dates, and so shows where the data starts. */
interface TypedColumn {
  index: number;
  kind: Kind;
  holdsYears: boolean;
}

/** What the later rows of a sample say of the table. */
class Body {
  /** How many cells a row usually fills. */
  readonly width: number;
  readonly typed: TypedColumn[] = [];

  constructor(sample: readonly SheetRow[]) {
    const rows = sample.slice(Math.floor(sample.length / 2));
    const widths = rows.map(filledIn).sort((a, b) => a - b);
    // Above the median, since notes under a short table may outnumber its last rows.
    this.width = widths[Math.floor(widths.length * 0.7)];
    const columnCount = Math.max(...rows.map(({ cells }) => cells.length));
    const fullRows = rows.filter((row) => this.isWide(row));
    for (let index = 0; index < columnCount; index++) {
      const cells = fullRows.map((row) => row.cells[index]).filter((cell) => kindOf(cell) !== 'empty');
      const kinds = cells.map(kindOf);
      const prevails = (kind: Kind) => kinds.filter((each) => each === kind).length > kinds.length * 0.8;
      const kind = (['number', 'date'] as const).find(prevails);
      if (kind) this.typed.push({ index, kind, holdsYears: cells.every(isYear) });
    }
  }

  isWide = (row: SheetRow): boolean => filledIn(row) > this.width / 2;

  /** Whether a row has names over all the numbers and dates. */
  isNames({ cells }: SheetRow): boolean {
    const named = this.typed.filter((column) => this.#isName(cells[column.index], column));
    return named.length > 0 && named.length === this.typed.length;
  }

  /** Whether a row has numbers or dates where the body has, and no name in their place. */
  isData({ cells }: SheetRow): boolean {
    const filled = this.typed.filter(({ index }) => kindOf(cells[index]) !== 'empty');
    // Months, weeks and questions are numbered across the top.
    const numbers = filled.map(({ index }) => Number(cells[index]));
    const countsUp = numbers.length > 2 && numbers.every((number, i) => number === numbers[0] + i);
    return filled.length > 0 && !countsUp && !filled.some((column) => this.#isName(cells[column.index], column));
  }

  #isName(cell: Cell, { kind, holdsYears }: TypedColumn): boolean {
    return isYear(cell) ? !holdsYears : kindOf(cell) !== 'empty' && kindOf(cell) !== kind;
  }
}

/** Whether a row has all the names but the first, as that of a table with an index column has. */
function namesAllButFirst({ cells }: SheetRow, body: Body): boolean {
  const names = new Set(cells.map(cellText).filter(Boolean));
  return !cellText(cells[0]) && !!cellText(cells[1]) && names.size === body.width - 1;
}

/** A wide row may still be a title, or a line such as `Account,1234`, if a better header comes before the data. */
function lastCandidate(sample: readonly SheetRow[], first: number, body: Body): number {
  let best = first;
  /** How many full rows have come since the best one. Each makes it likelier that the data has begun. */
  let passed = 0;
  for (let i = first + 1; i < sample.length - 1 && !namesAllButFirst(sample[best], body); i++) {
    const [candidate, above, row] = [sample[best], sample[i - 1], sample[i]];
    if (filledIn(row) < body.width) continue;
    const isSetApart = row.number > above.number + 1;
    const isFuller = filledIn(row) > filledIn(candidate) || cellText(above.cells[0]).startsWith('# ');
    // Words alone look like any other row, so there only a narrow title and its empty line tell the header.
    const isNames = body.typed.length ? body.isNames(row) : isSetApart && endOf(candidate) < endOf(row);
    if (isNames && (isSetApart || (isFuller && !passed))) {
      best = i;
      passed = 0;
    } else if (!body.isData(candidate) || ++passed > MOST_FACTS) break;
  }
  return best;
}

/** The number of the header's row, from a sample with no empty rows. Throws where that cannot be told. */
export function findHeader(sample: readonly SheetRow[]): number {
  if (sample.length === 1) return sample[0].number;
  const body = new Body(sample);
  const index = lastCandidate(sample, sample.findIndex(body.isWide), body);
  const [above, row] = [sample[index - 1] as SheetRow | undefined, sample[index]];
  const isRightBelow = above?.number === row.number - 1;
  if (body.isData(row)) {
    // A header that leaves most of its names empty.
    if (isRightBelow && (filledIn(above) > 1 || body.width <= 2)) return above.number;
    throw new TypeError(
      `row ${row.number} looks like data, not a header. Set header-row to 0 if there is none, or else to its number`,
    );
  }
  if (isRightBelow && filledIn(above) > 1 && !body.typed.length) {
    throw new TypeError(`its header could be row ${above.number} or row ${row.number}. Set header-row`);
  }
  return row.number;
}
