import { expect } from '@open-wc/testing';
import { isWebKit, until } from '../../support/user.js';
import { makeRows, mount } from '../harness.js';

/** A table whose filter takes as long as the test wants it to. */
async function mountSlow() {
  const pace = { isSlow: false, calls: 0 };
  function filterFunction({ id }) {
    pace.calls++;
    for (const end = performance.now() + 2; pace.isSlow && performance.now() < end;);
    return id % 2 === 0;
  }
  const columns = [{ field: 'id', filterable: true, filterFunction }];
  const t = await mount('row-key="id"', '', { columns, data: makeRows(50_000) });
  /** Does something, and returns once its first slice has run. */
  async function begin(action) {
    Object.assign(pace, { isSlow: true, calls: 0 });
    action();
    for (let turns = 0; !pace.calls && turns < 100; turns++) await Promise.resolve();
    expect(pace.calls).to.be.above(0);
  }
  async function finish() {
    pace.isSlow = false;
    await t.table.updateComplete;
    expect([t.grid.ariaBusy, t.table.rowCount]).to.eql([null, 25_000]);
  }
  return { t, begin, finish };
}

describe('a pass that takes a while', () => {
  it('is not drawn as a wait at first, and is once it lasts', async () => {
    const { t, begin, finish } = await mountSlow();
    await begin(() => (t.table.filters = { id: { value: 'even' } }));
    expect([t.grid.ariaBusy, t.$('input').value]).to.eql([null, '']);
    await until(() => t.grid.ariaBusy === 'true');
    expect(t.$('input').value).to.equal('even');
    await finish();
  });

  it('draws its rows once, in the elements that are there', async () => {
    const { t, begin, finish } = await mountSlow();
    const drawn = [];
    await t.set({ rowPart: ({ id }) => void drawn.push(id) });
    const moves = [];
    new MutationObserver((records) => moves.push(...records)).observe(t.$('#body'), { childList: true });
    await t.set({ sort: [{ column: 'id', direction: 'desc' }] });
    expect([t.texts()[0], moves]).to.eql(['49999', []]);
    await begin(() => (t.table.filters = { id: { value: 'even' } }));
    await until(() => t.grid.ariaBusy === 'true');
    drawn.length = 0;
    await finish();
    expect(drawn.filter((id) => id === 49_998)).to.have.length(1);
  });

  // WebKit keeps a selection in elements that leave the page and come back in one turn.
  (isWebKit ? it.skip : it)('leaves no text selected in rows that are others by then', async () => {
    const { t } = await mountSlow();
    getSelection().setBaseAndExtent(t.cell(1), 0, t.cell(3), 1);
    expect(String(getSelection())).to.contain('2');
    await t.set({ sort: [{ column: 'id', direction: 'desc' }] });
    expect(String(getSelection())).to.equal('');
  });

  it('takes up new columns that were set while it ran', async () => {
    const { t, begin, finish } = await mountSlow();
    await begin(() => (t.table.filters = { id: { value: 'even' } }));
    t.table.columns = [...t.table.columns, { field: 'team' }];
    await finish();
    expect(t.headers).to.eql(['Id', 'Team']);
  });

  it('holds back nothing that is set after it began', async () => {
    const { t, begin, finish } = await mountSlow();
    await begin(() => (t.table.filters = { id: { value: 'even' } }));
    await begin(() => (t.table.label = 'Orders'));
    expect([t.grid.ariaBusy, t.grid.ariaLabel]).to.eql(['true', 'Orders']);
    await finish();
  });
});
