import { expect } from '@open-wc/testing';
import { click, press, type, until } from '../../../support/user.js';
import { columns, mount } from '../../harness.js';
import { range, tableOf } from './markup.js';

const HEADERS = ['Customer', 'Priority', 'Total'];
const ORDERS = [
  ['id="o1"', '<a href="#o1">Orchard</a>', '<td data-value="3">High</td>', '20'],
  ['id="o2"', ' Mill\n  Lane ', '<td data-value="1">Low</td>', '100'],
  ['id="o3"', 'Harbour', '<td data-value="2">Medium</td>', '3'],
];

describe('a table inside the element', () => {
  it('gives the columns, the rows and the label, and is itself not shown', async () => {
    const t = await mount('', tableOf(HEADERS, ORDERS, '<caption> Open orders </caption>'));
    await t.set({ label: undefined });
    expect([t.headers, t.texts(2), t.grid.ariaLabel]).to.eql([HEADERS, ['20', '100', '3'], 'Open orders']);
    expect(t.table.data[1]).to.eql({ id: 'o2', Customer: 'Mill Lane', Priority: '1', Total: '100' });
    expect([t.table.querySelector('table').checkVisibility(), t.errors]).to.eql([false, []]);
    await expect(t.page).to.be.accessible();
  });

  it('sorts and filters by data-value, and shows and exports the text', async () => {
    const t = await mount('', tableOf(HEADERS, ORDERS));
    await click(t.header('Priority'));
    expect(t.texts(1)).to.eql(['Low', 'Medium', 'High']);
    await t.set({ filters: { Priority: { min: 2 } } });
    expect(await t.table.toCSV()).to.match(/^Customer,Priority,Total\r\nHarbour,Medium,3\r\nOrchard,High,20/);
    for (const value of ['low', '1']) {
      await t.set({ filters: { Priority: { value } } });
      expect(t.texts()).to.eql(['Mill Lane']);
    }
  });

  it('takes a column’s attributes from its header, and then sorts and filters only those that ask', async () => {
    const headers = [
      '<th data-field="who" data-sortable data-pinned="start" data-width="150">Customer</th>',
      '<th data-filter-type="select" data-filter-values="[1, 3]">Priority</th>',
      `<th data-aggregate="sum" data-format='{"minimumFractionDigits":1}'>Total</th>`,
    ];
    const t = await mount('', tableOf(headers, ORDERS));
    expect(t.headers.map((text) => t.header(text).ariaSort)).to.eql(['none', null, null]);
    expect([t.texts(2), t.table.totals, t.cell(0).offsetWidth]).to.eql([['20.0', '100.0'], { Total: 120 }, 150]);
    const options = t.$$('select[part=filter-input] option').map(({ text }) => text);
    expect([t.filterInputs().length, options.slice(1, 4)]).to.eql([1, ['Low', 'Medium', 'High']]);
    expect([t.table.data[0].who, t.errors]).to.eql(['Orchard', []]);
  });

  it('names the header whose attribute cannot be read', async () => {
    const t = await mount('', '');
    t.table.innerHTML = tableOf(['<th data-format="{oops">Total</th>'], [['', '1']]);
    await until(() => t.rows().length);
    expect(t.messages.join()).to.match(/the header "Total": data-format cannot be read/);
  });

  it('reads spans, stacked headers, repeated and missing names, hidden rows and a footer', async () => {
    const t = await mount(
      '',
      `<table>
        <tr><th rowspan="2">Region</th><th colspan="2">2024</th><th rowspan="2"></th></tr>
        <tr><th>Sum</th><th>Sum</th></tr>
        <tr><th rowspan="2"><b>North</b></th><td>1</td><td>2</td><td><img alt="Up"><script>0</script></td></tr>
        <tr><td colspan="2">3</td><td>a<br>b</td></tr>
        <tr hidden><td>Secret</td></tr>
        <tr><td>South</td></tr>
        <tfoot><tr><td colspan="2">All</td><td>6</td></tr></tfoot>
      </table>`,
    );
    expect(t.table.data).to.eql([
      { Region: 'North', Sum: '1', 'Sum-2': '2', 'column-4': 'Up' },
      { Region: 'North', Sum: '3', 'Sum-2': '', 'column-4': 'a b' },
      { Region: 'South', Sum: '', 'Sum-2': '', 'column-4': '' },
    ]);
    expect(t.texts()).to.eql(['North', 'North', 'South']);
    expect(t.$$('[part~=header-group]').map((cell) => [cell.textContent.trim(), cell.ariaColSpan])).to.eql([
      ['2024', '2'],
    ]);
    expect(t.$$('[part=footer] .cell').map((cell) => cell.textContent.trim())).to.eql(['All', '', '6', '']);
  });

  it('takes one wide cell for a message that there are no rows', async () => {
    const t = await mount('', tableOf(HEADERS, [['', '<td colspan="3">No orders yet</td>']]));
    expect([t.headers, t.table.rowCount]).to.eql([HEADERS, 0]);
  });

  it('stays a fallback beside data, and is not the rows when it is in a slot', async () => {
    const t = await mount('', tableOf(HEADERS, ORDERS));
    await t.set({ data: [{ n: 1 }] });
    expect([t.headers, t.lines(), t.table.querySelector('td').innerHTML]).to.eql([['N'], ['1'], ORDERS[0][1]]);
    const empty = await mount('', `${columns('n')}<div slot="empty">${tableOf(HEADERS, ORDERS)}</div>`);
    expect([empty.headers, empty.table.rowCount]).to.eql([['N'], 0]);
  });

  it('keeps the sort, the filters and the selection when it is replaced, even after a gap', async () => {
    const t = await mount('selection-mode="multiple"', `<div>${tableOf(HEADERS, ORDERS)}</div>`);
    await click(t.header('Total'));
    await click(t.filterInputs()[0]);
    await type('r');
    await click(t.cell(0, 2));
    const holder = t.table.querySelector('div');
    holder.replaceChildren();
    await until(() => !t.rows().length);
    holder.innerHTML = tableOf(HEADERS, [
      ...ORDERS.slice(0, 2),
      ['id="o3"', 'Harbour', '', '50'],
      ['', 'Rye', '', '1'],
    ]);
    await until(() => t.rows().length);
    expect([t.texts(), t.table.value, t.errors]).to.eql([['Rye', 'Orchard', 'Harbour'], ['o3'], []]);
  });

  it('knows a row that has no key by what it says, not by its place', async () => {
    const rowsOf = (...names) =>
      tableOf(
        ['Name'],
        names.map((name) => ['', name]),
      );
    const t = await mount('selection-mode="multiple"', `<div>${rowsOf('a', 'b', 'b')}</div>`);
    await click(t.cell(1));
    t.table.querySelector('div').innerHTML = rowsOf('new', 'a', 'b', 'b');
    await until(() => t.rows().length === 4);
    expect(t.rows().map((row) => row.ariaSelected)).to.eql(['false', 'false', 'true', 'false']);
  });

  it('follows changes to single rows and cells, in sight or not, and keeps an edit to another row', async () => {
    const rows = range(200).map((i) => [`id="r${i}"`, `<b>${i}</b>`, `note ${i}`]);
    const t = await mount('', tableOf(['N', '<th data-editable>Note</th>'], rows));
    await click(t.cell(3, 1));
    await press('Enter');
    await type('mine');
    await press('Enter');
    const $ = (selector) => t.table.querySelector(selector);
    t.content(t.cell(0)).querySelector('b').textContent = '500';
    $('#r1 td').innerHTML = '<i>600</i>';
    $('#r2').remove();
    $('#r150 b').textContent = '700';
    $('#r151 td').dataset.value = '800';
    await t.set({ sort: [{ column: 'N', direction: 'desc' }] });
    expect([t.texts().slice(0, 5), t.table.rowCount]).to.eql([['151', '700', '600', '500', '199'], 199]);
    expect([t.table.data[2].Note, t.errors]).to.eql(['mine', []]);
  });

  it('comes to rest when a listener rewrites each cell that is shown', async () => {
    const t = await mount('', '');
    t.table.addEventListener('ace-content', ({ target }) => (target.querySelector('time').textContent = 'today'));
    t.table.innerHTML = tableOf(['When'], [['id="a"', '<time>2024</time>']]);
    await until(() => t.table.data[0]?.When === 'today');
    await t.table.updateComplete;
    expect(t.texts()).to.eql(['today']);
  });
});
