import { expect } from '@open-wc/testing';
import { click } from '../../../support/user.js';
import { columns, makeRows, mount } from '../../harness.js';

it('says how many rows there are, meet the filters, and are selected', async () => {
  const t = await mount('status-bar selection-mode="multiple"', columns('name', 'n'), { data: makeRows(10_000) });
  const status = () => t.$('[part=status-bar]').textContent.trim();
  expect(status()).to.equal('10,000 rows');
  await t.set({ filters: { n: { max: 1203 } } });
  await click(t.cell(0));
  await click(t.cell(2), 'Shift');
  expect(status()).to.equal('1,204 of 10,000 rows, 3 selected');
  await t.set({ filters: {}, data: makeRows(1) });
  expect(status()).to.equal('1 row');
});
