import { expect } from '@open-wc/testing';
import '../../src/data-table/index.js';
import { centerOf, click, focused, hover, itInChromium, moveTo, press, type, until, wheel } from '../support/user.js';
import { announced, leave, mount, slowRenderer } from './harness.js';

const people = (count, prefix = 'Name') =>
  Array.from({ length: count }, (_, id) => ({
    id,
    name: `${prefix} ${id}`,
    note: id % 2 ? 'Long. '.repeat(40) : 'OK',
  }));

const TABLE = `<ace-data-table id="staff" row-key="id" label="Staff" style="height: 300px">
  <ace-column field="name" sortable></ace-column><ace-column field="note" width="150px"></ace-column>
  <ace-column name="badge"><template><b class="badge">#{id}</b> and more</template></ace-column>
</ace-data-table>`;

async function withTable(attributes = '', children = '<template>{name}</template>', data = people(200)) {
  const tip = await mount(`${TABLE}<ace-tooltip for="staff" ${attributes}>${children}</ace-tooltip>`);
  const table = () => tip.$('#staff');
  async function setData(data) {
    await Object.assign(table(), { data }).updateComplete;
    return tip.settled();
  }
  const cell = (index, column = 'name') =>
    [...table().shadowRoot.querySelectorAll('[role=gridcell]')].find((cell) => {
      const context = table().contextOf(cell);
      return context?.index === index && context.column === column;
    });
  await setData(data);
  return { ...tip, data, table, cell, setData, grid: () => table().shadowRoot.querySelector('[role=grid]') };
}

describe('on a table', () => {
  it('shows each row as the pointer moves from one plain cell to the next', async () => {
    const tip = await withTable('', '<template>{name}: {$index}, {$value}</template>');
    expect(await tip.over(tip.cell(1))).to.equal('Name 1: 1, Name 1');
    expect(await tip.over(tip.cell(2, 'note'))).to.equal('Name 2: 2, OK');
    expect(tip.shows[1]).to.eql({ target: tip.cell(2, 'note'), row: tip.data[2], index: 2, column: 'note' });
    expect(await tip.over(tip.table().shadowRoot.querySelector('[role=columnheader]'))).to.equal(null);
  });

  it('shows the rows of a lazy table, far from its start too', async () => {
    const tip = await withTable();
    const rows = people(5000, 'Lazy');
    tip.table().dataSource = async ({ offset, limit }) => ({ rows: rows.slice(offset, offset + limit), total: 5000 });
    await tip.table().updateComplete;
    expect(await tip.over(tip.cell(1))).to.equal('Lazy 1');
    tip.table().scrollToRow(4000);
    await until(() => tip.cell(4004));
    expect(await tip.over(tip.cell(4004))).to.equal('Lazy 4004');
  });

  it('serves only the listed columns, custom content included', async () => {
    const tip = await withTable('column="badge, name"');
    const seen = [];
    for (const [index, column] of ['name', 'note', 'badge'].entries())
      seen.push(await tip.over(tip.cell(index, column)));
    expect(seen).to.eql(['Name 0', null, 'Name 2']);
  });

  it('with a selector, serves a cell’s custom content, by pointer and by keyboard', async () => {
    const tip = await withTable('selector=".badge"');
    const badge = [...tip.page.querySelectorAll('.badge')].find(({ textContent }) => textContent === '#3');
    expect([await tip.over(badge), tip.shows[0].target === badge]).to.eql(['Name 3', true]);
    await click(tip.cell(4, 'note'));
    expect(await tip.settled()).to.equal(null);
    await press('ArrowRight');
    await tip.reads('Name 4');
  });

  it('with overflow-only, shows the text of the cells that are cut off', async () => {
    const tip = await withTable('overflow-only', '');
    expect(await tip.over(tip.cell(0, 'note'))).to.equal(null);
    expect(await tip.over(tip.cell(1, 'note'))).to.equal(tip.data[1].note.trim());
  });

  it('follows the keyboard, also when that scrolls rows under a resting pointer', async () => {
    const tip = await withTable();
    await click(tip.cell(1));
    await press('ArrowDown');
    await tip.reads('Name 2');
    await press('Control+End');
    await tip.reads('Name 199');
    expect(await tip.settled()).to.equal('Name 199');
    await press('Escape');
    expect(await tip.settled()).to.equal(null);
  });

  itInChromium('accessibility tree', 'is the focused cell’s description, after the row’s messages', async () => {
    const tip = await withTable();
    async function description() {
      await tip.settled();
      return (await announced(tip.cell(2))).description;
    }
    await click(tip.cell(1));
    await press('ArrowDown');
    expect(await description()).to.equal('Name 2');
    tip.table().setMessages(tip.data[2], [{ text: 'Wrong.', column: 'name' }]);
    expect(await description()).to.equal('Wrong. Name 2');
    await press('Escape');
    expect(await description()).to.equal('Wrong.');
  });

  for (const place of ['the cell', 'the tooltip']) {
    it(`lets the wheel scroll the table from over ${place}`, async () => {
      const tip = await withTable();
      await tip.over(tip.cell(4));
      if (place === 'the tooltip') expect(await tip.over(tip.bubble)).to.equal('Name 4');
      await wheel(120);
      await until(() => tip.grid().scrollTop > 0);
    });
  }
});

