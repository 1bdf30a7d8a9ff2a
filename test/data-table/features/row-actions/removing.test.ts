import { expect } from '@open-wc/testing';
import { click, press, until } from '../../../support/user.js';
import { columns, makeRows, mount } from '../../harness.js';
import { button, log, sourceOf } from '../editing/harness.js';

const NAME = columns('name');

describe('removing rows', () => {
  it('deletes the selected ones by the button or by Delete, and Ctrl+Z puts them back in their places', async () => {
    const data = makeRows(4);
    const t = await mount('removable selection-mode="multiple"', NAME, { data, selectedRows: [data[0], data[2]] });
    const events = log(t.table);
    await click(button(t, 'remove'));
    await click(t.cell(1));
    await press('Delete');
    expect([t.texts(), button(t, 'remove').ariaDisabled]).to.eql([['row 1'], 'true']);
    await press('Control+z', 'Control+z');
    expect([t.table.data, events]).to.eql([data, ['remove 0,2', 'remove 3', 'add 3', 'add 0,2']]);
  });

  it('deletes nothing if the app cancels it', async () => {
    const data = makeRows(1);
    const t = await mount('removable selection-mode="single"', NAME, { data, selectedRows: data });
    t.table.addEventListener('ace-before-remove', (event) => event.preventDefault());
    await click(button(t, 'remove'));
    expect(t.table.data).to.equal(data);
  });

  it('takes all below a node of a flat tree with it', async () => {
    const data = [{ id: 3, up: 2 }, { id: 1 }, { id: 2, up: 1 }, { id: 4 }];
    const attributes = 'removable selection-mode="single" row-key="id" parent-key="up"';
    const t = await mount(attributes, columns('id'), { data, selectedRows: [data[1]] });
    await click(button(t, 'remove'));
    expect([t.table.data, t.table.changes.removed.length]).to.eql([[{ id: 4 }], 3]);
  });

  it('takes a lazy row out of the cache, and shows it again when that is undone', async () => {
    const t = await mount('removable selection-mode="multiple" row-key="id"', NAME, {
      dataSource: sourceOf(makeRows(3)),
    });
    const events = log(t.table);
    await click(t.cell(1));
    await press('Delete');
    await until(() => `${t.texts()}` === 'row 0,row 2');
    expect(t.table.selectedRows).to.eql([]);
    await press('Control+z');
    await until(() => t.texts().includes('row 1'));
    expect(events).to.eql(['remove 1', 'add 1']);
  });

  it('asks for a selection mode', async () => {
    const t = await mount('removable', NAME, { data: makeRows(1) });
    expect(t.messages.join()).to.contain('Set selection-mode');
  });
});
