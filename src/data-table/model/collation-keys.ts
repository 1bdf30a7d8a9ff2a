import type { WordKeys } from './radix-sort.js';
import { inChunks, type Task } from './tasks.js';

// Languages in which no two of the letters below sort as one, as Czech "ch" or Danish "aa" do.
const NO_CONTRACTIONS = /^(en|de|fr|es|it|pt|nl|sv|pl|ro|tr|id|ru|uk|bg|el|ar|he|ja|ko|zh)(-[A-Z]{2})?$/;
const CONTEXT_FREE = /[ -~À-ňŊ-ſΆΈ-ώЀ-џ]/;
const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];
const MAX_LENGTH = 128;

/** Keys that order texts by their base letters, as a language's collator does before it looks at accents and case. */
export interface CollationKeys extends WordKeys {
  /** 1 for each text whose key is sure. Of two such texts with different keys, the lower key sorts first. */
  exact: Uint8Array;
}

/** What the collator says of each UTF-16 unit in use. Weight 0 is ignored; a second weight is the other half of `ß`. */
function weigh(used: Uint8Array, lang: string) {
  const collator = new Intl.Collator(lang, { numeric: true, sensitivity: 'base' });
  const { compare } = collator;
  const trusted = NO_CONTRACTIONS.test(lang) && NO_CONTRACTIONS.test(collator.resolvedOptions().locale);
  const first = new Uint16Array(0x10000);
  const second = new Uint16Array(0x10000);
  const exact = new Uint8Array(0x10000);
  const alphabet: string[] = [];
  // ASCII is always weighed, so that the letters which others expand to are there.
  used.fill(1, 32, 127).forEach((isUsed, unit) => isUsed && alphabet.push(String.fromCharCode(unit)));
  const expansions: [number, string | undefined][] = [];
  let base = '';
  let count = 0;
  for (const letter of alphabet.sort(compare)) {
    const unit = letter.charCodeAt(0);
    if (!compare(letter, '')) continue;
    if (compare(letter, base)) {
      // U+FFFF sorts after every letter, so this finds a letter that sorts as the last one followed by more.
      if (base && compare(letter, `${base}\uffff`) < 0) {
        expansions.push([unit, /\d/.test(base) ? undefined : LETTERS.find((tail) => !compare(letter, base + tail))]);
      } else [base, count] = [letter, count + 1];
    }
    first[unit] = count;
    exact[unit] = +(trusted && CONTEXT_FREE.test(letter));
  }
  for (const [unit, tail] of expansions) {
    if (tail) second[unit] = first[tail.charCodeAt(0)];
    else exact[unit] = 0;
  }
  return { first, second, exact, bits: count < 256 ? 8 : 16 };
}

/** Builds a key for each text, from weights that are read off the language's own collator. */
export function* collationKeys(texts: readonly string[], lang: string): Task<CollationKeys> {
  const used = new Uint8Array(0x10000);
  let totalLength = 0;
  yield* inChunks(texts.length, (from, to) => {
    for (let item = from; item < to; item++) {
      const text = texts[item];
      const length = Math.min(text.length, MAX_LENGTH);
      for (let i = 0; i < length; i++) used[text.charCodeAt(i)] = 1;
      totalLength += length + 6;
    }
  });
  const { first, second, exact: exactUnits, bits } = weigh(used, lang);
  const perWord = 32 / bits;
  const Units = bits === 8 ? Uint8Array : Uint16Array;
  const starts = new Uint32Array(texts.length);
  const exact = new Uint8Array(texts.length);
  let buffer = new Units(totalLength);
  let end = 0;

  yield* inChunks(texts.length, (from, to) => {
    let units = buffer;
    let at = end;
    for (let item = from; item < to; item++) {
      if (at + MAX_LENGTH * 4 > units.length) {
        units = new Units(Math.ceil(units.length * 1.25) + MAX_LENGTH * 4);
        units.set(buffer);
        buffer = units;
      }
      const text = texts[item];
      const length = Math.min(text.length, MAX_LENGTH);
      let sure = length === text.length ? 1 : 0;
      starts[item] = at;
      for (let i = 0; i < length;) {
        let unit = text.charCodeAt(i);
        sure &= exactUnits[unit];
        if (unit < 48 || unit > 57) {
          if (first[unit]) units[at++] = first[unit];
          if (second[unit]) units[at++] = second[unit];
          i++;
          continue;
        }
        // A number sorts by how many digits it has after its leading zeros, then by those digits.
        units[at++] = first[48];
        const countAt = at++;
        for (; i < length && (unit = text.charCodeAt(i)) >= 48 && unit <= 57; i++) {
          if (unit > 48 || at > countAt + 1) units[at++] = unit;
        }
        units[countAt] = at - countAt;
      }
      exact[item] = sure;
      // Zeros end the key and fill its last word.
      at += perWord - (at % perWord);
    }
    end = at;
  });

  const units = buffer;
  return {
    exact,
    word(item, depth) {
      const at = starts[item] + depth * perWord;
      if (bits === 16) return (units[at] << 16) | units[at + 1];
      return (units[at] << 24) | (units[at + 1] << 16) | (units[at + 2] << 8) | units[at + 3];
    },
    continues: (word) => word << (32 - bits) !== 0,
  };
}
