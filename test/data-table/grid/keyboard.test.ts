import { expect } from '@open-wc/testing';
import { click, focused, press, type } from '../../support/user.js';
import { columns, makeRows, mount, textOf } from '../harness.js';

const between = (table) => `<input id="before" aria-label="Before">${table}<input id="after" aria-label="After">`;
const children = `${columns('field="name" sortable filterable', 'field="n" filter-type="range"')}
  <ace-column header-text="Links"><template><button>a{n}</button> <button>b{n}</button></template></ace-column>`;
const at = () => textOf(focused()).trim();

describe('table keyboard', () => {
  it('is one tab stop, which remembers its cell', async () => {
    const t = await mount('selection-mode="multiple"', children, { data: makeRows(50) }, between);
    await click(t.page.querySelector('#before'));
    await press('Tab');
    expect(focused().role).to.equal('columnheader');
    await press('ArrowDown', 'ArrowDown', 'ArrowRight', 'Tab');
    expect(focused().id).to.equal('after');
    await press('Shift+Tab');
    expect(at()).to.equal('row 0');
    await press('Shift+Tab');
    expect(focused().id).to.equal('before');
  });

  it('moves by arrows, Home, End and pages, keeping the cell in sight', async () => {
    const t = await mount('', columns('name', 'team', 'n'), { data: makeRows(1000) });
    await click(t.cell(0));
    const steps = {
      ArrowLeft: 'row 0',
      ArrowRight: 'red',
      ArrowDown: 'green',
      End: '1',
      PageDown: '11',
      Home: 'row 11',
      PageUp: 'row 1',
      'Control+End': '999',
      ArrowUp: '998',
    };
    for (const [key, text] of Object.entries(steps)) {
      await press(key);
      expect([key, at(), t.inSight(focused())]).to.eql([key, text, true]);
    }
    await press('Control+Home');
    expect([at(), t.grid.scrollTop]).to.eql(['Name', 0]);
  });

  it('moves the way the arrow points, right to left, through virtual columns', async () => {
    const models = Array.from({ length: 40 }, (_, i) => ({ name: `c${i}`, width: 200, formatter: () => `v${i}` }));
    const t = await mount('dir="rtl"', '', { data: makeRows(3), columns: models });
    await click(t.cell(0));
    await press('ArrowLeft');
    expect(at()).to.equal('v1');
    await press('End', 'ArrowRight');
    expect(at()).to.equal('v38');
    expect(focused().getBoundingClientRect().left).to.be.within(0, 500);
  });

  it('goes into a cell’s controls with Enter, and out with Escape', async () => {
    const t = await mount('', children, { data: makeRows(3) }, between);
    await click(t.cell(1));
    await press('End', 'Enter');
    expect(at()).to.equal('a1');
    await press('Tab');
    expect(at()).to.equal('b1');
    await press('Escape');
    expect(focused().role).to.equal('gridcell');
    await press('Enter', 'Tab', 'Tab');
    expect(focused().id).to.equal('after');
  });

  it('types into a filter from its cell, and tabs along the filters', async () => {
    const t = await mount('', children, { data: makeRows(30) });
    await click(t.cell(0));
    await press('ArrowUp');
    await type('2');
    await press('Tab');
    await type('28');
    expect(t.texts()).to.eql(['row 28', 'row 29']);
    await press('ArrowDown');
    expect(at()).to.equal('28');
  });

  it('keeps the focus on its row through scrolling and sorting', async () => {
    const t = await mount('', columns('name', 'n'), { data: makeRows(1000) });
    await click(t.cell(3));
    await t.scrollTo(20_000);
    expect(at()).to.equal('row 3');
    await t.set({ sort: [{ column: 'n', direction: 'desc' }] });
    expect(at()).to.equal('row 3');
    await press('ArrowDown');
    expect([at(), t.inSight(focused())]).to.eql(['row 2', true]);
  });

  it('keeps the focus in the grid when its row or its column goes', async () => {
    const t = await mount('', columns('name', 'n'), { data: makeRows(100) });
    await click(t.cell(3, 1));
    await t.set({ filters: { n: { min: 50 } } });
    expect(at()).to.equal('53');
    t.table.lastChild.hidden = true;
    await t.set();
    expect(at()).to.equal('row 53');
    await t.set({ filters: { n: { min: 500 } } });
    expect(at()).to.equal('Name');
  });

  it('still has a tab stop when its cell has been scrolled away', async () => {
    const t = await mount('', columns('name'), { data: makeRows(1000) }, between);
    await click(t.cell(3));
    await click(t.page.querySelector('#before'));
    await t.scrollTo(20_000);
    await press('Tab');
    expect([at(), t.inSight(focused())]).to.eql(['row 3', true]);
    await press('Tab');
    for (const place of [20_000, 21_000]) await t.scrollTo(place);
    await press('Shift+Tab');
    expect([at(), t.grid.scrollTop]).to.eql(['Name', 21_000]);
  });

  it('passes axe with everything on, in light and dark', async () => {
    const data = makeRows(40);
    const extras = `${columns('field="team" filter-type="checkboxes" footer-text="All"', 'field="id" filter-type="select"')}
      <ace-row group-by="team" pos="before" collapsible></ace-row><ace-row show-when="$messages"></ace-row>
      <ace-row condition="expanded"><template>More</template></ace-row>`;
    const t = await mount(
      'selection-mode="multiple" searchable column-chooser resizable-columns page-size="20" page-size-options="10,20"',
      children.replaceAll('button', 'b') + extras,
      { data, selectedRows: [data[2]], expandedRows: [data[5]] },
    );
    t.table.setMessages(data[2], [{ text: 'Wrong', column: 'n' }]);
    await click(t.$('.opener'));
    for (const scheme of ['light', 'dark']) {
      t.page.style.cssText = `color-scheme: ${scheme}; background: Canvas`;
      await expect(t.page).to.be.accessible();
    }
  });

  it('lets Escape close a button’s popover before it leaves the button', async () => {
    const menu = '<button popovertarget="menu{id}">More</button><div popover id="menu{id}">Menu</div>';
    const t = await mount('', `<ace-column><template>${menu}</template></ace-column>`, { data: makeRows(2) });
    const [button, popover] = t.content(t.cell(0)).children;
    await click(button);
    expect(popover.matches(':popover-open')).to.equal(true);
    await press('Escape');
    expect([popover.matches(':popover-open'), focused() === button]).to.eql([false, true]);
    await press('Escape');
    expect(focused() === t.cell(0)).to.equal(true);
  });
});
