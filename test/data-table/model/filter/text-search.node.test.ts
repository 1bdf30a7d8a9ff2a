import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { fold } from '../../../../src/data-table/model/filter/fold.js';
import { matchesFolded } from '../../../../src/data-table/model/filter/match.js';
import { Sieve } from '../../../../src/data-table/model/filter/sieve.js';
import { textTest } from '../../../../src/data-table/model/filter/text-search.js';
import { formatOf } from '../../../../src/data-table/model/values/format.js';
import { createKey, readerOf } from '../../../../src/data-table/model/values/keys.js';
import { check, textOf } from '../harness.js';

const report = () => {};

function keyOf(field, type, options?, lang = 'en') {
  const key = createKey(field, readerOf(field, field, report), type, undefined, field, report);
  const format = formatOf(key, options, lang, field, report);
  return { ...key, format, text: (row) => format(key.read(row)) };
}

/** Stands for so many rows like this one that a test takes all its short cuts. */
const many = (row) => ({ 0: row, length: 1_000_000 });

it('never sieves out a text that contains the needle', () => {
  const pieces = [...'aAefisS15 éßæﬁﬃ⑮™йя\u0301\u00a0\u3099か🙂𝐀'];
  check(
    fc.property(textOf(pieces, 14), fc.nat(12), fc.nat(8), (text, start, length) => {
      const needle = fold(text).slice(start, start + 1 + length);
      assert.notEqual(Sieve.for(needle)?.passes(text), false);
    }),
    5000,
  );
});

it('finds a needle in any character that folds to several, wherever it stands', () => {
  for (let code = 0x80; code <= 0x10ffff; code++) {
    const letter = String.fromCodePoint(code);
    if (code > 0x2000 && letter.normalize('NFKD') === letter) continue;
    if (fold(`q${letter}q`).length < 4) continue;
    const sieve = Sieve.for(fold(`q${letter}q`));
    for (const lead of ['', '-', '--', '---']) assert.notEqual(sieve?.passes(`${lead}q${letter}q---`), false, letter);
  }
});

it('sieves out ordinary texts that lack the needle', () => {
  const texts = ['Anna Müller', 'SKU-4839201', 'Irène Roy', 'Мария'];
  assert.deepEqual(
    texts.filter((text) => Sieve.for('rene').passes(text)),
    ['Irène Roy'],
  );
});

class Order {
  get name() {
    return 'Fais';
  }
}

it('searches many rows as it does a few, whatever their shapes and values', () => {
  const value = fc.oneof(
    textOf([...'aefisS1 éß$'], 6),
    fc.integer({ min: -20, max: 2000 }),
    fc.constantFrom(null, undefined, NaN, -0, 1e21, Infinity, 15n, true, ['fi', 1], () => 'fi', '12', 'n/a'),
    fc.constantFrom(new Date(2024, 1, 1), new Date(NaN), '2024-09-10', '2024-02-10T10:00:00Z'),
  );
  const fields = ['name', 'count', 'price', 'day', 'stamp', 'unshown'];
  const row = fc
    .tuple(fc.shuffledSubarray(fields, { minLength: 4 }), fc.array(value, { minLength: 7 }), fc.boolean())
    .map(([names, values, isOrder]) => {
      const own = Object.fromEntries([...names, 'at'].map((name, i) => [name, values[i]]));
      own.at = { home: own.at };
      return isOrder ? Object.setPrototypeOf(own, Order.prototype) : own;
    });
  const keys = [
    keyOf('name', 'text'),
    keyOf('count', 'number'),
    keyOf('count', 'number', { style: 'unit', unit: 'foot', unitDisplay: 'long' }),
    keyOf('price', 'number', { style: 'currency', currency: 'CHF' }),
    keyOf('day', 'date'),
    keyOf('stamp', 'date', { dateStyle: 'full' }),
    keyOf('at.home', 'text'),
    { ...keyOf('unshown', 'text'), format: undefined, text: (row) => `(${typeof row.unshown})` },
  ];
  const typed = fc.oneof(
    textOf([...'aefis1-0 '], 3),
    fc.constantFrom('feb', 'sep', 'chf', 'feet', 'inf', 'e+', 'n/a', 'true', 'gmt', '-0', '\u0301', 'day, f', 'big'),
  );
  const mode = fc.constantFrom('contains', 'contains', 'startsWith', 'endsWith', 'exact');
  const manyRows = many(Object.fromEntries(fields.map((field) => [field, 1])));
  check(
    fc.property(fc.array(row, { minLength: 15 }), fc.subarray(keys), typed, mode, (rows, keys, typed, mode) => {
      const needle = fold(typed);
      const expected = rows.map((row) => keys.some((key) => matchesFolded(fold(key.text(row)), needle, mode)));
      assert.deepEqual(rows.map(textTest(keys, needle, mode, manyRows)), expected);
      assert.deepEqual(rows.map(textTest(keys, needle, mode, rows)), expected);
    }),
    500,
  );
});

it('finds every word that a format shows, in any language', () => {
  const formats = [
    ['number', { style: 'currency', currency: 'SEK', currencySign: 'accounting' }],
    ['number', { style: 'currency', currency: 'USD', currencyDisplay: 'name' }],
    ['number', { notation: 'compact', compactDisplay: 'long' }],
    ['number', { notation: 'scientific' }],
    ['date', undefined],
    ['date', { dateStyle: 'full', timeStyle: 'short', timeZone: 'Asia/Kathmandu' }],
    ['date', { dateStyle: 'long', timeStyle: 'full', timeZone: 'Europe/Paris' }],
    ['date', { era: 'long', month: 'long', weekday: 'short', hour: 'numeric', hour12: true }],
    ['date', { dateStyle: 'long', calendar: 'hebrew' }],
  ];
  const values = fc.sample(fc.integer({ min: -99, max: 99 }), { seed: 1, numRuns: 12 });
  for (const lang of ['en', 'de', 'fr', 'es', 'ca', 'eu', 'fi', 'ru', 'el', 'vi', 'ja']) {
    for (const [type, options] of formats) {
      const key = keyOf('v', type, options, lang);
      values.forEach((value, i) => {
        const row = { v: type === 'date' ? new Date(value * 987_654_321_987) : value * 10 ** i };
        assert.ok(textTest([key], fold(key.text(row)), 'contains', many(row))(row), `${lang}: ${key.text(row)}`);
      });
    }
  }
});

it('formats no number in search of a word that its format never shows', () => {
  const key = keyOf('v', 'number', { style: 'currency', currency: 'CHF' });
  let formatted = 0;
  const format = Object.assign((value) => (formatted++, key.format(value)), key.format);
  const rows = [{ v: 1 }, { v: 2.5 }, { v: 'Smith' }];
  const found = rows.filter(textTest([{ ...key, format }], 'smith', 'contains', many(rows[0])));
  assert.deepEqual({ found, formatted }, { found: [rows[2]], formatted: 1 });
});
