import { expect } from '@open-wc/testing';
import { cdp, centerOf, click, focused, itInChromium, press, record, type, until } from '../../../support/user.js';
import { columns, makeRows, mount } from '../../harness.js';

const EDITABLE = columns('field="name" editable', 'field="n" editable');
const SELECTABLE = 'row-key="id" selection-mode="single"';
const sort = [{ column: 'name', direction: 'asc' }];
const selected = (t) => t.table.selectedRows.map(({ id }) => id);

async function edit(t, index, column, text) {
  await click(t.cell(index, column));
  await press('F2');
  await type(text);
}

async function doubleClick(element) {
  const [x, y] = centerOf(element);
  const events = [1, 2].flatMap((clickCount) =>
    ['mousePressed', 'mouseReleased'].map((type) => ({ type, clickCount })),
  );
  // Sent together, so that a slow machine cannot put a pause between the two clicks.
  await Promise.all(events.map((event) => cdp('Input.dispatchMouseEvent', { ...event, x, y, button: 'left' })));
}

describe('a press that ends an edit, and so moves the rows', () => {
  itInChromium('double click', 'opens the row that was double-clicked', async () => {
    const t = await mount('row-key="id"', EDITABLE, { data: makeRows(8), sort });
    await edit(t, 0, 0, 'zz');
    await doubleClick(t.cell(3));
    await until(() => t.$('[part=editor]')?.value.startsWith('row'));
    expect([focused().value, t.table.data[0].name]).to.eql(['row 3', 'zz']);
  });

  it('selects the row that was pressed, and then puts the rows in order', async () => {
    const t = await mount(SELECTABLE, EDITABLE, { data: makeRows(5), sort });
    await edit(t, 0, 0, 'zz');
    await click(t.cell(3));
    expect(selected(t)).to.eql([3]);
    await until(() => t.texts().join() === 'row 1,row 2,row 3,row 4,zz');
  });

  it('selects the row that was pressed, though a refusal appears above it', async () => {
    const t = await mount(SELECTABLE, EDITABLE, { data: makeRows(5) });
    await edit(t, 0, 1, 'x');
    await click(t.cell(3));
    expect(selected(t)).to.eql([3]);
    await until(() => t.lines()[1].includes('Enter a number'));
  });

  it('selects the row that was pressed, though a refusal above it goes', async () => {
    const t = await mount(SELECTABLE, EDITABLE, { data: makeRows(5) });
    await edit(t, 0, 1, 'x');
    await press('Enter', 'Backspace');
    await type('0');
    await click(t.cell(3));
    expect(selected(t)).to.eql([3]);
    await until(() => !t.extraRows().length);
  });

  it('reaches a button under the table, though the app answers the edit with a message', async () => {
    const children = `${EDITABLE}<ace-row show-when="$messages"><template>{$messages}</template></ace-row>`;
    const t = await mount('row-key="id"', children, { data: makeRows(2) }, (table) => `${table}<button>Save</button>`);
    const button = t.page.querySelector('button');
    const clicks = record(button, 'click');
    t.table.style.height = '';
    t.table.addEventListener('ace-edit', ({ detail }) => t.table.setMessages(detail.newRow, ['Not saved yet']));
    await edit(t, 0, 0, 'x');
    await click(button);
    expect(clicks).to.have.length(1);
    await until(() => t.lines()[1] === '[Not saved yet]');
  });
});
