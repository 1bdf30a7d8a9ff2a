import assert from 'node:assert/strict';
import { it } from 'node:test';
import { CellStyles } from '../../../../src/data-table/features/export/xlsx/cell-styles.js';
import { dateCode, serialFinder } from '../../../../src/data-table/features/export/xlsx/date-formats.js';
import { intlCodes } from '../../../../src/data-table/features/export/xlsx/number-formats.js';
import { MOST_ROWS, Workbook } from '../../../../src/data-table/features/export/xlsx/workbook.js';
import { inZone } from '../../model/harness.js';
import { unzip } from './workbook.js';

it('goes on in another sheet, under the same header, past the rows that Excel has', async () => {
  const plan = {
    name: "Ann's: [orders] of this and of last year",
    widths: [10],
    header: ['<c/>'],
    merges: [],
    frozenColumns: 0,
    outlineLevels: 0,
    isRightToLeft: false,
  };
  const book = new Workbook(plan, new CellStyles());
  for (let n = 1; n <= MOST_ROWS + 1; n++) {
    const wait = book.add(`<c><v>${n}</v></c>`, {});
    if (wait) await wait;
  }
  const files = await unzip(await book.finish());
  assert.match(
    files['xl/worksheets/sheet1.xml'].slice(-200),
    /<row r="1048576"><c><v>1048575<\/v><\/c><\/row><\/sheetData>/,
  );
  assert.deepEqual(files['xl/worksheets/sheet2.xml'].match(/<row .*?<\/row>/g), [
    '<row r="1"><c/></row>',
    '<row r="2"><c><v>1048576</v></c></row>',
    '<row r="3"><c><v>1048577</v></c></row>',
  ]);
  assert.deepEqual(files['xl/workbook.xml'].match(/(?<=<sheet name=")[^"]+/g), [
    "Ann's orders of this and of las",
    "Ann's orders of this and of (2)",
  ]);
});

it('turns Intl number formats into the codes of Excel', () => {
  const cases = [
    [{ style: 'currency', currency: 'USD' }, 'en', 5, '"$"#,##0.00'],
    [{ style: 'currency', currency: 'EUR' }, 'de', 5, '#,##0.00 "€"'],
    [{ style: 'currency', currency: 'USD', currencySign: 'accounting' }, 'en', 5, '"$"#,##0.00;("$"#,##0.00)'],
    [{ style: 'percent', minimumFractionDigits: 1 }, 'en', 5, '#,##0.0%'],
    [{ style: 'unit', unit: 'percent' }, 'en', 5, '#,##0"%"'],
    [{ minimumIntegerDigits: 5, useGrouping: false }, 'en', 5, '00000'],
    [{ notation: 'scientific' }, 'en', 5, '0.000E+00'],
    [{}, 'en', 5.5, '#,##0.###'],
    [{}, 'en', 5.0001, '#,##0'],
  ];
  for (const [options, lang, number, code] of cases) assert.equal(intlCodes(options, lang)(number), code);
});

it('turns Intl date formats into the codes of Excel', () => {
  assert.equal(dateCode({ dateStyle: 'medium' }, 'en'), 'mmm d", "yyyy');
  assert.equal(dateCode({ dateStyle: 'medium', timeStyle: 'short' }, 'de'), 'dd"."mm"."yyyy", "hh:mm');
  assert.equal(dateCode({ timeStyle: 'medium' }, 'en'), 'h:mm:ss AM/PM');
  assert.equal(dateCode({ dateStyle: 'long' }, 'ja'), 'yyyy"年"m"月"d"日"');
});

it('counts a time as the clock shows it, on the day when clocks change too', () => {
  const hoursOf = (serial) => Math.round((serial - 45_382) * 24);
  const times = ['2024-03-31T00:00Z', '2024-03-31T01:00Z', '2024-04-01T10:00Z'].map(Date.parse);
  inZone('Europe/Berlin', () => assert.deepEqual(times.map(serialFinder()).map(hoursOf), [1, 3, 36]));
  assert.deepEqual(times.map(serialFinder('America/New_York')).map(hoursOf), [-4, -3, 30]);
  assert.deepEqual([Date.UTC(1900, 1, 28), Date.UTC(10_000, 0), 8.64e15].map(serialFinder('UTC')), [NaN, NaN, NaN]);
});
