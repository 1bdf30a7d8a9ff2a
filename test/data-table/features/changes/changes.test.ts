import { expect } from '@open-wc/testing';
import { click, press } from '../../../support/user.js';
import { columns, makeRows, mount } from '../../harness.js';
import { button, log, sourceOf, write } from '../editing/harness.js';

const ATTRIBUTES = 'row-key="id" addable removable mark-changes selection-mode="multiple"';
const EDITABLE = columns('field="name" editable', 'field="n" editable');
const NONE = { added: [], updated: [], removed: [] };
const marked = (t) => t.$$('[part~=edited-cell]').map((cell) => cell.textContent);

async function changed() {
  const data = makeRows(3);
  const t = await mount(ATTRIBUTES, EDITABLE, { data, newRow: () => ({ id: 9 }) });
  await write(t, data[0], 'name', 'a');
  await write(t, data[1], 'name', 'b');
  await t.set({ selectedRows: [data[1]] });
  await click(button(t, 'remove'));
  await click(button(t, 'add'));
  await press('c', 'Enter');
  return { t, data };
}

describe('the changes of a table', () => {
  it('list each row once, in its newest form, and are marked until they are accepted', async () => {
    const { t, data } = await changed();
    expect(t.table.changes).to.eql({
      added: [{ id: 9, name: 'c' }],
      updated: [{ ...data[0], name: 'a' }],
      removed: [{ ...data[1], name: 'b' }],
    });
    expect([marked(t), t.$$('[part~=added-row]').length]).to.eql([['a', 'c'], 1]);
    t.table.acceptChanges();
    await t.set();
    expect([t.table.changes, marked(t), t.texts()]).to.eql([NONE, [], ['a', 'row 2', 'c']]);
  });

  it('keep what the user did while others were being saved', async () => {
    const { t, data } = await changed();
    const saved = t.table.changes;
    for (let step = 0; step < 3; step++) await t.table.undo();
    await write(t, data[0], 'name', 'row 0');
    await write(t, data[2], 'n', '8');
    t.table.acceptChanges(saved);
    const ids = Object.values(t.table.changes).map((rows) => rows.map(({ id }) => id));
    expect(ids).to.eql([[1], [0, 2], [9]]);
    t.table.acceptChanges(t.table.changes);
    expect(t.table.changes).to.eql(NONE);
    t.table.acceptChanges(data);
    expect(t.messages.join()).to.contain('accepted nothing');
  });

  it('are reverted with the usual events, as one step that can be undone', async () => {
    const { t, data } = await changed();
    const { changes } = t.table;
    const events = log(t.table);
    await t.table.revertChanges();
    expect([t.table.data, t.table.changes]).to.eql([data, NONE]);
    expect(events).to.eql(['add 1', 'name: a > row 0', 'name: b > row 1', 'remove 9']);
    await t.table.undo();
    expect(t.table.changes).to.eql(changes);
  });

  it('leave out a value that was typed back, or that new data has overwritten', async () => {
    const t = await mount(ATTRIBUTES, EDITABLE, { data: makeRows(2) });
    await write(t, { id: 0 }, 'n', '5');
    await write(t, { id: 0 }, 'n', '0');
    await write(t, { id: 1 }, 'n', '5');
    expect(marked(t)).to.eql(['5']);
    await t.set({ data: makeRows(2) });
    expect([t.table.changes, marked(t)]).to.eql([NONE, []]);
  });

  it('keep the edit of a lazy row that has been fetched again', async () => {
    const t = await mount(ATTRIBUTES, EDITABLE, { dataSource: sourceOf(makeRows(3)) });
    await write(t, { id: 1 }, 'name', 'a');
    t.table.refresh();
    await t.set();
    expect(t.table.changes.updated.map(({ name }) => name)).to.eql(['a']);
  });
});
