import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { gridOf, read, rowsOf } from './harness.js';

const GRID = [
  ['name', 'zip', '2024', 'note'],
  ['Zoë', '00501', 1.5, 'a, b; "c"\nd'],
  ['Al', '90210', 20, null],
  ['Bo', '10001', -3, null],
];
const quoted = (cell) => (/[",;|\t\n]/.test(`${cell}`) ? `"${cell.replaceAll('"', '""')}"` : (cell ?? ''));
const csvOf = (grid, separator = ',') => grid.map((row) => row.map(quoted).join(separator)).join('\n');
const CSV = csvOf(GRID);
const asText = (grid) => grid.map((row) => row.map((cell) => `${cell ?? ''}`.trim()));

describe('a file as people save it gives the same table', () => {
  const forms = {
    'with semicolons': csvOf(GRID, ';'),
    'with tabs': csvOf(GRID, '\t'),
    'with bars': csvOf(GRID, '|'),
    'with a sep= line': `sep=^\r\n${csvOf(GRID, '^')}`,
    'with Windows line ends': `${CSV}\n`.replaceAll('\n', '\r\n'),
    'with old Mac line ends': CSV.replaceAll('\n', '\r'),
    'with mixed line ends': CSV.replace('\n', '\r\n').replace('\nBo', '\rBo'),
    'with an end-of-file mark': `${CSV}\r\n\x1a`,
    'with a title': `Sales, March\n${CSV}`,
    'with a padded title': `Sales;;;\n;;;\n${csvOf(GRID, ';')}`,
    'with facts above it': `Account,1234\nFrom,2024-01-01,To\n\n${CSV}`,
    'with comments above it': `# Made by a, b, c, d\n${CSV}`,
    'with empty rows': `\n\n${CSV.replace('\nAl', '\n,,,\n \nAl')}\n\n,,,\n`,
    'with spaces round everything': csvOf(GRID, ' , '),
    'with codes as formulas': CSV.replace(/(\d{5})/g, '="$1"'),
    'with short rows': CSV.replaceAll(/,$/gm, ''),
    'with empty columns on both sides': csvOf(GRID.map((row) => [null, ...row, null, null])),
  };
  for (const [name, text] of Object.entries(forms)) it(name, async () => assert.deepEqual(await gridOf(text), GRID));
});

it("reads vega-datasets' files as csv-parse does", async () => {
  const folder = 'node_modules/vega-datasets/data';
  const names = readdirSync(folder).filter((name) => /\.[ct]sv$/.test(name));
  assert.ok(names.length > 20);
  for (const name of names) {
    const bytes = readFileSync(`${folder}/${name}`);
    const expected = parse(bytes, { delimiter: name.endsWith('.tsv') ? '\t' : ',', bom: true });
    assert.equal(JSON.stringify(asText(await gridOf(bytes))), JSON.stringify(asText(expected)), name);
  }
});

it('gives back any cells that were written, across the pieces that it reads in', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'ab1., ;|\t"\n€🙂'), maxLength: 12 });
  const grids = fc.array(fc.tuple(fc.constant('x'), cell, cell), { minLength: 1 });
  async function isSame(rows, separator, lineEnd, isLong) {
    const grid = [['a', 'b', 'c'], ...Array(isLong ? Math.ceil(12_000 / rows.length) : 1).fill(rows).flat()]; // prettier-ignore
    const found = await gridOf(csvOf(grid, separator).replaceAll('\n', lineEnd), { headerRow: 1 });
    assert.equal(JSON.stringify(asText(found)), JSON.stringify(asText(grid)));
  }
  const isLong = fc.nat(20).map((number) => number === 7);
  const property = fc.asyncProperty(grids, fc.constantFrom(...',;|\t'), fc.constantFrom('\n', '\r\n'), isLong, isSame);
  return fc.assert(property, { seed: 18, numRuns: 300 });
});

