import { expect } from '@open-wc/testing';
import '../../src/data-table/index.js';
import { until } from '../support/user.js';
import { mount, pane } from './harness.js';

const data = Array.from({ length: 5000 }, (_, id) => ({ id, name: `Row ${id}` }));
const TABLE = '<ace-data-table label="Rows" style="height: 300px"></ace-data-table>';

const gridOf = (table) => table.shadowRoot.querySelector('[role=grid]');

/** The rows at the top and the foot of what the user sees, and the width that they fill. */
function viewOf(table) {
  const view = gridOf(table).getBoundingClientRect();
  const cells = [...table.shadowRoot.querySelectorAll('[role=gridcell]')].filter((cell) => {
    const { top, bottom } = cell.getBoundingClientRect();
    return table.contextOf(cell) && bottom > view.top && top < view.bottom;
  });
  const rows = cells.map((cell) => table.contextOf(cell).index);
  const right = Math.max(...cells.map((cell) => cell.getBoundingClientRect().right));
  return [Math.min(...rows), Math.max(...rows), Math.round(right - view.left), view.height].join();
}

const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));

describe('a table in a pane', () => {
  for (const effect of ['none', 'scale']) {
    it(`has the same size when first shown as one that was never hidden (effect ${effect})`, async () => {
      const tabs = await mount(`show-effect="${effect}"`, pane('a', '', TABLE) + pane('b', '', TABLE));
      const [visible, hidden] = tabs.set.querySelectorAll('ace-data-table');
      await Promise.all([visible, hidden].map((table) => Object.assign(table, { data }).updateComplete));
      await painted();
      const expected = viewOf(visible);
      expect(expected).to.match(/^0,\d+,\d{3}/);
      await tabs.choose('b');
      await painted();
      await Promise.all(
        tabs
          .panel()
          .getAnimations()
          .map(({ finished }) => finished),
      );
      expect(viewOf(hidden)).to.equal(expected);
    });
  }

  it('keeps its scroll position across changes of tab, also while other panes come', async () => {
    const tabs = await mount('', pane('a', '', TABLE) + pane('b'));
    const table = Object.assign(tabs.set.querySelector('ace-data-table'), { data });
    await table.updateComplete;
    gridOf(table).scrollTop = 40_000;
    await until(() => /^\d{3}/.test(viewOf(table)));
    await painted();
    const before = [viewOf(table), gridOf(table).scrollTop];
    await tabs.choose('b');
    tabs.set.insertAdjacentHTML('afterbegin', pane('x'));
    await painted();
    await tabs.choose('a');
    await painted();
    expect([viewOf(table), gridOf(table).scrollTop]).to.eql(before);
  });
});
