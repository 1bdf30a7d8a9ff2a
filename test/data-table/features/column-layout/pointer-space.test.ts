import { expect } from '@open-wc/testing';
import { sendMouse } from '@web/test-runner-commands';
import { boxInViewport as box } from '../../../../src/data-table/grid/boxes.js';
import { drag, moveTo, until } from '../../../support/user.js';
import { makeRows, mount } from '../../harness.js';

const centerOf = (element) => {
  const { x, y, width, height } = box(element);
  return [Math.round(x + width / 2), Math.round(y + height / 2)];
};
const numbered = (count, width) =>
  Array.from({ length: count }, (_, i) => ({ name: `c${i}`, headerText: `C${i}`, field: 'n', width }));

const SPACES = {
  'as it is': '',
  zoomed: 'zoom: 1.5',
  scaled: 'transform: scale(1.5); transform-origin: 0 0',
};

async function mountIn(style, dir, columns) {
  const wrap = (table) => `<div style="width: 480px; ${style}">${table}</div>`;
  const t = await mount(`dir="${dir}" resizable-columns reorderable-columns`, '', { data: makeRows(3), columns }, wrap);
  t.table.style.cssText = 'width: 480px; height: 250px';
  await until(() => t.grid.clientWidth < 480);
  await t.scrollTo(0);
  return t;
}

for (const [space, style] of Object.entries(SPACES)) {
  for (const dir of ['ltr', 'rtl']) {
    const forward = dir === 'ltr' ? 1 : -1;

    describe(`dragging a header, ${space} (${dir})`, () => {
      it('keeps its edge under the pointer', async () => {
        const t = await mountIn(style, dir, numbered(3, 100));
        const before = box(t.header('C0')).width;
        const [x, y] = centerOf(t.header('C0').querySelector('.resizer'));
        await drag([x, y], [x + forward * 90, y]);
        expect(box(t.header('C0')).width - before).to.be.closeTo(90, 2);
      });

      it('drops it on the column under the pointer', async () => {
        const t = await mountIn(style, dir, numbered(4, 100));
        await drag(centerOf(t.header('C0')), centerOf(t.header('C2')));
        expect(t.headers).to.eql(['C1', 'C2', 'C0', 'C3']);
      });

      it('scrolls while it is held at an edge, to columns that were not rendered, and back', async () => {
        const t = await mountIn(style, dir, numbered(14, 100));
        const order = () => t.table.state.columns.map(({ name }) => name);
        const { left, right } = box(t.grid);
        const edges = dir === 'ltr' ? { start: left + 4, end: right - 4 } : { start: right - 4, end: left + 4 };
        async function carry(edge, hasArrived) {
          const [x, y] = centerOf(t.header('C1'));
          await moveTo([x, y]);
          await sendMouse({ type: 'down' });
          try {
            await moveTo([Math.round(edge), y]);
            await until(hasArrived);
          } finally {
            await sendMouse({ type: 'up' });
          }
          await t.set();
        }
        expect(t.header('C13')).to.equal(undefined);
        await carry(edges.end, () => t.header('C13')?.dataset.drop);
        expect(order().at(-1)).to.equal('c1');
        await until(() => t.header('C1'));
        t.grid.scrollLeft = forward * t.grid.scrollWidth;
        await t.scrollTo(0);
        await carry(edges.start, () => t.header('C0')?.dataset.drop);
        expect(order()[0]).to.equal('c1');
      });
    });
  }
}
