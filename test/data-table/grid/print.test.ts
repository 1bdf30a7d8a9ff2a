import { expect } from '@open-wc/testing';
import { cdp, itInChromium } from '../../support/user.js';
import { columns, makeRows, mount } from '../harness.js';

// Text in a PDF is glyph numbers, but the colours that it is drawn in can be read.
const COLOURS = `<style>
  ace-data-table::part(header-cell) { color: #f00 }
  ace-data-table::part(cell) { color: #00f }
  ace-data-table::part(last) { color: #0f0 }
</style>`;
const FILLS = { header: '1 0 0 rg', rows: '0 0 1 rg', 'last row': '0 1 0 rg' };

/** What each printed page has on it. */
async function printedPages() {
  const pdf = atob((await cdp('Page.printToPDF')).data);
  const pages = [];
  for (const [, id] of pdf.matchAll(/\/Contents (\d+) 0 R/g)) {
    const start = new RegExp(`\n${id} 0 obj[^]*?/Length (\\d+)[^]*?stream\n`).exec(pdf);
    const from = start.index + start[0].length;
    const bytes = Uint8Array.from(pdf.slice(from, from + Number(start[1])), (character) => character.charCodeAt(0));
    const drawing = await new Response(
      new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate')),
    ).text();
    pages.push(Object.keys(FILLS).filter((name) => drawing.includes(FILLS[name])));
  }
  return pages;
}

describe('a printed table with render-all', () => {
  for (const [kind, style] of Object.entries({ 'no height': '', 'a height of its own': 'height: 400px' })) {
    itInChromium('printing', `has its header on each page, and its last row on the last, with ${kind}`, async () => {
      const fields = columns('field="name" filterable footer-text="End"', 'team', 'n');
      const t = await mount('render-all', fields, { data: makeRows(65) }, (table) => COLOURS + table);
      t.table.firstElementChild.cellPart = ({ n }) => n === 64 && 'last';
      t.table.style.cssText = style;
      await t.scrollTo(500);
      const page = ['header', 'rows'];
      expect(await printedPages()).to.eql([page, page, [...page, 'last row']]);
    });
  }
});
