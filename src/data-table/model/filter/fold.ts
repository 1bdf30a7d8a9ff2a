// Latin, Greek and Cyrillic accents, and Hebrew and Arabic vowel points. Other scripts' marks are part of the letter.
const ACCENTS = /[\u0300-\u036f]|[\u0591-\u05bd]|[\u05c1-\u05c2]|[\u064b-\u065f]|\u0670/g;

/** Letters that Unicode does not split into a base and an accent, but that people type without one. */
const PLAIN_LETTERS: Record<string, string> = Object.fromEntries([
  ['ß', 'ss'],
  ['æ', 'ae'],
  ['œ', 'oe'],
  ['ø', 'o'],
  ['ł', 'l'],
  ['đ', 'd'],
  ['ı', 'i'],
  ['ς', 'σ'],
]);
const HAS_PLAIN_LETTER = new RegExp(`[${Object.keys(PLAIN_LETTERS).join('')}]`, 'g');

/** A folded unit that is no mark, half of a pair, unusual space or Hangul jamo, and so joins with nothing beside it. */
const STANDS_ALONE = /^(?: |[^\p{M}\p{Cs}\s\u1100-\u11ff])$/u;

/** What `foldUnit` gives for a unit that does not fold to exactly one, or whose fold depends on its neighbours. */
export const IRREGULAR = 0xffff;

const foldedUnits = new Uint16Array(0x10000);

/** `fold`, but with the outer spaces kept. */
export function foldLetters(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(ACCENTS, '')
    .replace(HAS_PLAIN_LETTER, (letter) => PLAIN_LETTERS[letter])
    .normalize();
}

/** Text as filters compare it: without case, accents, differences of normal form, or outer spaces. */
export function fold(text: string): string {
  return foldLetters(text).trim();
}

function learn(unit: number): number {
  const folded = foldLetters(String.fromCharCode(unit));
  foldedUnits[unit] = folded.length === 1 && STANDS_ALONE.test(folded) ? folded.charCodeAt(0) : IRREGULAR;
  return foldedUnits[unit];
}

/** Folds one UTF-16 unit, through a table. */
export function foldUnit(unit: number): number {
  return foldedUnits[unit] || learn(unit);
}
