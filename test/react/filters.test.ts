import { AceColumn, AceDataTable, h, mount, PEOPLE, React } from './harness.js';
import { expect } from '@open-wc/testing';
import { Harness } from '../data-table/harness.js';
import { choose, labelOf } from '../data-table/menus.js';
import { click, focused, type } from '../support/user.js';

function People() {
  const [filters, setFilters] = React.useState({});
  return h(
    AceDataTable,
    { data: PEOPLE, columnMenu: true, filters, onAceFilter: ({ detail }) => setFilters(detail.filters) },
    h(AceColumn, { field: 'name', filterable: true, headerGroup: ['Person', 'Known as'] }),
    h(AceColumn, { field: 'id', filterable: true, headerGroup: 'Person', align: 'center' }),
  );
}

describe('React and the table’s filters', () => {
  it('keeps a picked mode and a typed range while its state holds the filters', async () => {
    const t = new Harness((await mount(People)).$('ace-data-table'));
    await click(t.$('[part=filter-mode]'));
    await choose(t, 'Does not contain');
    await type('cy');
    await click(t.filterInputs()[1]);
    await type('> 0');
    expect([t.texts(), focused().value]).to.eql([['Bob'], '> 0']);
    expect(t.$$('[part=header-group]').map(labelOf)).to.eql(['Person', 'Known as']);
  });

  it('keeps the user’s pin through another render', async () => {
    const { $, render } = await mount(People);
    const t = new Harness($('ace-data-table'));
    await click(t.$$('[part=menu-button]')[1]);
    await choose(t, 'Pin to start');
    await render();
    expect(t.headers).to.eql(['Id', 'Name']);
  });
});
