import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { TooManyCells } from '../../../../src/data-table/features/ranges/cell-limit.js';
import { readPastedCells } from '../../../../src/data-table/features/ranges/clipboard/pasted-cells.js';
import { writeCells } from '../../../../src/data-table/features/ranges/clipboard/write-cells.js';
import { runNow } from '../../../../src/data-table/model/tasks.js';
import { check, tableOf, textOf } from '../../model/harness.js';
import { LIBREOFFICE } from './clipboards.js';

const columnOf = (model) => tableOf([], [{ field: 'v', ...model }]).show().columns[0];
const gridOf = (cells, read) =>
  Array.from({ length: cells.height }, (_, row) =>
    Array.from({ length: cells.width }, (_, column) => read(row, column)).filter((cell) => cell !== undefined),
  );

function textsOf(text, html?) {
  const cells = runNow(readPastedCells({ text, html }));
  return gridOf(cells, (row, column) => cells.textAt(row, column));
}

function inputOf(text, attributes, model) {
  const cells = runNow(readPastedCells({ text, html: `<table><tr><td ${attributes}>${text}</td></tr></table>` }));
  return cells.inputAt(0, 0, columnOf(model), 'de');
}

it('reads every kind of line break, and takes a last one for no row', () => {
  for (const end of ['\n', '\r\n', '\r'])
    assert.deepEqual(textsOf(`a\tb${end}${end}\tc${end}`), [['a', 'b'], [''], ['', 'c']]);
  assert.deepEqual(textsOf('a\t'), [['a', '']]);
  assert.deepEqual(textsOf('\r\n'), [['']]);
});

it('takes quotes off only where they were put on', () => {
  assert.deepEqual(textsOf('"a\r\n""b"""\t"a, b"\t"own"\t"open\t5" pipe'), [
    ['a\n"b"', 'a, b', '"own"', '"open', '5" pipe'],
  ]);
});

it('tells by Excel’s HTML that ditto marks are not one quoted cell', () => {
  const row = (text) => ` <tr height=20>\r\n  <td class=xl65 style='height:15.0pt'>${text}</td>\r\n </tr>\r\n`;
  const rows = ['&quot;', '&quot;', '&quot;a, b&quot;', 'two<br />\r\n    lines', "'=x"].map(row).join('');
  const html = `<style><!--table {} --></style><table border=0>\r\n<!--StartFragment-->\r\n${rows}</table>`;
  assert.deepEqual(textsOf('"\r\n"\r\n"a, b"\r\n"two\nlines"\r\n\'=x\r\n', html).flat(), [
    '"',
    '"',
    '"a, b"',
    'two\nlines',
    "'=x",
  ]);
});

it('gives LibreOffice’s cells their line breaks and tabs back', () => {
  assert.deepEqual(textsOf(LIBREOFFICE.text, LIBREOFFICE.html), [
    ['two\nlines', '"quoted"', '5" pipe', '$1,234.57', '3/4/2024', 'TRUE'],
    ['"open', 'a  b & <c>', '', '26%', '2024-03-04 14:30:00', '007'],
    ['tab\there', 'say "x"\nnow', 'end"', '-1234567890123', '', ''],
  ]);
});

it('keeps the last empty cell of a column from Google Sheets', () => {
  assert.deepEqual(textsOf('a\n', '<table><tr><td>a</td></tr><tr><td></td></tr></table>'), [['a'], ['']]);
});

it('finds a cell’s value past merged cells', () => {
  const html = '<table><tr><td rowspan=2 colspan="2">a<td>b<tr><td sdval="1,25">1,3</table>';
  const cells = runNow(readPastedCells({ text: 'a\t\tb\n\t\t1,3', html }));
  assert.deepEqual(cells.inputAt(1, 2, columnOf({ type: 'number' }), 'de'), { value: 1.25 });
});

