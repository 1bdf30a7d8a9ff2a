import { inChunks, type Task } from '../tasks.js';
import { hashText } from '../values/hash.js';

const MOST_SLOT_BITS = 16;
/** With more distinct texts than this, ranking every row is quicker than finding the distinct ones. */
const FEW_TEXTS = 50_000;
/** Among this many of so few texts, more than this share are repeats. */
const TRIAL = { rows: 8000, repeats: 0.05 };

export interface DistinctTexts {
  /** For each row, the index of its text. */
  codes: Uint32Array;
  texts: string[];
}

/** Numbers texts as it meets them. */
class TextBook {
  readonly texts: string[] = [];
  readonly #codes = new Map<string, number>();
  /** By hash, the code last given. A map is slow to hash a string that it has not met, as each row's own copy is. */
  readonly #recent: Uint32Array;

  constructor(rowCount: number) {
    this.#recent = new Uint32Array(1 << Math.min(MOST_SLOT_BITS, 32 - Math.clz32(rowCount)));
  }

  codeOf(text: string): number {
    const slot = hashText(text) & (this.#recent.length - 1);
    if (this.texts[this.#recent[slot]] === text) return this.#recent[slot];
    if (!this.#codes.has(text)) this.#codes.set(text, this.texts.push(text) - 1);
    return (this.#recent[slot] = this.#codes.get(text)!);
  }
}

function* numberTexts(
  rows: readonly object[],
  textOf: (row: object) => string,
  isHopeless: (textCount: number, rowCount: number) => boolean,
): Task<DistinctTexts | undefined> {
  const codes = new Uint32Array(rows.length);
  const book = new TextBook(rows.length);
  let gaveUp = false;
  yield* inChunks(rows.length, (from, to) => {
    for (let i = from; i < to; i++) codes[i] = book.codeOf(textOf(rows[i]));
    return (gaveUp = isHopeless(book.texts.length, to));
  });
  return gaveUp ? undefined : { codes, texts: book.texts };
}

/** Numbers the rows' distinct texts. */
export function* distinctTexts(rows: readonly object[], textOf: (row: object) => string): Task<DistinctTexts> {
  return (yield* numberTexts(rows, textOf, () => false))!;
}

/** The same, but undefined as soon as there look to be too many for that to pay. */
export function fewDistinctTexts(
  rows: readonly object[],
  textOf: (row: object) => string,
): Task<DistinctTexts | undefined> {
  return numberTexts(
    rows,
    textOf,
    (textCount, rowCount) =>
      textCount > FEW_TEXTS || (rowCount >= TRIAL.rows && textCount > rowCount * (1 - TRIAL.repeats)),
  );
}
