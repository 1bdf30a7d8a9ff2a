import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { headerFrom } from '../../../../src/data-table/model/columns/columns.js';
import { parseDate } from '../../../../src/data-table/model/values/dates.js';
import { withValue } from '../../../../src/data-table/model/rows/with-value.js';
import { inChunks, Memo, runNow, runSliced } from '../../../../src/data-table/model/tasks.js';
import { inferType } from '../../../../src/data-table/model/values/infer-type.js';
import { parseTypedNumber, typedNumberText } from '../../../../src/data-table/model/values/values.js';
import { check, tableOf } from '../harness.js';

it('infers a type from the values', () => {
  const cases = [
    [['1', '-2.5', ' 30 '], 'number'],
    [['02134', '10001'], 'text'],
    [['12345678901234567890'], 'text'],
    [['+491701234567'], 'text'],
    [['1E5', '2E3'], 'text'],
    [[1, 2, 'n/a'], 'number'],
    [['12', '12a', '14'], 'text'],
    [['2024-03-10', '2024-03-10T08:00:00+01:00'], 'date'],
    [['Jun 12 1998'], 'date'],
    [['Room 12 2024'], 'text'],
    [[true, false], 'boolean'],
    [[], 'text'],
  ];
  for (const [values, type] of cases) assert.equal(inferType(values), type, JSON.stringify(values));
});

it('finds the type of a column that is blank nearly all the way', () => {
  const rows = Array.from({ length: 50_000 }, (_, i) => ({ v: i === 31_337 ? 5 : null }));
  assert.equal(tableOf(rows, [{ field: 'v' }]).show().columns[0].key.type, 'number');
});

it('reads dates as people write them, and guesses none', () => {
  const day = +new Date(2024, 3, 3);
  for (const text of ['2024-04-03', '2024/4/3', 'Apr 3 2024', 'April 3, 2024', 'Wed, 3 Apr 2024', '03-Apr-2024']) {
    assert.deepEqual(parseDate(text), { time: day, dayOnly: true }, text);
  }
  assert.equal(parseDate('03/04/2024'), 'ambiguous');
  assert.equal(parseDate('03.04.2024', 'dmy').time, day);
  assert.equal(parseDate('04/03/2024 1:30 PM', 'mdy').time, +new Date(2024, 3, 3, 13, 30));
  assert.equal(parseDate('2024-04-03 10:00:00.5-07').time, Date.UTC(2024, 3, 3, 17, 0, 0, 500));
  assert.equal(parseDate('0001-01-01T00:00:00Z').time, Date.parse('0001-01-01T00:00:00Z'));
  for (const text of ['2023-02-29', '2024-13-01', '31/31/2024', '2024-04-03 soon'])
    assert.equal(parseDate(text), undefined, text);
});

it('reads a typed number as its language writes it', () => {
  const cases = [
    ['1,5', 'de', 1.5],
    ['1.500', 'de', 1500],
    ['1.5', 'de', NaN],
    ['1,500.25', 'en', 1500.25],
    ['1,5', 'en', NaN],
    ['1 500,5', 'fr', 1500.5],
    ['1.5', 'fr', 1.5],
    ['−3', 'sv', -3],
    ['١٢٫٥', 'ar-EG', 12.5],
    ['１２', 'ja', 12],
    ["1'500.5", 'de-CH', 1500.5],
    ['12,34,567', 'en-IN', 1234567],
    ['abc', 'en', NaN],
    ['-', 'en', NaN],
    ['1.2.3', 'en', NaN],
  ];
  for (const [text, lang, number] of cases) assert.equal(parseTypedNumber(text, lang), number, `${text} in ${lang}`);
});

it('reads back every number that it offers for editing', () => {
  const number = fc.double({ min: -1e15, max: 1e15, noNaN: true }).filter((n) => Math.abs(n) > 1e-9);
  check(
    fc.property(
      number,
      fc.constantFrom('en', 'de', 'fr', 'sv', 'ar-EG', 'he', 'fa'),
      (n, lang) => parseTypedNumber(typedNumberText(n, lang), lang) === n,
    ),
  );
});

it('makes a header from a field', () => {
  assert.deepEqual(['firstName', 'first_name', 'address.city', 'userID', 'incl. VAT'].map(headerFrom), [
    'First Name',
    'First name',
    'Address city',
    'User ID',
    'Incl. VAT',
  ]);
});

it('copies a row to change a value, along its path and with its class', () => {
  class Person {
    address = Object.freeze({ city: 'Graz', zip: 8010 });
  }
  const changed = withValue(Object.freeze(new Person()), 'address.city', 'Linz');
  assert.ok(changed instanceof Person);
  assert.deepEqual(changed.address, { city: 'Linz', zip: 8010 });
  assert.deepEqual(withValue({ 'incl. VAT': 1 }, 'incl. VAT', 2), { 'incl. VAT': 2 });
  withValue({}, '__proto__.polluted', true);
  assert.equal({}.polluted, undefined);
});

it('stops a sliced task when it is aborted, and lets a memo go on with it later', async () => {
  const visited = [];
  const memo = new Memo();
  const controller = new AbortController();
  const visit = () =>
    inChunks(10_000, (from, to) => {
      for (let i = from; i < to; i++) visited.push(i);
      controller.abort();
    });
  await assert.rejects(runSliced(memo.get([], visit), controller.signal), { name: 'AbortError' });
  assert.ok(visited.length < 10_000);
  runNow(memo.get([], visit));
  assert.deepEqual(visited, [...Array(10_000).keys()]);
});
