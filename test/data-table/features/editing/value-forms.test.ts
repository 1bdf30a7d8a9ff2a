import { expect } from '@open-wc/testing';
import { click, press, type } from '../../../support/user.js';
import { columns, mount } from '../../harness.js';

/** Opens the first of a column's values, lets `change` work the editor, and gives the value that is written. */
async function edited(attributes, values, change) {
  const t = await mount('', columns(`field="v" editable ${attributes}`), { data: values.map((v) => ({ v })) });
  await click(t.cell(0));
  await press('F2');
  await change(t.$('[part=editor]'));
  await press('Enter');
  expect(t.messages).to.eql([]);
  return t.table.data[0].v;
}

// Each browser takes the keys of a date input in an order of its own.
const picking = (value) => (input) => (input.value = value);

describe('the form of an edited value', () => {
  it('is "no" for "yes"', async () => {
    expect(await edited('type="boolean"', ['yes'], () => press('Space'))).to.equal('no');
  });

  it('is text, with its decimals, for a number held as text', async () => {
    expect(await edited('', ['12.50'], () => type('1,234.5'))).to.equal('1234.50');
  });

  it('keeps digits that a double would round', async () => {
    const change = () => press('End').then(() => type('2'));
    expect(await edited('type="number"', ['12345678901.1234567891'], change)).to.equal('12345678901.12345678912');
  });

  it('keeps a date’s pattern', async () => {
    expect(await edited('date-order="dmy"', ['25/12/2024'], picking('2025-04-03'))).to.equal('03/04/2025');
  });

  it('is typed and kept in the order that the column’s other dates show', async () => {
    const days = ['04/07/2024', '25/12/2024', '26/12/2024'];
    const retype = () => press('Control+a').then(() => type('5/7/2024'));
    expect(await edited('', days, retype)).to.equal('05/07/2024');
  });

  it('keeps a time’s zone', async () => {
    const written = await edited('', ['2024-03-10T14:30:00+05:30'], picking('2025-01-31T09:15'));
    expect(written).to.match(/^2025-\d\d-\d\dT\d\d:\d\d:00\+05:30$/);
    expect(new Date(written)).to.eql(new Date(2025, 0, 31, 9, 15));
  });

  it('is that of the other rows, for a cell that was blank', async () => {
    expect(await edited('type="boolean"', [null, 'No'], () => press('Space'))).to.equal('Yes');
  });
});
