import type { MatchMode } from '../types.js';

// Latin, Greek and Cyrillic accents, and Hebrew and Arabic vowel points. Other scripts' marks are part of the letter.
const ACCENTS = /[\u0300-\u036f]|[\u0591-\u05bd]|[\u05c1-\u05c2]|[\u064b-\u065f]|\u0670/g;

/** Letters that Unicode does not split into a base and an accent, but that people type without one. */
export const PLAIN_LETTERS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ı: 'i',
  ς: 'σ',
};

function foldLetters(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(ACCENTS, '')
    .replace(/[^ -~]/g, (letter) => PLAIN_LETTERS[letter] ?? letter)
    .normalize();
}

/** Text as filters compare it: without case, accents, differences of normal form, or outer spaces. */
export function fold(text: string): string {
  return foldLetters(text).trim();
}

/** Whether folded text matches a folded needle. */
export function matchesFolded(text: string, needle: string, mode: MatchMode): boolean {
  if (mode === 'exact') return text === needle;
  return mode === 'contains' ? text.includes(needle) : text[mode](needle);
}

const DEPENDS_ON_NEIGHBOURS = 0xffff;
const MAX_LENGTH = 1024;
let foldedUnits: Uint16Array;
let scratch: Uint16Array;

function learn(unit: number): number {
  const folded = foldLetters(String.fromCharCode(unit));
  const standsAlone = unit === 32 || /^[^\p{M}\p{Cs}\s\u1100-\u11ff]$/u.test(folded);
  return (foldedUnits[unit] = standsAlone && folded.length === 1 ? folded.charCodeAt(0) : DEPENDS_ON_NEIGHBOURS);
}

/**
 * The same test as `matchesFolded(fold(text), needle, mode)`, but it makes no strings: it folds through a table,
 * unit by unit, wherever a unit's fold does not depend on its neighbours.
 */
export function matcher(needle: string, mode: MatchMode): (text: string) => boolean {
  const table = (foldedUnits ??= new Uint16Array(0x10000));
  const units = (scratch ??= new Uint16Array(MAX_LENGTH));
  const wanted = Uint16Array.from(needle.split(''), (unit) => unit.charCodeAt(0));
  const fromStart = mode === 'startsWith' || mode === 'exact';
  const toEnd = mode === 'endsWith' || mode === 'exact';
  return (text) => {
    let end = text.length;
    if (end > MAX_LENGTH) return matchesFolded(fold(text), needle, mode);
    for (let i = 0; i < end; i++) {
      const unit = text.charCodeAt(i);
      const folded = table[unit] || learn(unit);
      if (folded === DEPENDS_ON_NEIGHBOURS) return matchesFolded(fold(text), needle, mode);
      units[i] = folded;
    }
    let start = 0;
    while (start < end && units[start] === 32) start++;
    while (end > start && units[end - 1] === 32) end--;
    const latest = end - wanted.length;
    for (let at = toEnd ? Math.max(latest, start) : start; at <= latest && (at === start || !fromStart); at++) {
      let same = 0;
      while (same < wanted.length && units[at + same] === wanted[same]) same++;
      if (same === wanted.length) return true;
    }
    return false;
  };
}
