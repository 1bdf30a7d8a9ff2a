// Every element, from the classic script in Chromium, under a strict content security policy.
import assert from 'node:assert/strict';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import express from 'express';
import { launchChromium } from '../../scripts/chromium.mjs';
import { createUploadHandler } from '../../src/server/index.js';
import { DIST } from '../file-entry/built.js';
import { contentsOf, FLAT, listen, temporaryFolder, until } from '../server/harness.js';

const POLICY = "script-src 'self'; style-src 'self'; require-trusted-types-for 'script'";
const SCRIPT = '<script src="ace-elements.min.js"></script>';
const ROWS = Array.from({ length: 300 }, (_, id) => ({
  id,
  name: `Part ${id}`,
  team: ['Red', 'Green', 'Blue'][id % 3],
  share: 10 + (id % 90),
}));

const markup = (origin) => `
  <ace-tab-set show-effect="fade">
    <ace-tab-pane label="Parts">
      <ace-data-table id="parts" data='${JSON.stringify(ROWS)}' row-key="id" label="Parts" selection-mode="multiple">
        <ace-column field="name" pinned="start" width="150px" sortable editable required></ace-column>
        <ace-column field="team" width="150px" filter-type="checkboxes"></ace-column>
        <ace-column field="share" width="900px">
          <template><b class="bar" title="{name}">{share}</b></template>
        </ace-column>
        <ace-column field="id" pinned="end" width="100px"></ace-column>
        <ace-row show-when="$messages"><template><i>{$messages}</i></template></ace-row>
      </ace-data-table>
    </ace-tab-pane>
    <ace-tab-pane label="Files" src="${origin}/pane" ${origin && 'allow-cross-origin'}></ace-tab-pane>
  </ace-tab-set>
  <ace-tooltip for="parts" column="team" speech-bubble><template>{name} is in {team}</template></ace-tooltip>`;

/** Where the script goes. A file has no headers, so there the policy is in a meta element. */
const PAGES = {
  'with the script after the markup': { tail: SCRIPT },
  'with the script in the head, twice': { head: SCRIPT + SCRIPT },
  'from file://': { head: `<meta http-equiv="content-security-policy" content="${POLICY}">${SCRIPT}`, isFile: true },
};

let browser;

/** Opens the page. `problems` gathers its violations, errors and `ace-error`s. */
async function open(t, { head = '', body = markup, tail = '', isFile = false }) {
  const [uploads, folder] = [temporaryFolder(), temporaryFolder()];
  const app = express();
  const { origin } = new URL(await listen(t, app));
  const base = isFile ? origin : '';
  const html = `<!doctype html><html lang="en"><head><meta charset="utf-8">${head}</head><body>${body(base)}${tail}`;
  app
    .get('/', (_, response) => response.set('content-security-policy', POLICY).send(html))
    .get('/favicon.ico', (_, response) => response.status(204).end())
    .get('/pane', (_, response) =>
      response
        .set('access-control-allow-origin', '*')
        .send(`<ace-file-entry label="Drawing" action="${base}/upload" auto-upload></ace-file-entry>`),
    )
    .use('/upload', createUploadHandler({ absolutePath: uploads, ...FLAT, allowedOrigins: isFile ? ['*'] : [] }))
    .use(express.static(DIST));
  writeFileSync(join(folder, 'page.html'), html);
  copyFileSync(join(DIST, 'ace-elements.min.js'), join(folder, 'ace-elements.min.js'));

  const page = await browser.newPage({ viewport: { width: 800, height: 600 } });
  t.after(() => page.close());
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  await page.addInitScript(`
    addEventListener('securitypolicyviolation', (event) => console.error('Violated ' + event.effectiveDirective), true);
    addEventListener('ace-error', (event) => console.error(event.detail.message), true);`);
  await page.goto(isFile ? pathToFileURL(join(folder, 'page.html')).href : origin);
  return { page, problems, uploads };
}

const cell = (page, name) => page.getByRole('gridcell', { name, exact: true }).first();
const styleOf = (locator, name) => locator.evaluate((element, name) => getComputedStyle(element)[name], name);
const leftOf = async (locator) => (await locator.boundingBox()).x;

