import { expect } from '@open-wc/testing';
import { sendKeys, sendMouse } from '@web/test-runner-commands';
import { centerOf, click, drag, moveTo } from '../../../support/user.js';
import { columns, makeRows } from '../../harness.js';
import { mountRanges } from './harness.js';

async function fillTo(t, row, column) {
  await drag(centerOf(t.$('[part=range-handle]')), centerOf(t.cell(row, column)));
  await t.table.updateComplete;
}

describe('filling a range', () => {
  it('empties it with Delete, but for cells that are required or read-only', async () => {
    const t = await mountRanges('', {}, columns('id', 'field="name" editable required', 'field="n" editable'));
    await t.select([1, 0], [2, 2]);
    await t.press('Delete');
    expect(t.values('n')).to.eql([0, null, null, 3, 4, 5]);
    expect(t.values('name')[1]).to.equal('row 1');
    expect(t.report()).to.equal('Cells written: 2. Refused: 2. Read-only: 2.');
  });

  it('copies its first row down with Ctrl+D, or the row above into one row', async () => {
    const data = makeRows(5).map((row) => ({ ...row, n: `${row.n}.125` }));
    const t = await mountRanges('lang="de"', { data });
    await t.select([1, 2], [2, 3]);
    await t.press('Control+d');
    await click(t.cell(4, 3));
    await t.press('Control+d');
    expect(t.values('n')).to.eql(['0.125', '1.125', '1.125', '3.125', '3.125']);
    expect(t.values('team')).to.eql(['red', 'green', 'green', 'red', 'green']);
  });

  it('goes on with numbers and dates, and repeats text, as far as the handle is dragged', async () => {
    const data = makeRows(5).map(({ id }) => ({
      id,
      name: `n${id}`,
      n: id ? 0.2 : 0.1,
      day: id ? '2024-02-29' : '2024-01-31',
    }));
    const t = await mountRanges(
      '',
      { data },
      columns('field="name" editable', 'field="n" editable', 'field="day" editable'),
    );
    await t.select([0, 0], [1, 2]);
    await fillTo(t, 4, 2);
    expect(t.lines().slice(2)).to.eql(['n0|0.3|2024-03-31', 'n1|0.4|2024-04-30', 'n0|0.5|2024-05-31']);
    expect(t.range()).to.equal('0-4 name,n,day');
  });

  it('fills upward and sideways, and counts from one number with Ctrl', async () => {
    const data = makeRows(4).map(({ id }) => ({ id, a: 10 * id, b: 0, c: 0 }));
    const t = await mountRanges('', { data }, columns(...[...'abc'].map((field) => `field="${field}" editable`)));
    await click(t.cell(3, 0));
    await fillTo(t, 3, 2);
    await sendKeys({ down: 'Control' });
    await fillTo(t, 1, 2);
    await sendKeys({ up: 'Control' });
    expect(t.lines()).to.eql(['0|0|0', '28|28|28', '29|29|29', '30|30|30']);
  });

  it('shows how far it would reach, and gives up on Escape', async () => {
    const t = await mountRanges();
    const { data } = t.table;
    await click(t.cell(0, 1));
    await moveTo(centerOf(t.$('[part=range-handle]')));
    await sendMouse({ type: 'down' });
    await moveTo(centerOf(t.cell(2, 1)));
    await t.press('Shift');
    expect(t.$$('[data-fill]')).to.have.length(3);
    await t.press('Escape');
    await sendMouse({ type: 'up' });
    await t.table.updateComplete;
    expect([t.table.data === data, t.$$('[data-fill]').length]).to.eql([true, 0]);
  });
});
