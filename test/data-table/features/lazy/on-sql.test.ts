// A lazy table on the real handler, beside a table that has the same rows in memory.
import { expect } from '@open-wc/testing';
import { click, until } from '../../../support/user.js';
import { columns, mount, textOf } from '../../harness.js';

const COLUMNS = columns(
  'field="city" sortable filter-type="checkboxes"',
  'field="paid" type="boolean" sortable',
  'field="due" type="date" group-key="quarter" aggregate="max" sortable filterable',
  'field="amount" type="number" aggregate="sum" sortable filterable',
  'field="id" type="number" aggregate="avg"',
);
const mountLazy = (attributes = '') => mount(`src="/api/orders" lazy row-key="id" ${attributes}`, COLUMNS);

async function mountBoth(attributes) {
  const data = await (await fetch('/api/orders')).json();
  const tables = [await mountLazy(attributes), await mount(`row-key="id" ${attributes}`, COLUMNS, { data })];
  const footerOf = (t) => t.$$('[part=footer] .total').map(textOf);
  const looks = (t) => ({ lines: t.lines(), footer: footerOf(t), count: t.table.rowCount, errors: t.messages });
  return async (properties, action = () => {}) => {
    for (const t of tables) {
      await t.set(properties);
      await action(t);
      await t.set();
    }
    expect(looks(tables[0]), JSON.stringify(properties)).to.eql(looks(tables[1]));
  };
}

describe('a lazy table on the SQL handler', () => {
  it('has the groups and totals that it would have in memory', async () => {
    const expectAlike = await mountBoth('groups-collapsed');
    await expectAlike({ groupBy: 'city, due, paid' });
    await expectAlike({ sort: [{ column: 'amount', direction: 'desc' }] });
    const open = (line) => (t) => t.extraRows()[line].querySelector('.lead').click();
    for (const line of [0, 1, 2]) await expectAlike({}, open(line));
    await expectAlike({ filters: { city: { matchMode: 'blank' }, amount: { min: 500 } } });
    await expectAlike({ groupBy: 'due', sort: [{ column: 'due', direction: 'desc' }] }, open(0));
    await expectAlike({ groupBy: 'paid', filters: { city: { matchMode: 'notContains', value: 'malmo' } } }, open(2));
  });

  it('has the same rows as it scrolls on by cursors, and after jumps', async () => {
    const expectAlike = await mountBoth('');
    await expectAlike({ sort: [{ column: 'due', direction: 'desc' }] });
    for (const index of [95, 195, 1295, 1499, 695]) await expectAlike({}, (t) => t.table.scrollToRow(index));
  });

  it('lists and counts a column’s values, and filters by the blanks among them', async () => {
    const t = await mountLazy();
    await t.set({ filters: { id: { max: 13 } } });
    await click(t.filterInputs()[0]);
    await t.set();
    const choices = t.$$('.choice').map((choice) => textOf(choice).trim().replace(/\s+/g, ' '));
    expect(choices).to.eql(['Accra 2', 'Lisbon 2', 'Malmö 2', 'Osaka 4', '(Blank) 4']);
    await click(t.$$('.choice input').at(-1));
    await t.set();
    expect(t.table.viewRows.map(({ id }) => id)).to.eql([2, 4, 9, 11]);
  });

  it('shows why the server refused a download that it had agreed to', async () => {
    const t = await mountLazy();
    await t.table.downloadCSV();
    await until(() => t.errors.length);
    const { error } = await (await fetch('/api/orders', { method: 'POST', body: new URLSearchParams() })).json();
    expect(t.messages[0]).to.contain(error.slice(0, -1));
    expect(document.querySelector('iframe[name^=ace]')).to.equal(null);
  });
});
