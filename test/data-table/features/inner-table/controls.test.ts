import { expect } from '@open-wc/testing';
import { click, focused, type, until } from '../../../support/user.js';
import { mount } from '../../harness.js';
import { range, tableOf } from './markup.js';

const IDS = range(100);
const ROWS = IDS.map((id) => [
  `data-id="${id}"`,
  `Item ${id}`,
  `<input type="hidden" name="id[]" value="${id}"><button type="button">Open</button>`,
  `<input name="count[]" value="${id}" aria-label="Count" required size="4">`,
]);
const inForm = (table) =>
  `<form onsubmit="return false"><button id="send">Send</button>${table}<input name="id[]" value="last"></form>`;

async function mountOrder(attributes = '') {
  const t = await mount(attributes, tableOf(['Item', '<th data-hidden="false">Open</th>', 'Count'], ROWS), {}, inForm);
  const form = t.page.querySelector('form');
  const entries = () => [...new FormData(form)].map((entry) => entry.join('='));
  return { t, form, entries, countAt: (index) => t.content(t.cell(index, 2)).querySelector('input') };
}

const expected = (counts = {}) => [...IDS.flatMap((id) => [`id[]=${id}`, `count[]=${counts[id] ?? id}`]), 'id[]=last'];

describe('the controls of an inner table', () => {
  it('are the server’s own nodes, whose listeners work and find their row, wherever it has been', async () => {
    const { t } = await mountOrder();
    const opened = [];
    for (const button of t.table.querySelectorAll('button')) {
      button.addEventListener('click', () => opened.push(button.closest('tr').dataset.id));
    }
    for (const index of [90, 1]) {
      t.table.scrollToRow(index);
      await t.table.updateComplete;
      await click(t.content(t.cell(index, 1)).querySelector('button'));
    }
    expect([opened, t.table.querySelectorAll('button').length]).to.eql([['90', '1'], 100]);
  });

  it('are each submitted once, in the markup’s order, whatever is sorted, filtered, hidden or in sight', async () => {
    const { t, entries, countAt } = await mountOrder();
    expect(entries()).to.eql(expected());
    await click(countAt(2));
    countAt(2).select();
    await type('77');
    await t.set({ sort: [{ column: 'Count', direction: 'desc' }], filters: { Item: { value: '5' } } });
    expect(entries()).to.eql(expected({ 2: 77 }));
    await t.set({ filters: {}, state: { version: 1, columns: [{ name: 'Open', hidden: true }] } });
    await t.scrollTo(1500);
    expect([entries(), t.errors]).to.eql([expected({ 2: 77 }), []]);
  });

  it('are those of the new table alone once it is replaced, though the user typed in a row that is filtered out', async () => {
    const { t, entries, countAt } = await mountOrder();
    await click(countAt(0));
    await type('1');
    await t.set({ filters: { Item: { value: '5' } } });
    t.table.querySelector('table').outerHTML = tableOf(['Item', 'Open', 'Count'], ROWS);
    await t.set();
    expect(entries()).to.eql(expected());
  });

  for (const [how, copyOf] of Object.entries({
    'as nodes': (form) => form.cloneNode(true),
    'as HTML': (form) => document.createRange().createContextualFragment(form.outerHTML).firstChild,
  })) {
    it(`are all there, once, in a page that was saved ${how}`, async () => {
      const { t, form } = await mountOrder();
      await t.scrollTo(1000);
      const copy = copyOf(form);
      form.replaceWith(copy);
      const table = copy.querySelector('ace-data-table');
      await table.updateComplete;
      expect([...new FormData(copy)].map((entry) => entry.join('='))).to.eql(expected());
      expect(table.data.map(({ Count }) => Number(Count))).to.eql(IDS);
    });
  }

  it('stay with a form that is inside the element', async () => {
    const t = await mount('', `<form>${tableOf(['Item', 'Open', 'Count'], ROWS)}</form>`);
    const counts = new FormData(t.table.querySelector('form')).getAll('count[]');
    expect(counts).to.eql(IDS.map(String));
  });

  it('bring the first invalid one into sight when the user submits, and not when a script only asks', async () => {
    const { t, form } = await mountOrder('page-size="20"');
    const [first, second] = ['75', '90'].map((id) => t.table.querySelector(`[data-id='${id}'] [required]`));
    first.value = second.value = '';
    expect(form.checkValidity()).to.equal(false);
    await t.set();
    expect(t.table.page).to.equal(1);
    await click(form.querySelector('#send'));
    await until(() => focused() === first);
    expect([t.table.page, t.inSight(first)]).to.eql([4, true]);
  });

  it('say which row is invalid where a filter hides it', async () => {
    const { t, form } = await mountOrder();
    t.table.querySelector(`[data-id='75'] [required]`).value = '';
    await t.set({ filters: { Item: { value: 'Item 1' } } });
    await click(form.querySelector('#send'));
    expect((await until(() => t.$('[part=error]'))).textContent).to.contain('The row “Item 75” is not shown');
  });
});
