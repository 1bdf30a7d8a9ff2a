import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { fixture, gridOf, read, SHEET, workbookFiles, zip } from './harness.js';

const ORDERS = [
  ['Name', '2024', 'Zip', 'Day', 'At', 'Clock', 'Took', 'Paid'],
  ['Zoë 🙂', 0.3, '00501', '2024-03-10', '2024-03-10 14:30:00', '09:05:00', '36:00:00', true],
  ['two\nlines', -1200, '90210', '1999-12-31', '2000-01-01 00:00:00', '23:59:59', '00:05:00', false],
];
const withFormulas = (...results) => ORDERS.map((row, i) => [...row, ...[['Twice', 'Note'], ...results][i]]);
const text = (words) => `<c t="inlineStr"><is><t>${words}</t></is></c>`;
const TWO_ROWS = `<row>${text('n')}</row><row><c><v>1</v></c></row>`;

/** The value of a sheet's one cell. */
async function valueOf(cell, parts?) {
  return (await gridOf(zip(workbookFiles(`<row>${cell}</row>`, parts)), { headerRow: 0 }))[1][0];
}

for (const system of ['1900', '1904']) {
  it(`reads LibreOffice's workbook in the ${system} date system, with its formulas' results`, async () => {
    const bytes = fixture(`libreoffice-${system}.xlsx`);
    assert.deepEqual(await gridOf(bytes), withFormulas([0.6, 'Zoë 🙂 <&>'], [-2400, '#DIV/0!']));
    assert.equal((await read(bytes)).warning, undefined);
  });

  it(`reads openpyxl's workbook in the ${system} date system, and says that its formulas have no results`, async () => {
    const bytes = fixture(`openpyxl-${system}.xlsx`);
    assert.deepEqual(await gridOf(bytes), withFormulas([null, null], [null, null]));
    assert.match((await read(bytes)).warning, /no stored result, first in I4 of "Orders"/);
  });
}

it('reads the sheet that is named, and lists them for a name that none has', async () => {
  const bytes = fixture('libreoffice-1900.xlsx');
  assert.deepEqual((await gridOf(bytes, { sheet: 'r&d' })).flat(), ['Who', 'Age', 'Al', 41]);
  assert.deepEqual((await gridOf(bytes, { sheet: 'Lookup' })).flat(), ['Code', 'Rate', 'EUR', 1.5]);
  await assert.rejects(read(bytes, { sheet: 'Empty' }), /"Empty" is empty/);
  await assert.rejects(read(bytes, { sheet: 'Nope' }), /one of "Empty", "Lookup", "Orders", "R&D"/);
});

it('passes over a cover sheet with a few notes, for a table that is in sight', async () => {
  const files = workbookFiles(`<row>${text('a')}${text('b')}</row><row>${text('c')}${text('d')}</row>`);
  const rels = 'xl/_rels/workbook.xml.rels';
  const withCover = (state) =>
    zip({
      ...files,
      [rels]: files[rels].replace('</', '<Relationship Id="notes" Type="worksheet" Target="notes.xml"/></'),
      'xl/workbook.xml': `<sheets><sheet name="Notes" r:id="notes"/><sheet name="One" state="${state}" r:id="worksheet"/></sheets>`,
      'xl/notes.xml': `<worksheet><row>${text('Export')}</row><row>${text('Made today')}</row></worksheet>`,
    });
  assert.deepEqual((await read(withCover('visible'))).fields, ['a', 'b']);
  assert.deepEqual((await read(withCover('hidden'))).fields, ['Export']);
});

it("tells dates from numbers by a cell's format", async () => {
  const cases = [
    [14, 45361, '2024-03-10'],
    [31, 45361.5, '2024-03-10 12:00:00'],
    [22, 45361.999999999, '2024-03-11 00:00:00'],
    [14, 59, '1900-02-28'],
    [14, 61, '1900-03-01'],
    [14, 1e9, 1e9],
    ['mmm\\-yy', 45361, '2024-03-10'],
    ['h:mm AM/PM', 0.75, '18:00:00'],
    ['mm:ss.000', 1.5 / 86_400, '00:00:01.500'],
    ['[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy', 45361, '2024-03-10'],
    ['0.00E+00', 45361, 45361],
    ['General" days"', 3, 3],
    ['0\\ \\m', 3, 3],
    ['[$SEK-41D] 0.00;[Red]0', 3, 3],
    ['000\\-00\\-0000', 1234567, '001-23-4567'],
    [9, 0.12, 0.12],
  ];
  for (const [format, number, expected] of cases) {
    assert.equal(await valueOf(`<c s="1"><v>${number}</v></c>`, { formats: [format] }), expected, `${format}`);
  }
});

it('reads cells as other programs write them', async () => {
  const strings =
    '<si/><si><r><t>東</t></r><r><t xml:space="preserve"> 京_x000D_\n_x005F_x0041_</t></r><rPh><t>ト</t></rPh></si>';
  assert.equal(await valueOf('<c t="s"><v>1</v></c>', { strings }), '東 京\n_x0041_');
  assert.equal(await valueOf('<x:c t="inlineStr"><x:is><x:t><![CDATA[a&amp;]]></x:t></x:is></x:c>'), 'a&amp;');
  assert.equal(await valueOf('<c t="d"><v>2024-03-10T00:00:00</v></c>'), '2024-03-10');
  assert.equal(await valueOf('<c><v>12345678901234567890</v></c>'), '12345678901234567890');
});

it('reads archives that are stored, or in Zip64', async () => {
  for (const options of [{ isStored: true }, { isWide: true }]) {
    assert.deepEqual(await gridOf(zip(workbookFiles(TWO_ROWS), options)), [['n'], [1]]);
  }
});

describe('refuses', () => {
  const files = workbookFiles(TWO_ROWS);
  const wrongChecksum = zip(files);
  wrongChecksum[wrongChecksum.lastIndexOf('PK\x01\x02') + 16] ^= 1;
  const cases = {
    'half a download': [zip(files).subarray(0, 500), /damaged or incomplete/],
    'a sheet whose checksum is wrong': [wrongChecksum, /damaged/],
    'a sheet that stops short': [zip({ ...files, [SHEET]: files[SHEET].slice(0, -20) }), /damaged/],
    'a sheet that is larger than it claims': [zip(files, { claims: { [SHEET]: 10 } }), /damaged/],
    'a sheet past the limit, before unpacking it': [zip(files, { claims: { [SHEET]: 1.1e9 } }), /more than 1,000 MB/],
    'a cell past the last column': [zip(workbookFiles('<row><c r="ZZZZZZ1"><v>1</v></c></row>')), /16,384 columns/],
    'a zip of something else': [zip({ 'a.csv': 'a,b' }), /zip archive, but no xlsx/],
    'an OpenDocument file': [zip({ mimetype: 'application/vnd.oasis.opendocument.spreadsheet' }), /OpenDocument/],
  };
  for (const [name, [bytes, message]] of Object.entries(cases)) it(name, () => assert.rejects(read(bytes), message));
});
