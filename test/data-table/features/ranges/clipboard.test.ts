import { expect } from '@open-wc/testing';
import { click, record, until } from '../../../support/user.js';
import { columns, makeRows } from '../../harness.js';
import { LIBREOFFICE } from './clipboards.js';
import { EDITABLE, mountRanges, paste, readClipboard, sourceOf } from './harness.js';

const DOLLARS = { style: 'currency', currency: 'USD' };
const editable = (...models) => models.map((model) => ({ editable: true, ...model }));

describe('copying a range', () => {
  it('gives text with tabs and an HTML table, in which text stays text', async () => {
    const data = [
      { id: 0, name: 'two\nlines', n: -1234.5678 },
      { id: 1, name: '=1+1', n: null },
      { id: 2, name: '<b>"x"</b>', n: 3 },
    ];
    const t = await mountRanges('', { data, columns: [{ field: 'name' }, { field: 'n', format: DOLLARS }] }, '');
    await t.select([0, 0], [2, 1]);
    await t.press('Control+c');
    const { text, html } = await readClipboard(t);
    expect(text).to.equal('"two\nlines"\t-$1,234.57\n\'=1+1\t\n<b>"x"</b>\t$3.00');
    const cells = [...new DOMParser().parseFromString(html, 'text/html').querySelectorAll('td')];
    expect(cells.map((cell) => cell.textContent)).to.eql(['twolines', '-$1,234.57', '=1+1', '', '<b>"x"</b>', '$3.00']);
  });

  it('cuts, and pastes back every digit and the time that a format hides', async () => {
    const first = { id: 0, name: '=A1', n: 1234.5678, at: new Date(2024, 2, 4, 14, 30) };
    const models = editable(
      { field: 'name' },
      { field: 'n', format: DOLLARS },
      { field: 'at', format: { dateStyle: 'short' } },
    );
    const t = await mountRanges(
      '',
      { data: [first, { id: 1, name: 'b', n: 1, at: new Date(0) }], columns: models },
      '',
    );
    await t.select([0, 0], [0, 2]);
    await t.press('Control+x');
    expect(t.table.data[0]).to.eql({ id: 0, name: '', n: null, at: null });
    await t.press('ArrowDown', 'Control+v');
    expect(t.table.data[1]).to.eql({ ...first, id: 1 });
  });

  it('leaves out folded groups, and takes the text of renderers', async () => {
    const models = [{ field: 'name' }, { name: 'shout', renderer: ({ id }) => `${id}!` }, { field: 'team' }];
    const t = await mountRanges('group-by="team"', { columns: models }, '');
    await click(t.$$('[part~=group-row]')[1]);
    await t.select([1, 0], [4, 1]);
    await t.press('Control+c');
    expect((await readClipboard(t)).text).to.equal('row 5\t5!\nrow 0\t0!');
  });

  it('takes the totals that a tree and a pivot show', async () => {
    const models = [{ field: 'name' }, { field: 'n', aggregate: 'sum', editable: true }, { field: 'team' }];
    const data = [{ id: 9, name: 'all', team: 'red' }, ...makeRows(3).map((row) => ({ ...row, parent: 9 }))];
    const t = await mountRanges('parent-key="parent"', { data, columns: models }, '');
    await t.select([0, 1], [0, 0]);
    await t.press('Control+c');
    expect((await readClipboard(t)).text).to.equal('all\t3');
    await t.set({ parentKey: undefined, data: makeRows(3), groupBy: ['name'], pivotBy: ['team'] });
    await t.select([1, 2], [2, 1]);
    await t.press('Control+c');
    expect((await readClipboard(t)).text).to.equal('\t1\n2\t');
    await t.press('Control+v');
    expect(t.report()).to.equal('Cells written: 0. Read-only: 4.');
  });

  it('copies more cells than suit HTML as text alone, with numbers in full', async () => {
    const data = makeRows(5001).map((row) => ({ ...row, n: row.n + 0.125 }));
    const t = await mountRanges('', { data, columns: [{ field: 'name' }, { field: 'n', format: DOLLARS }] }, '');
    await click(t.cell(0, 0));
    await t.press('Control+a', 'Control+c');
    const { text } = await readClipboard(t);
    expect(text.split('\n')).to.eql(data.map(({ name, n }) => `${name}\t${n}`));
  });

  it('fetches the rows that a lazy table has not loaded, to copy them and to paste into them', async () => {
    const t = await mountRanges('status-bar', { data: undefined, dataSource: sourceOf(makeRows(450)) });
    const edits = record(t.table, 'ace-edit');
    await click(await until(() => t.cell(0, 3)));
    await t.press('Control+Shift+ArrowDown', 'Control+c');
    expect(t.figures()).to.eql(['No sum: some rows are not loaded']);
    const { text } = await readClipboard(t);
    expect(text.split('\n').map(Number)).to.eql(makeRows(450).map(({ n }) => n));
    await paste(t, '-1');
    await until(() => edits.length === 450);
    expect(edits[250].newRow).to.include({ id: 250, n: -1 });
  });
});

