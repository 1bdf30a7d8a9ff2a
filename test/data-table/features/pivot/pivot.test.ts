import { expect } from '@open-wc/testing';
import { centerOf, click, drag, focused, press, record, until } from '../../../support/user.js';
import { makeRows, mount, textOf } from '../../harness.js';

const SALES = [
  ['North', 'tea', 2024, 1],
  ['North', 'tea', 2023, 2],
  ['North', 'rum', 2024, 4],
  ['South', 'tea', 2024, 16],
].map(([area, item, year, sold], id) => ({ id, area, item, year, sold }));
const COLUMNS = [
  { field: 'area' },
  { field: 'item', sortable: true },
  { field: 'year' },
  { field: 'sold', aggregate: 'sum' },
];
const mountSales = (attributes, more = {}) =>
  mount(`row-key="id" ${attributes}`, '', { data: SALES, columns: COLUMNS, ...more });
const texts = (elements) => [...elements].map((element) => textOf(element).trim());
const footer = (t) => texts(t.$('[part=footer]').children);

describe('a pivot', () => {
  it('shows a line for each group and a column for each value, with totals both ways and blanks for no rows', async () => {
    const t = await mountSales('group-by="area" pivot-by="year"');
    expect([texts(t.$$('[part~=header-group]')), t.headers]).to.eql([
      ['2023', '2024', 'Total'],
      ['Area', 'Sold', 'Sold', 'Sold'],
    ]);
    expect([t.lines(), footer(t)]).to.eql([
      ['North|2|5|7', 'South||16|16'],
      ['Total', '2', '21', '23'],
    ]);
    await t.set({ filters: { item: { value: 'tea' } } });
    t.table.updateRows([{ id: 9, area: 'South', item: 'tea', year: 2025, sold: 100 }]);
    await t.set();
    expect([t.lines(), t.messages]).to.eql([['North|2|1||3', 'South||16|100|116'], []]);
    expect(t.$('[part~=filter-chip]').textContent).to.contain('tea');
  });

  it('shows its few lines before it goes through the keys of the many rows beneath them', async () => {
    const t = await mountSales('group-by="area" pivot-by="year"');
    const data = Array.from({ length: 6000 }, (_, id) => ({ ...SALES[id % SALES.length], id }));
    const read = new Set();
    const rowKey = (row) => read.add(row.id) && row.id;
    const shown = new Promise((resolve) =>
      t.table.addEventListener('ace-view-change', () => queueMicrotask(() => resolve(read.size))),
    );
    Object.assign(t.table, { data, rowKey });
    expect(await shown).to.be.below(100);
    await until(() => read.size >= data.length);
  });

  it('nests groups, which fold and sort by a figure, and exports what is shown', async () => {
    const t = await mountSales('group-by="area, item" pivot-by="year"');
    await click(t.$$('[part~=header-cell]')[2]);
    expect(t.lines()).to.eql(['North|2|5|7', 'tea|2|1|3', 'rum||4|4', 'South||16|16', 'tea||16|16']);
    await click(t.rowAt(0).querySelector('.toggle'));
    expect((await t.table.toCSV()).split('\r\n')).to.eql([
      'Area / Item,2023 / Sold,2024 / Sold,Total / Sold',
      'North,2,5,7',
      'South,,16,16',
      'tea,,16,16',
      'Total,2,21,23',
    ]);
  });

  it('shows the rows behind a figure, and goes back to it', async () => {
    const t = await mountSales('group-by="area" pivot-by="year"');
    await click(t.cell(0, 2));
    await press('Enter');
    await t.set();
    expect([t.lines(), t.$('[part=drill-bar] span').textContent]).to.eql([
      ['North|tea|2024|1', 'North|rum|2024|4'],
      'Rows behind North · 2024',
    ]);
    await press('Escape');
    await t.set();
    expect(focused().textContent).to.equal('5');
    t.cell(1, 3).dispatchEvent(new MouseEvent('dblclick', { bubbles: true }));
    await t.set();
    expect(t.lines()).to.eql(['South|tea|2024|16']);
    await click(t.$('[part=drill-bar] button'));
    expect(t.lines()).to.have.length(2);
  });

  it('is turned on from the bar and from a menu, and off again to the old view', async () => {
    const sort = [{ column: 'item', direction: 'asc' }];
    const t = await mountSales('group-by="area" group-bar column-menu selection-mode="multiple"', {
      sort,
      selectedRows: [SALES[2]],
    });
    const events = record(t.table, 'ace-pivot');
    const before = t.lines();
    const choose = async (header, label) => {
      await click(header.querySelector('[part~=menu-button]'));
      await click(await until(() => t.$$('[part~=menu-item]').find((item) => item.textContent.includes(label))));
    };
    await drag(centerOf(t.header('Year')), centerOf(t.$$('.zone')[1]));
    await click(t.$$('[part~=header-cell]')[1].querySelector('.label'));
    const { state } = t.table;
    await click(t.$('[aria-label="Stop pivoting by Year"]'));
    expect([t.lines(), t.table.sort, t.table.selectedRows]).to.eql([before, sort, [SALES[2]]]);
    await choose(t.header('Item'), 'Pivot by this column');
    await choose(t.header('Area'), 'Turn the pivot off');
    expect(events.map(({ pivotBy }) => pivotBy.join())).to.eql(['year', '', 'item', '']);
    await t.set({ state });
    expect([t.lines(), t.$('[aria-sort=ascending]').ariaColIndex]).to.eql([['North|2|5|7', 'South||16|16'], '2']);
  });

  it('refuses too many columns with a message that names the column, and keeps the rows', async () => {
    const t = await mount('group-by="team" pivot-by="name"', '', {
      data: makeRows(2500),
      columns: [{ field: 'team' }, { field: 'name' }],
    });
    expect([t.table.rowCount, t.messages.length]).to.eql([2500, 1]);
    for (const text of [t.messages[0], t.$('[part=error]').textContent])
      expect(text).to.contain('Name has too many different values');
    await t.set({ pivotBy: [] });
    expect(t.$('[part=error]')).to.equal(null);
  });
});
