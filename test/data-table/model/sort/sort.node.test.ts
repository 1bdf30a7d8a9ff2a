import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { mergeSort } from '../../../../src/data-table/model/sort/merge-sort.js';
import { rankTexts } from '../../../../src/data-table/model/sort/rank-texts.js';
import { sequence } from '../../../../src/data-table/model/rows/positions.js';
import { rankNumbers } from '../../../../src/data-table/model/sort/ranks.js';
import { runNow } from '../../../../src/data-table/model/tasks.js';
import { check, tableOf, textOf, valuesAfter } from '../harness.js';

const by = (direction) => ({ sort: [{ column: 'v', direction }] });

function naiveRanks(values, isBlank, compare) {
  const sorted = values
    .map((_, i) => i)
    .filter((i) => !isBlank(values[i]))
    .sort((a, b) => compare(values[a], values[b]));
  const ranks = [];
  let size = 0;
  sorted.forEach((item, i) => (ranks[item] = i && !compare(values[sorted[i - 1]], values[item]) ? size - 1 : size++));
  return values.map((_, i) => ranks[i] ?? size);
}
const compareNumbers = (a, b) => (a < b ? -1 : +(a > b));
const naiveTextRanks = (texts, lang) =>
  naiveRanks(texts, (text) => !text, new Intl.Collator(lang, { numeric: true }).compare);

it('keeps blanks last in both directions, and 0 is not blank', () => {
  const values = [3, null, 0, undefined, -1];
  assert.deepEqual(valuesAfter(values, by('asc')), [-1, 0, 3, null, undefined]);
  assert.deepEqual(valuesAfter(values, by('desc')), [3, 0, -1, null, undefined]);
});

it('sorts a value that does not fit the type with the blanks', () => {
  assert.deepEqual(valuesAfter([10, 'n/a', 9, '', '-2.5', 1], by('desc')), [10, 9, 1, '-2.5', 'n/a', '']);
});

it('compares digits in text as numbers, in the order of the language', () => {
  assert.deepEqual(valuesAfter(['item 10', 'Item 9', 'zebra', 'Ärger'], by('asc')), [
    'Ärger',
    'Item 9',
    'item 10',
    'zebra',
  ]);
  assert.deepEqual(valuesAfter(['zebra', 'Ärger'], { ...by('asc'), lang: 'sv' }), ['zebra', 'Ärger']);
});

it('sorts dates of every spelling together', () => {
  const dates = ['Jun 12 1998', '1998-06-13T10:00:00Z', new Date(2001, 0, 1), '25/12/2003', '3 March 2004'];
  assert.deepEqual(valuesAfter(dates.toReversed(), by('asc')), dates);
});

it('gives a sortFunction the values of sort-by and their rows, and reverses it when descending', () => {
  const order = ['low', 'medium', 'high'];
  const sortFunction = (a, b, rowA, rowB) =>
    order.indexOf(a) - order.indexOf(rowB.v.level) + (rowA.v.level === a && b ? 0 : NaN);
  const values = ['medium', null, 'high', 'low'].map((level) => ({ level }));
  assert.deepEqual(
    valuesAfter(values, by('desc'), { sortBy: 'v.level', sortFunction }).map(({ level }) => level),
    ['high', 'medium', 'low', null],
  );
});

it('sorts by several columns as a naive stable sort does', () => {
  const blank = fc.constantFrom(null, undefined, '', ' ');
  const row = fc.record({
    n: fc.oneof(fc.integer({ min: -3, max: 3 }), fc.double(), blank),
    t: fc.oneof(textOf([...'aAáb10 2'], 3), blank),
  });
  const entry = fc.record({ column: fc.constantFrom('n', 't'), direction: fc.constantFrom('asc', 'desc') });
  const collator = new Intl.Collator('en', { numeric: true });
  const isBlank = (value) => value == null || value !== value || !String(value).trim();
  check(
    fc.property(fc.array(row, { maxLength: 60, size: 'max' }), fc.array(entry, { maxLength: 2 }), (rows, sort) => {
      const expected = rows.toSorted((a, b) => {
        for (const { column, direction } of sort) {
          const [x, y] = [a[column], b[column]];
          const order =
            isBlank(x) || isBlank(y)
              ? isBlank(x) - isBlank(y)
              : (column === 'n' ? compareNumbers : collator.compare)(x, y) * (direction === 'asc' ? 1 : -1);
          if (order) return order;
        }
        return 0;
      });
      const actual = tableOf(rows, [
        { field: 'n', type: 'number' },
        { field: 't', type: 'text' },
      ]).show({ sort }).rows;
      assert.deepEqual(
        actual.map((row) => rows.indexOf(row)),
        expected.map((row) => rows.indexOf(row)),
      );
    }),
  );
});

it('merges as a naive stable sort does', () => {
  check(
    fc.property(fc.array(fc.nat(20), { maxLength: 200, size: 'max' }), (values) => {
      const order = sequence(values.length);
      runNow(mergeSort(order, (a, b) => values[a] - values[b]));
      assert.deepEqual(
        [...order],
        values.map((_, i) => i).sort((a, b) => values[a] - values[b]),
      );
    }),
  );
});

it('ranks enough numbers to take the radix path as comparing them does', () => {
  const number = fc.oneof(
    fc.double(),
    fc.integer({ min: -50, max: 50 }),
    fc.nat(999).map((n) => 1 + n * 2 ** -45),
  );
  const numbers = fc.sample(number, { seed: 1, numRuns: 70_000 }).map((n) => n + 0);
  assert.deepEqual(
    [...runNow(rankNumbers(new Float64Array(numbers))).ranks],
    naiveRanks(numbers, Number.isNaN, compareNumbers),
  );
});

