import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { printedNumber } from '../../../../src/data-table/model/files/csv/printed-number.js';

function naive(text) {
  const isPlain = /^-?(\d{1,15}|\d+\.\d+)$/.test(text);
  return isPlain && String(Number(text)) === text ? Number(text) : NaN;
}

it('reads just the numbers that print as their text, to the same double', () => {
  const texts = fc.oneof(
    fc.stringMatching(/^-?[0-9]{0,17}(\.[0-9]{0,17})?$/),
    fc.stringMatching(/^[-+.0e1 ,]{0,10}$/),
    fc.stringMatching(/^-?0\.0{4,7}[0-9]{1,3}$/),
    fc.double().map(String),
  );
  let numbers = 0;
  const property = fc.property(texts, (text) => {
    assert.equal(printedNumber(text), naive(text));
    if (!isNaN(naive(text))) numbers++;
  });
  fc.assert(property, { seed: 1, numRuns: 20_000 });
  assert.ok(numbers > 4000);
});
