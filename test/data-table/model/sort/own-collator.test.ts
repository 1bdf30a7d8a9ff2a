// Each browser has its own collator and date parser, so the short cuts are held to them here as well as to Node's.
import { expect } from '@open-wc/testing';
import { commonAlphabet } from '../../../../src/data-table/model/sort/letter-weights.js';
import { rankTexts } from '../../../../src/data-table/model/sort/rank-texts.js';
import { runNow } from '../../../../src/data-table/model/tasks.js';
import { parseWritten } from '../../../../src/data-table/model/values/dates.js';
import { isoTime } from '../../../../src/data-table/model/values/iso-time.js';

let seed = 1;
const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
const textOf = (letters) => Array.from({ length: 1 + below(4) }, () => letters[below(letters.length)]).join('');

const letters = [...commonAlphabet()];
const alphabets = [letters, 'aAcghsezlij01 -\'"’‘“”–—șțşţßæœþĳ', "гґдеёиійїьъГЁ’' 1", '00129 -.a'];
const batches = [
  ...alphabets.map((alphabet) => Array.from({ length: 800 }, () => textOf(alphabet))),
  letters.flatMap((letter) => [letter, `${letter}a`, `${letter}z`]),
];

/** The first two neighbours, by rank, on which the collator disagrees. */
function disagreement(texts, lang) {
  const { compare } = new Intl.Collator(lang, { numeric: true });
  const { ranks } = runNow(rankTexts(texts, lang));
  const ranked = texts.map((text, i) => ({ text, rank: ranks[i] })).sort((a, b) => a.rank - b.rank);
  const pairs = ranked.slice(1).map((next, i) => [ranked[i], next]);
  const wrong = pairs.find(([a, b]) => Math.sign(compare(a.text, b.text)) !== Math.sign(a.rank - b.rank));
  return wrong?.map(({ text }) => text).join(' | ');
}

describe('sorting in this browser', () => {
  for (const lang of 'en de fr fr-CA es it pt nl sv pl ro tr id ru uk bg el ar he ja ko zh zh-TW'.split(' ')) {
    it(`orders text as its collator does for ${lang}`, () => {
      expect(batches.flatMap((texts) => disagreement(texts, lang) ?? [])).to.deep.equal([]);
    });
  }

  it('reads ISO dates as its parser does', () => {
    const stamps = ['2024-03-10', '2024-03-10 02:30', '2024-03-10T14:30:05.123987+05:30', '1900-03-01T00:00:00.9999Z'];
    expect(stamps.map(isoTime)).to.deep.equal(stamps.map((stamp) => parseWritten(stamp).time));
  });
});
