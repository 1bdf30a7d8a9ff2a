import { expect } from '@open-wc/testing';
import { hover, moveTo } from '../../support/user.js';
import { columns, frame, makeRows, mount } from '../harness.js';

/** Where the text of an element sits in a cell. */
function sideOf(cell, holder = cell) {
  const text = new Range();
  text.selectNodeContents(holder);
  const [inner, outer] = [text, cell].map((each) => each.getBoundingClientRect());
  const lean = inner.left - outer.left - (outer.right - inner.right);
  if (Math.abs(lean) < 2) return 'middle';
  return lean < 0 ? 'left' : 'right';
}

describe('the look of columns', () => {
  const aligned = columns(
    'field="id" align="start"',
    'field="name" align="center" sortable',
    'field="team" align="end"',
    'n',
  );
  for (const [dir, sides] of Object.entries({
    ltr: ['left', 'middle', 'right', 'right'],
    rtl: ['right', 'middle', 'left', 'left'],
  })) {
    it(`aligns cells and their headers, ${dir}`, async () => {
      const t = await mount(`dir="${dir}" column-menu`, aligned, { data: makeRows(1) });
      expect(sides.map((_, i) => sideOf(t.cell(0, i)))).to.eql(sides);
      expect(t.$$('[part=header-cell]').map((cell) => sideOf(cell, cell.querySelector('.label')))).to.eql(sides);
    });

    it(`shades a pinned edge only while content is under it, ${dir}`, async () => {
      const markup = columns('field="id" pinned="start"', 'field="name" width="900"', 'field="n" pinned="end"');
      const t = await mount(`dir="${dir}"`, markup, { data: makeRows(1) });
      const shadedAt = async (scrolled) => {
        t.grid.scrollLeft = dir === 'rtl' ? -scrolled : scrolled;
        await frame();
        return [0, 2].map((i) => getComputedStyle(t.cell(0, i)).boxShadow !== 'none');
      };
      expect(await shadedAt(0)).to.eql([false, true]);
      expect(await shadedAt(50)).to.eql([true, true]);
      expect(await shadedAt(5000)).to.eql([true, false]);
    });
  }

  it('shows that a header sorts, on hover and on focus', async () => {
    const t = await mount('', columns('field="id" sortable', 'field="n" sortable'), { data: makeRows(1) });
    const hinted = () => t.$$('.sort').map((hint) => getComputedStyle(hint).opacity === '1');
    await hover(t.header('Id'));
    expect(hinted()).to.eql([true, false]);
    await moveTo([1, 450]);
    t.header('N').focus();
    expect(hinted()).to.eql([false, true]);
  });
});
