import { expect } from '@open-wc/testing';
import { click, until } from '../../../support/user.js';
import { columns, frame, mount } from '../../harness.js';
import { holdBack, numbered, summing, withCursors, withoutTotal } from './sources.js';

const SOURCES = {
  'a total': (rows) => summing(rows),
  'no total': (rows) => withoutTotal(rows),
  cursors: (rows) => withCursors(rows, 100),
};

/** With rows 495 to 504 in sight, which are in two blocks, and row 497 selected. */
async function mountMidway(source) {
  const t = await mount('row-key="id" selection-mode="multiple"', columns('n'), { dataSource: source.dataSource });
  t.table.scrollToRow(495);
  await t.set();
  await click(t.cell(497));
  return t;
}

describe('refresh() of a lazy table', () => {
  for (const [kind, sourceOf] of Object.entries(SOURCES)) {
    it(`keeps the rows, the place and the selection until all new rows in sight have come, with ${kind}`, async () => {
      const rows = numbered(1000);
      const source = sourceOf(rows);
      const t = await mountMidway(source);
      const before = t.texts();
      for (const row of rows) row.n = `new ${row.id}`;
      rows.unshift({ id: -1, n: 'first' });
      source.queries.length = 0;
      const release = holdBack(source, ({ offset }) => offset === 500);
      t.table.refresh();
      await until(() => source.queries.some(({ offset }) => offset === 500));
      await frame();
      expect([t.texts(), t.$('[part=placeholder-row]'), t.grid.ariaBusy]).to.eql([before, null, 'true']);
      release();
      await t.set();
      expect([t.firstInSight().textContent, t.$('[part~=selected-row]').textContent]).to.eql(['new 495', 'new 497']);
    });
  }

  it('leaves the old rows when it fails, and can be tried again', async () => {
    const rows = numbered(1000);
    const source = summing(rows);
    const t = await mountMidway(source);
    source.hold = () => Promise.reject(new Error('Timed out'));
    rows[495].n = 'new';
    t.table.refresh();
    await t.set();
    expect([t.firstInSight().textContent, t.table.selectedRows.length, t.errors.length]).to.eql(['495', 1, 1]);
    source.hold = undefined;
    await click(t.$('[part=error] button'));
    await until(() => t.firstInSight().textContent === 'new' && !t.$('[part=error]'));
  });
});
