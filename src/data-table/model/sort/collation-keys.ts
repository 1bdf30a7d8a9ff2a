import { inChunks, type Task } from '../tasks.js';

// Languages in which no two of the letters below sort as one, as Czech "ch" or Danish "aa" do.
const NO_CONTRACTIONS = /^(en|de|fr|es|it|pt|nl|sv|pl|ro|tr|id|ru|uk|bg|el|ar|he|ja|ko|zh)(-[A-Z]{2})?$/;
const CONTEXT_FREE = /^[ -~À-ňŊ-ſΆΈ-ώЀ-џ]+$/;
const MAX_LENGTH = 128;

/** A test of whether each of some letters sorts the same in this language, whichever of its kind stands beside it. */
export function surenessIn(lang: string): (letters: string) => boolean {
  const trusted = NO_CONTRACTIONS.test(new Intl.Collator(lang).resolvedOptions().locale);
  return (letters) => trusted && CONTEXT_FREE.test(letters);
}

/**
 * Keys that order texts by their base letters, as a language's collator does before it looks at accents and case.
 * The word before each key holds twice its text's index, plus 1 if the key is sure. Of two texts with different sure
 * keys, the one with the lower key sorts first.
 */
export interface CollationKeys {
  words: Uint32Array;
  /** Where each key starts in `words`. */
  starts: Uint32Array;
  /** The bits of a word's last unit, which are zero once its key has ended. */
  endMask: number;
}

/**
 * What the collator says of each UTF-16 unit in use: a weight (0 if it is ignored), a second one for a letter that
 * sorts as two, like `ß`, and whether the two are sure.
 */
function weigh(used: Uint8Array, lang: string) {
  const { compare } = new Intl.Collator(lang, { numeric: true, sensitivity: 'base' });
  const isContextFree = surenessIn(lang);
  const [first, second, sure] = [0, 1, 2].map(() => new Uint16Array(0x10000));
  const alphabet: string[] = [];
  used.forEach((isUsed, unit) => isUsed && alphabet.push(String.fromCharCode(unit)));
  const tails: string[] = [];
  let base = '';
  let count = 0;
  for (const letter of alphabet.sort(compare)) {
    const unit = letter.charCodeAt(0);
    let isSure = compare(letter, '') !== 0;
    if (compare(letter, base)) {
      // U+FFFF sorts after every letter, so this finds a letter that sorts as the last one followed by more.
      if (compare(letter, `${base}\uffff`) < 0 && base)
        isSure = !!(tails[unit] = [...'ehjs'].find((tail) => !compare(letter, base + tail))!);
      else [base, count] = [letter, count + 1];
    }
    first[unit] = count;
    sure[unit] = +(isSure && isContextFree(letter));
  }
  tails.forEach((tail, unit) => (second[unit] = tail ? first[tail.charCodeAt(0)] : 0));
  return { first, second, sure, perWord: count < 256 ? 4 : 2 };
}

/**
 * Builds a key for each of some texts, from weights that are read off the language's own collator. It starts with the
 * Latin letters and a guess at the room it needs, and starts again if the texts turn out to have others or to need
 * more. Growing instead would take one long copy, which cannot pause.
 */
export function* collationKeys(
  texts: readonly string[],
  items: Uint32Array,
  lang: string,
  used = new Uint8Array(0x10000).fill(1, 32, 0x180),
  room = items.length * 16,
): Task<CollationKeys> {
  const { first, second, sure, perWord } = weigh(used, lang);
  // The first unit of a word is its most significant, which in memory is its last.
  const flip = perWord - 1;
  const starts = new Uint32Array(items.length);
  const words = new Uint32Array(room);
  const units = new (perWord === 4 ? Uint8Array : Uint16Array)(words.buffer);
  let end = 0;
  let complete = true;

  yield* inChunks(items.length, (from, to) => {
    for (let position = from; position < to; position++) {
      const text = texts[items[position]];
      const length = Math.min(text.length, MAX_LENGTH);
      let isSure = +(length === text.length);
      let at = (starts[position] = end + 1) * perWord;
      for (let i = 0; i < length;) {
        let unit = text.charCodeAt(i);
        if (!sure[unit]) {
          isSure = 0;
          if (!used[unit]) complete = !(used[unit] = 1);
        }
        if (first[unit]) units[at++ ^ flip] = first[unit];
        if (second[unit]) units[at++ ^ flip] = second[unit];
        if (unit < 48 || unit > 57) i++;
        else {
          // A number sorts by how many digits it has after its leading zeros, then by those digits.
          units[(at - 1) ^ flip] = first[48];
          const countAt = at++;
          for (; i < length && (unit = text.charCodeAt(i)) >= 48 && unit <= 57; i++) {
            if (unit > 48 || at > countAt + 1) units[at++ ^ flip] = unit;
          }
          units[countAt ^ flip] = at - countAt;
        }
      }
      words[end] = items[position] * 2 + isSure;
      // Zeros end the key and fill its last word.
      end = Math.floor(at / perWord) + 1;
    }
  });
  return complete && end <= room
    ? { words, starts, endMask: perWord === 4 ? 0xff : 0xffff }
    : yield* collationKeys(texts, items, lang, used, end);
}
