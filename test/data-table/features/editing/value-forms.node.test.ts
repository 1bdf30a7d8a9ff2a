import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { dateLike } from '../../../../src/data-table/features/editing/date-forms.js';
import { booleanLike, numberLike } from '../../../../src/data-table/features/editing/value-forms.js';
import { parseDate } from '../../../../src/data-table/model/values/dates.js';
import { parseTypedNumber } from '../../../../src/data-table/model/values/values.js';

// A zone with summer time, and an offset that is not whole hours.
process.env.TZ = 'America/St_Johns';

const RUNS = { seed: 14, numRuns: 300 };
const two = (number) => String(number).padStart(2, '0');
const named = (date, options) => date.toLocaleString('en-US', options);
const shifted = (date, minutes) => new Date(+date + minutes * 60_000).toISOString().slice(0, 19);
const isoDay = (d) => `${d.getFullYear()}-${two(d.getMonth() + 1)}-${two(d.getDate())}`;
const clock = (d) => `${two(d.getHours())}:${two(d.getMinutes())}`;

/** Ways in which apps write dates, each by the plainest code that does it. */
const DAYS = [
  { write: isoDay },
  { write: (d) => isoDay(d).replaceAll('-', '/') },
  { write: (d) => d.toLocaleDateString('en-GB'), order: 'dmy' },
  { write: (d) => d.toLocaleDateString('en-US'), order: 'mdy' },
  { write: (d) => `${d.getDate()}.${d.getMonth() + 1}.${d.getFullYear()}`, order: 'dmy' },
  { write: (d) => named(d, { dateStyle: 'medium' }) },
  { write: (d) => named(d, { dateStyle: 'full' }) },
  { write: (d) => d.toDateString() },
  { write: (d) => `${two(d.getDate())}-${named(d, { month: 'short' }).toUpperCase()}-${d.getFullYear()}` },
];
const TIMES = [
  { write: (d) => d.toISOString() },
  { write: (d) => d.toUTCString() },
  { write: (d) => `${shifted(d, 330)}+05:30` },
  { write: (d) => `${shifted(d, -480).replace('T', ' ')}.000000-08` },
  { write: (d) => `${isoDay(d)}T${clock(d)}` },
  { write: (d) => `${isoDay(d)} ${clock(d)}:00` },
  { write: (d) => d.toLocaleString('en-US').replace('\u202f', ' '), order: 'mdy' },
  { write: (d) => d.toLocaleString('en-GB'), order: 'dmy' },
];

const upTo = (min, max) => fc.integer({ min, max });
const dates = (months, days, hours) =>
  fc
    .tuple(upTo(1971, 2090), months, days, hours, upTo(0, 59))
    .map(([year, month, day, hour, minute]) => new Date(year, month, day, hour, minute));
/** Its numbers have one digit and its month a long name, so that its text shows all of its pattern. */
const telling = dates(fc.constantFrom(0, 1, 7), upTo(2, 8), upTo(4, 9));

describe('an edited date', () => {
  it('is written as the code that wrote the old day would write it', () => {
    const anyDay = dates(upTo(0, 11), upTo(1, 31), fc.constant(12)).map((date) => parseDate(isoDay(date)));
    const property = fc.property(fc.constantFrom(...DAYS), telling, anyDay, ({ write, order }, old, date) =>
      assert.equal(dateLike(write(old), date, order), write(new Date(date.time))),
    );
    fc.assert(property, RUNS);
  });

  it('is written as the code that wrote the old time would write it, in its zone', () => {
    const anyTime = dates(upTo(0, 11), upTo(1, 31), upTo(0, 23));
    const property = fc.property(fc.constantFrom(...TIMES), telling, anyTime, ({ write, order }, old, date) =>
      assert.equal(dateLike(write(old), { time: +date, dayOnly: false }, order), write(date)),
    );
    fc.assert(property, RUNS);
  });

  it('reads back as the time that was typed, whatever the old text, and with no order declared', () => {
    const anyTime = dates(upTo(0, 11), upTo(1, 31), upTo(0, 23));
    const property = fc.property(
      fc.constantFrom(...DAYS, ...TIMES),
      anyTime,
      anyTime,
      upTo(0, 59_999),
      ({ write }, old, date, milliseconds) => {
        const time = +date + milliseconds;
        assert.equal(parseDate(dateLike(write(old), { time, dayOnly: false }, undefined)).time, time);
      },
    );
    fc.assert(property, RUNS);
  });

  it('stays a Date or a number', () => {
    const date = parseDate('2025-01-31');
    assert.deepEqual(dateLike(new Date(0), date), new Date(2025, 0, 31));
    assert.equal(dateLike(0, date), +new Date(2025, 0, 31));
  });

  it('keeps day first where the old text shows it, unless the new one could be read two ways', () => {
    assert.equal(dateLike('25/12/2024', parseDate('2025-01-31')), '31/01/2025');
    assert.equal(dateLike('25/12/2024', parseDate('2025-04-03')), '2025-04-03');
  });
});

describe('an edited number', () => {
  const edited = (old, typed, lang = 'en') => numberLike(old, parseTypedNumber(typed, lang), typed);

  it('keeps every typed digit where it is held as text, in any language, grouped or not', () => {
    const decimal = fc
      .tuple(fc.bigInt({ min: -(10n ** 25n), max: 10n ** 25n }), fc.stringMatching(/^(\.\d{0,12}[1-9])?$/))
      .map((parts) => parts.join(''));
    const langs = fc.constantFrom('en', 'de', 'fr', 'de-CH', 'en-IN');
    const property = fc.property(decimal, langs, fc.boolean(), (text, lang, useGrouping) => {
      const typed = new Intl.NumberFormat(lang, { useGrouping, maximumFractionDigits: 20 }).format(text);
      assert.equal(edited('1', typed, lang), text);
    });
    fc.assert(property, RUNS);
  });

  it('keeps the old decimals, and reads another script’s digits', () => {
    const results = ['7', '7.125', '007', '\uff17.\uff15'].map((typed) => edited('12.50', typed));
    assert.deepEqual(results, ['7.00', '7.125', '7.00', '7.50']);
  });

  it('stays a number or a BigInt', () => {
    assert.deepEqual(
      [edited(1, '2.5'), edited(1n, '12,345,678,901,234,567,891'), edited(1n, '2.0'), edited(1n, '2.5')],
      [2.5, 12345678901234567891n, 2n, 2.5],
    );
  });
});

describe('an edited boolean', () => {
  it('is the opposite in the same words, case and type', () => {
    const opposites = { yes: 'no', Yes: 'No', YES: 'NO', true: 'false', True: 'False', 1: '0' };
    for (const [on, off] of [...Object.entries(opposites), [true, false], [1, 0], [1n, 0n]]) {
      assert.deepEqual([booleanLike(on, false), booleanLike(off, true)], [off, on]);
    }
  });
});
