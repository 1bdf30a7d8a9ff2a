import { expect } from '@open-wc/testing';
import { click, focused } from '../../../support/user.js';
import { columns, makeRows, mount } from '../../harness.js';

const COUNT = 150_000;
const DESCENDING = [{ column: 'n', direction: 'desc' }];
const mountMany = (attributes = '') => mount(attributes, columns('name', 'n'), { data: makeRows(COUNT) });

describe('a sort of many rows', () => {
  it('scrolls to a far row that is asked for with the sort', async () => {
    const t = await mountMany();
    t.table.sort = DESCENDING;
    t.table.scrollToRow(100_000);
    await t.set();
    expect(t.indexOf(t.firstInSight())).to.equal(100_000);
  });

  it('keeps the focus on its row when that sorts far down', async () => {
    const t = await mountMany();
    await click(t.cell(2));
    await t.set({ sort: DESCENDING });
    expect(t.table.contextOf(focused())).to.include({ index: COUNT - 3, value: 'row 2' });
  });
});
