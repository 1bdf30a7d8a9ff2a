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

it('reads a typed day in the order that its cells show, and writes it in that of its values', () => {
  const rows = ['04/07/2024', '25/12/2024', '26/12/2024'].map((v) => ({ v }));
  const typedIn = (model) => {
    const [column] = tableOf(rows, [{ field: 'v', ...model }]).show().columns;
    return valueFrom(column, '7/5/2024', rows[0].v, 'en-US');
  };
  assert.equal(typedIn({}), '07/05/2024');
  assert.equal(typedIn({ format: { dateStyle: 'short' } }), '05/07/2024');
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
