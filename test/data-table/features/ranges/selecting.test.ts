import { expect } from '@open-wc/testing';
import { sendMouse } from '@web/test-runner-commands';
import { cdp, centerOf, click, focused, itInChromium, moveTo, until } from '../../../support/user.js';
import { columns, makeRows } from '../../harness.js';
import { mountRanges } from './harness.js';

const wide = (extra = () => ({})) =>
  Array.from({ length: 30 }, (_, i) => ({ name: `c${i}`, field: 'n', width: '120px', ...extra(i) }));

describe('selecting a range', () => {
  it('takes the block that is dragged over or Shift-clicked, and keeps the focus on its first cell', async () => {
    const t = await mountRanges();
    await t.select([3, 2], [1, 1]);
    expect(t.table.selectedRange).to.eql({ from: 1, to: 3, columns: ['name', 'team'] });
    expect(t.changes.at(-1).selectedRange).to.equal(t.table.selectedRange);
    expect(t.marked()).to.eql(['row 1', 'green', 'row 2', 'blue', 'row 3', 'red']);
    expect([t.cell(1, 1).ariaSelected, t.cell(0, 1).ariaSelected]).to.eql(['true', 'false']);
    await click(t.cell(4, 3), 'Shift');
    expect(t.range()).to.equal('3-4 team,n');
    expect(focused() === t.cell(3, 2)).to.equal(true);
    await t.set({ cellSelection: false });
    expect([t.range(), t.marked(), t.cell(3, 2).ariaSelected]).to.eql([null, [], null]);
  });

  it('grows and shrinks with Shift and the arrows, and ends with an arrow, Escape or the header', async () => {
    const t = await mountRanges();
    await click(t.cell(0, 1));
    await t.press('Shift+ArrowUp', 'Shift+ArrowDown', 'Shift+ArrowDown', 'Shift+ArrowRight', 'Shift+ArrowUp');
    expect(t.range()).to.equal('0-1 name,team');
    expect(t.$('#status').textContent).to.contain('2 by 2 selected, to Team green');
    await t.press('ArrowRight');
    expect(t.range()).to.equal('0-0 team');
    await t.press('Control+Shift+End');
    expect(t.range()).to.equal('0-5 team,n');
    await t.press('Control+a');
    expect(t.range()).to.equal('0-5 id,name,team,n');
    await t.press('Escape');
    expect(t.range()).to.equal('0-0 team');
    await t.press('ArrowUp');
    expect([t.range(), t.changes.at(-1).selectedRange]).to.eql([null, null]);
  });

  it('jumps to the edges of the values with Ctrl+Shift, and scrolls there', async () => {
    const data = makeRows(5000).map((row) => (row.id === 3 || row.id === 4 ? { ...row, name: '' } : row));
    const t = await mountRanges('', { data });
    await click(t.cell(0, 1));
    for (const to of [2, 5, 4999]) {
      await t.press('Control+Shift+ArrowDown');
      expect(t.range()).to.equal(`0-${to} name`);
    }
    expect(t.inSight(t.cell(4999, 1))).to.equal(true);
    await t.press('Control+Shift+ArrowRight');
    expect(t.range()).to.equal('0-4999 name,team,n');
  });

  for (const dir of ['ltr', 'rtl']) {
    it(`scrolls at the edges, past pinned columns and those not rendered (${dir})`, async () => {
      const models = wide((i) => ({ pinned: { 0: 'start', 29: 'end' }[i] }));
      const t = await mountRanges(`dir="${dir}"`, { data: makeRows(500), columns: models }, '');
      const { left, right, bottom } = t.grid.getBoundingClientRect();
      await moveTo(centerOf(t.cell(1, 1)));
      await sendMouse({ type: 'down' });
      await moveTo([Math.round(dir === 'ltr' ? right - 20 : left + 20), Math.round(bottom + 30)]);
      await until(() => t.table.selectedRange.to > 13 && Math.abs(t.grid.scrollLeft) > 200);
      expect(t.table.selectedRange.columns).to.have.length(29);
      await moveTo([Math.round(dir === 'ltr' ? left + 60 : right - 60), Math.round(bottom - 100)]);
      await sendMouse({ type: 'up' });
      expect(t.table.selectedRange).to.deep.include({ from: 1, columns: ['c0', 'c1'] });
      await t.press(dir === 'ltr' ? 'Shift+ArrowRight' : 'Shift+ArrowLeft');
      expect(t.table.selectedRange.columns).to.eql(['c1']);
    });
  }

  it('leaves rows to their checkboxes, and controls to themselves', async () => {
    const button = '<ace-column name="go"><template><button>Go</button></template></ace-column>';
    const t = await mountRanges('selection-mode="multiple"', {}, columns('name', 'n') + button);
    await t.select([0, 0], [1, 1]);
    await t.press('Shift+ArrowDown');
    await click(t.cell(4, 0));
    expect(t.table.selectedRows).to.eql([]);
    await click(t.rowAt(2).querySelector('input'));
    await t.press('Shift+ArrowDown');
    expect([t.range(), t.table.selectedRows.map(({ id }) => id)]).to.eql([null, [2, 3]]);
    expect(t.cell(2, 0).ariaSelected).to.equal('true');
    const go = t.content(t.cell(1, 2)).querySelector('button');
    go.onclick = () => (go.textContent = 'Gone');
    await click(go);
    expect(go.textContent).to.equal('Gone');
  });

  it('edits its first cell when the user types', async () => {
    const t = await mountRanges();
    await t.select([1, 1], [3, 2]);
    await t.press('x', 'Enter');
    expect(t.values('name').slice(1, 4)).to.eql(['x', 'row 2', 'row 3']);
  });

  it('stays on its page, and ends when that is turned', async () => {
    const t = await mountRanges('page-size="2" page="2"');
    await click(t.cell(2, 1));
    await t.press('Control+Shift+ArrowDown', 'Shift+ArrowDown');
    expect(t.range()).to.equal('2-3 name');
    focused().blur();
    await t.set({ page: 3 });
    expect(t.range()).to.equal(null);
  });

  it('can be assigned, with no event, and says what is wrong with one that cannot', async () => {
    const t = await mountRanges('', { selectedRange: { from: 4, to: 5, columns: ['n'] } });
    expect([t.marked(), t.changes]).to.eql([['4', '5'], []]);
    await t.set({ selectedRange: { from: 'a' } });
    await until(() => t.messages.length);
    expect(t.range()).to.equal('4-5 n');
    await t.set({ selectedRange: { from: 0, to: 0, columns: ['nmae'] } });
    expect(t.messages.join()).to.match(/selectedRange is left as it was.*"nmae", which is not a visible column/);
  });

  itInChromium('touch', 'is stretched by its handle with a finger', async () => {
    await cdp('Emulation.setTouchEmulationEnabled', { enabled: true });
    try {
      const t = await mountRanges('', {}, columns('id', 'name', 'n'));
      const touch = (type, at) =>
        cdp('Input.dispatchTouchEvent', { type, touchPoints: at ? [{ x: at[0], y: at[1] }] : [] });
      await touch('touchStart', centerOf(t.cell(1, 0)));
      await touch('touchEnd');
      await touch('touchStart', centerOf(await until(() => t.$('[part=range-handle]'))));
      for (const row of [2, 3]) await touch('touchMove', centerOf(t.cell(row, 1)));
      await touch('touchEnd');
      await until(() => t.range() === '1-3 id,name');
    } finally {
      await cdp('Emulation.setTouchEmulationEnabled', { enabled: false });
    }
  });
});

