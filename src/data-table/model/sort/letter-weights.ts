import { sequence } from '../rows/positions.js';
import { inChunks, type Task } from '../tasks.js';
import { mergeSort } from './merge-sort.js';

/** Languages in which no two context-free letters sort as one, as Czech "ch" or Danish "aa" do. */
const NO_CONTRACTIONS = /^(en|de|fr|es|it|pt|nl|sv|pl|ro|tr|id|ru|uk|bg|el|ar|he|ja|ko|zh)(-[A-Z]{2})?$/;
/** ASCII, the letters of European languages in Latin, Greek and Cyrillic, and typographic dashes and quotes. */
const CONTEXT_FREE =
  /[ -~\u00c0-\u0148\u014a-\u017f\u0218-\u021b\u0386\u0388-\u03ce\u0400-\u045f\u0490\u0491\u2013\u2014\u2018\u2019\u201c\u201d]/;
const AFTER_LAST_CONTEXT_FREE = 0x2020;
/** The second halves of the letters that sort as two: ae, th, ij, ss. */
const SECOND_LETTERS = ['e', 'h', 'j', 's'];
const UNIT_COUNT = 0x10000;

/** What a language's collator says of each UTF-16 unit, when it looks at neither accents nor case. */
export interface LetterWeights {
  /** The unit's place in the alphabet, from 1. It is 0 for a unit that is ignored, or was not weighed. */
  first: Uint16Array;
  /** Set for a letter that sorts as two, as the German sharp s does. */
  second: Uint16Array;
  /** 1 where the weights hold whichever other sure unit stands beside this one. */
  sure: Uint8Array;
  /** The weight of a unit that is sure, sorts as one letter and is no digit. Nearly all are. It is 0 for the others. */
  plain: Uint16Array;
  highest: number;
}

let commonLetters: ReadonlySet<string> | undefined;
const commonWeights = new Map<string, LetterWeights>();

/** The letters that are always weighed. There are few enough for a weight to fit in a byte. */
export function commonAlphabet(): ReadonlySet<string> {
  commonLetters ??= new Set(
    String.fromCharCode(...sequence(AFTER_LAST_CONTEXT_FREE)).match(new RegExp(CONTEXT_FREE, 'g')),
  );
  return commonLetters;
}

function* weigh(letters: readonly string[], lang: string): Task<LetterWeights> {
  const collator = new Intl.Collator(lang, { numeric: true, sensitivity: 'base' });
  const { compare } = collator;
  const isTrusted = NO_CONTRACTIONS.test(collator.resolvedOptions().locale);
  const order = sequence(letters.length);
  yield* mergeSort(order, (a, b) => compare(letters[a], letters[b]));

  const first = new Uint16Array(UNIT_COUNT);
  const second = new Uint16Array(UNIT_COUNT);
  const sure = new Uint8Array(UNIT_COUNT);
  const plain = new Uint16Array(UNIT_COUNT);
  const secondLetters = new Map<number, string>();
  let base = '';
  let highest = 0;

  function weighNext(letter: string): void {
    const unit = letter.charCodeAt(0);
    let isKnown = compare(letter, '') !== 0;
    if (compare(letter, base) !== 0) {
      // U+FFFF sorts after every letter, so this finds a letter that sorts as the last one followed by more.
      if (base && compare(letter, `${base}\uffff`) < 0) {
        const secondLetter = SECOND_LETTERS.find((candidate) => compare(letter, base + candidate) === 0);
        if (secondLetter) secondLetters.set(unit, secondLetter);
        else isKnown = false;
      } else {
        base = letter;
        highest++;
      }
    }
    first[unit] = highest;
    sure[unit] = Number(isKnown && isTrusted && CONTEXT_FREE.test(letter));
    if (sure[unit] && !secondLetters.has(unit) && !/\d/.test(letter)) plain[unit] = highest;
  }

  yield* inChunks(order.length, (from, to) => {
    for (let i = from; i < to; i++) weighNext(letters[order[i]]);
  });
  for (const [unit, letter] of secondLetters) second[unit] = first[letter.charCodeAt(0)];
  return { first, second, sure, plain, highest };
}

/** Reads the weights of the common alphabet, and of some other letters, off the language's own collator. */
export function* letterWeights(lang: string, others: readonly string[]): Task<LetterWeights> {
  if (others.length) return yield* weigh([...commonAlphabet(), ...others], lang);
  const weights = commonWeights.get(lang) ?? (yield* weigh([...commonAlphabet()], lang));
  commonWeights.set(lang, weights);
  return weights;
}
