import { expect } from '@open-wc/testing';
import { click, focused, press, record, type, until } from '../../../support/user.js';
import { makeRows, mount } from '../../harness.js';
import { editor } from './harness.js';

const STATES = [
  { value: 0, label: 'Open' },
  { value: 1, label: 'Closed' },
  { value: 2, label: 'Cancelled' },
];
const withColumn = (model, data = makeRows(2)) =>
  mount('', '', { data, columns: [{ editable: true, ...model }, { field: 'id' }] });
const listed = (t) => [...editor(t).options].map(({ text }) => text);

describe('a list as the editor', () => {
  it('shows and searches labels, finds one by its first letters, and writes its value', async () => {
    const t = await withColumn({ field: 'n', editOptions: STATES });
    await click(t.cell(0));
    await type('ca');
    expect(listed(t)).to.eql(['', 'Open', 'Closed', 'Cancelled']);
    await press('Enter');
    expect([t.table.data[0].n, t.texts()]).to.eql([2, ['Cancelled', 'Closed']]);
    await t.set({ filterValue: 'clos' });
    expect([t.texts(), await t.table.toCSV()]).to.satisfy(
      ([texts, csv]) => `${texts}` === 'Closed' && /Closed/.test(csv),
    );
  });

  it('steps through the labels of a repeated letter, and refuses letters that start none', async () => {
    const t = await withColumn({ field: 'n', editOptions: STATES });
    await click(t.cell(0));
    await type('cc');
    await press('Enter');
    expect(t.texts()).to.eql(['Cancelled', 'Closed']);
    await type('ox');
    await press('Enter');
    expect([t.table.data[0].n, t.table.getMessages(t.table.data[0]).length]).to.eql([2, 1]);
  });

  it('takes its options from an attribute, and keeps a value that is not among them', async () => {
    const children = `<ace-column field="team" editable required edit-options='["green","blue"]'></ace-column>`;
    const t = await mount('', children, { data: makeRows(1) });
    const edits = record(t.table, 'ace-edit');
    await click(t.cell(0));
    await press('F2');
    expect(listed(t)).to.eql(['red', 'green', 'blue']);
    await press('Enter');
    expect([edits, editor(t)]).to.eql([[], null]);
  });

  it('waits for a row’s async options, with what was typed meanwhile, and shows their labels', async () => {
    let opened = Promise.resolve();
    const editOptions = ({ id }) => opened.then(() => STATES.map(({ value, label }) => ({ value, label: label + id })));
    const t = await withColumn({ field: 'n', editOptions });
    await until(() => `${t.texts()}` === 'Open0,Closed1');
    let open;
    opened = new Promise((resolve) => (open = resolve));
    await click(t.cell(1));
    await type('ca');
    await press('Enter');
    open();
    await until(() => t.texts()[1] === 'Cancelled1');
    expect(t.table.data[1].n).to.equal(2);
  });

  it('says so when its options cannot be had', async () => {
    const t = await withColumn({ field: 'n', editOptions: () => Promise.reject(new Error('offline')) });
    t.table.startEdit(t.table.data[0], 'n');
    await until(() => t.$('[part=error]')?.textContent.includes('offline'));
  });
});

describe('a textarea as the editor', () => {
  it('breaks lines with Shift+Enter and Alt+Enter, as the old value did', async () => {
    const t = await withColumn({ field: 'note', editor: 'textarea' }, [{ note: 'a\r\nb' }]);
    await click(t.cell(0));
    await type('x');
    await press('Shift+Enter', 'y', 'Alt+Enter', 'z');
    expect(editor(t).clientHeight).to.be.above(70);
    await press('Enter');
    expect(t.table.data[0].note).to.equal('x\r\ny\r\nz');
  });
});

describe('an editor of the app’s own', () => {
  const element = (tag, properties) => Object.assign(document.createElement(tag), properties);

  it('is named, gets what is typed, and has its value read and checked like any other', async () => {
    const validator = (n) => (n > 9 ? 'Too many.' : undefined);
    const t = await withColumn({ field: 'n', validator, editor: (_, { value }) => element('input', { value }) });
    await click(t.cell(1));
    await type('12');
    await press('Enter');
    expect([t.lines()[2], focused().ariaLabel, focused().ariaInvalid]).to.eql(['[Too many.]', 'N', 'true']);
    await press('Backspace');
    await type('.5');
    await click(t.cell(0, 1));
    expect([t.table.data[1].n, t.table.querySelector('input')]).to.eql([1.5, null]);
  });

  it('keeps Tab among its own controls, and commits a list', async () => {
    const own = (_, { value, commit, cancel }) => {
      const box = element('div');
      box.append(element('button', { onclick: cancel }), element('button', { onclick: () => commit([...value, 'b']) }));
      return box;
    };
    const t = await withColumn({ field: 'tags', editor: own }, [{ tags: ['a'] }]);
    await click(t.cell(0));
    await press('Enter', 'Enter');
    expect(editor(t)).to.equal(null);
    await press('Enter', 'Tab', 'Enter');
    expect([t.table.data[0].tags, focused()]).to.eql([['a', 'b'], t.cell(0)]);
  });

  it('is reported if it throws, and leaves the cell as it was', async () => {
    const t = await withColumn({ field: 'name', editor: (row) => row.no.such });
    await click(t.cell(0));
    await press('F2');
    expect([editor(t), t.texts()[0]]).to.eql([null, 'row 0']);
    expect(t.messages.join()).to.match(/(the editor of column "name"|its React content) failed/);
  });
});
