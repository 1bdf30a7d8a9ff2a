import { kindOf } from '../header.js';

const NAMES: Record<string, string> = { '\t': 'tabs', ';': 'semicolons', '|': 'bars', ',': 'commas' };
/** Splits nothing, since it is no character. */
const NO_SEPARATOR = '\uffff';
const SAMPLE_LINES = 200;
/** A comma that is neither a decimal mark nor followed by a space, as in prose. */
const BARE_COMMA = /(?<!\d),(?! )|,(?![\d ])/;

/** A quoted field, whichever the separator is. The last may be cut off. */
const QUOTED = /(?<![^,;|\t\n ])"[^"]*(?:""[^"]*)*(?:"(?![^,;|\t\n ])|$)/g;

/** How some lines come apart at one separator. */
interface Trial {
  separator: string;
  rows: string[][];
  /** The number of cells that most of the rows that it splits have. */
  width: number;
  splitCount: number;
}

function tryOut(lines: readonly string[], separator: string): Trial {
  const rows = lines.map((line) => line.split(separator));
  const widths = rows.map(({ length }) => length).filter((length) => length > 1);
  const width = widths.sort((a, b) => a - b)[Math.floor(widths.length / 2)];
  return { separator, rows, width, splitCount: widths.length };
}

/** In a table of one column a few values may have a comma in them, but then the header has none. */
function makesColumns({ rows }: Trial): boolean {
  const later = rows.slice(Math.floor(rows.length / 2));
  return rows[0]?.length > 1 || later.filter(({ length }) => length > 1).length > later.length / 3;
}

/** How many rows a separator gives their full width, while no rival would split them at all. */
function rowsOnlyItSplits({ separator, rows, width }: Trial, trials: readonly Trial[]): number {
  const rivals = trials.map((trial) => trial.separator).filter((rival) => rival !== separator);
  const hasRival = (cell: string) => rivals.some((rival) => cell.includes(rival));
  return rows.filter((cells) => cells.length >= width && !cells.some(hasRival)).length;
}

/** Those that pass a test, unless none does. */
function preferring(trials: Trial[], test: (trial: Trial) => unknown): Trial[] {
  return trials.some(test) ? trials.filter(test) : trials;
}

/** A name over numbers such as `1,5`. */
function isOneColumnOfNumbers([name, ...values]: readonly string[]): boolean {
  return !/[,;|\t]/.test(name) && values.every((line) => kindOf(line) !== 'word' && !/[;|\t]/.test(line));
}

/** What parts the fields of a text that starts like this. Throws where two separators fit alike. */
export function findSeparator(start: string): string {
  const unquoted = start.replace(QUOTED, 'text');
  const lines = unquoted.split('\n', SAMPLE_LINES).filter((line) => line.trim());
  if (isOneColumnOfNumbers(lines)) return NO_SEPARATOR;
  const all = Object.keys(NAMES).map((separator) => tryOut(lines, separator));
  const most = Math.max(...all.map(({ splitCount }) => splitCount));
  let trials = all.filter((trial) => trial.splitCount >= most / 2 && makesColumns(trial));
  if (!trials.length) return NO_SEPARATOR;

  const rivals = trials;
  trials = preferring(trials, (trial) => rowsOnlyItSplits(trial, rivals));
  trials = preferring(trials, ({ separator }) => separator === '\t');
  if (trials.length === 1) return trials[0].separator;
  const [first, second] = trials;
  if (second.separator === ',' && !first.rows.flat().some((cell) => BARE_COMMA.test(cell))) return first.separator;
  const scores = trials.map((trial) => rowsOnlyItSplits(trial, rivals));
  const best = trials.filter((_, i) => scores[i] === Math.max(...scores));
  if (best.length === 1) return best[0].separator;
  const names = best.map(({ separator }) => NAMES[separator]).join(' or by ');
  throw new TypeError(`its fields could be separated by ${names}. Set separator`);
}

/** The separator that an attribute names. */
export function givenSeparator(given: string): string {
  const separator = /^(tab|\\t)$/i.test(given) ? '\t' : given;
  if (/^[^"\r\n\ufeff]$/.test(separator)) return separator;
  throw new TypeError(`separator is "${given}". Give it one character, or "tab"`);
}
