import { expect } from '@open-wc/testing';
import { until } from '../../support/user.js';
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

  it('holds back nothing that is set after it began', async () => {
    const { t, begin, finish } = await mountSlow();
    await begin(() => (t.table.filters = { id: { value: 'even' } }));
    await begin(() => (t.table.label = 'Orders'));
    expect([t.grid.ariaBusy, t.grid.ariaLabel]).to.eql(['true', 'Orders']);
    await finish();
  });
});
