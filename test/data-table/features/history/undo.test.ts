import { expect } from '@open-wc/testing';
import { focused, press, until } from '../../../support/user.js';
import { columns, makeRows, mount } from '../../harness.js';
import { enter, log, sourceOf, write } from '../editing/harness.js';

const EDITABLE = columns('field="name" editable', 'field="n" editable');

describe('undo and redo', () => {
  it('step through edits by keys, with their events, and go to the cell, on whatever page it is', async () => {
    const data = makeRows(4);
    const t = await mount('page-size="2"', EDITABLE, { data });
    await enter(t, 0, 0, 'a');
    await t.set({ page: 2 });
    await enter(t, 3, 1, '9');
    const events = log(t.table);
    await press('Control+z', 'Control+z');
    await until(() => focused().textContent === 'row 0');
    expect(t.table.data.every((row, i) => row === data[i])).to.be.true;
    await press('Control+y', 'Control+Shift+z');
    expect(events).to.eql(['n: 9 > 3', 'name: a > row 0', 'name: row 0 > a', 'n: 3 > 9']);
  });

  it('follow a row by key through a sort, a filter and a feed, whose values stay', async () => {
    const t = await mount('row-key="id"', EDITABLE, { data: makeRows(5) });
    await write(t, { id: 1 }, 'name', 'a');
    t.table.updateRows([{ ...t.table.data[1], n: 77 }]);
    t.table.removeRows([0]);
    await t.set({ sort: [{ column: 'n', direction: 'desc' }], filterValue: 'row' });
    expect(await t.table.undo()).to.be.true;
    await t.set();
    expect(t.lines()[0]).to.equal('row 1|77');
  });

  it('leave a cell that someone else has changed since, and say so', async () => {
    const t = await mount('row-key="id"', EDITABLE, { data: makeRows(1) });
    await write(t, { id: 0 }, 'name', 'mine');
    t.table.updateRows([{ id: 0, name: 'theirs' }]);
    expect(await t.table.undo()).to.be.false;
    await t.set();
    expect([t.texts(), /changed since/.test(t.$('[part=error]').textContent)]).to.eql([['theirs'], true]);
  });

  it('keep a step that the app cancels, and forget what was undone after a new edit', async () => {
    const t = await mount('row-key="id"', EDITABLE, { data: makeRows(1) });
    await write(t, { id: 0 }, 'name', 'a');
    t.table.addEventListener('ace-before-edit', (event) => event.preventDefault(), { once: true });
    expect([await t.table.undo(), await t.table.undo(), t.table.canRedo]).to.eql([false, true, true]);
    await write(t, { id: 0 }, 'name', 'b');
    expect(t.table.canRedo).to.be.false;
    t.table.clearHistory();
    expect(await t.table.undo()).to.be.false;
  });

  it('work on a lazy table', async () => {
    const t = await mount('row-key="id"', EDITABLE, { dataSource: sourceOf(makeRows(500)) });
    await write(t, { id: 1 }, 'name', 'a');
    const events = log(t.table);
    await t.table.undo();
    await t.set();
    expect([t.texts()[1], events]).to.eql(['row 1', ['name: a > row 1']]);
  });
});
