import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { dateSeries, numberSeries } from '../../../../src/data-table/features/ranges/fill/series.js';
import { localIso } from '../../../../src/data-table/model/values/dates.js';
import { check } from '../../model/harness.js';

process.env.TZ = 'Europe/Berlin';

function datesAfter(...texts) {
  const series = dateSeries(texts.map((text) => Date.parse(text.includes('T') ? text : `${text}T00:00`)));
  return series && [0, 1].map((i) => localIso(series(texts.length + i)).replace('T00:00:00', ''));
}

it('goes on with decimals as they would be written, however far', () => {
  const cents = fc.integer({ min: -1e7, max: 1e7 });
  check(
    fc.property(
      cents,
      cents,
      fc.integer({ min: 2, max: 5 }),
      fc.integer({ min: -1e4, max: 1e4 }),
      (first, step, count, place) => {
        const at = (i) => (first + i * step) / 100 + 0;
        assert.equal(numberSeries(Array.from({ length: count }, (_, i) => at(i)))(place), at(place));
      },
    ),
    2000,
  );
});

it('fits a line to uneven numbers', () => {
  assert.equal(numberSeries([1, 3, 4])(3).toFixed(4), '5.6667');
});

it('goes on with dates by days, months, years and hours', () => {
  assert.deepEqual(datesAfter('2024-03-30'), ['2024-03-31', '2024-04-01']);
  assert.deepEqual(datesAfter('2024-03-18', '2024-03-25'), ['2024-04-01', '2024-04-08']);
  assert.deepEqual(datesAfter('2023-12-30', '2024-01-30'), ['2024-02-29', '2024-03-30']);
  assert.deepEqual(datesAfter('2024-03-31', '2024-06-30'), ['2024-09-30', '2024-12-31']);
  assert.deepEqual(datesAfter('2022-05-01', '2023-05-01'), ['2024-05-01', '2025-05-01']);
  assert.deepEqual(datesAfter('2024-01-01T22:00', '2024-01-01T23:30'), ['2024-01-02T01:00:00', '2024-01-02T02:30:00']);
  assert.equal(datesAfter('2024-01-01', '2024-01-02', '2024-01-09'), undefined);
});