describe('beside what the user does in a table', () => {
  it('leaves a click to the row that it covers', async () => {
    const tip = await withTable();
    tip.table().selectionMode = 'single';
    await tip.table().updateComplete;
    await tip.over(tip.cell(4));
    await click(tip.bubble);
    expect(tip.table().selectedRows).to.eql([tip.data[3]]);
  });

  it('leaves Escape to a cell’s editor', async () => {
    const tip = await withTable();
    tip.$('ace-column').editable = true;
    await tip.table().updateComplete;
    await click(tip.cell(2));
    await press('ArrowDown', 'Enter');
    await until(() => focused().localName === 'input');
    await type('New');
    await tip.reads('Name 3');
    await press('Escape');
    await until(() => focused() === tip.cell(3));
    expect([await tip.settled(), tip.cell(3).textContent]).to.eql([null, 'Name 3']);
  });
});

describe('for an element round a table, with a selector', () => {
  async function round(attributes = '') {
    const tip = await mount(`<div id="round"><p><b class="badge" data-name="Outside">!</b></p>${TABLE}</div>
      <ace-tooltip for="round" selector=".badge" ${attributes}><template>{name} {$index}</template></ace-tooltip>`);
    const table = Object.assign(tip.$('#staff'), { data: people(20) });
    await table.updateComplete;
    const badge = (id) => [...table.querySelectorAll('.badge')].find(({ textContent }) => textContent === `#${id}`);
    return { ...tip, table, badge };
  }

  it('knows the row, follows it, and still serves what is outside the table', async () => {
    const tip = await round();
    expect(await tip.over(tip.badge(3))).to.equal('Name 3 3');
    tip.table.data = people(20, 'New');
    await tip.reads('New 3 3');
    expect(await tip.over('p .badge')).to.equal('Outside -1');
  });

  it('follows the keyboard from cell to cell', async () => {
    const tip = await round();
    await click(tip.badge(1));
    await press('ArrowDown', 'ArrowDown');
    await tip.reads('Name 3 3');
  });

  it('keeps to its columns', async () => {
    const tip = await round('column="name"');
    expect(await tip.over(tip.badge(3))).to.equal(null);
  });
});

