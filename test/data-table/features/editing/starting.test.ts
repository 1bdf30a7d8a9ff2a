import { expect } from '@open-wc/testing';
import { cdp, click, focused, itInChromium, press, type, until } from '../../../support/user.js';
import { columns, makeRows, mount } from '../../harness.js';
import { editor } from './harness.js';

const EDITABLE = columns('field="name" editable', 'team', 'field="n" editable');
const compose = (text) =>
  cdp('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length });

describe('starting an edit', () => {
  it('replaces a cell’s value with what is typed on it, and goes on with the arrows', async () => {
    const t = await mount('', EDITABLE, { data: makeRows(3) });
    await click(t.cell(0));
    await type('a b');
    await press('ArrowDown', 'Backspace', 'Enter', 'ArrowRight');
    await type('x');
    await press('ArrowRight');
    await type('-5');
    await press('Enter');
    expect(t.lines()).to.eql(['a b|red|0', '|green|-5', 'row 2|blue|2']);
  });

  it('reads a typed day in the order of its column, whatever that of the browser', async () => {
    const days = columns('field="day" editable date-order="dmy"', 'field="iso" editable');
    const data = [{ day: '06.03.2024', iso: '2024-03-06' }];
    const t = await mount('lang="de"', days, { data });
    await click(t.cell(0));
    await type('09.03.2024');
    await press('Enter', 'ArrowRight');
    await type('9.3.2024');
    await press('Enter');
    expect(t.table.data).to.eql([{ day: '09.03.2024', iso: '2024-03-09' }]);
    await press('ArrowLeft', 'F2');
    await type('10.03.2024');
    await press('Enter');
    expect(t.table.data[0].day).to.equal('10.03.2024');
  });

  it('leaves Space to the selection, and shortcuts to the browser', async () => {
    const t = await mount('selection-mode="multiple"', EDITABLE, { data: makeRows(2) });
    await click(t.cell(0));
    await press('ArrowDown', 'Space', 'Delete', 'Control+b');
    expect([t.table.selectedRows.length, editor(t), t.cell(1).innerHTML]).to.eql([2, null, 'row 1']);
  });

  itInChromium('input method', 'takes what an input method composes, and nothing if that is given up', async () => {
    const t = await mount('', EDITABLE, { data: makeRows(2) });
    await click(t.cell(0));
    await compose('k');
    await compose('');
    expect([editor(t), t.cell(0).innerHTML]).to.eql([null, 'row 0']);
    await press('ArrowDown');
    await until(() => t.cell(1).isContentEditable);
    for (const text of ['t', 'と', 'とうきょう']) await compose(text);
    expect(t.$('.composing').textContent).to.contain('とうきょう');
    await cdp('Input.insertText', { text: '東京' });
    await compose('と');
    await cdp('Input.insertText', { text: '都' });
    await press('Enter');
    expect([t.table.data[1].name, t.cell(1).innerHTML]).to.eql(['東京都', '東京都']);
  });

  it('opens only the cells that a function allows, and Tab passes over the others', async () => {
    const t = await mount('', EDITABLE, { data: makeRows(3) });
    for (const column of t.table.querySelectorAll('[field=name], [field=n]')) column.editable = (row) => row.id !== 1;
    await click(t.cell(1));
    await type('x');
    await press('F2');
    expect(editor(t)).to.equal(null);
    await press('ArrowUp', 'F2', 'Tab', 'Tab');
    expect([editor(t).value, t.messages]).to.eql(['row 2', []]);
  });

  it('opens a cell for the app, by key and on another page', async () => {
    const t = await mount('row-key="id" page-size="100"', EDITABLE, { data: makeRows(300) });
    t.table.startEdit({ id: 250 }, 'n');
    await t.set();
    expect([t.table.page, focused().value, t.inSight(editor(t))]).to.eql([3, '250', true]);
  });

  it('tells the app why it opened nothing', async () => {
    const t = await mount('', EDITABLE, { data: makeRows(2), filterValue: 'red' });
    const [shown, hidden] = t.table.data;
    for (const [row, column, reason] of [
      [shown, 'team', /not editable/],
      [shown, 'nmae', /no column named "nmae"/],
      [hidden, 'name', /not in the view/],
      [0, 'name', /give it a row/],
    ]) {
      t.table.startEdit(row, column);
      await t.set();
      expect([editor(t), t.messages.at(-1)]).to.satisfy(([open, message]) => !open && reason.test(message));
    }
  });

  it('puts a refusal beneath its own cell', async () => {
    const t = await mount('', columns('name', 'field="n" editable width="300"', 'team'), { data: makeRows(1) });
    await click(t.cell(0, 1));
    await type('x');
    await press('Enter');
    const [message, cell] = [t.extraRows()[0].querySelector('span'), t.cell(0, 1)].map((e) =>
      e.getBoundingClientRect(),
    );
    expect(message.left).to.be.closeTo(cell.left + 12, 2);
  });
});
