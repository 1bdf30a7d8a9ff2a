import { expect } from '@open-wc/testing';
import { click } from '../../../support/user.js';
import { columns, copied, makeRows, mount, slowAt } from '../../harness.js';

describe('exported values', () => {
  const formats = [
    { style: 'currency', currency: 'CAD' },
    { style: 'currency', currency: 'CHF', currencyDisplay: 'name' },
    { style: 'unit', unit: 'kilometer-per-hour' },
    { style: 'percent' },
    { notation: 'scientific' },
    { notation: 'compact', signDisplay: 'always' },
  ];
  for (const format of formats) {
    it(`puts no apostrophe before a number with the format ${JSON.stringify(format)}`, async () => {
      const t = await mount('', '', { data: [{ v: -5 }, { v: 5 }], columns: [{ field: 'v', format }] });
      expect(t.texts()[0]).to.match(/^-/);
      expect((await t.table.toCSV()).split('\r\n').slice(1)).to.eql(t.texts());
    });
  }

  it('still guards text that only looks like a number', async () => {
    const t = await mount('', columns('v'), { data: [{ v: '-CA$5+A1' }, { v: 'x' }] });
    expect(await t.table.toCSV()).to.equal("V\r\n'-CA$5+A1\r\nx");
  });

  it('gives the text of a renderer that has no field, for rows out of sight too', async () => {
    const renderer = ({ n }) => Object.assign(document.createElement('b'), { textContent: `no. ${n}` });
    const t = await mount('', '', { data: makeRows(60), columns: [{ headerText: 'Code', renderer }] });
    const lines = ['Code', ...makeRows(60).map(({ n }) => `no. ${n}`)];
    expect(await t.table.toCSV()).to.equal(lines.join('\r\n'));
    await click(t.cell(0));
    expect([await copied(t), t.messages]).to.eql([lines.join('\n'), []]);
  });

  for (const count of [3, 6000]) {
    it(`copies ${count} rows that take long to write`, async () => {
      const t = await mount('', '', { data: makeRows(count), columns: [{ field: 'n', formatter: slowAt(1) }] });
      await click(t.cell(0));
      expect([await copied(t), t.messages]).to.eql([['N', ...Array(count).keys()].join('\n'), []]);
    });
  }
});
