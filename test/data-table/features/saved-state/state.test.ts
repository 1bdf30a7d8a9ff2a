import { expect } from '@open-wc/testing';
import { click, press } from '../../../support/user.js';
import { columns, makeRows, mount } from '../../harness.js';

const ALL = columns('id', 'field="name" sortable', 'team', 'n');
const savedByVersion1 = async () => (await fetch(new URL('fixtures/state-v1.json', import.meta.url))).json();

describe('table state', () => {
  afterEach(() => localStorage.clear());

  it('opens state saved in version 1 whole, even before its columns and rows are there', async () => {
    const state = await savedByVersion1();
    const t = await mount('', '', { state });
    t.table.innerHTML = ALL;
    await t.set({ data: makeRows(30) });
    expect(t.headers).to.eql(['N', 'Name', 'Team']);
    expect([t.texts(), t.cell(5).offsetWidth]).to.eql([['21', '20', '18', '17', '15'], 200]);
    expect(t.table.state).to.eql(state);
  });

  it('applies state that names columns which are gone to the rest', async () => {
    const t = await mount('', columns('name', 'n'), { data: makeRows(30), state: await savedByVersion1() });
    expect([t.headers, t.texts()[0], t.errors]).to.eql([['N', 'Name'], '24', []]);
  });

  it('keeps what the user did in localStorage, over the markup’s defaults', async () => {
    const markup = columns('field="name" sortable filterable filter-value="1"', 'n');
    const first = await mount('persist="t" reorderable-columns', markup, { data: makeRows(3) });
    await click(first.header('Name'));
    await press('Enter', 'Shift+ArrowRight', 'ArrowDown', 'Enter', 'End', 'Backspace');
    const second = await mount('persist="t"', markup, { data: makeRows(3) });
    expect(second.lines()).to.eql(['2|row 2', '1|row 1', '0|row 0']);
  });

  for (const [stored, cause] of [
    ['{"version":1,"sort":', /is ignored/],
    ['{"version":1,"page":2,"columns":[3]}', /columns is not/],
    ['{"version":2}', /version is 2/],
  ]) {
    it(`reports ${stored}, works without it, and does not overwrite it unasked`, async () => {
      localStorage.setItem('t', stored);
      const t = await mount('persist="t" page-size="2"', ALL, { data: makeRows(3) });
      expect(t.messages).to.have.length(1);
      expect(t.messages[0]).to.match(cause);
      expect([t.texts(), localStorage.getItem('t')]).to.eql([['0', '1'], stored]);
      await click(t.header('Name'));
      expect(localStorage.getItem('t') === stored).to.equal(stored.includes('"version":2'));
    });
  }

  it('reports storage that is blocked once, and works', async () => {
    const t = await mount('persist="t"', ALL, { data: makeRows(3) });
    const { setItem } = Storage.prototype;
    Storage.prototype.setItem = () => {
      throw new DOMException('Denied', 'SecurityError');
    };
    await click(t.header('Name'));
    await press('Enter');
    Storage.prototype.setItem = setItem;
    expect([t.texts(), t.errors.length]).to.eql([['2', '1', '0'], 1]);
    expect(t.messages[0]).to.match(/localStorage: Denied/);
  });
});
