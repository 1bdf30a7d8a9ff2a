import { expect } from '@open-wc/testing';
import { columns, makeRows, mount } from '../../harness.js';
import { sheetOf } from './workbook.js';

const TOTALLED = columns('name', 'team', 'field="n" aggregate="sum"');
const exported = async ({ table }, options) => sheetOf(await table.toXLSX(options));

describe('Excel export', () => {
  it('has the view, with real numbers, dates and booleans, and text as text', async () => {
    const data = [
      { text: '=1+1', amount: '$1,200.50', day: '2024-03-10', done: true, id: 1234567890123456789n },
      { text: '007', amount: 'N/A', day: null, done: false, id: 5n },
      { text: 'hidden', amount: '$1', day: '2024-03-11', done: false, id: 6n },
    ];
    const t = await mount('', '', {
      data,
      sort: [{ column: 'id', direction: 'asc' }],
      filters: { text: { value: 'd', matchMode: 'notContains' } },
    });
    expect((await exported(t)).values).to.eql([
      ['Text', 'Amount', 'Day', 'Done', 'Id'],
      ['007', 'N/A', null, false, 5],
      ['=1+1', 1200.5, 45_361, true, '1234567890123456789'],
    ]);
  });

  it('has groups as an outline, with their totals', async () => {
    const t = await mount('group-by="team"', TOTALLED, { data: makeRows(4) });
    const { values, levels } = await exported(t);
    expect(values.map((row) => row.join())).to.eql([
      'Name,Team,N',
      'blue (1),,2',
      'row 2,blue,2',
      'green (1),,1',
      'row 1,green,1',
      'red (2),,3',
      'row 0,red,0',
      'row 3,red,3',
      'Total,,6',
    ]);
    expect(levels).to.eql([0, 0, 1, 0, 1, 0, 1, 1, 0]);
  });

  it('counts and totals only the rows that it exports', async () => {
    const data = makeRows(6);
    const t = await mount('group-by="team" selection-mode="multiple"', TOTALLED, {
      data,
      selectedRows: [data[3], data[4]],
    });
    expect((await exported(t, { rows: 'selected' })).values.slice(1).map((row) => row.join())).to.eql([
      'green (1),,4',
      'row 4,green,4',
      'red (1),,3',
      'row 3,red,3',
      'Total,,7',
    ]);
  });

  it('has the word that a formatter makes of a number, and the text of a renderer', async () => {
    const models = [
      { field: 'n', formatter: (n) => ['no', 'yes'][n] },
      { field: 'id', formatter: (id) => `${id} kg` },
      { headerText: 'Who', renderer: ({ name }) => name.toUpperCase() },
    ];
    const t = await mount('', '', { data: makeRows(2), columns: models });
    expect((await exported(t)).values[2]).to.eql(['yes', 1, 'ROW 1']);
  });

  it('refuses a text that Excel would cut, and says so', async () => {
    const t = await mount('', '', { data: [{ note: 'x'.repeat(32_768) }] });
    const error = await t.table.toXLSX().catch((cause) => cause);
    expect([error.name, t.messages.length]).to.eql(['RangeError', 1]);
    expect(t.messages[0]).to.contain('32767 characters');
  });
});
