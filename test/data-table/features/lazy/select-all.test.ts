import { expect } from '@open-wc/testing';
import { click, press, record } from '../../../support/user.js';
import { columns, copied, mount } from '../../harness.js';
import { numbered, summing, withoutTotal } from './sources.js';

const headerBox = (t) => t.$('[role=columnheader] input');
const status = (t) => t.$('[part=status-bar]').textContent;
const mountOver = ({ dataSource }, attributes = 'lazy-selection', properties = {}) =>
  mount(
    `row-key="id" selection-mode="multiple" status-bar ${attributes}`,
    columns('field="n" type="number" sortable filterable'),
    { dataSource, ...properties },
  );

describe('Select all, as a query', () => {
  it('means all that match but those unticked, and fetches nothing', async () => {
    const source = summing(numbered(3000));
    const t = await mountOver(source, undefined, { filters: { n: { min: 1000 } } });
    const changes = record(t.table, 'ace-selection-change');
    await click(headerBox(t));
    await click(t.cell(2));
    const { query, ...rest } = t.table.selection;
    expect([query.filters.n.min, typeof query.timeZone, rest]).to.eql([
      1000,
      'string',
      { keys: [1002], keyField: 'id' },
    ]);
    expect(changes.map(({ selection }) => selection.keys)).to.eql([[], [1002]]);
    expect([status(t), headerBox(t).indeterminate]).to.eql(['2,000 rows, 1,999 selected', true]);
    expect([source.queries.length, t.table.selectedRows.length]).to.eql([1, 99]);
    await t.scrollTo(t.grid.scrollHeight);
    expect(t.rows().every((row) => row.ariaSelected === 'true')).to.be.true;
  });

  it('outlasts a sort and a refresh, and ends with its filter', async () => {
    const t = await mountOver(summing(numbered(300)));
    await click(headerBox(t));
    await click(t.cell(0));
    await click(t.header('N'));
    t.table.refresh();
    await t.set();
    expect([status(t), t.rowAt(0).ariaSelected]).to.eql(['300 rows, 299 selected', 'false']);
    const changes = record(t.table, 'ace-selection-change');
    await t.set({ filters: { n: { max: 9 } } });
    expect([status(t), changes.map(({ selection }) => selection)]).to.eql([
      '10 rows',
      [{ query: null, keys: [], keyField: 'id' }],
    ]);
  });

  it('stays when a framework hands selectedRows back, and gives way to any other list', async () => {
    const t = await mountOver(summing(numbered(300)));
    await click(headerBox(t));
    await t.set({ selectedRows: t.table.selectedRows });
    expect(status(t)).to.equal('300 rows, 300 selected');
    await t.set({ selectedRows: [{ id: 4 }] });
    expect(t.table.selection).to.eql({ query: null, keys: [4], keyField: 'id' });
  });

  it('needs no attribute where the end is not known', async () => {
    const t = await mountOver(withoutTotal(numbered(300)), '');
    await click(t.cell(0));
    await press('Control+a');
    await t.set();
    expect([status(t), headerBox(t).checked]).to.eql(['100+ rows, 100+ selected', true]);
    await click(headerBox(t));
    expect(t.table.selection.query).to.equal(null);
  });

  it('fetches the rows after all for a form, which submits their keys', async () => {
    const t = await mountOver(withoutTotal(numbered(250)), 'lazy-selection name="picked"');
    await click(headerBox(t));
    await t.set();
    expect([t.table.value.length, headerBox(t).checked]).to.eql([250, true]);
  });

  it('copies all its rows, loaded or not', async () => {
    const t = await mountOver(summing(numbered(250)));
    await click(headerBox(t));
    await click(t.cell(1));
    const lines = (await copied(t)).split('\n');
    expect([lines.length, lines.slice(0, 3), lines.at(-1)]).to.eql([250, ['N', '0', '2'], '249']);
  });
});
