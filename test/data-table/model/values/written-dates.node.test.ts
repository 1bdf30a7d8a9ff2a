import assert from 'node:assert/strict';
import { it } from 'node:test';
import { parseDate } from '../../../../src/data-table/model/values/dates.js';
import { inZone, tableOf, valuesAfter } from '../harness.js';

it('reads two-digit years as Excel does', () => {
  const cases = {
    '12/31/29': [2029, 11, 31],
    '1/13/30': [1930, 0, 13],
    '25.12.99': [1999, 11, 25],
    '5-Mar-00': [2000, 2, 5],
  };
  for (const [text, day] of Object.entries(cases)) assert.equal(parseDate(text).time, +new Date(...day), text);
  assert.equal(parseDate('3/4/24'), 'ambiguous');
  assert.equal(parseDate('3.4.24', 'dmy').time, +new Date(2024, 3, 3));
  assert.equal(parseDate('3/4/24 1:30 PM', 'mdy').time, +new Date(2024, 2, 4, 13, 30));
  for (const text of ['1.2.10', '1/2/345', '2/29/23', 'Mar 12', 'May 2024'])
    assert.equal(parseDate(text), undefined, text);
});

it('reads numbers as times with an epoch, held as text too', () => {
  inZone('UTC', () => {
    for (const [epoch, v] of [
      ['s', 1_700_000_000],
      ['s', '1700000000'],
      ['ms', 1_700_000_000_000n],
    ]) {
      const [{ key }] = tableOf([{ v }], [{ field: 'v', epoch }]).show().columns;
      assert.deepEqual([key.type, key.toNumber(v)], ['date', 1_700_000_000_000]);
      assert.match(key.text({ v }), /^Nov 14, 2023, 10:13\sPM$/);
    }
  });
});

it('filters such times by a day, and by a number that was saved before', () => {
  inZone('UTC', () => {
    const kept = (v) => valuesAfter([1_600_000_000, 1_700_000_000, 1_800_000_000], { filters: { v } }, { epoch: 's' });
    assert.deepEqual(kept({ min: '2023-11-14', max: '2023-11-14' }), [1_700_000_000]);
    assert.deepEqual(kept({ min: 1_700_000_001 }), [1_800_000_000]);
  });
});

it('reports an epoch or a decimal mark that it does not know', () => {
  const table = tableOf([{ v: 1 }], [{ field: 'v', epoch: 'seconds', decimalMark: 'comma' }]);
  assert.equal(table.show().columns[0].key.type, 'number');
  assert.match([...table.problems].join(), /decimal-mark.*epoch/);
});
