// Files from the classic script in Chromium, under a strict content security policy.
import assert from 'node:assert/strict';
import { after, before, it } from 'node:test';
import express from 'express';
import { launchChromium } from '../../scripts/chromium.mjs';
import { fixture } from '../data-table/model/files/harness.js';
import { DIST } from '../file-entry/built.js';
import { listen } from '../server/harness.js';

const POLICY = "script-src 'self'; style-src 'self'; require-trusted-types-for 'script'";
const FILES = { json: '[{"Name": "Al"}]', csv: 'Name;n\nAl;1', xlsx: fixture('libreoffice-1900.xlsx') };

let browser;
before(async () => (browser = await launchChromium()));
after(() => browser.close());

/** Opens a table with these attributes, and gives its first name, the parts that it asked for, and what went wrong. */
async function open(t, attributes, { hasParts = true } = {}) {
  const [parts, problems] = [[], []];
  const html = `<!doctype html><script src="ace-elements.min.js"></script><ace-data-table ${attributes}></ace-data-table>`;
  const app = express()
    .get('/', (_, response) => response.set('content-security-policy', POLICY).cookie('user', 'Bo').send(html))
    .get('/file/:format', (request, response) => response.end(FILES[request.params.format]))
    .get('/ace-elements-:part.min.js', (request, response, next) => {
      parts.push(request.params.part);
      return hasParts ? next() : response.sendStatus(404);
    })
    .use(express.static(DIST));
  const page = await browser.newPage();
  t.after(() => page.close());
  await page.exposeFunction('report', (problem) => problems.push(problem));
  await page.addInitScript(`
    addEventListener('securitypolicyviolation', (event) => report(event.effectiveDirective), true);
    addEventListener('ace-error', (event) => report(event.detail.message), true);`);
  await page.goto(new URL(await listen(t, app)).origin);
  const name = await page.locator('ace-data-table').evaluate(async (table) => {
    await table.updateComplete;
    return table.viewRows[0]?.Name;
  });
  return { name, parts, problems };
}

it('loads a reader only for a file that needs it', async (t) => {
  assert.deepEqual(await open(t, 'src="file/json"'), { name: 'Al', parts: [], problems: [] });
  assert.deepEqual(await open(t, 'src="file/csv"'), { name: 'Al', parts: ['read-csv'], problems: [] });
  assert.deepEqual(await open(t, 'src="file/xlsx"'), { name: 'Zoë 🙂', parts: ['read-xlsx'], problems: [] });
});

it('names a reader that the site does not serve', async (t) => {
  const { problems } = await open(t, 'src="file/csv"', { hasParts: false });
  assert.match(problems.join(), /ace-elements-read-csv.min.js, could not be loaded. Serve it beside the script/);
});

it('sends cookies to another origin only with with-credentials', async (t) => {
  const other = express().use(({ headers }, response) => {
    response.set({ 'access-control-allow-origin': headers.origin, 'access-control-allow-credentials': 'true' });
    response.json([{ Name: headers.cookie ?? 'nobody' }]);
  });
  const src = `src="${await listen(t, other)}"`;
  assert.equal((await open(t, src)).name, 'nobody');
  assert.equal((await open(t, `${src} with-credentials`)).name, 'user=Bo');
});
