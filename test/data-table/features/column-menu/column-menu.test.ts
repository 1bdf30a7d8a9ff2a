import { expect } from '@open-wc/testing';
import { click, focused, itInChromium, press, record, until } from '../../../support/user.js';
import { columns, frame, makeRows, mount } from '../../harness.js';
import { choose, labelOf, menuItems, rightClick, tap } from '../../menus.js';

const three = columns('field="id" locked', 'field="name" sortable', 'team');
const buttonOf = (t, header) => t.header(header).querySelector('[part=menu-button]');
const pick = (t, header, label) => click(buttonOf(t, header)).then(() => choose(t, label));

describe('the column menu', () => {
  it('is there only with column-menu', async () => {
    const t = await mount('', three, { data: makeRows(3) });
    t.header('Name').focus();
    await press('Alt+ArrowDown');
    expect([t.$('[part=menu-button]'), menuItems(t)]).to.eql([null, []]);
  });

  it('offers only what a column allows', async () => {
    const t = await mount('column-menu', three, { data: makeRows(3) });
    const offers = async (header) => {
      await click(buttonOf(t, header));
      const labels = menuItems(t).map(labelOf);
      await press('Escape');
      return labels.filter((label) => /Sort|Pin|Fit|Hide|Reset/.test(label));
    };
    expect(await offers('Id')).to.eql(['Fit to content']);
    expect(await offers('Team')).to.eql(['Pin to start', 'Pin to end', 'Fit to content', 'Hide column']);
    expect(await offers('Name')).to.include.members(['Sort ascending', 'Sort descending']);
  });

  it('opens and closes by its button and by a right click, and does not sort for either', async () => {
    const t = await mount('column-menu', three, { data: makeRows(3) });
    await click(buttonOf(t, 'Name'));
    expect(buttonOf(t, 'Name').ariaExpanded).to.equal('true');
    await expect(t.page).to.be.accessible();
    await click(buttonOf(t, 'Name'));
    expect(menuItems(t)).to.eql([]);
    await rightClick(t.header('Name'));
    await frame();
    expect([t.$('[role=menu]:popover-open')?.ariaLabel, t.table.sort]).to.eql(['Menu of Name', []]);
    await click(t.cell(2));
    expect(menuItems(t)).to.eql([]);
  });

  it('has the keys of a menu, and gives the focus back to its header', async () => {
    const t = await mount('column-menu', three, { data: makeRows(3) });
    const after = (...keys) => press(...keys).then(() => labelOf(focused()));
    t.header('Name').focus();
    expect(await after('Alt+ArrowDown')).to.equal('Sort ascending');
    expect(await after('ArrowUp')).to.equal('Hide column');
    expect(await after('ArrowDown', 'End', 'ArrowUp')).to.equal('Fit to content');
    expect(await after('s', 's')).to.equal('Sort descending');
    expect(await after('Escape')).to.equal('Name');
    expect(await after('Alt+ArrowDown', 'Tab')).to.equal('Name');
    expect(await after('Alt+ArrowDown', 'End', 'Home', 'ArrowDown', 'Space')).to.equal('Name');
    expect([t.table.sort, menuItems(t)]).to.eql([[{ column: 'name', direction: 'desc' }], []]);
    await pick(t, 'Name', 'Clear sort');
    expect(t.table.sort).to.eql([]);
  });

  itInChromium('touch', 'works by touch', async () => {
    const t = await mount('column-menu resizable-columns reorderable-columns', three, { data: makeRows(3) });
    await tap(buttonOf(t, 'Name'));
    await until(() => menuItems(t).length);
    await tap(menuItems(t)[1]);
    await until(() => t.texts(0)[0] === '2');
  });

  it('groups by its column and totals it', async () => {
    const t = await mount('column-menu', columns('field="team" sortable', 'n'), { data: makeRows(4) });
    await pick(t, 'N', 'Sum');
    await pick(t, 'Team', 'Group by this column');
    expect([t.table.totals, t.table.groupBy]).to.eql([{ n: 6 }, ['team']]);
  });

  it('pins and unpins, reports it and saves it', async () => {
    const markup = columns(
      'field="id" pinned="start" width="100"',
      'field="name" width="900"',
      'field="team" width="100"',
    );
    const t = await mount('column-menu', markup, { data: makeRows(3) });
    const events = record(t.table, 'ace-column-change');
    await pick(t, 'Id', 'Pin to start');
    t.header('Team').focus();
    await press('Alt+ArrowDown');
    await choose(t, 'Pin to start');
    expect([t.headers, labelOf(focused())]).to.eql([['Team', 'Id', 'Name'], 'Team']);
    expect(events).to.eql(['id', 'team'].map((column) => ({ column, change: 'pinned' })));
    const { state } = t.table;
    expect(state.columns).to.eql([{ name: 'id', pinned: false }, { name: 'name' }, { name: 'team', pinned: 'start' }]);

    const again = await mount('', markup, { data: makeRows(3), state });
    again.grid.scrollLeft = 300;
    await frame();
    const offsetOf = (header) =>
      again.header(header).getBoundingClientRect().left - again.grid.getBoundingClientRect().left;
    expect([offsetOf('Team'), offsetOf('Id')]).to.eql([0, -200]);
    again.table.lastChild.pinned = 'end';
    await until(() => again.headers.at(-1) === 'Team');
  });

  it('lets no saved state pin a locked column', async () => {
    const state = { version: 1, columns: [{ name: 'id', pinned: 'end' }] };
    expect((await mount('', three, { data: makeRows(3), state })).headers).to.eql(['Id', 'Name', 'Team']);
  });

  it('fits a column to its longest text, though that is out of sight, and to custom content', async () => {
    const data = makeRows(500).with(400, { name: 'A name that is far longer than the rest' });
    const custom =
      '<ace-column name="own" width="300"><template><div style="width:150px"></div></template></ace-column>';
    const t = await mount('column-menu', columns('field="name" width="100"') + custom, { data });
    await pick(t, 'Own', 'Fit to content');
    expect(t.header('Own').offsetWidth).to.be.within(174, 177);
    await pick(t, 'Name', 'Fit to content');
    t.table.scrollToRow(400);
    await t.set();
    const text = new Range();
    text.selectNodeContents(t.cell(400));
    expect(t.cell(400).offsetWidth - 24 - text.getBoundingClientRect().width).to.be.within(0, 6);
  });

  it('resets a pivot’s columns, and leaves the data’s as the user had them', async () => {
    const markup = columns('team', 'name', 'field="n" aggregate="sum"');
    const state = { version: 1, columns: [{ name: 'team' }, { name: 'name', width: 90 }, { name: 'n' }] };
    const t = await mount('column-menu', markup, { data: makeRows(2), state, groupBy: ['team'], pivotBy: ['name'] });
    const before = t.headers;
    await click(t.$$('[part=menu-button]')[1]);
    await choose(t, 'Hide column');
    expect(t.headers.length).to.equal(before.length - 1);
    await click(t.$$('[part=menu-button]')[1]);
    await choose(t, 'Reset columns');
    expect(t.headers).to.eql(before);
    await t.set({ groupBy: [], pivotBy: [] });
    expect(t.header('Name').offsetWidth).to.equal(90);
  });

  it('hides any column but the last, and resets them all', async () => {
    const t = await mount('column-menu', columns('id', 'name'), { data: makeRows(3) });
    await pick(t, 'Id', 'Hide column');
    expect([t.headers, labelOf(focused())]).to.eql([['Name'], 'Name']);
    await pick(t, 'Name', 'Fit to content');
    const events = record(t.table, 'ace-column-change');
    await click(buttonOf(t, 'Name'));
    expect(menuItems(t).map(labelOf)).not.to.include('Hide column');
    await choose(t, 'Reset columns');
    expect(t.table.state.columns).to.eql([{ name: 'id' }, { name: 'name' }]);
    expect(events).to.eql([
      { column: 'id', change: 'hidden' },
      { column: 'name', change: 'width' },
    ]);
  });
});
