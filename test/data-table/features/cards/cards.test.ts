import { expect } from '@open-wc/testing';
import { cdp, centerOf, click, focused, itInChromium, press, type, until } from '../../../support/user.js';
import { columns, frame, makeRows, mount, top } from '../../harness.js';

const COLUMNS = columns(
  'field="name" sortable filterable editable pinned="start"',
  'field="team" filter-type="checkboxes"',
  'field="n" header-text="Count" sortable filter-type="range" aggregate="sum"',
);
const DETAILS = '<ace-row condition="expanded"><template>More on {name}</template></ace-row>';

async function resize(t, width) {
  t.table.style.width = `${width}px`;
  await frame();
  await t.table.updateComplete;
}

async function mountCards(attributes = '', children = COLUMNS, properties = { data: makeRows(1000) }) {
  const t = await mount(`row-key="id" stack-below="40rem" ${attributes}`, children, properties);
  t.table.style.height = '560px';
  await resize(t, 390);
  return t;
}

const labelsOf = (row) =>
  [...row.children]
    .filter((cell) => cell.checkVisibility() && getComputedStyle(cell, '::before').content !== 'none')
    .map((cell) => cell.dataset.field);
const isStacked = (t) => top(t.rows()[0].lastElementChild) > top(t.rows()[0].querySelector('[part~=cell]'));
const buttonOf = (t, text) => t.$$('button').find((button) => button.textContent.trim().startsWith(text));