describe('a range whose rows move', () => {
  const mountSorted = async () => {
    const t = await mountRanges('status-bar', { sort: [{ column: 'n', direction: 'asc' }] });
    await t.select([2, 3], [4, 3]);
    await t.press('Shift');
    return t;
  };
  const update = (t, row) => {
    t.table.updateRows([row]);
    return t.table.updateComplete;
  };

  it('goes with them while they stay together, and its sum follows their values', async () => {
    const t = await mountSorted();
    await update(t, { id: 9, n: -1 });
    await until(() => t.range() === '3-5 n');
    expect(t.changes.at(-1).selectedRange.from).to.equal(3);
    await update(t, { id: 3, n: 3.5 });
    expect([t.range(), t.figures()[0]]).to.eql(['3-5 n', 'Sum: 9.5']);
    t.table.removeRows([4]);
    await t.table.updateComplete;
    expect(t.marked()).to.eql(['2', '3.5']);
  });

  it('shrinks to the focused cell rather than take in another row', async () => {
    const t = await mountSorted();
    await update(t, { id: 0, n: 3.5 });
    await until(() => t.range() === '1-1 n');
    expect(t.marked()).to.eql(['2']);
    await t.press('Shift+ArrowDown');
    await t.set({ sort: [{ column: 'n', direction: 'desc' }] });
    expect(t.range()).to.equal('4-4 n');
  });
});
