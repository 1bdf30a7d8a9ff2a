import { reasonOf } from '../../../../core/errors.js';
import type { Task } from '../../tasks.js';
import { checkCount, MOST_ROWS } from '../limits.js';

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

/** Reads JSON of any size without holding up the page, by finding pieces for the platform to parse. */
export class JsonText {
  /** Where the next value starts. */
  at = 0;
  /** Where the lists start, but for those in a piece that was parsed whole. */
  readonly listStarts = new Map<unknown, number>();
  #text: string;
  /** The end of the last line that was tried whole, so that a line of many values is tried only once. */
  #lineEnd = 0;
  #onProgress?: (share: number) => void;

  constructor(text: string, onProgress?: (share: number) => void) {
    this.#text = text;
    this.#onProgress = onProgress;
  }

  /** The next character that is not a space; empty at the end. */
  peek(): string {
    while (this.#text.charCodeAt(this.at) <= 32) this.at++;
    return this.#text.charAt(this.at);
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
      const lineEnd = /[\r\n]|$/g;
      lineEnd.lastIndex = this.at;
      this.#lineEnd = lineEnd.exec(this.#text)!.index;
      const line = this.#text.slice(this.at, this.#lineEnd).trimEnd();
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

  /** Steps over one of these characters, if it comes next. */
  skip(characters: string): void {
    const next = this.peek();
    if (next && characters.includes(next)) this.at++;
  }

  #fault(reason: string, from = this.at, cause?: unknown): SyntaxError {
    let line = 1;
    for (let at = this.#text.indexOf('\n'); at >= 0 && at < from; at = this.#text.indexOf('\n', at + 1)) line++;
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

  #skipValue(): void {
    if (',:]}'.includes(this.peek())) this.#expect('');
    const start = this.at;
    TOKEN.lastIndex = start;
    let depth = 0;
    do {
      if (!TOKEN.test(this.#text)) throw this.#fault('it ends too soon', start);
      const last = this.#text[TOKEN.lastIndex - 1];
      if (last === '{' || last === '[') depth++;
      else if (last === '}' || last === ']') depth--;
    } while (depth > 0);
    this.at = TOKEN.lastIndex;
  }

  #wholeValue(): unknown {
    this.peek();
    const start = this.at;
    this.#skipValue();
    const json = this.#text.slice(start, this.at);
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
      if (mayGuess) this.#onProgress?.(this.at / this.#text.length);
      yield;
    }
    this.listStarts.set(items, start);
    return items;
  }

  /** Parses up to what looks like the gap between two rows. A cut inside a string or a nested list does not parse. */
  #guessPiece(): unknown[] | undefined {
    const from = this.at + PIECE;
    const gap = this.#text.slice(from, from + PIECE).search(BETWEEN_ROWS);
    const end = from + gap + 1;
    const items = gap < 0 ? undefined : tryParse(`[${this.#text.slice(this.at, end)}]`);
    if (items) this.at = end;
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
