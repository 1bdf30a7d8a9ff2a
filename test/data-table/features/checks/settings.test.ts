import { expect } from '@open-wc/testing';
import { click, press, type } from '../../../support/user.js';
import { columns, makeRows, mount } from '../../harness.js';

const data = makeRows(3);
const column = (model) => ({ columns: [{ field: 'name', ...model }] });

async function expectOneError(mounting, expected) {
  const t = await mounting;
  expect(t.messages).to.have.length(1);
  expect(t.messages[0]).to.match(expected);
  expect(t.table.rowCount).to.equal(3);
}

describe('a setting that would do nothing', () => {
  const WRONG_PROPERTIES = {
    'a misspelt key of a column': [column({ sortabel: true }), /"name" has "sortabel".*mean "sortable"/],
    'a key in an attribute’s form': [column({ 'header-text': 'Who' }), /mean "headerText"/],
    'a misspelt key of a row': [{ conditionalRows: [{ interval: 1, colapsible: true }] }, /"collapsible"/],
    'a misspelt part of a filter': [{ ...column(), filters: { name: { valeu: 1 } } }, /filter of "name" has "valeu"/],
    'text for filterValues': [column({ filterValues: 'row 1' }), /filterValues of column "name".*an array/],
    'text for filterOptions': [column({ filterOptions: 'a,b' }), /filterOptions of column "name".*an array/],
    'text for format': [column({ format: 'currency' }), /format of column "name".*an object/],
    '"false" for a flag': [column({ sortable: 'false' }), /sortable of column "name".*true or false/],
    'text for a callback': [column({ formatter: 'upper' }), /formatter of column "name"/],
    'editable with no field': [{ columns: [{ name: 'x', editable: true }] }, /"x" is editable, but has no field/],
    'a field in no row': [column({ field: 'Name' }), /no row has "Name", the field.*mean "name"/],
    'a dotted field in no row': [column({ field: 'team.city' }), /no row has "team.city"/],
    'a sort-by in no row': [column({ sortBy: 'surname' }), /no row has "surname", the sort-by/],
    'a filter-by in no row': [column({ filterBy: 'name, taem' }), /no row has "taem", the filter-by.*mean "team"/],
    'a group-by in no row': [{ conditionalRows: [{ groupBy: 'squad' }] }, /no row has "squad", the group-by/],
    'a row-key in no row': [{ rowKey: 'ID' }, /no row has "ID", the row-key.*mean "id"/],
    'a rowKey that makes an array': [{ rowKey: ({ id, n }) => [id, n] }, /rowKey gives another key/],
    'a rowKey that gives nothing': [{ rowKey: (row) => row.ID }, /rowKey gives no key/],
  };
  for (const [fault, [properties, expected]] of Object.entries(WRONG_PROPERTIES)) {
    it(`is reported: ${fault}`, async () => {
      const t = await mount('', '', { data, ...properties });
      expect(t.messages.filter((message) => expected.test(message))).to.have.length(1, t.messages.join('\n'));
      expect(t.table.rowCount).to.equal(3);
    });
  }

  it('is reported: a misspelt attribute of the table', () =>
    expectOneError(mount('pagesize="2"', columns('n'), { data }), /the table has "pagesize".*mean "page-size"/));

  it('is reported: a misspelt attribute of a column', () =>
    expectOneError(mount('', columns('field="n" filtrable="yes"'), { data }), /"filtrable".*mean "filterable"/));

  it('is reported: a validator that answers true', async () => {
    const t = await mount('', '', { data, ...column({ editable: true, validator: (name) => name.length > 0 }) });
    await click(t.cell(0));
    await press('F2');
    await type('x');
    await press('Enter');
    expect(t.messages.join()).to.match(/validator of column "name" is ignored/);
  });

  it('is not reported for the app’s own names, nor for a field that is rare, null, or yet to be filled', async () => {
    const rows = [...makeRows(5000).map((row) => ({ ...row, boss: null })), { id: -1, note: 'rare' }];
    const models = [
      { field: 'note', id: 4, meta: {}, title: 'Note' },
      { field: 'boss.name' },
      { field: 'remark', editable: true },
      { field: 'actions', renderer: () => 'Open' },
    ];
    const t = await mount('id="rows" lang="en" data-test="x" row-key="id"', '', { data: [], columns: models });
    await t.set({ data: rows });
    expect(t.messages).to.eql([]);
  });
});
