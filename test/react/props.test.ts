import { AceColumn, AceDataTable, AceTabPane, AceTabSet, h, mount, PEOPLE, React } from './harness.js';
import { expect } from '@open-wc/testing';
import { click, until } from '../support/user.js';

const header = (table) => table.shadowRoot.querySelector('[part~=header-cell]');

describe('React props', () => {
  it('does not read the rows again until data changes', async () => {
    let changes = 0;
    const view = ({ data = PEOPLE, label }) => h(AceDataTable, { data, label, onAceViewChange: () => changes++ });
    const { render, $ } = await mount(view);
    changes = 0;
    await render({ label: 'People' });
    expect([$('ace-data-table').label, changes]).to.deep.equal(['People', 0]);
    await render({ data: [...PEOPLE] });
    expect(changes).to.equal(1);
  });

  it("keeps the user's sort when an equal one is written in place, and follows a different one", async () => {
    const view = ({ column = 'name' }) => h(AceDataTable, { data: PEOPLE, sort: [{ column, direction: 'desc' }] });
    const { render, $ } = await mount(view);
    const table = $('ace-data-table');
    await click(header(table));
    await render();
    expect(table.sort).to.deep.equal([{ column: 'id', direction: 'asc' }]);
    await render({ column: 'id' });
    expect(table.sort).to.deep.equal([{ column: 'id', direction: 'desc' }]);
  });

  it('takes a BigInt in a filter', async () => {
    const { $ } = await mount(() => h(AceDataTable, { data: PEOPLE, filters: { id: { values: [1n] } } }));
    expect($('ace-data-table').viewRows).to.deep.equal([PEOPLE[1]]);
  });

  it('restores the default of a prop that has gone, and removes its attribute', async () => {
    const { render, $ } = await mount((props) => h(AceDataTable, props), { pageSize: 2, title: 'T', className: 'c' });
    const table = $('ace-data-table');
    expect([table.pageSize, table.title, table.className]).to.deep.equal([2, 'T', 'c']);
    await render();
    expect([table.pageSize, table.title, table.className]).to.deep.equal([0, '', '']);
  });

  it('calls the latest listener, and none once it is null', async () => {
    const heard = [];
    const view = ({ as }) =>
      h(
        AceDataTable,
        { data: PEOPLE, onAceSort: as && (({ detail }) => heard.push([as, detail.sort[0].direction])) },
        h(AceColumn, { field: 'name', sortable: true }),
      );
    const { render, $ } = await mount(view, { as: 'first' });
    for (const as of ['second', null]) {
      await render({ as });
      await click(header($('ace-data-table')));
    }
    expect(heard).to.deep.equal([['second', 'asc']]);
  });

  it('gives a ref the element, with its props set', async () => {
    let seen;
    const { $ } = await mount(() => h(AceDataTable, { label: 'L', ref: (node) => void (seen ??= [node, node.label]) }));
    expect(seen).to.deep.equal([$('ace-data-table'), 'L']);
  });

  it('binds the selected tab both ways', async () => {
    function Tabs() {
      const [selected, select] = React.useState('b');
      const panes = ['a', 'b'].map((name) => h(AceTabPane, { key: name, name, label: name }));
      return h(
        'div',
        null,
        h('button', { onClick: () => select('b') }, selected),
        h(AceTabSet, { selected, onAceTabChange: ({ detail }) => select(detail.pane.name) }, panes),
      );
    }
    const { $ } = await mount(Tabs);
    await click($('ace-tab-set').shadowRoot.querySelector('[role=tab]'));
    await until(() => $('button').textContent === 'a');
    await click($('button'));
    await until(() => $('ace-tab-set').selected === 'b');
  });
});
