import { expect, fixture } from '@open-wc/testing';
import '../../src/index.js';
import { makeRows, mount } from '../data-table/harness.js';
import { hover, record, until } from '../support/user.js';

describe('ace-content', () => {
  it('fires on each cell’s new content, and again only when an attribute in it changes', async () => {
    const t = await mount(
      'row-key="id"',
      '<ace-column field="name"><template><a href="/{team}">{name}</a></template></ace-column>',
    );
    const heard = [];
    t.page.addEventListener('ace-content', ({ target, detail }) =>
      heard.push(target === detail.element && target.textContent),
    );
    await t.set({ data: makeRows(2) });
    await t.set({ data: makeRows(2).map((row) => ({ ...row, name: `${row.name}!` })) });
    expect(heard.splice(0)).to.eql(['row 0', 'row 1']);
    t.table.updateRows([{ id: 1, name: 'moved', team: 'other' }]);
    await t.set();
    expect(heard).to.eql(['moved']);
  });

  it('fires for a renderer’s nodes, and not for plain cells', async () => {
    const t = await mount('', '');
    const heard = record(t.page, 'ace-content');
    const renderer = ({ name }) => Object.assign(document.createElement('b'), { textContent: name });
    await t.set({ data: makeRows(1), columns: [{ field: 'id' }, { name: 'bold', renderer }] });
    expect(heard.map(({ element }) => element.querySelector('b').textContent)).to.eql(['row 0']);
  });

  it('fires for a tooltip’s template, of which a saved page keeps no copy', async () => {
    const page = await fixture(
      '<div><button id="b">?</button><ace-tooltip for="b"><template><i>Help</i></template></ace-tooltip></div>',
    );
    const heard = record(page, 'ace-content');
    await hover(page.querySelector('button'));
    await until(() => heard.length);
    const copy = page.lastChild.cloneNode(true);
    expect([heard[0].element.textContent, copy.textContent]).to.eql(['Help', 'Help']);
    page.lastChild.replaceWith(copy);
    await copy.updateComplete;
    expect(copy.textContent).to.equal('');
  });
});
