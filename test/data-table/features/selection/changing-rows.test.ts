import { expect } from '@open-wc/testing';
import { click, press, record, until } from '../../../support/user.js';
import { columns, copied, makeRows, mount } from '../../harness.js';

const MULTIPLE = 'selection-mode="multiple" row-key="id"';
const selected = (t) => t.table.selectedRows.map(({ id }) => id);

describe('a Shift range', () => {
  it('starts at the row that was clicked, after equal data is assigned', async () => {
    const t = await mount(MULTIPLE, columns('n'), { data: makeRows(6) });
    await click(t.cell(0));
    await t.set({ data: makeRows(6) });
    await click(t.cell(3), 'Shift');
    expect(selected(t)).to.eql([0, 1, 2, 3]);
  });

  it('starts at the row that was clicked, wherever a sort has put it', async () => {
    const t = await mount(MULTIPLE, columns('n'), { data: makeRows(6) });
    await click(t.cell(1));
    await t.set({ sort: [{ column: 'n', direction: 'desc' }] });
    await click(t.cell(2), 'Shift');
    expect(selected(t)).to.eql([1, 2, 3]);
  });

  it('passes over the rows of a folded group', async () => {
    const group = '<ace-row group-by="team" pos="before" collapsible><template>{team}</template></ace-row>';
    const t = await mount(MULTIPLE, columns('n') + group, { data: makeRows(6) });
    await click(t.extraRows()[1].querySelector('[aria-expanded]'));
    await until(() => t.texts().join() === '2,5,0,3');
    await click(t.cell(1));
    await click(t.cell(4), 'Shift');
    expect(selected(t)).to.eql([0, 5]);
  });
});

describe('selected lazy rows, after refresh()', () => {
  async function mountOver(rows) {
    const dataSource = async ({ offset, limit }) => ({
      rows: structuredClone(rows.slice(offset, offset + limit)),
      total: rows.length,
    });
    const t = await mount(MULTIPLE, columns('name'), { dataSource });
    await click(t.cell(1));
    await click(t.cell(2));
    return t;
  }

  it('have their new values, in selectedRows and on the clipboard', async () => {
    const rows = makeRows(4);
    const t = await mountOver(rows);
    rows[1].name = 'renamed';
    t.table.refresh();
    await t.set();
    expect(t.table.selectedRows.map(({ name }) => name)).to.eql(['renamed', 'row 2']);
    expect(await copied(t)).to.equal('Name\nrenamed\nrow 2');
  });

  it('are dropped when they are gone, if all the rows are loaded', async () => {
    const rows = makeRows(4);
    const t = await mountOver(rows);
    const drops = record(t.table, 'ace-selection-drop');
    rows.splice(1, 1);
    t.table.refresh();
    await t.set();
    expect([selected(t), drops.map((drop) => drop.rows.map(({ id }) => id))]).to.eql([[2], [[1]]]);
  });

  it('stay when they may merely have moved out of the loaded rows', async () => {
    const rows = makeRows(500);
    const t = await mountOver(rows);
    rows.push(...rows.splice(1, 1));
    t.table.refresh();
    await t.set();
    expect(selected(t)).to.eql([1, 2]);
  });

  it('are copied in the order of the view, not of the clicks', async () => {
    const t = await mountOver(makeRows(4));
    await press('ArrowUp', 'ArrowUp', 'Space');
    expect(await copied(t)).to.equal('Name\nrow 0\nrow 1\nrow 2');
  });
});