it('takes the value behind a text only where the text bears it out', () => {
  const sheets = (number) => `data-sheets-value="{&quot;1&quot;:3,&quot;3&quot;:${number}}"`;
  const [number, date] = [{ type: 'number' }, { type: 'date' }];
  assert.deepEqual(inputOf('1.23E+12', 'x:num="1234567890123"', number), { value: 1234567890123 });
  assert.deepEqual(inputOf('(0.50)', sheets(-0.499), number), { value: -0.499 });
  assert.deepEqual(inputOf('26%', sheets(0.256), { ...number, format: { style: 'percent' } }), { value: 0.256 });
  assert.equal(inputOf('26%', sheets(0.256), number), '26%');
  assert.equal(inputOf('3/4/24', sheets(45355.5), date), '2024-03-04T12:00:00');
  assert.equal(inputOf('WAHR', 'sdval="1" sdnum="1031;0;BOOLEAN"', { type: 'boolean' }), 'true');
  assert.equal(inputOf('3/4/2024', sheets(45355), number), '3/4/2024');
  assert.equal(inputOf('45355', sheets(45355), date), '45355');
  assert.equal(inputOf('007', sheets(7), { type: 'text' }), '007');
  // A workbook that counts from 1904.
  assert.equal(inputOf('3/4/2024', sheets(43893), date), '3/4/2024');
  assert.equal(
    inputOf('1', 'data-ace-type="number" data-ace-value="1.00000000000000001"', number),
    '1,00000000000000001',
  );
});

it('reads back whatever text it has copied, with the HTML and without', () => {
  const cell = textOf(['a', '"', "'", '=', '-', '1', ' ', '\t', '\n', ',', '<', '&lt;', 'é'], 4).filter(
    (text) => !text || text.trim(),
  );
  const grids = fc
    .integer({ min: 1, max: 3 })
    .chain((width) => fc.array(fc.array(cell, { minLength: width, maxLength: width }), { minLength: 1, maxLength: 4 }));
  check(
    fc.property(grids, (grid) => {
      const columns = grid[0]
        .map((_, i) => columnOf({ field: String(i), type: 'text' }))
        .map((column) => ({ column, textOf: column.key.text }));
      const { text, html } = runNow(writeCells(grid, columns, 'en'));
      assert.deepEqual(textsOf(text, html), grid);
      assert.deepEqual(textsOf(text), grid);
    }),
    1500,
  );
});

it('gives cells or a clear error for any clipboard, in steps that its length bounds', () => {
  const texts = textOf(['a', '1', '"', '""', "'=", '\t', '\n', '\r', '\0', '\ud800', ' '], 30);
  const tags =
    '<table> </table> <tr> <td> <td </td> <br> <comment> <!-- --> < > " \' = &#x110000; &constructor; &#; 1 a'.split(
      ' ',
    );
  const attributes = [
    ' colspan=999999999',
    ' rowspan=-1',
    ' rowspan=9',
    ' sdval="1e999"',
    ' sdval="45355"',
    ' x:num=',
    ' data-ace-type="number" data-ace-value="x"',
  ];
  const targets = ['number', 'date', 'text'].map((type) => columnOf({ type }));
  check(
    fc.property(texts, textOf([...tags, ...attributes], 30), (text, markup) => {
      const task = readPastedCells({ text, html: `<table><tr><td${markup}` });
      let step = task.next();
      for (let pauses = 0; !step.done; step = task.next()) assert.ok(pauses++ <= text.length + markup.length);
      const cells = step.value;
      assert.ok(cells.height >= 1 && cells.countFrom(0) <= text.length + 1);
      for (const target of targets) {
        for (const input of gridOf(cells, (row, column) => cells.inputAt(row, column, target, 'en')).flat()) {
          assert.ok(typeof input === 'string' || Number.isFinite(input.value), String(input));
        }
      }
    }),
    1500,
  );
});

it('gets through long runs of what never closes', () => {
  const length = 200_000;
  assert.equal(textsOf('"a\t'.repeat(length))[0].length, length + 1);
  assert.equal(textsOf(`"${'""\t'.repeat(length)}`)[0].length, length + 1);
  for (const piece of ['<', '<td a="', '<!--', '&', ' ', '<td rowspan=99999><tr>']) {
    assert.deepEqual(textsOf('"', `<table><tr><td>${piece.repeat(length)}`), [['"']]);
  }
});

it('takes a million cells, and refuses one more', () => {
  assert.equal(runNow(readPastedCells({ text: '\t'.repeat(999_999) })).width, 1_000_000);
  assert.throws(() => runNow(readPastedCells({ text: '\n'.repeat(1_000_001) })), TooManyCells);
});
