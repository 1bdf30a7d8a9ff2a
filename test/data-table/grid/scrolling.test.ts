import { expect } from '@open-wc/testing';
import { cdp, click, focused, hover, itInChromium, press, until, wheel } from '../../support/user.js';
import { columns, frame, makeRows, mount, top } from '../harness.js';

const tall = (height) => () => {
  const block = document.createElement('div');
  block.style.height = `${height}px`;
  return block;
};

/** How far the rows have been scrolled, for rows of the usual height. */
const scrolled = (t) => t.indexOf(t.firstInSight()) * 36 - top(t.firstInSight());

describe('table scrolling', () => {
  it('renders few rows, reuses them, and gives true counts and indexes', async () => {
    const t = await mount('', columns('n'), { data: makeRows(10_000) });
    const before = new Set(t.rows());
    await t.scrollTo(36 * 5000);
    expect(t.rows().length).to.be.below(20);
    expect(t.rows().filter((row) => before.has(row)).length).to.equal(before.size);
    expect([t.firstInSight().textContent, t.firstInSight().ariaRowIndex, t.grid.ariaRowCount]).to.eql([
      '5000',
      '5002',
      '10001',
    ]);
  });

  for (const [what, changes] of Object.entries({
    'a sort': [{ sort: [{ column: 'n', direction: 'asc' }] }],
    'a spell with few rows': [{ data: makeRows(2) }, { data: makeRows(500) }],
  })) {
    it(`shows the rows at a position that the app puts back straight after ${what}`, async () => {
      const t = await mount('', columns('n'), { data: makeRows(500) });
      await t.scrollTo(36 * 100);
      for (const change of changes) await t.set(change);
      await t.scrollTo(36 * 100);
      expect(t.firstInSight()?.textContent).to.equal('100');
    });
  }

  it('shows the columns at a position that the app puts back straight after a spell with few', async () => {
    const models = Array.from({ length: 50 }, (_, i) => ({ name: `c${i}`, width: 100, formatter: () => `v${i}` }));
    const t = await mount('', '', { data: makeRows(5), columns: models });
    t.grid.scrollLeft = 3000;
    await frame();
    await t.set({ columns: models.slice(0, 2) });
    await t.set({ columns: models });
    t.grid.scrollLeft = 3000;
    await frame();
    expect(t.lines()[0]).to.contain('v30|v31');
  });

  it('renders few of many columns', async () => {
    const models = Array.from({ length: 200 }, (_, i) => ({ name: `c${i}`, width: 100, formatter: () => `v${i}` }));
    const t = await mount('', '', { data: makeRows(50), columns: models });
    t.grid.scrollLeft = 10_000;
    await frame();
    const cells = [...t.rows()[0].children];
    const first = cells.find(
      (cell) => Math.abs(cell.getBoundingClientRect().left - t.grid.getBoundingClientRect().left) < 1,
    );
    expect([first.textContent, first.ariaColIndex, t.grid.ariaColCount]).to.eql(['v100', '101', '200']);
    expect(cells.length).to.be.below(15);
    await t.set({ renderAll: true });
    expect(t.$$('[part~=cell]')).to.have.length(50 * 200);
  });

  itInChromium('print media', 'fits every column and row on the paper with renderAll', async () => {
    const models = Array.from({ length: 20 }, (_, i) => ({ name: `c${i}`, field: 'name', width: '150px' }));
    const t = await mount('', '', { data: makeRows(100), columns: models, renderAll: true });
    t.table.style.cssText = '';
    await cdp('Emulation.setEmulatedMedia', { media: 'print' });
    try {
      const [cell, table] = [t.cell(99, 19), t.table].map((element) => element.getBoundingClientRect());
      expect(cell.right).to.be.within(table.right * 0.9, table.right);
      expect(cell.bottom).to.be.at.most(table.bottom);
    } finally {
      await cdp('Emulation.setEmulatedMedia', { media: '' });
    }
  });

  it('never lets plain text run into the next cell, however wide its letters', async () => {
    const data = [...'0bmWÆ@報'].flatMap((letter) =>
      Array.from({ length: 14 }, (_, i) => ({ v: letter.repeat(i + 1) })),
    );
    const t = await mount('render-all', columns('field="v" type="text" width="120px"'), { data });
    const range = new Range();
    const unclipped = t.$$('[part~=cell]').filter((cell) => getComputedStyle(cell).overflowX === 'visible');
    const spilling = unclipped.filter((cell) => {
      range.selectNodeContents(cell);
      return range.getBoundingClientRect().right > cell.getBoundingClientRect().right;
    });
    expect([unclipped.length > 30, spilling.map((cell) => cell.textContent)]).to.eql([true, []]);
  });

  it('grows with its rows up to 80vh, unless it has a height', async () => {
    const t = await mount('', columns('n'), { data: makeRows(2) });
    t.table.style.height = '';
    await frame();
    expect(t.table.offsetHeight).to.equal(36 * 3 + 2);
    await t.set({ data: makeRows(500) });
    expect(t.table.offsetHeight).to.be.closeTo(innerHeight * 0.8, 1);
    t.table.style.height = '1500px';
    await until(() => t.rows().length > 40);
  });

  it('follows --ace-row-height', async () => {
    const t = await mount('', columns('n'), { data: makeRows(100) });
    t.table.style.setProperty('--ace-row-height', '24px');
    await until(() => t.grid.scrollHeight === 36 + 2400);
  });

  describe('with 5,000,000 rows', () => {
    // Few objects, many times over, so that the test is about scrolling and not about memory.
    const few = makeRows(1000);
    const data = Array.from({ length: 5_000_000 }, (_, i) => few[i % 1000]);
    data[data.length - 1] = { name: 'last' };

    it('reaches the last row by scrollbar and by keyboard', async () => {
      const t = await mount('', columns('name'), { data });
      await t.scrollTo(t.grid.scrollHeight);
      expect([t.inSight(t.rowAt(4_999_999)), t.texts().at(-1)]).to.eql([true, 'last']);
      await t.scrollTo(0);
      await click(t.cell(0));
      await press('Control+End');
      expect([focused().textContent, t.inSight(focused())]).to.eql(['last', true]);
    });

    it('moves by the wheel at its natural speed', async () => {
      const t = await mount('', columns('name'), { data });
      t.table.scrollToRow(2_500_000);
      await t.set();
      expect(t.indexOf(t.firstInSight())).to.equal(2_500_000);
      const [rowsBefore, barBefore] = [scrolled(t), t.grid.scrollTop];
      let bar = barBefore;
      t.grid.addEventListener('scroll', () => (bar = Math.max(bar, t.grid.scrollTop)));
      await hover(t.grid);
      await wheel(120);
      await until(() => bar > barBefore + 40 && Math.abs(scrolled(t) - rowsBefore - (bar - barBefore)) < 2);
    });

    it('reaches the first row in small steps from far down', async () => {
      const t = await mount('', columns('name'), { data });
      t.table.scrollToRow(1500);
      await t.set();
      for (let left = 1500 * 36; left > 0; left -= 1800) {
        expect(t.indexOf(t.firstInSight())).to.equal(left / 36);
        await t.scrollTo(t.grid.scrollTop - 1800);
      }
      expect([t.indexOf(t.firstInSight()), t.grid.scrollTop]).to.eql([0, 0]);
    });
  });

  it('scrolls past rows taller than itself with no jump either way, to the very end', async () => {
    const conditionalRows = [{ predicate: (row) => row.n % 20 === 19, renderer: tall(600) }];
    const t = await mount('', columns('n'), { data: makeRows(60), conditionalRows });
    const step = async (distance) => {
      const before = new Map(
        t
          .$$('[role=row]')
          .slice(1)
          .map((row) => [row.ariaRowIndex, top(row)]),
      );
      const room = distance < 0 ? t.grid.scrollTop : t.grid.scrollHeight - t.grid.clientHeight - t.grid.scrollTop;
      await t.scrollTo(t.grid.scrollTop + distance);
      const row = t.$$('[role=row]').find(({ ariaRowIndex }) => before.has(ariaRowIndex));
      expect(before.get(row.ariaRowIndex) - top(row)).to.be.closeTo(
        Math.sign(distance) * Math.min(Math.abs(distance), room),
        1,
      );
      return room > 1;
    };
    await t.scrollTo(t.grid.scrollHeight);
    const bottom = () => t.extraRows().at(-1).getBoundingClientRect().bottom;
    expect(bottom()).to.be.closeTo(top(t.grid) + t.grid.clientHeight, 1);
    while (await step(-170));
    expect(t.inSight(t.rowAt(0))).to.be.true;
    while (await step(170));
    expect(bottom()).to.be.closeTo(top(t.grid) + t.grid.clientHeight, 1);
  });

  it('does not move what the user reads when rows appear above it', async () => {
    const data = makeRows(1000);
    const t = await mount('row-key="id"', `${columns('n')}<ace-row show-when="$messages"></ace-row>`, { data });
    await t.scrollTo(5010);
    const reading = () => [t.firstInSight().textContent, top(t.firstInSight())];
    const before = reading();
    for (const n of [3, 50, 137]) t.table.setMessages(data[n], [{ text: 'a\nb\nc' }]);
    await t.set();
    expect(reading()).to.eql(before);
    await t.set({ data: [{ id: 'new', n: -1 }, ...data.map((row) => ({ ...row }))] });
    expect(reading()).to.eql(before);
  });

  it('takes in content that grows after it was drawn', async () => {
    const t = await mount('', '', { data: makeRows(100), columns: [{ renderer: tall(10) }] });
    t.content(t.cell(1)).firstElementChild.style.height = '132px';
    await until(() => t.grid.scrollHeight === 36 + 3600 + 101);
  });

  it('keeps its place when it is hidden, and when it is moved', async () => {
    const t = await mount('', columns('field="n" width="2000px"'), { data: makeRows(1000) });
    t.grid.scrollLeft = 300;
    await t.scrollTo(3600);
    t.table.hidden = true;
    await frame();
    t.table.hidden = false;
    await frame();
    t.page.append(t.table);
    await t.set();
    await frame();
    expect([t.firstInSight().textContent, t.grid.scrollTop, t.grid.scrollLeft]).to.eql(['100', 3600, 300]);
  });

  it('adds no listener for more rows, and drops its own once removed', async () => {
    const t = await mount('selection-mode="multiple"', columns('field="n" sortable'), { data: makeRows(1) });
    const { addEventListener } = EventTarget.prototype;
    let added = 0;
    EventTarget.prototype.addEventListener = function (...args) {
      added += +(this instanceof Node);
      addEventListener.apply(this, args);
    };
    await t.set({ data: makeRows(1000) });
    await t.scrollTo(5000);
    EventTarget.prototype.addEventListener = addEventListener;
    expect(added).to.equal(0);
    t.table.remove();
    t.header('N').click();
    expect(t.table.sort).to.eql([]);
  });
});
