import { expect } from '@open-wc/testing';
import { setViewport } from '@web/test-runner-commands';
import { cdp, itInChromium, until } from '../../support/user.js';
import { columns, frame, makeRows, mount } from '../harness.js';

const box = (element) => element.getBoundingClientRect();

/** The pixels of part of the page, each as red, green and blue. */
async function coloursIn(clip) {
  const { data } = await cdp('Page.captureScreenshot', { clip: { ...clip, scale: 1 } });
  const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${data}`)).blob());
  const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
  context.drawImage(image, 0, 0);
  const bytes = context.getImageData(0, 0, image.width, image.height).data;
  return Array.from({ length: bytes.length / 4 }, (_, i) => [...bytes.subarray(i * 4, i * 4 + 3)]);
}

describe('how a table fits its room', () => {
  afterEach(() => setViewport({ width: 800, height: 600 }));

  for (const dir of ['ltr', 'rtl']) {
    it(`keeps the last of twenty columns in sight at any scroll position, when it is pinned (${dir})`, async () => {
      const models = Array.from({ length: 20 }, (_, i) => ({ name: `c${i}`, field: 'n', width: 120 }));
      models[19].pinned = 'end';
      const t = await mount(`dir="${dir}"`, '', { data: makeRows(3), columns: models });
      for (const scrolled of [0, 300, 1000, 1600, 5000]) {
        t.grid.scrollLeft = dir === 'ltr' ? scrolled : -scrolled;
        await frame();
        const left = box(t.grid).left + t.grid.clientLeft + (dir === 'ltr' ? t.grid.clientWidth - 120 : 0);
        for (const { lastElementChild: cell } of t.$$('[role=row]')) {
          expect(cell.ariaColIndex).to.equal('20');
          expect(box(cell).left, `at ${scrolled}`).to.be.closeTo(left, 1);
        }
      }
    });
  }

  it('cuts no header or footer of nine automatic columns in 1280 pixels', async () => {
    const order = {
      orderNumber: 10248,
      customer: 'Toms Spezialitäten',
      country: 'Germany',
      orderDate: '2024-03-10',
      quantity: 5,
      unitPrice: 9.8,
      discount: 0,
      status: 'open',
      total: 49,
    };
    const footers = { quantity: '12,345 items', total: '$1,234,567.89' };
    const models = Object.keys(order).map((field) => ({ field, sortable: true, footerText: footers[field] }));
    await setViewport({ width: 1280, height: 600 });
    const sort = ['quantity', 'orderNumber'].map((column) => ({ column, direction: 'asc' }));
    const t = await mount('resizable-columns', '', { data: [order, order], columns: models, sort });
    t.table.style.width = '';
    await until(() => t.grid.clientWidth > 1200);
    await frame();
    const texts = t.$$('[part~=header-cell] .label, [part~=footer] > *');
    const cut = texts.filter(({ scrollWidth, clientWidth }) => scrollWidth > clientWidth);
    expect([texts.length, cut.map(({ textContent }) => textContent.trim())]).to.eql([18, []]);
    expect(t.grid.scrollWidth).to.equal(t.grid.clientWidth);
  });

  itInChromium('pixel ratio', 'lets no row show through the head at a pixel ratio of 1.5', async () => {
    await cdp('Emulation.setDeviceMetricsOverride', { width: 800, height: 600, deviceScaleFactor: 1.5, mobile: false });
    try {
      const red = '<style>ace-data-table::part(row) { background: #f00 }</style>';
      const t = await mount('', columns('field="name" filterable'), { data: makeRows(99) }, (table) => red + table);
      const isRed = ([r, g]) => r - g > 20;
      await t.scrollTo(200);
      // Whether two boxes meet depends on where they fall between the device's pixels.
      for (const margin of [0, 0.33, 1, 1.5]) {
        t.table.style.marginTop = `${margin}px`;
        await frame();
        const { x, y, height } = box(t.$('[role=rowgroup]'));
        const strip = { x: x + 5, y: Math.ceil(y) + 1, width: 2 };
        expect((await coloursIn({ ...strip, height: height - 3 })).filter(isRed)).to.eql([]);
        expect((await coloursIn({ ...strip, height: height + 9 })).some(isRed)).to.equal(true);
      }
    } finally {
      await cdp('Emulation.setDeviceMetricsOverride', { width: 800, height: 600, deviceScaleFactor: 1, mobile: false });
    }
  });
});
