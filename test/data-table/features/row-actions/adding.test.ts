import { expect } from '@open-wc/testing';
import { click, focused, press, type, until } from '../../../support/user.js';
import { columns, makeRows, mount, slowAt } from '../../harness.js';
import { button, editor, log, sourceOf } from '../editing/harness.js';

const EDITABLE = columns('team', 'field="name" editable', 'field="n" editable');
const newRow = () => ({ id: -1, team: 'gold' });

async function fillIn(t) {
  Object.defineProperty(t, 'grid', { value: t.$('[role$=grid]') });
  await click(button(t, 'add'));
  await until(() => editor(t));
  await type('new');
  await press('Tab');
  await type('7');
  await press('Enter');
  await t.set();
  expect([t.table.contextOf(focused()).row, t.inSight(focused())]).to.eql([{ ...newRow(), name: 'new', n: 7 }, true]);
  expect(t.lines().filter((line) => line === 'gold|new|7')).to.have.length(1);
}

describe('adding a row', () => {
  it('puts it at the end, and opens its first editable cell', async () => {
    const t = await mount('addable', EDITABLE, { data: makeRows(100), newRow });
    const events = log(t.table);
    await fillIn(t);
    expect([t.table.data[100].name, t.lines().at(-1), events[0]]).to.eql(['new', 'gold|new|7', 'add -1']);
  });

  it('is done before the next key can come, however long it takes', async () => {
    const t = await mount('addable', EDITABLE, { data: makeRows(3), newRow: () => slowAt('gold')('gold') && newRow() });
    const events = log(t.table);
    button(t, 'add').click();
    expect(events).to.eql(['add -1']);
  });

  for (const [what, properties] of Object.entries({
    'a sort and pages': { sort: [{ column: 'n', direction: 'desc' }], pageSize: 20 },
    'a filter that no row meets': { filterValue: 'nothing' },
    'folded groups': { groupBy: 'team', groupsCollapsed: true },
    'a filtered tree': { parentKey: 'parent', filterValue: 'red' },
    'a source': { dataSource: sourceOf(makeRows(500)) },
  })) {
    it(`keeps it in sight while it is filled in, with ${what}`, async () => {
      await fillIn(await mount('addable row-key="id"', EDITABLE, { data: makeRows(100), newRow, ...properties }));
    });
  }

  it('keeps it through a new sort, and lets it go to its place when the user goes to another row', async () => {
    const t = await mount('addable', EDITABLE, {
      data: makeRows(3),
      newRow,
      sort: [{ column: 'name', direction: 'asc' }],
    });
    await fillIn(t);
    await t.set({ sort: [{ column: 'n', direction: 'asc' }] });
    expect(t.texts(2)).to.eql(['7', '0', '1', '2']);
    await press('ArrowDown');
    await until(() => `${t.texts(2)}` === '0,1,2,7');
  });

  it('adds nothing if the app cancels it, or gives a key that is taken', async () => {
    const t = await mount('addable row-key="id"', EDITABLE, { data: makeRows(1), newRow });
    t.table.addEventListener('ace-before-add', (event) => event.preventDefault(), { once: true });
    await click(button(t, 'add'));
    await t.set({ newRow: () => ({ id: 0 }) });
    await click(button(t, 'add'));
    expect([t.table.data.length, t.table.canUndo]).to.eql([1, false]);
    expect(t.messages.join()).to.contain('has the key of another');
  });
});