describe('columns', () => {
  it('get a name where theirs is repeated or empty, and for cells past the header', async () => {
    assert.deepEqual(await gridOf(',a,a,a (2),b\n0,1,2,3,4\n1,1,2,3,4,5'), [
      ['Column 1', 'a', 'a (3)', 'a (2)', 'b', 'Column 6'],
      [0, 1, 2, 3, 4, null],
      [1, 1, 2, 3, 4, 5],
    ]);
  });

  it('may have any name', async () => {
    for (const header of ['__proto__,a.b,constructor', '__proto__,2024,7', '[id],[name],#']) {
      const { fields, rows } = await read(`${header}\nx,y,z`);
      assert.deepEqual(fields, header.split(','));
      assert.deepEqual(rows, [Object.fromEntries(fields.map((field, i) => [field, 'xyz'[i]]))]);
    }
  });

  it('are numbers only where that loses nothing in any row', async () => {
    const column = async (...cells) =>
      (await rowsOf(`id;n\n${cells.map((n) => `x;${n}\n`).join('')}`)).map(({ n }) => n);
    assert.deepEqual(await column('0', '-12', '', '1.234', '0.30000000000000004'), [0, -12, null, 1.234, 0.1 + 0.2]);
    const odd = [
      '00501',
      '1.50',
      '+49',
      '1e3',
      '-0',
      '1.234',
      '1.234,50',
      '$1,200',
      'N/A',
      '9007199254740993',
      '0.0000001',
    ];
    for (const cell of odd) assert.deepEqual(await column('12', cell), ['12', cell]);
  });
});

describe('the separator', () => {
  const cases = {
    'is not a decimal comma': ['a;b\n1,5;2,5\n3,5;4', ['a', 'b'], ['1,5', '2,5']],
    'is not a comma in a name and in every number': ['item;price, EUR\nx;1,5', ['item', 'price, EUR'], ['x', '1,5']],
    'is not a comma in the title': ['Sales, May\nitem;price\nx;1,5\ny;2,5', ['item', 'price'], ['x', '1,5']],
    'is not a bar inside every row': ['id,tags\n1,a|b|c\n2,d|e|f', ['id', 'tags'], [1, 'a|b|c']],
    'is none in a column of prices': ['price\n1,5\n2,5', ['price'], ['1,5']],
    'is none in a column with one comma': ['name\nAl, Jr\nBo\nCy\nDi', ['name'], ['Al, Jr']],
  };
  for (const [name, [text, ...expected]] of Object.entries(cases)) {
    it(name, async () => assert.deepEqual((await gridOf(text)).slice(0, 2), expected));
  }

  it('is asked for where two fit, and then followed', async () => {
    const text = 'a,b;c\nd,e;f';
    await assert.rejects(read(text), /semicolons or by commas. Set separator/);
    assert.deepEqual(await rowsOf(text, { separator: ';' }), [{ 'a,b': 'd,e', c: 'f' }]);
    assert.deepEqual(await rowsOf('a\tb\nc\td', { separator: 'tab' }), [{ a: 'c', b: 'd' }]);
    await assert.rejects(read(text, { separator: 'comma' }), /separator is "comma"/);
  });
});

describe('quotes', () => {
  it('are text inside a field, and round only a part of one', async () => {
    const rows = await rowsOf('name\tsize\n"Big" Al\t5" disk\n"Bo"\t3');
    assert.deepEqual(rows.flatMap(Object.values), ['"Big" Al', '5" disk', 'Bo', '3']);
  });

  it('name their row where they would swallow others', async () => {
    await assert.rejects(read('a,b\n1,2\n3,"four\n5,6'), /row 3 opens a quote/);
    await assert.rejects(read('"a,b\n1,2'), /row 1 opens a quote/);
    await assert.rejects(read('a,b\n1,"two\n3,"four"\n5,6'), /row 2 has a quote inside/);
  });
});

it("refuses a server's message, and shows a header with no rows", async () => {
  await assert.rejects(read('Unauthorized'), /only "Unauthorized"/);
  assert.deepEqual(await gridOf('a,b\n'), [['a', 'b']]);
});
