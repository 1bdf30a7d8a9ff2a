import assert from 'node:assert/strict';
import { it } from 'node:test';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { csvField, toDelimited } from '../../../../src/data-table/features/export/csv.js';
import { runNow } from '../../../../src/data-table/model/tasks.js';
import { check, textOf } from '../../model/harness.js';

it('keeps formulas as text and numbers as numbers', () => {
  for (const text of ['=1+1', '@a', '+1', '-1+1', '-A1', "-2+3|' /C calc'!A0".replace(/ /g, '')])
    assert.equal(csvField(text, ','), `'${text}`);
  assert.equal(csvField(' =1', ','), "' =1");
  assert.equal(csvField('a;=1', ','), '"a;=1"');
  for (const text of ['-5', '-0.5', '-1e-7', '-$5.00', '-5%']) assert.equal(csvField(text, ','), text);
});

it('puts no apostrophe on a number, in any format, but does on what a formatter adds to one', () => {
  const isNumber = () => true;
  for (const text of ['-CA$5.00', '-CHF 5.00', '+5%', '-5K', '-5 km/h'])
    assert.equal(csvField(text, ',', isNumber), text);
  for (const text of ["-5+cmd|'/C calc'!A0", '-5+SUM(A1)', '=5'])
    assert.equal(csvField(text, '\t', isNumber), `'${text}`);
  assert.equal(csvField('-CA$5.00', ','), "'-CA$5.00");
});

it('writes CSV that an independent parser reads back', () => {
  const field = textOf([...'a é",;\t\r\n|']).map((text) => text.replace(/^[\t\r]/, 'x$&'));
  check(
    fc.property(
      fc
        .integer({ min: 1, max: 3 })
        .chain((n) => fc.array(fc.array(field, { minLength: n, maxLength: n }), { minLength: 1 })),
      fc.constantFrom(',', ';', '\t', '|'),
      ([headers, ...body], delimiter) => {
        const columns = headers.map((header, i) => ({ header, text: (row) => row[i] }));
        assert.deepEqual(parse(runNow(toDelimited(body.length, (i) => body[i], columns, delimiter)), { delimiter }), [
          headers,
          ...body,
        ]);
      },
    ),
  );
});
