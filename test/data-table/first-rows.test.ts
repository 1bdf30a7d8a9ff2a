import { expect } from '@open-wc/testing';
import { click, focused, record, until } from '../support/user.js';
import { columns, makeRows, mount, slowAt } from './harness.js';

const COUNT = 150_000;
const DESCENDING = [{ column: 'n', direction: 'desc' }];
const mountMany = (attributes = '') => mount(attributes, columns('name', 'n'), { data: makeRows(COUNT) });

/** Acts in the moment when only the first rows are up, which is too short for a real pointer or key to aim at. */
const whilePartial = (t, action) =>
  new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (t.table.rowCount === COUNT) return;
      observer.disconnect();
      resolve({ rowCount: t.table.rowCount, first: t.texts()[0], busy: t.grid.ariaBusy });
      action?.();
    });
    observer.observe(t.grid, { attributeFilter: ['aria-rowcount'] });
  });

describe('the first of many rows', () => {
  it('shows the first matches among many rows ahead of the rest, and reports only the whole', async () => {
    const t = await mount('', '', {
      data: makeRows(300_000),
      columns: [{ field: 'name', formatter: slowAt('row 5000') }],
    });
    const changes = record(t.table, 'ace-view-change');
    const shown = [];
    new MutationObserver(() => shown.push([t.texts()[0], t.grid.ariaBusy, t.table.rowCount])).observe(t.grid, {
      attributeFilter: ['aria-rowcount'],
    });
    await t.set({ filters: { name: { value: '77' } } });
    const matches = (count) => makeRows(count).filter(({ name }) => name.includes('77')).length;
    expect(shown.find(([text]) => text === 'row 77')).to.eql(['row 77', 'true', matches(10_000)]);
    const rowCount = matches(300_000);
    expect([t.table.rowCount, changes, t.grid.ariaBusy]).to.eql([rowCount, [{ rowCount }], null]);
  });

  it('shows the start of a new sort ahead of the rest, and reports only the whole', async () => {
    const t = await mountMany();
    const changes = record(t.table, 'ace-view-change');
    const partial = whilePartial(t);
    await t.set({ sort: DESCENDING });
    const { rowCount, first, busy } = await partial;
    expect([rowCount < COUNT / 10, first, busy]).to.eql([true, `row ${COUNT - 1}`, 'true']);
    expect([t.texts()[0], changes, t.grid.ariaBusy]).to.eql([first, [{ rowCount: COUNT }], null]);
    expect(t.table.viewRows.every(({ n }, i) => n === COUNT - 1 - i)).to.be.true;
  });

  it('selects every row when the header box is ticked before the rest have come', async () => {
    const t = await mountMany('selection-mode="multiple"');
    const changes = record(t.table, 'ace-selection-change');
    whilePartial(t, () => t.$('#head input[type=checkbox]').click());
    await t.set({ sort: DESCENDING });
    await until(() => changes.length);
    expect(t.table.selectedRows).to.have.length(COUNT);
  });

  it('copies every row when asked to before the rest have come', async () => {
    const t = await mountMany();
    await click(t.header('Name'));
    // The real clipboard refuses a key that no person pressed.
    const copied = new Promise((resolve) => (navigator.clipboard.writeText = async (text) => resolve(text)));
    const keys = { key: 'c', keyCode: 67, ctrlKey: true, bubbles: true, composed: true };
    whilePartial(t, () => focused().dispatchEvent(new KeyboardEvent('keydown', keys)));
    await t.set({ sort: DESCENDING });
    expect((await copied).trim().split('\n')).to.have.length(COUNT + 1);
  });

  it('scrolls to a far row that is asked for with the sort', async () => {
    const t = await mountMany();
    t.table.sort = DESCENDING;
    t.table.scrollToRow(100_000);
    await t.set();
    expect(t.indexOf(t.firstInSight())).to.equal(100_000);
  });

  it('keeps the focus on its row when that sorts far down', async () => {
    const t = await mountMany();
    await click(t.cell(2));
    await t.set({ sort: DESCENDING });
    expect(t.table.contextOf(focused())).to.include({ index: COUNT - 3, value: 'row 2' });
  });
});
