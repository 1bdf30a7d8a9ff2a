import { expect } from '@open-wc/testing';
import { click, focused, press, record, type, until } from '../../../support/user.js';
import { mount } from '../../harness.js';

const FLAT = [
  { id: 3, up: 2, name: 'rye', size: 1 },
  { id: 1, name: 'food' },
  { id: 2, up: 1, name: 'bread' },
  { id: 4, up: 2, name: 'wheat', size: 2 },
  { id: 5, up: 1, name: 'apple', size: 4 },
  { id: 6, up: 77, name: 'stray', size: 8 },
];
const COLUMNS = [
  { field: 'name', sortable: true },
  { field: 'size', aggregate: 'sum', editable: true },
];
const mountTree = (attributes = '', more = {}) =>
  mount(`row-key="id" parent-key="up" ${attributes}`, '', { data: FLAT, columns: COLUMNS, ...more });
const toggle = (t, index) => t.rowAt(index).querySelector('.toggle');
const ids = (rows) => rows.map(({ id }) => id);
const lines = (t) => t.lines().map((line) => line.replace(/^\|/, ''));

describe('a tree', () => {
  it('starts folded, opens from its toggles, rolls totals up, and says what it is', async () => {
    const t = await mountTree();
    const events = record(t.table, 'ace-expand');
    expect([t.$('#grid').role, t.lines(), t.table.totals]).to.eql(['treegrid', ['food|7', 'stray|8'], { size: 15 }]);
    await click(toggle(t, 0));
    await click(toggle(t, 1));
    expect(t.lines()).to.eql(['food|7', 'bread|3', 'rye|1', 'wheat|2', 'apple|4', 'stray|8']);
    const { ariaLevel, ariaPosInSet, ariaSetSize, ariaExpanded } = t.rowAt(1);
    expect([ariaLevel, ariaPosInSet, ariaSetSize, ariaExpanded, t.rowAt(2).ariaExpanded]).to.eql([
      '2',
      '1',
      '2',
      'true',
      null,
    ]);
    expect([
      ids(t.table.expandedRows),
      ids(t.table.viewRows),
      events.map(({ row, expanded }) => [row.id, expanded]),
    ]).to.eql([
      [1, 2],
      [1, 2, 3, 4, 5, 6],
      [
        [1, true],
        [2, true],
      ],
    ]);
    expect(await t.table.toCSV()).to.equal(
      'Name,Size food,7 bread,3 rye,1 wheat,2 apple,4 stray,8'.replaceAll(' ', '\r\n'),
    );
    await t.set({ parentKey: undefined });
    expect([t.$('#grid').role, t.$('.toggle'), t.$('[aria-level]'), t.texts(1)[1]]).to.eql(['grid', null, null, '']);
  });

  it('takes the keys of a tree grid', async () => {
    const t = await mountTree();
    await click(t.cell(0));
    await press('ArrowRight', 'ArrowDown', 'Enter', 'ArrowDown');
    expect(focused().textContent).to.equal('rye');
    await press('ArrowLeft', 'ArrowLeft');
    expect([focused().textContent, t.texts()]).to.eql(['bread', ['food', 'bread', 'apple', 'stray']]);
  });

  it('sorts parents by their totals at any place in the sort, and settles their ties by the next column', async () => {
    const data = [...FLAT, { id: 7, name: 'tea', size: 7 }, { id: 8, name: 'ale', size: 7 }].map((row) => ({
      ...row,
      shop: 'A',
    }));
    const t = await mountTree('', { data, columns: [...COLUMNS, { field: 'shop' }] });
    await t.set({ sort: ['shop', 'size', 'name'].map((column) => ({ column, direction: 'asc' })) });
    expect(t.lines()).to.eql(['ale|7|A', 'food|7|A', 'tea|7|A', 'stray|8|A']);
  });

  it('sorts siblings, opens the way to matches, and brings back what was open, in new data too', async () => {
    const t = await mountTree('searchable', { expandedRows: [{ id: 1 }] });
    await click(t.header('Name'));
    expect(t.texts()).to.eql(['food', 'apple', 'bread', 'stray']);
    await t.set({ filterValue: 'whe' });
    expect([t.lines(), t.table.totals]).to.eql([['food|2', 'bread|2', 'wheat|2'], { size: 2 }]);
    await t.set({ filterValue: '', data: structuredClone(FLAT) });
    expect(t.texts()).to.eql(['food', 'apple', 'bread', 'stray']);
    const { state } = t.table;
    t.table.expandAll();
    await t.set();
    expect(t.texts()).to.have.length(6);
    await t.set({ state });
    expect(t.texts()).to.have.length(4);
  });

  it('selects a parent with its descendants, and shows a mixed state', async () => {
    const t = await mountTree('selection-mode="multiple"');
    const box = (index) => t.rowAt(index).querySelector('input');
    await click(box(0));
    expect(ids(t.table.selectedRows).sort()).to.eql([1, 2, 3, 4, 5]);
    await click(toggle(t, 0));
    await click(box(2));
    expect([ids(t.table.selectedRows).sort(), box(0).indeterminate, box(1).checked]).to.eql([[2, 3, 4], true, true]);
    await press('Control+a');
    expect(t.table.selectedRows).to.have.length(6);
  });

  it('moves a node for an update, and shows its messages', async () => {
    const t = await mountTree('', { expandedRows: FLAT, conditionalRows: [{ showWhen: '$messages' }] });
    t.table.updateRows([{ ...FLAT[3], up: 6 }]);
    t.table.setMessages(FLAT[3], ['Moved']);
    await t.set();
    expect(t.lines()).to.eql(['food|5', 'bread|1', 'rye|1', 'apple|4', 'stray|8', 'wheat|2', '[Moved]']);
    expect(t.table.contextOf(t.cell(5))).to.include({ index: 5, value: 'wheat' });
  });

  it('edits a nested row with no row-key, and gives nested data back', async () => {
    const data = [
      { name: 'food', items: [{ name: 'bread', items: [{ name: 'rye', size: 1 }] }] },
      { name: 'other', size: 5 },
    ];
    const before = structuredClone(data);
    const t = await mount('children-key="items"', '', { data, columns: COLUMNS });
    await click(toggle(t, 0));
    await click(toggle(t, 1));
    await click(t.cell(2, 1));
    await press('Enter');
    await type('9');
    await press('Enter');
    await t.set();
    expect(t.lines()).to.eql(['food|9', 'bread|9', 'rye|9', 'other|5']);
    expect([t.table.data[0].items[0].items[0].size, t.table.data[1] === data[1], data]).to.eql([9, true, before]);
    await t.set({ columns: undefined });
    expect(t.headers).to.eql(['Name', 'Size']);
  });

  for (const shape of ['parent-key="up"', 'children-key="items"']) {
    it(`fetches a branch when it opens, and again after a failure, with ${shape}`, async () => {
      const calls = [];
      const loadChildren = (row, signal) =>
        new Promise((resolve, reject) => calls.push({ row, signal, resolve, reject }));
      const data = [
        { id: 1, name: 'root', more: true },
        { id: 2, name: 'leaf' },
      ];
      const t = await mount(`row-key="id" ${shape} has-children="more"`, '', {
        data,
        columns: [{ field: 'name' }],
        loadChildren,
      });
      await click(toggle(t, 0));
      expect([lines(t), toggle(t, 1)]).to.eql([['root', '[Loading…]', 'leaf'], null]);
      await click(toggle(t, 0));
      await click(toggle(t, 0));
      calls[1].reject(new Error('Offline'));
      await t.set();
      expect([calls[0].signal.aborted, t.messages.length]).to.eql([true, 1]);
      expect(t.$('[part~=branch-error]').textContent).to.contain('Offline');
      await click(t.$('[part~=branch-error] button'));
      calls[2].resolve([{ id: 3, name: 'child' }]);
      await until(() => t.lines().join() === 'root,child,leaf');
      await t.set({ data: [...data] });
      expect([t.lines(), calls.length]).to.eql([['root', 'child', 'leaf'], 3]);
    });
  }

  it('says what it does not go with', async () => {
    const t = await mountTree('group-by="name" pivot-by="size"', { conditionalRows: [{ condition: 'expanded' }] });
    await t.set({ rowKey: undefined });
    const expected = ['cannot be grouped', 'no detail rows', 'cannot be pivoted', 'Set row-key'];
    expect(expected.filter((text) => !t.messages.some((message) => message.includes(text)))).to.eql([]);
  });
});
