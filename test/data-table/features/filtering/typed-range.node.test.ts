import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { datePresets } from '../../../../src/data-table/features/filtering/date-presets.js';
import { rangeText, readRange } from '../../../../src/data-table/features/filtering/typed-range.js';
import { check, inZone, tableOf } from '../../model/harness.js';

const keyOf = (type) => tableOf([], [{ field: 'v', type }]).show().columns[0].key;
const [number, date] = [keyOf('number'), keyOf('date')];

it('reads comparisons and ranges of numbers, as the language writes them', () => {
  const read = (text, lang = 'en') => readRange(text, number, lang);
  assert.deepEqual(read(' > 1,000'), { min: 1000, minExclusive: true });
  assert.deepEqual(read('<=5'), { max: 5 });
  assert.deepEqual(read('-2.5..-1'), { min: -2.5, max: -1 });
  assert.deepEqual(read('1,5..1.000', 'de'), { min: 1.5, max: 1000 });
  assert.deepEqual(read('＞＝１０', 'ja'), { min: 10 });
});

it('leaves open an end that is yet to be typed, refuses one that is no number, and leaves plain text alone', () => {
  const read = (text) => readRange(text, number, 'en');
  assert.deepEqual(['>', '10..', '>x', '1..x', '100', '1.5'].map(read), [
    {},
    { min: 10 },
    'invalid',
    'invalid',
    undefined,
    undefined,
  ]);
});

it('takes a year or a month for all its days', () => {
  const read = (text) => readRange(text, date, 'en');
  assert.deepEqual(read('2023..2024-02'), { min: '2023-01-01', max: '2024-02-29' });
  assert.deepEqual(read('>2023'), { min: '2023-12-31', minExclusive: true });
  assert.deepEqual(read('<Mar 10, 2024'), { max: '2024-03-10', maxExclusive: true });
  assert.equal(read('>2024-13'), 'invalid');
});

it('reads back any range that it writes', () => {
  const end = fc.integer({ min: -1e9, max: 1e9 }).map((n) => n / 1000);
  const range = fc.oneof(
    fc.record({ min: end, minExclusive: fc.constant(true) }, { requiredKeys: ['min'] }),
    fc.record({ max: end, maxExclusive: fc.constant(true) }, { requiredKeys: ['max'] }),
    fc.record({ min: end, max: end }),
  );
  check(
    fc.property(range, fc.constantFrom('en', 'de', 'fr', 'ar-EG'), (filter, lang) => {
      assert.deepEqual(readRange(rangeText(filter, number, lang), number, lang), { ...filter });
    }),
  );
});

it('counts presets in local days, over the turn of a year', () => {
  inZone('Pacific/Auckland', () => {
    const presets = datePresets(new Date('2025-01-03T00:30')).map(({ name, min, max }) => `${name} ${min} ${max}`);
    assert.deepEqual(presets, [
      'today 2025-01-03 2025-01-03',
      'yesterday 2025-01-02 2025-01-02',
      'last7Days 2024-12-28 2025-01-03',
      'last30Days 2024-12-05 2025-01-03',
      'thisMonth 2025-01-01 2025-01-31',
      'lastMonth 2024-12-01 2024-12-31',
      'thisYear 2025-01-01 2025-12-31',
      'lastYear 2024-01-01 2024-12-31',
    ]);
  });
});
