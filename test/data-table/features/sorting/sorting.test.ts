import { expect } from '@open-wc/testing';
import { click, press, record } from '../../../support/user.js';
import { columns, makeRows, mount } from '../../harness.js';

const sortable = columns('field="team" sortable', 'field="n" sortable', 'name');

describe('table sorting', () => {
  it('cycles ascending, descending and off, with an event for each click and none for code', async () => {
    const t = await mount('', sortable, { data: makeRows(4), sort: [{ column: 'n', direction: 'desc' }] });
    const events = record(t.table, 'ace-sort');
    const seen = [];
    for (let i = 0; i < 3; i++) {
      await click(t.header('Team'));
      await t.set();
      seen.push([t.header('Team').ariaSort, t.texts(1).join('')]);
    }
    await t.set({ sort: [{ column: 'name', direction: 'desc' }] });
    expect(seen).to.eql([
      ['ascending', '2103'],
      ['descending', '0312'],
      ['none', '0123'],
    ]);
    expect(events.map(({ sort }) => sort[0]?.direction)).to.eql(['asc', 'desc', undefined]);
    expect(t.texts(1).join('')).to.equal('3210');
  });

  it('adds a column with Shift, by pointer or key, unless single-sort', async () => {
    const t = await mount('', sortable, { data: makeRows(4) });
    await click(t.header('Team'));
    await click(t.header('N'), 'Shift');
    await press('Shift+Enter');
    await t.set();
    expect(t.texts(1).join('')).to.equal('2130');
    await t.set({ singleSort: true });
    await click(t.header('Team'), 'Shift');
    expect(t.table.sort).to.eql([{ column: 'team', direction: 'desc' }]);
    expect(t.$('#status').textContent).to.equal('Sorted by Team, descending');
  });

  it('does not sort by a column that is not sortable', async () => {
    const t = await mount('', sortable, { data: makeRows(2) });
    await click(t.header('Name'));
    expect(t.table.sort).to.eql([]);
  });

  it('goes back to the top for a new sort', async () => {
    const t = await mount('', sortable, { data: makeRows(1000) });
    await t.scrollTo(9000);
    await t.set({ sort: [{ column: 'n', direction: 'desc' }] });
    expect([t.grid.scrollTop, t.texts(1)[0]]).to.eql([0, '999']);
  });

  it('reports a throwing sort function once, and keeps the rows', async () => {
    const sortFunction = () => {
      throw new Error('boom');
    };
    const t = await mount('', '', {
      data: makeRows(5),
      columns: [{ field: 'n', sortFunction }],
      sort: [{ column: 'n', direction: 'desc' }],
    });
    expect([t.rows().length, t.errors.length]).to.eql([5, 1]);
    expect(t.messages[0]).to.match(/sortFunction of column "n" threw: boom/);
  });
});
