import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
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

describe('the order of day and month', () => {
  /** The first value's day, and the table's problems once it has sorted them all. */
  function firstOf(values, model = {}) {
    const table = tableOf(
      values.map((v) => ({ v })),
      [{ field: 'v', ...model }],
    );
    const [{ key }] = table.show({ sort: [{ column: 'v', direction: 'asc' }] }).columns;
    return [new Date(key.toNumber(values[0])).toDateString(), [...table.problems].join()];
  }

  it('is taken from the dates that can be read only one way', () => {
    assert.deepEqual(firstOf(['04.07.2024', '25.12.2024', '13.01.24 10:30']), ['Thu Jul 04 2024', '']);
    assert.deepEqual(firstOf(['4/7/2024', '12/25/2024', '1/13/2024']), ['Sun Apr 07 2024', '']);
  });

  it('is sought through all of many rows', () => {
    const values = [...Array(30_000).fill('04/07/2024'), '25/12/2024', '26/12/2024', '04/07/2024'];
    assert.deepEqual(firstOf(values), ['Thu Jul 04 2024', '']);
  });

  it('is the declared one, whatever the dates show', () => {
    assert.equal(firstOf(['4/7/24', '25/12/24', '26/12/24'], { type: 'date', dateOrder: 'mdy' })[0], 'Sun Apr 07 2024');
  });

  it('is asked for where one date alone shows it, or the dates disagree', () => {
    for (const others of [['13/01/2024'], ['13/01/2024', '14/01/2024', '01/15/2024']]) {
      const [day, problems] = firstOf(['04/07/2024', ...others]);
      assert.equal(day, 'Invalid Date');
      assert.match(problems, /"04\/07\/2024" that can be read two ways. Set its date-order/);
    }
  });

  it('is asked for where one of many rows goes against it', () => {
    const values = Array(30_000).fill('25/12/2024').with(12_345, '12/25/2024');
    assert.match(firstOf(values)[1], /"12\/25\/2024" whose day and month are not in the order of its others/);
  });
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
