import { expect } from '@open-wc/testing';
import { focused, press, until } from '../../support/user.js';
import { makeRows, mount } from '../harness.js';

const box = (element) => element.getBoundingClientRect();
const tall = ({ n }) =>
  Object.assign(document.createElement('p'), { style: `margin: 0; height: ${40 + (n % 3) * 15}px` });
const columns = [
  { name: 'tall', renderer: tall },
  ...Array.from({ length: 15 }, (_, i) => ({ name: `c${i}`, field: 'n', width: 90 })),
];

for (const style of ['zoom: 1.5', 'transform: scale(0.6); transform-origin: 0 0']) {
  describe(`a table under ${style}`, () => {
    for (const dir of ['ltr', 'rtl']) {
      it(`brings the last cell of uneven rows and virtual columns into sight (${dir})`, async () => {
        const wrap = (table) => `<div style="width: 480px; ${style}">${table}</div>`;
        const t = await mount(`dir="${dir}"`, '', { data: makeRows(500), columns }, wrap);
        t.table.style.cssText = 'width: 480px; height: 300px';
        await until(() => t.grid.clientWidth < 480);
        t.cell(0, 1).focus();
        await press('Control+End');
        const [cell, grid] = [focused(), t.grid].map(box);
        expect(t.table.contextOf(focused())).to.include({ index: 499, column: 'c14' });
        // The rest is the scrollbars.
        const gaps = [grid.bottom - cell.bottom, dir === 'ltr' ? grid.right - cell.right : cell.left - grid.left];
        for (const gap of gaps) expect(gap).to.be.within(-1, 25);
      });
    }
  });
}
