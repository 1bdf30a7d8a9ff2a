import { expect } from '@open-wc/testing';
import { click, until } from '../../../support/user.js';
import { columns, makeRows, mount } from '../../harness.js';
import { tableOf } from '../inner-table/markup.js';

const FIELD = 'name="ids" row-key="id" selection-mode="multiple"';
const inForm = (table) => `<form><button type="reset">Reset</button><fieldset>${table}</fieldset></form>`;

async function mountField(attributes = FIELD, children = columns('field="name" sortable'), data = makeRows(50)) {
  const t = await mount(attributes, children, data ? { data } : {}, inForm);
  const form = t.page.querySelector('form');
  return { t, form, sent: () => [...new FormData(form)].map((entry) => entry.join('=')) };
}

describe('a table in a form', () => {
  it('submits the key of each selected row, even one that a filter hides, until it leaves the data', async () => {
    const { t, form, sent } = await mountField();
    expect(sent()).to.eql([]);
    await click(t.cell(3));
    await click(t.cell(0));
    await t.set({ filterValue: 'row 4' });
    expect([sent(), t.table.value]).to.eql([
      ['ids=0', 'ids=3'],
      ['0', '3'],
    ]);
    expect(form.elements.ids === t.table && t.table.form === form).to.equal(true);
    await t.set({ data: makeRows(2) });
    expect([sent(), t.errors]).to.eql([['ids=0'], []]);
  });

  it('submits every key after Select all on a lazy table, not only those that were loaded', async () => {
    const all = makeRows(1000);
    const dataSource = async ({ offset, limit }) => ({ rows: all.slice(offset, offset + limit), total: all.length });
    const t = await mount(`${FIELD} lazy-selection`, columns('name'), { dataSource }, inForm);
    await click(t.$('[role=columnheader] input'));
    await t.table.updateComplete;
    expect(new FormData(t.table.form).getAll('ids')).to.eql(all.map(({ id }) => String(id)));
  });

  it('belongs to the form that its form attribute names', async () => {
    const beside = (table) => `<form id="other"></form>${table}`;
    const t = await mount(`${FIELD} form="other"`, columns('name'), { data: makeRows(3) }, beside);
    await click(t.cell(2));
    expect(new FormData(t.page.querySelector('form')).getAll('ids')).to.eql(['2']);
  });

  it('is invalid while required and empty, and is valid by the time that it fires change', async () => {
    const { t, form } = await mountField(`${FIELD} required`);
    expect([form.checkValidity(), t.table.validity.valueMissing]).to.eql([false, true]);
    expect([form.reportValidity(), t.table.validationMessage]).to.eql([false, 'Select a row.']);
    const atChange = [];
    form.addEventListener('change', () => atChange.push(form.checkValidity()));
    await click(t.cell(1));
    await click(t.cell(1));
    expect(atChange).to.eql([true, false]);
    await t.set({ required: false });
    expect(form.checkValidity()).to.equal(true);
  });

  it('goes back to no rows at a reset, or to those of its markup', async () => {
    const { t, form, sent } = await mountField();
    await click(t.cell(1));
    await click(form.querySelector('button'));
    expect([sent(), t.$('[aria-selected=true]')]).to.eql([[], null]);
    t.table.setAttribute('selected-rows', '[{"id":2}]');
    await click(t.cell(4));
    form.reset();
    expect(sent()).to.eql(['ids=2']);
  });

  it('takes keys and the first selection from an inner table', async () => {
    const markup = tableOf(
      ['Name'],
      [
        ['data-key="a"', 'A'],
        ['data-key="b" data-selected', 'B'],
      ],
    );
    const { t, form, sent } = await mountField('name="ids" selection-mode="single"', markup, null);
    expect(sent()).to.eql(['ids=b']);
    await click(t.cell(0));
    expect(sent()).to.eql(['ids=a']);
    form.reset();
    expect([sent(), t.errors]).to.eql([['ids=b'], []]);
  });

  it('says so when its rows have no keys, and submits no made-up ones', async () => {
    const { t, sent } = await mountField('selection-mode="multiple"', tableOf(['Name'], [['', 'A']]), null);
    await t.set({ name: 'ids' });
    await until(() => t.messages.length);
    await click(t.cell(0));
    expect([sent(), t.messages.length]).to.eql([[], 1]);
    expect(t.messages[0]).to.match(/no keys to submit. Set row-key/);
  });

  it('submits nothing from a disabled fieldset, where it can still be sorted', async () => {
    const { t, form, sent } = await mountField();
    await click(t.cell(1));
    form.querySelector('fieldset').disabled = true;
    await click(t.header('Name'));
    expect([sent(), t.table.sort.length]).to.eql([[], 1]);
  });

  it('leaves its form alone when it has no name', async () => {
    const { t, form, sent } = await mountField('row-key="id" selection-mode="multiple"');
    const changes = [];
    form.addEventListener('change', (event) => changes.push(event));
    await click(t.cell(1));
    form.reset();
    expect([sent(), changes, t.table.selectedRows.length]).to.eql([[], [], 1]);
  });
});
