import { expect } from '@open-wc/testing';
import { click, press, type } from '../../../support/user.js';
import { makeRows, mount, textOf } from '../../harness.js';

const footer = (t) => [...t.$('[part=footer]').children].map((cell) => textOf(cell).trim());

describe('totals', () => {
  it('shows each aggregate in the footer, over the filtered rows of all pages', async () => {
    const data = makeRows(10).map((row) => ({ ...row, day: `2024-01-1${row.id}`, price: row.id ? row.id / 10 : null }));
    const columns = [
      { field: 'name', aggregate: (names, rows) => `${names[0]} of ${rows.length}` },
      { field: 'team', aggregate: 'distinct' },
      { field: 'n', aggregate: 'avg' },
      { field: 'day', aggregate: 'max' },
      { field: 'price', aggregate: 'sum', format: { style: 'currency', currency: 'USD' } },
    ];
    const t = await mount('page-size="2"', '', { data, columns });
    expect(footer(t)).to.eql(['row 0 of 10', '3', '4.5', '2024-01-19', '$4.50']);
    await t.set({ filters: { team: { value: 'green' } } });
    expect(t.table.totals).to.eql({ name: 'row 1 of 3', team: 1, n: 4, day: '2024-01-17', price: 1.2 });
    await t.set({ filters: { team: { value: 'none' } } });
    expect([t.table.totals.price, t.table.totals.team, t.messages]).to.eql([null, 0, []]);
  });

  it('shows no float dust, in a conditional row either', async () => {
    const data = [100.1, -100].map((cost) => ({ team: 'a', cost }));
    const conditionalRows = [{ groupBy: 'team', columns: [{ field: '$group.sum.cost' }] }];
    const t = await mount('', '', { data, columns: [{ field: 'cost', aggregate: 'sum' }], conditionalRows });
    expect([footer(t), t.lines().at(-1)]).to.eql([['0.1'], '[0.1]']);
  });

  it('says that it has left out values which are not numbers, but not blanks', async () => {
    const data = [1, 2, 3, null, '', 'n/a'].map((cost) => ({ team: 'a', cost }));
    const t = await mount('group-by="team"', '', {
      data,
      columns: [{ field: 'team' }, { field: 'cost', aggregate: 'sum' }],
    });
    const note = 'Values that could not be read and are left out: 1';
    expect([t.table.totals.cost, footer(t)[1], t.extraRows()[0].lastElementChild.title]).to.eql([6, `6${note}`, note]);
    expect(t.messages.join()).to.contain('the sum of column "cost" leaves out values');
  });

  it('follows edits and updates without reading every row again', async () => {
    let reads = 0;
    const data = Array.from({ length: 20_000 }, (_, id) => ({
      id,
      get n() {
        reads++;
        return 1;
      },
    }));
    const t = await mount('row-key="id"', '', { data, columns: [{ field: 'n', aggregate: 'sum', editable: true }] });
    reads = 0;
    await click(t.cell(0));
    await press('Enter');
    await type('11');
    await press('Enter');
    t.table.updateRows([{ id: 7000, n: 101 }]);
    t.table.removeRows([9000]);
    await t.set();
    expect([t.table.totals, footer(t)]).to.eql([{ n: 20_109 }, ['20109']]);
    expect(reads).to.be.below(1000);
  });

  it('takes the user’s totals from saved state, and names an aggregate that it does not know', async () => {
    const t = await mount('', '', {
      data: makeRows(3),
      columns: [
        { field: 'id', aggregate: 'total' },
        { field: 'n', aggregate: 'sum' },
      ],
    });
    expect(t.messages.join()).to.contain('aggregate "total" is unknown');
    await t.set({ state: { version: 1, aggregates: { id: 'max', n: null } } });
    expect([t.table.totals, t.table.state.aggregates]).to.eql([{ id: 2 }, { id: 'max', n: null }]);
  });
});
