import { expect } from '@open-wc/testing';
import { click, press, type, until } from '../../../support/user.js';
import { columns, mount } from '../../harness.js';

const rowsOf = (...values) => values.map((v, id) => ({ id, v }));
const footer = (t) => t.$('[part~=footer]').textContent.replace(/\s+/g, ' ').trim();

describe('a column of written numbers', () => {
  it('sorts, ranges and totals by value, and shows as given', async () => {
    const data = rowsOf('1.200,00 €', '-35,50 €', '310,25 €');
    const t = await mount('', columns('field="v" sortable filterable aggregate="sum"'), { data });
    await click(t.header('V'));
    expect([t.texts(), t.table.totals]).to.eql([['-35,50 €', '310,25 €', '1.200,00 €'], { v: 1474.75 }]);
    expect(footer(t)).to.contain('1.474,75 €');
    await click(t.filterInputs()[0]);
    await type('>1.000');
    await until(() => t.texts().length === 1);
    expect([t.texts(), t.messages]).to.eql([['1.200,00 €'], []]);
  });

  it('takes its mark from the nearest lang, unless it has a decimal-mark', async () => {
    const children = columns('field="v" aggregate="sum"', 'field="v" name="w" aggregate="sum" decimal-mark="."');
    const t = await mount('lang="de"', children, { data: rowsOf('1,234') });
    expect(t.table.totals).to.eql({ v: 1.234, w: 1234 });
  });

  it('keeps its form through an edit', async () => {
    const t = await mount('row-key="id"', columns('field="v" editable'), { data: rowsOf('$1,200.00', '($5.00)') });
    await click(t.cell(0));
    await press('Enter', 'Control+a');
    await type('-2500');
    await press('Enter');
    await until(() => t.table.data[0].v !== '$1,200.00');
    expect(t.table.data[0].v).to.equal('($2,500.00)');
  });

  it('totals each currency apart, in groups, in a pivot and for a template', async () => {
    const data = [
      { land: 'US', year: 1, v: '$1,000' },
      { land: 'US', year: 2, v: '$5' },
      { land: 'DE', year: 1, v: '€7' },
    ];
    const t = await mount('group-by="land"', columns('land', 'year', 'field="v" aggregate="sum"'), { data });
    expect(t.lines().filter((line) => line.startsWith('['))).to.eql(['[DE (1)|€7]', '[US (2)|$1,005]']);
    expect([footer(t).endsWith('$1,005 + €7'), t.table.totals, t.messages.length]).to.eql([true, { v: null }, 1]);
    await t.set({ groupBy: ['year'], pivotBy: ['land'] });
    expect(t.lines()).to.eql(['1|€7|$1,000|$1,000 + €7', '2||$5|$5']);
    const renderer = (_, { group }) => `${group.sum.v}`;
    await t.set({ groupBy: [], pivotBy: [], conditionalRows: [{ groupBy: 'year', renderer }] });
    expect(t.lines().filter((line) => line.startsWith('['))).to.eql(['[null]', '[5]']);
  });

  it('matches, and ticks, the filters that were saved while it was text', async () => {
    const data = [
      { cost: '$900', share: '15%' },
      { cost: '$1,200', share: '15%' },
      { cost: '$1,200', share: '5%' },
    ];
    const filters = { cost: { values: ['$1,200'] }, share: { min: '10', max: '20' } };
    const children = columns('field="cost" filter-type="checkboxes"', 'field="share" filter-type="range"');
    const t = await mount('', children, { data, state: { version: 1, sort: [], filters, filterValue: '' } });
    expect([t.lines(), t.messages, t.table.state.filters]).to.eql([['$1,200|15%'], [], filters]);
    await click(t.filterInputs()[0]);
    const ticked = await until(() => t.$('[part~=popup] :checked'));
    expect(ticked.closest('label').textContent).to.contain('$1,200');
  });
});
