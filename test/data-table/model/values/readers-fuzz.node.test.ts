import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { parseDate } from '../../../../src/data-table/model/values/dates.js';
import { inputText } from '../../../../src/data-table/model/values/input-text.js';
import { numberReader, PLAIN_NOTATION } from '../../../../src/data-table/model/values/notation.js';
import { writtenLike } from '../../../../src/data-table/model/values/typed-number.js';
import { inferType } from '../../../../src/data-table/model/values/infer-type.js';
import { check, tableOf, textOf } from '../harness.js';

const LANGUAGES = [
  'en',
  'en-IN',
  'de',
  'de-AT',
  'de-CH',
  'fr',
  'fr-CA',
  'es',
  'it',
  'nl',
  'pt-BR',
  'sv',
  'pl',
  'tr',
  'ja',
  'he',
];
const STYLES = [
  {},
  { style: 'percent' },
  { style: 'currency', currency: 'USD' },
  { style: 'currency', currency: 'EUR', currencySign: 'accounting' },
  { style: 'currency', currency: 'CHF', currencyDisplay: 'code' },
];
const hundredths = fc.integer({ min: -2e9, max: 2e9 });

/** A column that Intl has written in one language, on a page in another. */
const column = fc
  .record({
    counts: fc.array(hundredths, { minLength: 1, maxLength: 8 }),
    writer: fc.constantFrom(...LANGUAGES),
    lang: fc.constantFrom(...LANGUAGES),
    style: fc.constantFrom(...STYLES),
  })
  .map(({ counts, writer, lang, style }) => {
    const { format } = new Intl.NumberFormat(writer, { ...style, minimumFractionDigits: 2 });
    const worth = (count) => count / (style.style === 'percent' ? 10_000 : 100);
    const texts = counts.map((count) => format(worth(count)));
    const [{ key }] = tableOf(
      texts.map((v) => ({ v })),
      [{ field: 'v' }],
    ).show({ lang }).columns;
    return { texts, numbers: counts.map(worth), key, lang, worth };
  });

it('reads back what Intl writes in any language, whatever the language of the page', () => {
  check(
    fc.property(column, ({ texts, numbers, key }) =>
      assert.deepEqual([key.type, texts.map(key.toNumber)], ['number', numbers]),
    ),
    1000,
  );
});

it('reads back what an edit writes', () => {
  check(
    fc.property(column, hundredths, ({ texts, key, lang, worth }, count) => {
      fc.pre(!!key.notation.example);
      const retyped = (value) => writtenLike(key, texts[0], inputText(key, value, 'text', lang), lang);
      assert.equal(retyped(texts[0]), texts[0]);
      assert.equal(key.toNumber(retyped(worth(count))), worth(count));
    }),
    500,
  );
});

it('never drops, adds or moves a digit of any text that it takes for a number', () => {
  const scraps = textOf([..."0159.,-+()$%' #x", '000', '234', '\u00a0', '\u200f'], 8);
  const significant = (text) => text.replace(/\D/g, '').replace(/^0+|0+$/g, '');
  check(
    fc.property(scraps, fc.constantFrom('.', ','), (text, mark) => {
      const number = numberReader({
        ...PLAIN_NOTATION,
        mark,
        isAssumed: false,
        keepsPlain: mark === '.',
        currency: '$',
      })(text);
      if (Number.isNaN(number) || significant(text).length > 15) return;
      const [whole, fraction = '', ...more] = text.split(mark).map((part) => part.replace(/\D/g, ''));
      const size = Number(`0${whole}.${fraction}e${text.includes('%') ? -2 : 0}`);
      assert.deepEqual([number + 0, more], [(/[-(]/.test(text) ? -size : size) + 0, []], text);
      assert.doesNotMatch(text, /[#x]/);
    }),
    20_000,
  );
});

it('reads any day in any of its patterns', () => {
  const day = fc.date({ min: new Date(1930, 0, 2), max: new Date(2029, 11, 30), noInvalidDate: true });
  const writers = [
    ['en-US', 'mdy', { month: 'numeric' }],
    ['en-GB', 'dmy', { month: '2-digit' }],
    ['de', 'dmy', { month: 'numeric' }],
    ['en-US', undefined, { month: 'short' }],
    ['en-GB', undefined, { month: 'long' }],
  ];
  check(
    fc.property(
      day,
      fc.constantFrom(...writers),
      fc.constantFrom('numeric', '2-digit'),
      (date, [lang, order, month], year) => {
        const text = date.toLocaleDateString(lang, { year, ...month, day: 'numeric' });
        assert.deepEqual(parseDate(text, order), { time: new Date(date).setHours(0, 0, 0, 0), dayOnly: true }, text);
      },
    ),
    1000,
  );
});

it('makes no date of scraps but one whose day is among them', () => {
  const number = fc.constantFrom('0', '1', '02', '13', '29', '30', '31', '99', '345', '2024', 'Feb', 'x', '');
  const gap = fc.constantFrom('/', '-', '.', ' ', ', ', ':');
  check(
    fc.property(
      fc.tuple(number, gap, number, gap, number),
      fc.constantFrom('dmy', 'mdy', undefined),
      (parts, order) => {
        const text = parts.join('');
        const date = parseDate(text, order);
        if (typeof date !== 'object') return;
        const read = new Date(date.time);
        const given = [parts[0], parts[2], parts[4]].map((part) => (part === 'Feb' ? 2 : Number(part) % 100));
        assert.deepEqual([read.getDate(), read.getMonth() + 1, read.getFullYear() % 100].sort(), given.sort(), text);
      },
    ),
    20_000,
  );
});

it('gives any strings a type, very long ones too', () => {
  check(
    fc.property(fc.array(fc.string({ unit: 'binary' })), (values) => typeof inferType(values) === 'string'),
    500,
  );
  for (const piece of ['1,', '1 x', ' -x', '$']) assert.equal(inferType([piece.repeat(50_000)]), 'text');
});