describe('when the table changes under it', () => {
  it('updates for a row that is replaced or changed in place, with no events', async () => {
    const tip = await withTable();
    await tip.over(tip.cell(1));
    const data = people(200, 'New');
    expect(await tip.setData(data)).to.equal('New 1');
    data[1].name = 'Edited';
    tip.table().refresh();
    await tip.reads('Edited');
    expect([tip.shows.length, tip.hides.length]).to.eql([1, 0]);
  });

  it('closes when the hovered row is removed', async () => {
    const tip = await withTable('show-delay="600000"');
    await hover(tip.cell(1));
    await tip.tooltip.show(tip.cell(1));
    expect([tip.text(), await tip.setData(tip.data.toSpliced(1, 1))]).to.eql(['Name 1', null]);
    await tip.tooltip.show(tip.cell(1));
    expect([tip.text(), await tip.setData([])]).to.eql(['Name 2', null]);
  });

  it('opens for the row that took its place, at the next move of the pointer', async () => {
    const tip = await withTable();
    const [x, y] = centerOf(tip.cell(1));
    await tip.over(tip.cell(1));
    expect(await tip.setData(tip.data.slice(50))).to.equal(null);
    await moveTo([x + 3, y]);
    await tip.reads('Name 51');
  });

  it('closes when its cell is reused, dropping the late result, and does not ask again for a mere scroll', async () => {
    const { calls, renderer } = slowRenderer();
    const tip = await withTable();
    tip.tooltip.renderer = renderer;
    tip.tooltip.show(tip.cell(3));
    await until(() => calls[0]);
    tip.grid().scrollTop = 50;
    await until(() => tip.grid().scrollTop && new Promise(requestAnimationFrame));
    tip.grid().scrollTop = 4000;
    await until(() => calls[0].signal.aborted);
    calls[0].resolve('Late');
    expect([await tip.settled(), calls.length, tip.shows]).to.eql([null, 1, []]);
  });

  it('serves a table that replaces the old one, with no call', async () => {
    const tip = await withTable();
    await tip.over(tip.cell(1));
    tip.table().outerHTML = TABLE;
    await leave();
    expect(await tip.setData(people(10, 'Other'))).to.equal(null);
    expect([await tip.over(tip.cell(1)), await tip.over(tip.cell(2))]).to.eql(['Other 1', 'Other 2']);
  });
});

describe('what it costs a table', () => {
  /** Elements and attributes in a table after the pointer has been over its rows, and the live listeners on them. */
  async function census(rows, withTooltip) {
    const { addEventListener, removeEventListener } = EventTarget.prototype;
    let added = [];
    EventTarget.prototype.addEventListener = function (type, listener, options) {
      added.push({ target: this, type, listener, signal: options?.signal });
      addEventListener.call(this, type, listener, options);
    };
    EventTarget.prototype.removeEventListener = function (type, listener, options) {
      added = added.filter((entry) => entry.target !== this || entry.type !== type || entry.listener !== listener);
      removeEventListener.call(this, type, listener, options);
    };
    try {
      const tip = await withTable('', undefined, []);
      if (!withTooltip) tip.tooltip.remove();
      await tip.setData(people(rows));
      for (const index of [0, 1, 2])
        expect(await tip.over(tip.cell(index))).to.equal(withTooltip ? `Name ${index}` : null);
      await leave();
      await tip.settled();
      const table = tip.table();
      const elements = [table, ...table.querySelectorAll('*'), ...table.shadowRoot.querySelectorAll('*')];
      const listenersOn = (targets) =>
        added.filter(({ target, signal }) => targets.includes(target) && !signal?.aborted);
      const counts = {
        elements: elements.length,
        attributes: elements.flatMap((element) => element.getAttributeNames()).length,
        listeners: listenersOn(elements).length,
      };
      const onRoot = listenersOn([table.shadowRoot]).length;
      tip.page.remove();
      return { counts, onRoot };
    } finally {
      Object.assign(EventTarget.prototype, { addEventListener, removeEventListener });
    }
  }

  it('is no element, attribute or listener in the rows, and the same few on the root, for 10 rows or 100,000', async () => {
    const onRoot = [];
    for (const rows of [10, 100_000]) {
      const [bare, served] = [await census(rows, false), await census(rows, true)];
      expect(served.counts).to.eql(bare.counts);
      onRoot.push(served.onRoot - bare.onRoot);
    }
    expect(onRoot[0]).to.equal(onRoot[1]).and.be.within(1, 12);
  });
});
