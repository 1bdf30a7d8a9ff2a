import assert from 'node:assert/strict';
import { it } from 'node:test';
import { valueFrom } from '../../../../src/data-table/features/editing/edit-values.js';
import { inZone, tableOf } from '../../model/harness.js';

function edited(v, typed, model = {}, lang = 'en') {
  const [column] = tableOf([{ v }], [{ field: 'v', ...model }]).show({ lang }).columns;
  return valueFrom(column, typed, v, lang);
}

it('keeps the form of a written number, under a format too', () => {
  assert.equal(edited('$1,200.00', '2500'), '$2,500.00');
  assert.equal(edited('1.234,50', '$2,500', { format: { style: 'currency', currency: 'USD' } }), '2.500,00');
  assert.equal(edited('$1,200.00', 'much'), undefined);
});

it('writes a fraction among whole numbers so that the column reads it back', () => {
  assert.equal(edited('12', '1,5', {}, 'de'), '1.5');
  assert.equal(edited('12', '1,234', {}, 'de'), '1.2340');
  assert.equal(edited('12', '1.5', { decimalMark: ',' }), '1,5');
});

it('keeps a year of two digits, where that can say it', () => {
  assert.equal(edited('12/25/24', '2025-03-14'), '03/14/25');
  assert.equal(edited('5-Mar-05', '1999-04-06'), '6-Apr-99');
  assert.equal(edited('12/25/24', '2031-03-14'), '03/14/2031');
});

it('keeps a time in the unit of its epoch', () => {
  inZone('UTC', () => {
    const cases = [
      [1, 's', 86_400],
      ['1', 's', '86400'],
      [1n, 'ms', 86_400_000n],
    ];
    for (const [old, epoch, value] of cases) assert.equal(edited(old, '1970-01-02', { epoch }), value);
  });
});
