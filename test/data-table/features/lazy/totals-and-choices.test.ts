import { expect } from '@open-wc/testing';
import { click, until } from '../../../support/user.js';
import { columns, frame, makeRows, mount, textOf } from '../../harness.js';
import { holdBack, recorded, summing } from './sources.js';

const SUMMED = 'field="n" type="number" aggregate="sum" sortable filterable';
const footer = (t) => t.$$('[part=footer] .total').map(textOf);
const choices = (t) => t.$$('.choice').map((choice) => textOf(choice).trim().replace(/\s+/g, ' '));
const mountOver = ({ dataSource }, ...specs) => mount('row-key="id"', columns(...specs), { dataSource });

describe('totals of a lazy table', () => {
  it('come from the source, once for each filter, and never stand under the rows of another', async () => {
    const source = summing(makeRows(1000));
    const t = await mountOver(source, SUMMED);
    await t.set({ sort: [{ column: 'n', direction: 'desc' }] });
    expect([footer(t), t.table.totals, source.asked('totals').length]).to.eql([['499500'], { n: 499_500 }, 1]);
    const release = holdBack(source, ({ ask }) => ask);
    t.table.filters = { n: { max: 4 } };
    await until(() => t.table.rowCount === 5);
    await frame();
    expect(footer(t)).to.eql(['…']);
    release();
    await t.set();
    expect(footer(t)).to.eql(['10']);
  });

  it('keep every digit of a sum that a double would round', async () => {
    const totals = { big: '90071992547409931.25', small: '12.50', many: '1234' };
    const source = recorded(({ ask }) => (ask ? { totals } : { rows: [{ id: 1 }], total: 1, offers: ['totals'] }));
    const money = `type="number" aggregate="sum" format='{"style":"currency","currency":"USD"}'`;
    const t = await mountOver(
      source,
      `field="big" ${money}`,
      `field="small" ${money}`,
      'field="many" aggregate="count"',
    );
    expect(footer(t)).to.eql(['$90,071,992,547,409,931.25', '$12.50', '1,234']);
    expect(t.table.totals).to.eql({ big: '90071992547409931.25', small: 12.5, many: 1234 });
  });

  it('fail without the rows, and can be tried again', async () => {
    const source = summing(makeRows(5));
    source.hold = ({ ask }) => ask && Promise.reject(new Error('Timed out'));
    const t = await mountOver(source, SUMMED);
    expect([t.rows().length, footer(t), t.errors.length]).to.eql([5, [''], 1]);
    expect(t.$('[part=error]').textContent).to.contain('The totals could not be loaded: Timed out');
    source.hold = undefined;
    await click(t.$('[part=error] button'));
    await until(() => footer(t)[0] === '10' && !t.$('[part=error]'));
  });
});

describe('lists of a lazy table’s values', () => {
  it('are fetched when they open, and counted under the other filters', async () => {
    const source = summing([...makeRows(300), { id: 300, team: null, n: 300 }]);
    const t = await mountOver(source, 'field="team" filter-type="checkboxes"', 'field="n" type="number" filterable');
    expect(source.asked('choices')).to.eql([]);
    await click(t.filterInputs()[0]);
    await t.set();
    expect(choices(t)).to.eql(['blue 100', 'green 100', 'red 100', '(Blank) 1']);
    await click(t.$$('.choice input')[2]);
    await t.set();
    expect([t.table.rowCount, choices(t)[0], source.asked('choices').length]).to.eql([100, 'blue 100', 1]);
    await t.set({ filters: { ...t.table.filters, n: { max: 3 } } });
    expect(choices(t)).to.eql(['blue 1', 'green 1', 'red 2', '(Blank) 0']);
  });

  it('fill a select, and count the page’s own options', async () => {
    const options = `field="n" type="number" filter-type="checkboxes" filter-options="[1, 77]"`;
    const t = await mountOver(summing(makeRows(6)), 'field="team" filter-type="select"', options);
    expect(t.$$('option').map(({ text }) => text)).to.eql(['All', 'blue', 'green', 'red']);
    await click(t.filterInputs()[1]);
    await t.set();
    expect(choices(t)).to.eql(['1 1', '77 0']);
  });

  it('give way to a text filter where there are too many', async () => {
    const source = summing(makeRows(10_001));
    const t = await mountOver(source, 'field="name" filter-type="select"');
    expect([t.filterInputs()[0].localName, source.asked('choices').length]).to.eql(['input', 1]);
    expect(t.messages.join()).to.contain('more than 10000');
  });
});

describe('a source that offers only rows', () => {
  it('is asked for nothing else, and the page is told what is missing', async () => {
    const source = summing(makeRows(3), []);
    const children = columns('field="team" filter-type="checkboxes"', SUMMED);
    const t = await mount('group-by="team"', children, { dataSource: source.dataSource });
    expect([t.lines().length, source.queries.length]).to.eql([3, 1]);
    expect(t.messages.map((message) => /does not offer "(\w+)"/.exec(message)[1]).sort()).to.eql([
      'choices',
      'groups',
      'totals',
    ]);
  });

  it('shows an error, not its rows, for a filter mode that it may take for another', async () => {
    const filters = { team: { matchMode: 'blank' } };
    const rows = [...makeRows(3), { id: 3, team: null }];
    const t = await mount('', columns('team', 'id'), { dataSource: summing(rows, []).dataSource, filters });
    expect([t.lines(), t.errors.length]).to.eql([[], 1]);
    expect(t.$('[part=error]').textContent).to.contain('cannot filter column "team" by blank');
    await t.set({ dataSource: summing(rows).dataSource });
    expect([t.lines(), t.$('[part=error]')]).to.eql([['|3'], null]);
  });
});
