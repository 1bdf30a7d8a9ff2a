import { expect } from '@open-wc/testing';
import { click } from '../../../support/user.js';
import { makeRows, slowAt } from '../../harness.js';
import { mountRanges } from '../ranges/harness.js';

it('gives a range’s sum, average and count, in its columns’ format', async () => {
  const data = [0.1, 0.2, null, 1200].map((cost, id) => ({ id, name: `row ${id}`, cost }));
  const format = { style: 'currency', currency: 'USD' };
  const t = await mountRanges(
    'status-bar',
    { data, columns: [{ field: 'name' }, { field: 'cost', format }, { field: 'id' }] },
    '',
  );
  await click(t.cell(0, 0));
  expect(t.figures()).to.eql([]);
  await t.press('Control+Shift+ArrowDown');
  expect(t.figures()).to.eql(['Count: 4']);
  await t.press('Shift+ArrowRight');
  expect(t.figures()).to.eql(['Sum: $1,200.30', 'Average: $400.10', 'Count: 7']);
  await t.press('Shift+ArrowRight');
  expect(t.figures()).to.eql(['Sum: 1,206.3', 'Average: 172.33', 'Count: 11']);
});

it('leaves the page free while it sums, and shows no old figures meanwhile', async () => {
  const seen = [];
  const slow = slowAt(500);
  const formatter = (_, { id }) => {
    if (id === 500) setTimeout(() => seen.push(t.figures()));
    return slow(id % 500 ? id : 500);
  };
  const t = await mountRanges(
    'status-bar',
    { data: makeRows(3000), columns: [{ field: 'n' }, { name: 'slow', formatter }] },
    '',
  );
  await t.set({ selectedRange: { from: 1, to: 2, columns: ['n'] } });
  expect(t.figures()[0]).to.equal('Sum: 3');
  await t.set({ selectedRange: { from: 0, to: 2999, columns: ['n', 'slow'] } });
  expect(seen.at(-1)).to.eql([]);
  expect(t.figures()).to.eql(['Sum: 4,498,500', 'Average: 1,499.5', 'Count: 6,000']);
});
