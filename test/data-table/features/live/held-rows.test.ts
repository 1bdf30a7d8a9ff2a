import { expect } from '@open-wc/testing';
import { sendMouse } from '@web/test-runner-commands';
import {
  cdp,
  centerOf,
  click,
  focused,
  hover,
  itInChromium,
  press,
  record,
  type,
  until,
} from '../../../support/user.js';
import { makeRows, mount, top } from '../../harness.js';

const EDITABLE = [{ field: 'name', editable: true }, { field: 'n' }];
const mountSorted = (attributes = '', columns = EDITABLE) =>
  mount(`row-key="id" ${attributes}`, '', { data: makeRows(500), columns, sort: [{ column: 'n', direction: 'asc' }] });

async function reprice(t, id, n) {
  t.table.updateRows([{ ...t.table.data.find((row) => row.id === id), n }]);
  await t.set();
}

async function edit(t, index, text) {
  await click(t.cell(index));
  await press('Enter');
  await type(text);
}

describe('rows under the user’s hand', () => {
  for (const scrollTop of [0, 3610]) {
    it(`keeps a row that is being edited in its place, with fresh values, scrolled to ${scrollTop}`, async () => {
      const t = await mountSorted();
      await t.scrollTo(scrollTop);
      const id = t.indexOf(t.firstInSight()) + 3;
      const edits = record(t.table, 'ace-edit');
      await edit(t, id, 'mine');
      const editor = focused();
      const place = top(editor);
      for (const n of [9000, -5, 450.5]) {
        await reprice(t, id, n);
        await reprice(t, id - 1, n + 1);
        expect([focused(), top(editor), editor.closest('[role=row]').lastElementChild.textContent]).to.eql([
          editor,
          place,
          `${n}`,
        ]);
        expect(new Set(t.texts(1)).size).to.equal(t.rows().length);
      }
      await press('Enter');
      await t.set();
      expect(edits[0].newRow).to.include({ id, name: 'mine', n: 450.5 });
      expect([t.table.contextOf(focused()).index, t.inSight(focused())]).to.eql([449, true]);
      expect(t.texts(1).map(Number)).to.eql(
        t
          .texts(1)
          .map(Number)
          .sort((a, b) => a - b),
      );
    });
  }

  it('keeps an edit open when new values filter its row out or put it on another page', async () => {
    const t = await mountSorted('page-size="3"');
    await t.set({ filters: { n: { max: 100 } } });
    await edit(t, 1, 'mine');
    await reprice(t, 1, 50.5);
    expect(t.texts(1)).to.eql(['0', '50.5', '2', '3']);
    await reprice(t, 1, 999);
    expect([t.texts(1), t.table.rowCount]).to.eql([['0', '999', '2', '3'], 100]);
    await press('Enter');
    await t.set();
    expect([t.texts(1), t.table.data[1].name, t.messages]).to.eql([['0', '2', '3'], 'mine', []]);
  });

  it('gives a click to the row that was pressed, and moves that when it is let go', async () => {
    const t = await mountSorted('selection-mode="multiple"', [{ field: 'n' }]);
    await hover(t.rowAt(2).querySelector('input'));
    await sendMouse({ type: 'down' });
    await reprice(t, 2, 5.5);
    await reprice(t, 400, -1);
    const held = t.texts().slice(0, 4);
    await sendMouse({ type: 'up' });
    await until(() => t.texts()[2] === '1');
    expect([held, t.table.selectedRows.map(({ id }) => id)]).to.eql([['-1', '0', '5.5', '1'], [2]]);
  });

  itInChromium('touch', 'gives a tap to the row that was touched', async () => {
    const t = await mountSorted('selection-mode="multiple"', [{ field: 'n' }]);
    const [x, y] = centerOf(t.cell(2));
    await cdp('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x, y }] });
    t.table.data = t.table.data.with(2, { id: 2, n: 300.5 });
    await cdp('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await until(() => t.table.selectedRows.length && t.texts()[2] === '3');
    expect(t.table.selectedRows[0].id).to.equal(2);
  });

  it('keeps a row whose menu is open in its place until that closes', async () => {
    const menu =
      '<template><button popovertarget="menu{id}">More</button><div id="menu{id}" popover>{n}</div></template>';
    const t = await mount(
      'row-key="id"',
      `<ace-column field="n"></ace-column><ace-column name="menu">${menu}</ace-column>`,
      {
        data: makeRows(50),
        sort: [{ column: 'n', direction: 'asc' }],
      },
    );
    await click(t.content(t.cell(1, 1)).querySelector('button'));
    await reprice(t, 1, 4.5);
    expect([t.texts().slice(0, 3), t.page.querySelector(':popover-open').textContent]).to.eql([
      ['0', '4.5', '2'],
      '4.5',
    ]);
    await press('Escape');
    await until(() => t.texts()[4] === '4.5');
  });

  it('lets a row move at once for a button in it', async () => {
    const renderer = ({ id }) =>
      Object.assign(document.createElement('button'), { textContent: 'Last', onclick: () => reprice(t, id, 999) });
    const t = await mountSorted('', [...EDITABLE, { name: 'last', renderer }]);
    await click(t.content(t.cell(0, 2)).firstElementChild);
    await t.set();
    expect(t.texts()[0]).to.equal('row 1');
  });
});