const ALPHABETS = {
  latin: [...'aAbcChHdlLsSzZyinNoOeE', ...'äÄåáàñçčøöőßæœþðıİłŀŉĳǆ'],
  // ICU's own order is not transitive inside a run of digits that are not ASCII, so those stand alone.
  digits: [...'00129 -.,_aB²½', ' ٣ ', ' １ ', '9'.repeat(70)],
  contractions: [
    'c',
    'h',
    'ch',
    'cs',
    'aa',
    'a',
    'dz',
    'dzs',
    'll',
    'l',
    '·',
    "'",
    'ny',
    'th',
    'lj',
    's',
    'ss',
    'ß',
    'ae',
    'ä',
    'z',
  ],
  marks: [
    'e',
    'é',
    'e\u0301',
    '\u0300',
    '\u00ad',
    '\u200b',
    '\t',
    '\0',
    'E',
    'и',
    'й',
    '\u0306',
    'ё',
    'е',
    'ї',
    'і',
    'ґ',
    'г',
  ],
  scripts: [...'aσςΣάαあアカーがか漢字東京가각ابآأאבเกแ🙂😀¥\\'],
};
ALPHABETS.punctuation = [...'acegh1 -\'"’‘“”–—șțşţȘґҐгд'];
const LANGUAGES = [
  'en',
  'de',
  'de-u-co-phonebk',
  'fr',
  'fr-CA',
  'es',
  'it',
  'pt',
  'nl',
  'sv',
  'pl',
  'ro',
  'tr',
  'id',
  'ru',
  'uk',
  'bg',
  'el',
  'ar',
  'he',
  'ja',
  'ko',
  'zh',
  'zh-TW',
  'da',
  'cs',
  'hu',
  'hr',
  'cy',
  'br',
  'th',
  'vi',
  'lt',
];

for (const lang of LANGUAGES) {
  it(`ranks text by its cheap keys exactly as the collator of ${lang} does`, () => {
    const letters = Array.from({ length: 0x460 - 32 }, (_, i) => String.fromCharCode(i + 32));
    const batches = [...Object.values(ALPHABETS), letters].map((pieces, seed) =>
      fc.sample(textOf(pieces, 5), { seed, numRuns: 700 }),
    );
    // Every letter alone and before others, to catch one that sorts as two.
    batches.push(
      letters.flatMap((letter) => [letter, `${letter}a`, `${letter}z`]),
      batches.flat(),
    );
    for (const texts of batches)
      assert.deepEqual([...runNow(rankTexts(texts, lang)).ranks], naiveTextRanks(texts, lang));
  });
}

it('ranks texts that the sample gives no warning of: longer ones, and other letters', () => {
  const ends = fc.sample(textOf([...'ab1ễ漢'], 4), { seed: 4, numRuns: 2000 });
  // The sample takes every other text.
  const texts = ends.map((end, i) => (i % 2 ? 'ß-1-'.repeat(20) + end : `${i % 7}`));
  assert.deepEqual([...runNow(rankTexts(texts, 'en')).ranks], naiveTextRanks(texts, 'en'));
});

it('ranks many codes, with and without ties that only the collator can settle', () => {
  const numbers = fc.sample(fc.nat(99_999), { seed: 5, numRuns: 30_000 });
  const codes = numbers.map((number, i) => (i % 3 ? `SKU-${number}` : `SKU-7 part ${number % 3}`));
  const mixed = codes.map((code, i) => (i % 5 ? code : code.toLowerCase().replace('-', '-0')));
  for (const texts of [codes, mixed, [...codes, '']]) {
    assert.deepEqual([...runNow(rankTexts(texts, 'en')).ranks], naiveTextRanks(texts, 'en'));
  }
});

it('sorts the few rows that a filter leaves without reading the others', () => {
  const rows = Array.from({ length: 1000 }, (_, i) => ({ v: i % 100 ? 'x' : 'kept', n: (i * 7) % 3, i }));
  const read = new Set();
  const table = tableOf(rows, [{ field: 'v' }, { name: 'n', sortBy: (row) => (read.add(row), row.n) }]);
  table.show({ filters: { v: { value: 'kept' } } });
  read.clear();
  const expected = rows.filter(({ v }) => v === 'kept').sort((a, b) => b.n - a.n);
  assert.deepEqual(table.show({ sort: [{ column: 'n', direction: 'desc' }] }).rows, expected);
  assert.equal(read.size, 10);
});

it('ranks long texts that differ only at their ends', () => {
  const texts = fc.sample(textOf([...'ab1'], 4), { seed: 3, numRuns: 300 }).map((end) => 'ß-1-'.repeat(30) + end);
  assert.deepEqual([...runNow(rankTexts(texts, 'en')).ranks], naiveTextRanks(texts, 'en'));
});

it('sorts a column of mostly distinct text as the collator does', () => {
  const pieces = [...'abcdeÉß 0123456789'];
  const texts = fc
    .sample(fc.array(fc.constantFrom(...pieces), { minLength: 5 }), { seed: 2, numRuns: 70_000 })
    .map((parts) => `Item ${parts.join('')}`);
  assert.deepEqual(valuesAfter(texts, by('asc')), texts.toSorted(new Intl.Collator('en', { numeric: true }).compare));
});