async function tap(element) {
  const [x, y] = centerOf(element);
  await cdp('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x, y }] });
  await cdp('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
}

describe('cards', () => {
  it('take the place of rows while the table is narrower than stack-below, at the reader’s place', async () => {
    const t = await mountCards();
    expect([isStacked(t), labelsOf(t.rowAt(0)), t.headers]).to.eql([true, ['Name', 'Team', 'Count'], []]);
    expect([t.grid.scrollWidth <= t.grid.clientWidth, t.rows().length < 10]).to.eql([true, true]);
    expect(labelsOf(t.$('[part=footer]'))).to.eql(['Count']);
    t.table.scrollToRow(500);
    await resize(t, 640);
    expect([isStacked(t), t.headers.length, t.indexOf(t.firstInSight())]).to.eql([false, 3, 500]);
    expect([t.$('[data-field], .cell[hidden]'), t.$('[part=sheet-button]')]).to.eql([null, null]);
    await resize(t, 639);
    expect([isStacked(t), t.indexOf(t.firstInSight()), t.errors]).to.eql([true, 500, []]);
  });

  it('show every column of a wide table, and reach the last of many rows', async () => {
    const fields = Array.from({ length: 15 }, (_, i) => ({ name: `c${i}`, field: 'n', width: 300 }));
    const t = await mountCards('', '', { columns: fields, data: makeRows(50_000) });
    await t.scrollTo(t.grid.scrollHeight);
    expect([t.inSight(t.cell(49_999, 14)), t.rows().length < 4]).to.eql([true, true]);
  });

  it('report a stack-below that is no length', async () => {
    const t = await mount('stack-below="small"', COLUMNS, { data: makeRows(1) });
    expect(t.messages.join()).to.match(/stack-below is "small". Use a CSS length/);
  });

  it('have the arrow keys go down the fields, past the empty cells of a group’s row', async () => {
    const t = await mountCards('group-by="team"');
    await click(t.cell(0, 1));
    const reached = [];
    for (const key of ['ArrowDown', 'ArrowDown', 'ArrowUp', 'ArrowUp', 'ArrowUp', 'ArrowUp', 'ArrowUp']) {
      await press(key);
      reached.push(focused().textContent.trim());
    }
    expect(reached).to.eql(['2', 'row 5', '2', 'blue', 'row 2', '166500', 'blue (333)']);
    await t.scrollTo(20_000);
    focused().blur();
    buttonOf(t, 'Sort and filter').focus();
    await press('Tab');
    expect(focused().role).to.equal('gridcell');
  });

  it('fill the screen with folded groups, which are much lower than a card', async () => {
    const fields = Array.from({ length: 20 }, (_, i) => ({ name: `c${i}`, field: 'n' }));
    const t = await mountCards('group-by="c0" groups-collapsed', '', { columns: fields, data: makeRows(100) });
    const bottomOf = (element) => element.getBoundingClientRect().bottom;
    expect(bottomOf(t.extraRows().at(-1))).to.be.at.least(bottomOf(t.grid));
  });

  it('work as a tree, in pages, and with rows from a source', async () => {
    const data = [{ id: 1, name: 'top', team: 'a', n: 1, kids: [{ id: 2, name: 'under', team: 'b', n: 2 }] }];
    const tree = await mountCards('children-key="kids"', COLUMNS, { data });
    await click(tree.$('.toggle'));
    expect(tree.texts()).to.eql(['top', 'under']);
    expect(tree.rows()[1].offsetWidth).to.be.below(tree.rows()[0].offsetWidth);
    tree.table.remove();

    const all = makeRows(1000);
    const dataSource = async ({ offset, limit }) => ({ rows: all.slice(offset, offset + limit), total: 1000 });
    const t = await mountCards('page-size="500"', columns('name', 'n'), { dataSource });
    await click(t.$('[aria-label="Next page"]'));
    await until(() => t.texts()[0] === 'row 500');
    await t.scrollTo(t.grid.scrollHeight);
    await until(() => t.texts().at(-1) === 'row 999');
    expect([labelsOf(t.rows().at(-1)), t.errors]).to.eql([['Name', 'N'], []]);
  });

  itInChromium('touch', 'are selected, opened and edited by touch', async () => {
    const t = await mountCards('selection-mode="multiple"', COLUMNS + DETAILS);
    await tap(t.rowAt(1).querySelector('input'));
    await until(() => t.table.value.join() === '1');
    await tap(t.rowAt(0).querySelector('.toggle'));
    await until(() => t.lines()[1] === '[More on row 0]');
    await tap(t.cell(0));
    await until(() => focused() === t.cell(0));
    await tap(t.cell(0));
    (await until(() => t.$('[part~=editor]'))).select();
    await type('mine');
    await press('Enter');
    expect(t.table.data[0].name).to.equal('mine');
    await tap(t.$('.select-all'));
    await until(() => t.table.selectedRows.length === 1000);
  });
});

describe('the sheet of a table of cards', () => {
  it('sorts and filters at once, with each column’s own control, and gives the focus back', async () => {
    const t = await mountCards();
    await click(t.$('[part=sheet-button]'));
    await press('Tab');
    await type('C');
    await click(buttonOf(t, 'Descending'));
    expect(t.table.sort).to.eql([{ column: 'n', direction: 'desc' }]);
    await click(t.filterInputs()[0]);
    await type('row 1');
    await click(t.$('[part=filter-mode]'));
    await click(buttonOf(t, 'Does not contain'));
    await click(t.filterInputs()[1]);
    await click(await until(() => t.$('#popup .choice input')));
    await press('Escape');
    expect([t.$('[part=sheet]').open, t.$('.sheet [role=status]').textContent]).to.eql([true, 'Rows: 297']);
    await press('Tab');
    await type('990');
    await press('Escape');
    await until(() => focused() === t.$('[part=sheet-button]'));
    await t.set();
    expect([t.texts(), focused().textContent.trim().at(-1)]).to.eql([['row 998', 'row 995', 'row 992'], '4']);
  });

  it('shows the app’s own filter control, and closes when the table is wide again', async () => {
    const own = '<ace-column field="name"><input slot="filter" aria-label="Own"></ace-column>';
    const t = await mountCards('column-chooser', own + columns('n'));
    await click(t.$('[part=sheet-button]'));
    await click(t.filterInputs()[0]);
    await until(() => focused().ariaLabel === 'Own');
    await resize(t, 700);
    expect(t.$('dialog')).to.equal(null);
    await click(buttonOf(t, 'Columns'));
    await until(() => t.$('#popup:popover-open .choice'));
  });

  it('passes axe, and has no target under 24 px, open or closed', async () => {
    const t = await mountCards(
      'selection-mode="multiple" searchable page-size="10" group-by="team"',
      COLUMNS + DETAILS,
    );
    await t.set({ filters: { name: { value: 'row' } } });
    for (const isOpen of [false, true]) {
      if (isOpen) await click(t.$('[part=sheet-button]'));
      const targets = t.$$('button, input, select, [role=gridcell]').filter((each) => each.checkVisibility());
      const small = targets.filter(({ offsetWidth, offsetHeight }) => Math.min(offsetWidth, offsetHeight) < 24);
      expect([targets.length > 20, small.map(({ outerHTML }) => outerHTML)]).to.eql([true, []]);
      await expect(t.page).to.be.accessible();
    }
  });
});
