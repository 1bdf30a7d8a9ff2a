import assert from 'node:assert/strict';
import { it } from 'node:test';
import { gridOf, read } from './harness.js';

/** A file, with `/` between its lines; the header to find in it; and how many rows are below that. */
const FOUND = {
  'of years': ['Country,2023,2024/Peru,5,6/Chad,7,8', 'Country,2023,2024', 2],
  'of dates': ['Item,2024-01-31,2024-02-29/a,5,6/b,7,8', 'Item,2024-01-31,2024-02-29', 2],
  'of numbered months': ['Item,1,2,3/a,5,9,2/b,7,8,1', 'Item,1,2,3', 2],
  'of words over words': ['Staff/name,team/Al,Red/Bo,Blue', 'name,team', 2],
  'below a title as wide as the table': ['Sales, May//item,n/a,1/b,2', 'item,n', 2],
  'below facts, over words': ['By,Al//name,team,city/Al,Red,Oslo/Bo,Blue,Rome', 'name,team,city', 2],
  'below many facts': ['Bank,B/Account,1/Branch,2/Code,3//item,n,m/a,1,2/b,3,4/c,5,6/d,7,8', 'item,n,m', 4],
  'below groups of columns': [',In,,Out,Out/item,a,b,c,d/x,1,2,3,7/y,5,6,7,9', 'item,a,b,c,d', 2],
  'with an index column': [',n/0,5/1,6', 'Column 1,n', 2],
  'over a row of units': ['item,mass/name,kg/a,1/b,2/c,3', 'item,mass', 4],
  'over a row of placeholders': [',a,b/x,NA,NA/y,1,2/z,3,4', 'Column 1,a,b', 3],
  'with an index column, over a stray word': [',n/a,1/b,unknown/c,3/d,4/e,5/f,6', 'Column 1,n', 6],
  'with an empty name, over a stray word': ['a,,n/x,y,1/x,z,unknown/x,y,3/x,y,4/x,y,5/x,y,6', 'a,Column 2,n', 6],
  'with an empty name, over an empty line': ['a,,c//x,y,z/u,v,w', 'a,Column 2,c', 2],
  'below facts as wide as the table': ['Account,1/Branch,2//item,n/a,1/b,2/c,3/d,4', 'item,n', 4],
  'over sparse rows': ['a,b,c,d,e/x/y/z,w', 'a,b,c,d,e', 3],
  'over an empty line': ['name,team//Al,Red/Bo,Blue', 'name,team', 2],
  'with notes under the table': ['Sales/item,n,m/a,1,2/b,3,4//Source: us', 'item,n,m', 3],
  'and not that of a second table': ['item,n/a,1/b,2//other,m/c,3/d,4/e,5/f,6/g,7', 'item,n', 8],
  'of one column': ['n/1/2', 'n', 2],
};
const fileOf = (lines) => lines.replaceAll('/', '\n');

for (const [name, [lines, header, count]] of Object.entries(FOUND)) {
  it(`finds a header ${name}`, async () => {
    const { fields, rows } = await read(fileOf(lines));
    assert.deepEqual([fields.join(), rows.length], [header, count]);
  });
}

it('asks for header-row where the first row looks like data, or two could be the header', async () => {
  await assert.rejects(read(fileOf('Al,41,2010/Bo,7,2011/Cy,9,2012')), /row 1 looks like data.*header-row/);
  await assert.rejects(read(fileOf('a,b/c,d,e,f/g,h,i,j/k,l,m,n')), /row 1 or row 2. Set header-row/);
});

it('follows header-row, which counts empty rows too', async () => {
  const text = fileOf('a,1//b,2/c,3');
  assert.deepEqual((await gridOf(text, { headerRow: 3 })).flat(), ['b', '2', 'c', 3]);
  assert.deepEqual((await gridOf(text, { headerRow: 0 })).flat(), ['Column 1', 'Column 2', 'a', 1, 'b', 2, 'c', 3]);
  for (const headerRow of [2, 9]) await assert.rejects(read(text, { headerRow }), /row \d is empty. Set header-row/);
  await assert.rejects(read(text, { headerRow: -1 }), /header-row is -1/);
});

it('keeps a last row of totals, and warns that it would count twice', async () => {
  for (const label of ['Total', 'Grand total:', 'SUMME', '合計']) {
    const { rows, warning } = await read(`item,n\npens,2\nink,3\n${label},5\n`);
    assert.equal(rows.length, 3);
    assert.ok(warning.startsWith(`a last row called "${label}"`));
  }
  for (const rows of ['pens,2\nTotal care,5', 'Total,2\nink,3', 'Total,1\nPartial,2\nTotal,3', 'Total,5']) {
    assert.equal((await read(`item,n\n${rows}\n`)).warning, undefined, rows);
  }
});
