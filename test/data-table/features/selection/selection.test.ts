import { expect } from '@open-wc/testing';
import { reactive } from 'vue/dist/vue.runtime.esm-browser.prod.js';
import { click, press, record, type } from '../../../support/user.js';
import { columns, makeRows, mount } from '../../harness.js';

const selected = (t) => t.table.selectedRows.map(({ n }) => n);
const selectAll = (t) => t.$('[role=columnheader] [type=checkbox]');
const MULTIPLE = 'selection-mode="multiple" row-key="id"';

describe('table selection', () => {
  it('selects one row at a time in single mode', async () => {
    const t = await mount('selection-mode="single"', columns('n'), { data: makeRows(3) });
    const events = record(t.table, 'ace-selection-change');
    await click(t.cell(0));
    await click(t.cell(2));
    expect(events.map(({ selectedRows }) => selectedRows.map(({ n }) => n))).to.eql([[0], [2]]);
    expect(t.rows().map((row) => row.ariaSelected)).to.eql(['false', 'false', 'true']);
    await press('Space');
    expect(selected(t)).to.eql([]);
  });

  it('selects by click, Shift range and keyboard', async () => {
    const t = await mount(MULTIPLE, columns('n'), { data: makeRows(9) });
    await click(t.cell(1));
    await click(t.cell(3), 'Shift');
    expect(selected(t)).to.eql([1, 2, 3]);
    await press('ArrowDown', 'ArrowDown', 'Space', 'Shift+ArrowDown', 'Shift+ArrowDown', 'Shift+ArrowUp');
    expect(selected(t)).to.eql([1, 2, 3, 5, 6]);
    await press('Control+a');
    expect([selected(t).length, selectAll(t).checked]).to.eql([9, true]);
  });

  it('leaves two of three Vue proxies selected, and the header mixed, after one is unticked', async () => {
    const raw = makeRows(3);
    const t = await mount('selection-mode="multiple"', columns('n'), { data: reactive(raw) });
    await click(selectAll(t));
    await click(t.rowAt(1).querySelector('input'));
    expect([selected(t), selectAll(t).indeterminate, t.$$('[part~=row] input').map(({ checked }) => checked)]).to.eql([
      [0, 2],
      true,
      [true, false, true],
    ]);
    await t.set({ selectedRows: [raw[1]] });
    expect(selected(t)).to.eql([1]);
  });

  it('selects all of the filtered rows of a million, on every page, and no others', async () => {
    const t = await mount(`${MULTIPLE} page-size="5"`, columns('n'), {
      data: makeRows(1_000_000),
      filters: { n: { min: 10 } },
    });
    await click(selectAll(t));
    await t.set({ filters: {} });
    expect([t.table.selectedRows.length, selectAll(t).indeterminate, t.rows()[0].ariaSelected]).to.eql([
      999_990,
      true,
      'false',
    ]);
  });

  it('waits for data, follows keys into new data, and fires nothing for code', async () => {
    const t = await mount(MULTIPLE, columns('n'), { selectedRows: [{ id: 1 }, { id: 4 }] });
    const events = record(t.table, 'ace-selection-change');
    await t.set({ data: makeRows(5) });
    await t.set({ data: [] });
    const data = makeRows(3);
    await t.set({ data });
    expect([t.table.selectedRows.length, t.table.selectedRows[0] === data[1], events]).to.eql([1, true, []]);
  });

  it('stays with its row when a large array is changed in place and assigned again', async () => {
    const data = makeRows(60_000);
    const t = await mount(MULTIPLE, columns('n'), { data });
    await click(t.cell(2));
    data.shift();
    await t.set({ data });
    expect([selected(t), t.rows()[1].ariaSelected]).to.eql([[2], 'true']);
  });

  it('does not select for a click on a control in the row', async () => {
    const t = await mount(MULTIPLE, '<ace-column><template><button>Go</button></template></ace-column>', {
      data: makeRows(1),
    });
    await click(t.page.querySelector('button'));
    expect(selected(t)).to.eql([]);
  });

  it('refuses keys in place of rows', async () => {
    const t = await mount(MULTIPLE, columns('n'), { data: makeRows(2), selectedRows: [1] });
    expect(t.messages.join()).to.match(/selectedRows.*row objects/);
  });
});

describe('table pages', () => {
  const range = (t) => t.$('[part=paginator] [role=status]').textContent.trim();

  it('turns pages by button and by number, with an event for the user alone', async () => {
    const t = await mount('page-size="4"', columns('n'), { data: makeRows(10) });
    const events = record(t.table, 'ace-page');
    await click(t.$('[aria-label="Last page"]'));
    await click(t.$('[aria-label="Next page"]'));
    expect([t.texts(), range(t), t.rows()[0].ariaRowIndex]).to.eql([['8', '9'], '9–10 of 10', '10']);
    t.$('[aria-label=Page]').focus();
    await press('Control+a');
    await type('2');
    await press('Enter');
    expect(t.texts()[0]).to.equal('4');
    await t.set({ page: 1 });
    expect(events).to.eql([
      { page: 3, pageSize: 4 },
      { page: 2, pageSize: 4 },
    ]);
  });

  it('keeps the first row on the page when the size changes', async () => {
    const t = await mount('page-size="2" page="4" page-size-options="[2, 5]"', columns('n'), { data: makeRows(20) });
    t.$('[part=paginator] select').focus();
    await press('ArrowDown');
    expect(range(t)).to.equal('6–10 of 20');
  });

  it('never stays on an empty page', async () => {
    const t = await mount('page-size="4" page="3"', columns('n'), {});
    await t.set({ data: makeRows(20) });
    expect(t.table.page).to.equal(3);
    await t.set({ data: makeRows(6) });
    expect([t.table.page, t.texts()]).to.eql([2, ['4', '5']]);
    await t.set({ filters: { n: { max: 1 } } });
    expect([t.table.page, t.texts()]).to.eql([1, ['0', '1']]);
  });

  it('turns to the page of a row that it scrolls to', async () => {
    const t = await mount('page-size="50"', columns('n'), { data: makeRows(200) });
    t.table.scrollToRow(120);
    await t.set();
    expect([t.table.page, t.firstInSight().textContent]).to.eql([3, '120']);
  });
});