describe('pasting', () => {
  it('goes on into rows that a lazy table has yet to learn of', async () => {
    const rows = makeRows(1000);
    const dataSource = async ({ offset, limit }) => ({
      rows: rows.slice(offset, offset + limit),
      hasMore: offset + limit < 1000,
    });
    const t = await mountRanges('', { data: undefined, dataSource });
    const edits = record(t.table, 'ace-edit');
    await click(await until(() => t.cell(0, 3)));
    await paste(t, '-1\n'.repeat(1002));
    expect(await until(t.report)).to.equal('Cells written: 1,000. Past the last row: 2.');
    expect(edits.map(({ row }) => row.id)).to.eql(rows.map(({ id }) => id));
  });

  it('follows the view from the focused cell, past pages and hidden columns, as one step', async () => {
    const children = columns('field="name" editable', 'field="team" editable hidden', 'field="n" editable');
    const sort = [{ column: 'n', direction: 'desc' }];
    const t = await mountRanges('page-size="3"', { sort }, children);
    const views = record(t.table, 'ace-view-change');
    await click(t.cell(1, 0));
    await paste(t, '"a\r\nb"\t4.5\r\nc\t3.5\r\nd\t2.5\r\n');
    expect(t.table.data.slice(1)).to.eql([
      { id: 1, name: 'row 1', team: 'green', n: 1 },
      { id: 2, name: 'd', team: 'blue', n: 2.5 },
      { id: 3, name: 'c', team: 'red', n: 3.5 },
      { id: 4, name: 'a\nb', team: 'green', n: 4.5 },
      { id: 5, name: 'row 5', team: 'blue', n: 5 },
    ]);
    expect([views.length, t.range(), t.report()]).to.eql([1, '1-2 name,n', undefined]);
    await t.press('Control+z');
    expect(t.table.data).to.eql(makeRows(6));
  });

  it('fills a range with one value, and repeats a block that fits it', async () => {
    const t = await mountRanges();
    await t.select([1, 2], [0, 1]);
    await paste(t, 'x\n');
    expect(t.lines().slice(0, 3)).to.eql(['0|x|x|0', '1|x|x|1', '2|row 2|blue|2']);
    await t.select([2, 3], [5, 3]);
    await paste(t, '7\n8');
    expect(t.values('n')).to.eql([0, 1, 7, 8, 7, 8]);
  });

  it('writes the valid cells, and says what became of the others', async () => {
    const t = await mountRanges();
    await click(t.cell(4, 0));
    await paste(t, '9\ta\tb\tmany\tover\n9\tc\td\t1,200\n9\te\tf\t3');
    expect(t.table.data.slice(4)).to.eql([
      { id: 4, name: 'a', team: 'b', n: 4 },
      { id: 5, name: 'c', team: 'd', n: 1200 },
    ]);
    expect(t.table.getMessages(t.table.data[4])[0].text).to.contain('many');
    const report = 'Cells written: 5. Refused: 1. Read-only: 2. Past the last row: 4. Past the last column: 1.';
    expect(t.report()).to.equal(report);
    expect(t.$('#status').textContent).to.contain(report);
    await t.press('Escape');
    expect([t.table.getMessages(t.table.data[4]), t.report()]).to.eql([[], report]);
    await t.press('Escape');
    expect(t.report()).to.equal(undefined);
  });

  it('takes the line breaks and the exact values of LibreOffice’s cells', async () => {
    const models = editable(...[...'abc'].map((field) => ({ field })), { field: 'n' }, { field: 'day', type: 'date' });
    const data = makeRows(3).map(({ id }) => ({ id, a: '', b: '', c: '', n: 0, day: '2020-01-01' }));
    const t = await mountRanges('lang="en-GB"', { data, columns: models }, '');
    await click(t.cell(0, 0));
    await paste(t, LIBREOFFICE.text, LIBREOFFICE.html);
    expect(t.table.data[0]).to.eql({
      id: 0,
      a: 'two\nlines',
      b: '"quoted"',
      c: '5" pipe',
      n: 1234.5678,
      day: '2024-03-04',
    });
  });

  it('reads numbers and dates as the language writes them', async () => {
    const models = editable({ field: 'n' }, { field: 'day' });
    const t = await mountRanges('lang="de"', { data: [{ id: 0, n: 0, day: '2020-01-01' }], columns: models }, '');
    await click(t.cell(0, 0));
    await paste(t, '1.234,5\t04.03.2024\r\n');
    expect(t.table.data).to.eql([{ id: 0, n: 1234.5, day: '2024-03-04' }]);
  });

  it('adds rows to an addable table, even an empty one', async () => {
    const t = await mountRanges('addable', { data: [] }, EDITABLE);
    let id = 0;
    await t.set({ newRow: () => ({ id: id++ }) });
    await click(t.header('Name'));
    await paste(t, 'a\tred\nb\tblue');
    expect(t.values('name')).to.eql(['a', 'b']);
  });

  it('goes into a new row that the filter would hide', async () => {
    const t = await mountRanges('addable', { newRow: () => ({ id: 9 }), filters: { team: { value: 'red' } } });
    await click(t.$$('button').find((button) => button.textContent.includes('Add row')));
    await until(() => t.$('[part=editor]'));
    await t.press('Escape');
    await paste(t, 'new\tblue');
    expect(t.table.data).to.eql([...makeRows(6), { id: 9, name: 'new', team: 'blue' }]);
  });

  it('copies an option’s label, and takes one back', async () => {
    const editOptions = [
      { value: 0, label: 'Tier 10' },
      { value: 1, label: 'Tier 20' },
      { value: 2, label: 'Gold' },
    ];
    const t = await mountRanges('', { data: makeRows(3), columns: editable({ field: 'n', editOptions }) }, '');
    await click(t.cell(1, 0));
    await t.press('Control+c', 'ArrowUp', 'Control+v');
    const { text, html } = await readClipboard(t);
    expect([text, html.includes('sdval')]).to.eql(['Tier 20', false]);
    await click(t.cell(1, 0));
    await paste(t, 'Gold\nTin');
    expect([t.values('n'), t.report()]).to.eql([[1, 2, 2], 'Cells written: 1. Refused: 1.']);
  });

  it('refuses more than a million cells, and leaves an open editor its own paste', async () => {
    const t = await mountRanges();
    const { data } = t.table;
    await click(t.cell(0, 1));
    await paste(t, '\t'.repeat(1_000_000));
    expect(t.report()).to.equal('Nothing was changed: at most 1,000,000 cells can be written at once.');
    await paste(t, 'row 0');
    await t.press('ArrowDown', 'F2', 'Control+a', 'Control+v');
    expect([t.$('[part=editor]').value, t.table.data]).to.eql(['row 0', data]);
  });
});