async function useTable(page) {
  const bar = page.locator('.bar', { hasText: /^12$/ });
  assert.equal(await bar.getAttribute('title'), 'Part 2');

  const [pinned, barLeft] = [await leftOf(cell(page, 'Part 2')), await leftOf(bar)];
  await cell(page, 'Part 2').hover();
  // A turn of the wheel may be dropped, on a page that is only just painted or as the last turn's animation ends.
  await until(async () => (await page.mouse.wheel(100, 0), (await leftOf(bar)) <= barLeft - 100));
  assert.equal(await leftOf(cell(page, 'Part 2')), pinned);
  await until(async () => (await page.mouse.wheel(-100, 0), (await leftOf(bar)) >= barLeft));

  await page.getByRole('button', { name: /^Filter Team/ }).click();
  await page.getByRole('checkbox', { name: /^Green/ }).check();
  await cell(page, 'Part 0').waitFor({ state: 'hidden' });
  await page.keyboard.press('Escape');

  await cell(page, 'Part 1').dblclick();
  await page.locator('[part~=editor]').fill('');
  await page.keyboard.press('Enter');
  await page.locator('i', { hasText: 'Enter a value.' }).waitFor();
  await page.keyboard.type('Flange');
  await page.keyboard.press('Enter');
  await cell(page, 'Flange').waitFor();
}

async function useTooltip(page) {
  await page
    .getByRole('row', { name: /Flange/ })
    .getByText('Green')
    .hover();
  await page.getByText('Flange is in Green').waitFor();
  assert.equal(await styleOf(page.locator('[part~=tooltip]'), 'position'), 'fixed');
}

async function useTabsAndUpload(page) {
  await page.getByRole('tab', { name: 'Files' }).click();
  const choosing = page.waitForEvent('filechooser');
  await page.locator('[part~=add-button]').click();
  await (await choosing).setFiles({ name: 'flange.txt', mimeType: 'text/plain', buffer: Buffer.from('Six holes') });
  await page.locator('[part~=file][part~=done]').waitFor();
}

describe('under a strict content security policy', () => {
  before(async () => (browser = await launchChromium()));
  after(() => browser.close());

  for (const [name, options] of Object.entries(PAGES)) {
    it(`every element works ${name}`, async (t) => {
      const { page, problems, uploads } = await open(t, options);
      await useTable(page);
      await useTooltip(page);
      await useTabsAndUpload(page);
      assert.deepEqual(contentsOf(uploads), { 'flange.txt': 'Six holes' });
      assert.deepEqual(problems, []);

      // The silence counts only if this page would have told of a violation of each directive.
      const last = page.waitForEvent('console', (message) => message.text() === 'Violated script-src-attr');
      await page.evaluate(`
        document.body.setAttribute('style', 'color: red');
        try { document.createElement('p').innerHTML = 'planted'; } catch {}
        document.body.setAttribute('onclick', trustedTypes.emptyScript);
        document.body.click();`);
      await last;
      assert.deepEqual(
        problems.filter((problem) => problem.startsWith('Violated')),
        ['Violated style-src-attr', 'Violated require-trusted-types-for', 'Violated script-src-attr'],
      );
    });
  }

  // The browser reports a style attribute as it parses the page, even in a template, and before any script can act.
  it('binds a style attribute, and adds no violation to the one that parsing it gives', async (t) => {
    const body = () => `
      <ace-data-table data='${JSON.stringify(ROWS)}' label="Parts">
        <ace-column field="share"><template><b style="display: block; width: {share}px">{name}</b></template></ace-column>
      </ace-data-table>`;
    const [alone, { page, problems }] = [await open(t, { body }), await open(t, { body, head: SCRIPT })];
    assert.equal(await styleOf(page.getByText('Part 2', { exact: true }), 'width'), '12px');
    await page.locator('ace-data-table').evaluate((table) => table.scrollToRow(200));
    assert.equal(await styleOf(page.getByText('Part 200'), 'width'), '30px');
    assert.deepEqual(problems, alone.problems);
  });
});

describe('in Node', () => {
  const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  const isBrowserModule = (entry) => !/^\.\/(server|dist)\b|\.json$/.test(entry);

  for (const entry of Object.keys(exports).filter(isBrowserModule)) {
    const specifier = entry.replace('.', 'ace-elements');
    it(`importing ${specifier} does not throw`, () => assert.doesNotReject(import(specifier)));
  }
});
