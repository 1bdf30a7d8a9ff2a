import { expect } from '@open-wc/testing';
import { cdp, centerOf, click, focused, itInChromium, press, record, type, until } from '../../../support/user.js';
import { columns, makeRows, mount } from '../../harness.js';

const EDITABLE = columns('field="name" editable required', 'team', 'field="n" editable');
const editor = (t) => t.$('[part=editor]');

async function edit(t, index, column, text) {
  await click(t.cell(index, column));
  await press('F2');
  await type(text);
}

describe('table editing', () => {
  it('writes an edit to a copy of the row, in a new array, and keeps the row’s identity', async () => {
    const data = Object.freeze(makeRows(2).map(Object.freeze));
    const t = await mount('selection-mode="single"', EDITABLE, { data });
    const events = [record(t.table, 'ace-before-edit'), record(t.table, 'ace-edit')];
    await edit(t, 1, 0, 'new');
    await press('Enter');
    const newRow = t.table.data[1];
    expect(events.flat()).to.eql(
      Array(2).fill({ row: data[1], column: 'name', value: 'new', oldValue: 'row 1', newRow }),
    );
    expect([t.table.data[0] === data[0], t.table.selectedRows[0] === newRow, focused().textContent]).to.eql([
      true,
      true,
      'new',
    ]);
  });

  it('cancels on Escape, writes nothing for no change, and obeys a veto', async () => {
    const data = makeRows(1);
    const t = await mount('', EDITABLE, { data });
    await edit(t, 0, 0, 'x');
    await press('Escape', 'Enter', 'Enter');
    t.table.addEventListener('ace-before-edit', (event) => event.preventDefault());
    await press('Enter');
    await type('y');
    await press('Enter');
    expect([t.table.data === data, editor(t), focused().textContent]).to.eql([true, null, 'row 0']);
  });

  it('moves on with Tab, over other columns and into the next row', async () => {
    const t = await mount('lang="de"', EDITABLE, { data: makeRows(2) });
    await edit(t, 0, 0, 'a');
    await press('Tab');
    await type('1.234,5');
    await press('Tab');
    expect(editor(t).value).to.equal('row 1');
    await press('Shift+Tab');
    expect([editor(t).value, t.table.data[0]]).to.eql(['1234,5', { id: 0, name: 'a', team: 'red', n: 1234.5 }]);
  });

  it('commits when the user clicks elsewhere', async () => {
    const t = await mount('', EDITABLE, { data: makeRows(3) });
    await edit(t, 0, 0, 'a');
    await click(t.cell(2, 1));
    expect([t.texts()[0], editor(t)]).to.eql(['a', null]);
  });

  it('fits the editor to a date and to a boolean', async () => {
    const t = await mount('', columns('field="due" editable', 'field="done" editable'), {
      data: [{ due: '2024-03-10', done: false }],
    });
    await edit(t, 0, 0, '');
    expect([editor(t).type, editor(t).value]).to.eql(['date', '2024-03-10']);
    editor(t).value = '2025-01-31';
    await press('Tab', 'Space', 'Enter');
    expect(t.table.data).to.eql([{ due: '2025-01-31', done: true }]);
  });

  it('keeps refused input, and says why in the row beneath', async () => {
    const t = await mount('', EDITABLE, { data: makeRows(2) });
    await edit(t, 0, 2, '12x');
    await press('Enter');
    expect([t.lines()[1], focused().value, focused().ariaInvalid]).to.eql([
      '[Enter a number, such as 1,234.5.]',
      '12x',
      'true',
    ]);
    await press('Escape', 'Home', 'F2', 'Backspace', 'Tab');
    expect([t.lines()[1], t.table.getMessages(t.table.data[0]).length]).to.eql(['[Enter a value.]', 1]);
    await type('ok');
    await press('Enter');
    expect(t.lines()).to.eql(['ok|red|0', 'row 1|green|1']);
  });

  it('waits for an async validator, and takes no typing meanwhile', async () => {
    const verdicts = [];
    const validator = () => new Promise((resolve) => verdicts.push(resolve));
    const t = await mount('', '', { data: makeRows(1), columns: [{ field: 'name', editable: true, validator }] });
    const answer = (verdict) => (verdicts.shift()(verdict), t.set());
    await edit(t, 0, 0, 'a');
    await press('Enter');
    await answer('Taken');
    expect(t.lines()[1]).to.equal('[Taken]');
    await type('b');
    await press('Enter');
    await type('c');
    await answer(undefined);
    expect(t.lines()).to.eql(['ab']);
  });

  it('keeps the input when a validator throws', async () => {
    const validator = () => Promise.reject(new Error('offline'));
    const t = await mount('', '', { data: makeRows(1), columns: [{ field: 'name', editable: true, validator }] });
    await edit(t, 0, 0, 'a');
    await press('Enter');
    expect([editor(t).value, t.lines()[1].includes('offline'), t.errors.length]).to.eql(['a', true, 1]);
  });

  it('outlasts scrolling, a sort and new data, and is written to its own row', async () => {
    const t = await mount('row-key="id"', EDITABLE, { data: makeRows(1000) });
    await edit(t, 2, 0, 'mi');
    await t.scrollTo(20_000);
    await t.set({ data: makeRows(1000).slice(1), sort: [{ column: 'n', direction: 'desc' }] });
    await type('ne');
    expect(t.inSight(editor(t))).to.be.true;
    await press('Enter');
    expect(t.table.data.filter(({ name }) => name === 'mine').map(({ id }) => id)).to.eql([2]);
  });

  it('goes after a row that its own edit has moved', async () => {
    const t = await mount('', EDITABLE, { data: makeRows(1000), sort: [{ column: 'name', direction: 'asc' }] });
    await edit(t, 2, 0, 'zz');
    await press('Tab');
    await t.set();
    expect([t.table.contextOf(focused()).index, editor(t).value, t.inSight(editor(t))]).to.eql([999, '2', true]);
  });

  it('says what was typed when its row is removed, and writes it nowhere', async () => {
    const t = await mount('row-key="id"', EDITABLE, { data: makeRows(3) });
    await edit(t, 1, 0, 'lost?');
    await t.set({ data: makeRows(3).filter(({ id }) => id !== 1) });
    expect([t.texts(), editor(t)]).to.eql([['row 0', 'row 2'], null]);
    expect(t.$('[part=error]').textContent).to.contain('"lost?" was not saved');
  });

  it('says what was typed when its page is turned, and never saves the half of it', async () => {
    const t = await mount('row-key="id" page-size="2"', EDITABLE, { data: makeRows(4) });
    const edits = record(t.table, 'ace-edit');
    await edit(t, 1, 0, 'North');
    await t.set({ page: 2 });
    expect(t.$('[part=error]').textContent).to.contain('"North" was not saved');
    await type('wind');
    await press('Enter', 'Enter');
    expect(edits).to.eql([]);
  });

  for (const verdict of ['Taken.', undefined]) {
    it(`${verdict ? 'shows a refusal' : 'saves an edit'} that is judged after a change of page`, async () => {
      let answer;
      const validator = () => new Promise((resolve) => (answer = resolve));
      const t = await mount('page-size="2"', '', {
        data: makeRows(4),
        columns: [{ field: 'name', editable: true, validator }],
      });
      await edit(t, 0, 0, 'mine');
      await click(t.$('[aria-label="Next page"]'));
      await until(() => t.texts()[0] === 'row 2');
      answer(verdict);
      await until(() => !editor(t));
      await t.set();
      expect(t.table.data[0].name).to.equal(verdict ? 'row 0' : 'mine');
      expect(t.messages.join()).to.match(verdict ? /"mine" was not saved: Taken\. / : /^$/);
    });
  }

  for (const [way, leave] of Object.entries({
    Tab: () => press('Tab'),
    'a click': (t) => click(t.cell(0, 1)).then(() => press('F2')),
  })) {
    it(`opens no editor for the rest of what is typed ahead of a validator, after ${way}`, async () => {
      let answer;
      const validator = () => new Promise((resolve) => (answer = resolve));
      const models = [{ field: 'name', validator }, { field: 'team' }].map((model) => ({ ...model, editable: true }));
      const t = await mount('', '', { data: makeRows(1), columns: models });
      await edit(t, 0, 0, 'a');
      await leave(t);
      await type('hello');
      answer();
      await t.set();
      await type('world');
      expect([t.lines(), editor(t), t.table.contextOf(focused()).column]).to.eql([['a|red'], null, 'team']);
    });
  }

  it('keeps line breaks, and does not turn a list into text', async () => {
    const data = [{ v: '12 High St\r\nLondon' }, { v: ['a', 'b'] }, { v: 'key' }];
    const t = await mount('', columns('field="v" editable'), { data });
    await edit(t, 0, 0, '');
    expect(editor(t).value).to.equal('12 High St↵London');
    await press('End');
    await type('!');
    await press('Enter', 'ArrowDown', 'F2');
    expect(editor(t)).to.equal(null);
    await press('ArrowDown', 'F2');
    editor(t).value = 'key ↵';
    await press('Enter');
    expect(t.table.data.map(({ v }) => v)).to.eql(['12 High St\r\nLondon!', ['a', 'b'], 'key ↵']);
  });

  it('edits the right one of two rows that share a key', async () => {
    const t = await mount('row-key="team"', EDITABLE, { data: makeRows(4) });
    await edit(t, 3, 0, 'second');
    await press('Enter');
    expect(t.texts()).to.eql(['row 0', 'row 1', 'row 2', 'second']);
  });

  itInChromium('touch', 'selects with a tap, and edits with a second', async () => {
    const t = await mount('selection-mode="single"', EDITABLE, { data: makeRows(2) });
    const [x, y] = centerOf(t.cell(1));
    const tap = async () => {
      await cdp('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x, y }] });
      await cdp('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    };
    await tap();
    await until(() => t.table.selectedRows.length);
    await tap();
    await until(() => editor(t)?.value === 'row 1');
  });
});
