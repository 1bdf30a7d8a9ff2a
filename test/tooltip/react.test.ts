import { expect } from '@open-wc/testing';
import { AceColumn, AceDataTable, AceTooltip, h, mount, PEOPLE } from '../react/harness.js';
import { centerOf, click, hover, until } from '../support/user.js';
import { leave } from './harness.js';

const reads = (page, text) => until(() => page.$('ace-tooltip').open && page.$('ace-tooltip').textContent === text);

describe('through React', () => {
  beforeEach(leave);

  it('serves several ids', async () => {
    const page = await mount(() => [
      ...['a', 'b'].map((id) => h('button', { id, key: id }, id)),
      h(AceTooltip, { key: 'tip', for: 'a,b', renderer: (_, { value }) => h('b', null, `Of ${value}`) }),
    ]);
    for (const id of ['a', 'b']) {
      await hover(page.$(`#${id}`));
      await reads(page, `Of ${id}`);
    }
  });

  it('knows the row of a table inside its target, and leaves a click to the row that it covers', async () => {
    const clicked = [];
    const renderer = ({ name }) => h('i', { style: { display: 'block' }, onClick: () => clicked.push(name) }, name);
    const page = await mount(() =>
      h(
        'div',
        { id: 'round' },
        h(AceDataTable, { data: PEOPLE, label: 'People' }, h(AceColumn, { field: 'name', renderer })),
        h(AceTooltip, { for: 'round', selector: 'i', renderer: (row) => h('b', null, `Row ${row.id}`) }),
      ),
    );
    const nameOf = (name) => page.$$('i').find(({ textContent }) => textContent === name);
    await hover(await until(() => nameOf('Cy')));
    await reads(page, 'Row 2');
    const bubble = page.$('ace-tooltip').shadowRoot.querySelector('[part=tooltip]');
    await until(() => document.elementFromPoint(...centerOf(bubble)) === nameOf('Bob'));
    await click(nameOf('Bob'));
    expect(clicked).to.eql(['Bob']);
  });
});
