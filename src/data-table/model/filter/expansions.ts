import { Memo, type Task } from '../tasks.js';
import { foldLetters } from './fold.js';

/** No character past the first two planes folds to more than one. */
const LAST_EXPANDING = 0x1ffff;
const BLOCK_SIZE = 256;
/** Latin, Greek or Cyrillic, which is all that a sieve is made for. */
const HAS_KNOWN_UNIT = /[ -\u052f]/;

const listed = new Memo<string>();

function* goThroughUnicode(): Task<string> {
  const found = new Set<string>();
  const codes = new Array<number>(BLOCK_SIZE);
  for (let start = 0x80; start <= LAST_EXPANDING; start += BLOCK_SIZE) {
    for (let i = 0; i < BLOCK_SIZE; i++) codes[i] = start + i;
    const block = String.fromCodePoint(...codes);
    if (block.normalize('NFKC') === block) continue;
    for (const folded of foldLetters([...block].join('\n')).split('\n')) {
      if (folded.length > 1 && HAS_KNOWN_UNIT.test(folded)) found.add(folded);
    }
    yield;
  }
  return `\n${[...found].join('\n')}\n`;
}

/**
 * All that single characters fold to where that is several, such as the "ss" of a sharp s, each between line breaks.
 * It is worked out once for a page.
 */
export function listExpansions(): Task<string> {
  return listed.get([], goThroughUnicode);
}
