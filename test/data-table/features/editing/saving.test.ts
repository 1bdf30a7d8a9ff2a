import { expect } from '@open-wc/testing';
import { until } from '../../../support/user.js';
import { columns, makeRows, mount } from '../../harness.js';
import { log, write } from './harness.js';

async function saving() {
  const t = await mount('row-key="id"', columns('field="name" editable', 'team'), { data: makeRows(2) });
  const saves = [];
  t.table.addEventListener('ace-edit', ({ detail: { waitUntil } }) =>
    waitUntil(new Promise((resolve, reject) => saves.push({ resolve, reject }))),
  );
  const rest = () => new Promise((resolve) => setTimeout(resolve)).then(() => t.set());
  return Object.assign(t, {
    edit: (text) => write(t, { id: 0 }, 'name', text),
    succeed: (i) => (saves[i].resolve(), rest()),
    fail: (i) => (saves[i].reject(new Error('offline')), rest()),
    isSaving: () => t.cell(0).part.contains('saving-cell'),
  });
}

describe('an edit that the app is saving', () => {
  it('shows as saving until that is done', async () => {
    const t = await saving();
    await t.edit('a');
    expect([t.isSaving(), t.cell(0).ariaBusy, t.cell(0, 1).ariaBusy]).to.eql([true, 'true', null]);
    await t.succeed(0);
    expect([t.isSaving(), t.texts()[0]]).to.eql([false, 'a']);
  });

  it('is taken back if that fails, with the reason and what was typed, and leaves nothing to undo or save', async () => {
    const t = await saving();
    const events = log(t.table);
    await t.edit('a');
    t.table.updateRows([{ ...t.table.data[0], team: 'gold' }]);
    await t.fail(0);
    expect(t.lines().slice(0, 2)).to.eql(['row 0|gold', '[“a” was not saved: offline]']);
    expect([events.length, t.table.canUndo, t.table.changes.updated]).to.eql([1, false, []]);
    await t.edit('b');
    expect(t.extraRows()).to.eql([]);
  });

  it('leaves a newer edit alone, which is then undone to the last saved value', async () => {
    const t = await saving();
    await t.edit('a');
    await t.edit('b');
    await t.fail(0);
    expect([t.texts()[0], t.isSaving()]).to.eql(['b', true]);
    await t.succeed(1);
    await t.table.undo();
    expect([t.table.data[0].name, t.table.canUndo]).to.eql(['row 0', false]);
  });

  for (const order of [
    [0, 1],
    [1, 0],
  ]) {
    it(`never falls back on a value that was not saved either, when they fail in the order ${order}`, async () => {
      const t = await saving();
      await t.edit('a');
      await t.edit('b');
      for (const i of order) await t.fail(i);
      expect(t.texts()[0]).to.equal('row 0');
    });
  }

  it('says what was typed even if its row has gone', async () => {
    const t = await saving();
    await t.edit('a');
    t.table.removeRows([0]);
    await t.fail(0);
    await until(() => t.$('[part=error]')?.textContent.includes('“a” was not saved: offline'));
  });
});
