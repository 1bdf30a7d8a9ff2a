import { reasonOf } from '../../../../core/errors.js';
import type { Task } from '../../tasks.js';
import { checkCount, MOST_ROWS } from '../limits.js';
import { LongText } from './long-text.js';

/** So much is parsed at a time. */
const PIECE = 1 << 18;
/** The first entries of a list may be wrappers of the rows, and so too large to parse in one go. */
const WRAPPERS = 3;
/** Values below this depth are parsed in one go. */
const DEEPEST = 32;
/** The closing quote is optional, so that a broken text is not searched again from each quote. */
const STRING = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"?`;
const TOKEN = new RegExp(String.raw`${STRING}|[[\]{}]|[^\s"[\]{},:]+`, 'g');
const MISREAD = new RegExp(String.raw`${STRING}|NaN|-?Infinity|(?<![\d.eE+-])-?[1-9]\d{15,}(?![\d.eE])`, 'g');
const BETWEEN_ROWS = /[}\]]\s*,\s*[{[]/;

function mended(token: string): string {
  if (token.startsWith('"')) return token;
  if (token === 'NaN') return 'null';
  if (token.endsWith('Infinity')) return token.replace('Infinity', '1e999');
  return Number.isSafeInteger(Number(token)) ? token : `"${token}"`;
}

/** Parses JSON with Python's `NaN` and `Infinity`. Whole numbers that a double would round, such as ids, stay text. */
export function parseJson(json: string): unknown {
  return JSON.parse(/[:,[]\s*(-?\d{16}|NaN|-?Infinity)/.test(json) ? json.replace(MISREAD, mended) : json);
}

/** Measures a text up to a pattern; all of it, if that is not there. */
const lengthBefore = (pattern: RegExp) => (text: string) => {
  const index = text.search(pattern);
  return index < 0 ? text.length : index;
};

/** The length of the value that starts a text; all of it, if the value may go on. */
function valueLength(text: string): number {
  let depth = 0;
  for (TOKEN.lastIndex = 0; TOKEN.test(text);) {
    const last = text[TOKEN.lastIndex - 1];
    // A string that is cut off inside an escape would seem to end before its backslash.
    if (TOKEN.lastIndex >= text.length - 1 && text.endsWith('\\')) break;
    if (last === '{' || last === '[') depth++;
    else if (last === '}' || last === ']') depth--;
    if (depth <= 0) return TOKEN.lastIndex;
  }
  return text.length;
}

/** Reads JSON of any size without holding up the page, by finding pieces for the platform to parse. */
export class JsonText {
  /** Where the next value starts. */
  at = 0;
  /** Where the lists start, but for those in a piece that was parsed whole. */
  readonly listStarts = new Map<unknown, number>();
  #text: LongText;
  /** The end of the last line that was tried whole, so that a line of many values is tried only once. */
  #lineEnd = 0;
  #onProgress?: (share: number) => void;

  constructor(pieces: readonly string[], onProgress?: (share: number) => void) {
    this.#text = new LongText(pieces);
    this.#onProgress = onProgress;
  }

  /** The next character that is not a space; empty at the end. */
  peek(): string {
    this.at += this.#text.stretch(this.at, lengthBefore(/\S/)).length;
    return this.#text.from(this.at, 1).charAt(0);
  }

  *value(depth = 0): Task<unknown> {
    const first = this.peek();
    if (first === '[' && depth < DEEPEST) return yield* this.#list(depth);
    if (first === '{' && depth < DEEPEST) return yield* this.#object(depth);
    return this.#wholeValue();
  }

  /** One of many values that follow each other: as a rule a line, but it may be laid out over several. */
  line(): unknown {
    this.peek();
    if (this.at >= this.#lineEnd) {
      const whole = this.#text.stretch(this.at, lengthBefore(/[\r\n]/));
      this.#lineEnd = this.at + whole.length;
      const line = whole.trimEnd();
      const value = line.endsWith('}') || line.endsWith(']') ? tryParse(line) : undefined;
      if (value !== undefined) {
        this.at = this.#lineEnd;
        return value;
      }
    }
    return this.#wholeValue();
  }

  /** The keys of the object that starts here, in the order in which they are written. */
  keys(): string[] {
    const keys: string[] = [];
    for (let hasMore = this.#open('}'); hasMore; hasMore = this.#goesOn('}')) {
      keys.push(this.#key());
      this.#skipValue();
    }
    return keys;
  }

  reportProgress(): void {
    this.#onProgress?.(this.at / this.#text.length);
  }

  /** Steps over one of these characters, if it comes next. */
  skip(characters: string): void {
    const next = this.peek();
    if (next && characters.includes(next)) this.at++;
  }

  #fault(reason: string, from = this.at, cause?: unknown): SyntaxError {
    const line = this.#text.lineAt(from);
    return new SyntaxError(`it is not valid JSON at line ${line}: ${reason}. Mend the file`, { cause });
  }

  #expect(characters: string): string {
    const next = this.peek();
    if (!next) throw this.#fault('it ends too soon');
    if (!characters.includes(next)) throw this.#fault(`"${next}" is not expected`);
    this.at++;
    return next;
  }

  /** Steps into a list or an object, and says whether it has anything in it. */
  #open(close: string): boolean {
    this.at++;
    const isEmpty = this.peek() === close;
    if (isEmpty) this.at++;
    return !isEmpty;
  }

  #goesOn(close: string): boolean {
    return this.#expect(`,${close}`) === ',';
  }

  #key(): string {
    if (this.peek() !== '"') this.#expect('"');
    const key = this.#wholeValue() as string;
    this.#expect(':');
    return key;
  }

  /** Steps over a value, and gives its text. */
  #skipValue(): string {
    if (',:]}'.includes(this.peek())) this.#expect('');
    const json = this.#text.stretch(this.at, valueLength);
    this.at += json.length;
    return json;
  }

  #wholeValue(): unknown {
    const json = this.#skipValue();
    const start = this.at - json.length;
    try {
      return (parseJson(`[${json}]`) as unknown[])[0];
    } catch (cause) {
      // The engine's position is one in this value, not in the file.
      throw this.#fault(reasonOf(cause).replace(/( in JSON)? at (position|line) .*/s, ''), start, cause);
    }
  }

  *#object(depth: number): Task<object> {
    const entries: [string, unknown][] = [];
    for (let hasMore = this.#open('}'); hasMore; hasMore = this.#goesOn('}')) {
      entries.push([this.#key(), yield* this.value(depth + 1)]);
      yield;
    }
    return Object.fromEntries(entries);
  }

  *#list(depth: number): Task<unknown[]> {
    const items: unknown[] = [];
    const start = this.at;
    // A guess costs a piece's parsing, so a list has to be that long before one is tried, and again after a wrong one.
    let guessFrom = start + PIECE / 8;
    for (let hasMore = this.#open(']'); hasMore; hasMore = this.#goesOn(']')) {
      const mayGuess = this.at >= guessFrom;
      const piece = mayGuess ? this.#guessPiece() : undefined;
      if (mayGuess && !piece) guessFrom = this.at + PIECE;
      if (piece) for (const item of piece) items.push(item);
      else items.push(items.length < WRAPPERS ? yield* this.value(depth + 1) : this.#wholeValue());
      checkCount(items.length, MOST_ROWS, 'rows');
      if (mayGuess) this.reportProgress();
      yield;
    }
    this.listStarts.set(items, start);
    return items;
  }

  /** Parses up to what looks like the gap between two rows. A cut inside a string or a nested list does not parse. */
  #guessPiece(): unknown[] | undefined {
    const text = this.#text.from(this.at, 2 * PIECE);
    const gap = text.slice(PIECE, 2 * PIECE).search(BETWEEN_ROWS);
    const length = PIECE + gap + 1;
    const items = gap < 0 ? undefined : tryParse(`[${text.slice(0, length)}]`);
    if (items) this.at += length;
    return items as unknown[] | undefined;
  }
}

/** Undefined where the text is not one value. */
function tryParse(json: string): unknown {
  try {
    return parseJson(json);
  } catch {
    return undefined;
  }
}
