import type { TextMatchMode } from '../types.js';
import { fold, foldUnit, IRREGULAR } from './fold.js';

export { fold } from './fold.js';

export type TextTest = (text: string) => boolean;

const SPACE = 32;
const MAX_LENGTH = 1024;
/** The folded units of the text in hand. */
const units = new Uint16Array(MAX_LENGTH);

/** Whether folded text matches a folded needle. */
export function matchesFolded(text: string, needle: string, mode: TextMatchMode): boolean {
  if (mode === 'exact') return text === needle;
  return mode === 'contains' ? text.includes(needle) : text[mode](needle);
}

/** Fills `units`, unless the text is too long or has to be folded as a whole. */
function foldIntoUnits(text: string): boolean {
  if (text.length > MAX_LENGTH) return false;
  for (let i = 0; i < text.length; i++) {
    const folded = foldUnit(text.charCodeAt(i));
    if (folded === IRREGULAR) return false;
    units[i] = folded;
  }
  return true;
}

function occursAt(wanted: Uint16Array, at: number): boolean {
  for (let i = 0; i < wanted.length; i++) if (units[at + i] !== wanted[i]) return false;
  return true;
}

/** The same test as `matchesFolded(fold(text), needle, mode)`, but for most texts it makes no strings. */
export function matcher(needle: string, mode: TextMatchMode): TextTest {
  const wanted = Uint16Array.from({ length: needle.length }, (_, i) => needle.charCodeAt(i));
  const fromStart = mode === 'startsWith' || mode === 'exact';
  const toEnd = mode === 'endsWith' || mode === 'exact';
  return (text) => {
    if (!foldIntoUnits(text)) return matchesFolded(fold(text), needle, mode);
    let start = 0;
    let end = text.length;
    while (start < end && units[start] === SPACE) start++;
    while (end > start && units[end - 1] === SPACE) end--;
    const lastFit = end - wanted.length;
    if (lastFit < start) return false;
    const latest = fromStart ? start : lastFit;
    for (let at = toEnd ? lastFit : start; at <= latest; at++) if (occursAt(wanted, at)) return true;
    return false;
  };
}
