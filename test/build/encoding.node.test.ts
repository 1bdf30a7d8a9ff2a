// An app may bundle the modules into a classic script, which the browser decodes as it does the page.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { join } from 'node:path';
import { it } from 'node:test';
import { build } from 'esbuild';
import express from 'express';
import { launchChromium } from '../../scripts/chromium.mjs';

const DIST = process.env.ACE_DIST ?? join(import.meta.dirname, '../../dist');

const PAGE = `<!doctype html><script src="app.js"></script>
  <ace-data-table data='[{"city":"&#321;&oacute;d&#378;"},{"city":"Oslo"}]' filter-value="lodz"></ace-data-table>
  <ace-tab-set><ace-tab-pane label="Slow" src="never"></ace-tab-pane></ace-tab-set>`;

it('runs the modules, bundled by esbuild, on a page that is not UTF-8', async (t) => {
  const { outputFiles } = await build({ entryPoints: [join(DIST, 'index.js')], bundle: true, write: false });
  const server = express()
    .get('/app.js', (_, response) => response.setHeader('Content-Type', 'text/javascript').end(outputFiles[0].text))
    .get('/never', () => {})
    .get('/:charset', ({ params }, response) =>
      response.setHeader('Content-Type', `text/html; charset=${params.charset}`).end(PAGE),
    )
    .listen(0, '127.0.0.1');
  t.after(() => server.close().closeAllConnections());
  const [browser] = await Promise.all([launchChromium(), once(server, 'listening')]);
  t.after(() => browser.close());

  for (const charset of ['windows-1252', 'Shift_JIS']) {
    const page = await browser.newPage();
    const errors: string[] = [];
    page.on('pageerror', ({ message }) => errors.push(message));
    await page.goto(`http://127.0.0.1:${server.address().port}/${charset}`);
    assert.deepEqual([await page.evaluate('document.characterSet'), errors], [charset, []]);
    await page.locator('ace-tab-set').getByText('Loading…').waitFor();
    const cities = await page.$eval('ace-data-table', async (table) => {
      await table.updateComplete;
      return table.viewRows.map(({ city }) => city);
    });
    assert.deepEqual(cities, ['Łódź']);
  }
});
