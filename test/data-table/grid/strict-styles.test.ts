import { expect, fixture } from '@open-wc/testing';
import { until } from '../../support/user.js';

const PAGE = `<!doctype html>
  <meta http-equiv="content-security-policy" content="style-src 'none'">
  <script type="module" src="/src/data-table/index.ts"></script>
  <p style="width: 10px"></p>
  <ace-data-table label="Parts" data='[{"name": "Bolt"}, {"name": "Nut"}, {"name": "Rivet"}]'>
    <ace-column field="name" width="157px"></ace-column>
  </ace-data-table>`;

// A row's cells are copies of one element, inline style and all, which each engine has its own rules for.
it('gives every cell its width on a page that forbids inline styles', async () => {
  const frame = await fixture('<iframe width="600" height="300"></iframe>');
  frame.srcdoc = PAGE;
  const find = (selector) => frame.contentDocument.querySelector(selector);
  const cells = () => [...(find('ace-data-table')?.shadowRoot?.querySelectorAll('[part~=cell]') ?? [])];
  await until(() => cells().length === 3);
  expect(find('p').offsetWidth).to.be.above(10);
  expect(cells().map((cell) => cell.offsetWidth)).to.eql([157, 157, 157]);
});
