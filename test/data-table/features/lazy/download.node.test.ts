// Downloads and bulk actions in Chromium, on the handler and SQLite.
import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { after, test } from 'node:test';
import express from 'express';
import { launchChromium } from '../../../../scripts/chromium.mjs';
import { openSqlite } from '../../../server/sql/databases.js';
import { serve } from '../../../server/sql/harness.js';

const DIST = process.env.ACE_DIST ?? join(import.meta.dirname, '../../../../dist');
const PAGE = `<!doctype html><html lang="en"><meta charset="utf-8"><script src="ace-elements.min.js"></script>
  <ace-data-table src="rows" lazy row-key="id" label="Orders" selection-mode="multiple" style="height: 400px">
    <ace-column field="id" type="number"></ace-column>
    <ace-column name="who" header-text="Who"><template>{first} Rao</template></ace-column>
    <ace-column field="amount" type="number" format='{"minimumFractionDigits": 2}'></ace-column>
  </ace-data-table>`;

const { run, handlerFor } = openSqlite();
await run('create table orders (id integer primary key, first text, amount integer)');
await run(`with recursive ids (id) as (select 1 union all select id + 1 from ids where id < 100100)
  insert into orders select id, case id when 2 then '=1+1' else 'Zoë' end, id % 7 from ids`);
const handler = handlerFor('orders', { id: 'number', first: 'text', amount: 'number' });
const browser = await launchChromium();
after(() => browser.close());

/** Opens the page with these properties on its table. `requests` gathers what the handler is sent from then on. */
async function open(context, properties = {}) {
  const requests = [];
  const app = express()
    .get('/', (_, response) => response.send(PAGE))
    .use('/rows', ({ headers }, _, next) => (requests.push(headers), next()), handler)
    .post('/count', express.json(), async (request, response) => {
      const selected = await handler.selected(request.body, request);
      response.json(await selected.select(({ fn }) => [fn.countAll().as('count'), fn.min('id').as('first')]).execute());
    })
    .use(express.static(DIST));
  const page = await browser.newPage();
  await page.goto(await serve(context, app));
  const table = page.locator('ace-data-table');
  await table.evaluate((element, properties) => Object.assign(element, properties).updateComplete, properties);
  requests.length = 0;
  async function download() {
    const [file] = await Promise.all([
      page.waitForEvent('download'),
      table.evaluate((it) => it.downloadCSV('Zoë’s.csv')),
    ]);
    return {
      name: file.suggestedFilename(),
      lines: (await readFile(await file.path(), 'utf8')).trimEnd().split('\r\n'),
    };
  }
  return { page, table, requests, download };
}

test('has the browser fetch the whole view, past the most that the page would', async (context) => {
  const { requests, download } = await open(context, { sort: [{ column: 'id', direction: 'desc' }] });
  const { name, lines } = await download();
  assert.equal(name, 'Zoë’s.csv');
  assert.equal(lines.length, 100_101);
  assert.deepEqual(lines.slice(0, 2), ['\ufeffId,Who,Amount', '100100,Zoë Rao,0.00']);
  assert.equal(lines.at(-2), "2,'=1+1 Rao,2.00");
  assert.deepEqual(
    requests.map((headers) => headers['sec-fetch-dest']),
    ['empty', 'iframe'],
  );
});

test('sends the app’s headers for the file too', async (context) => {
  const properties = { headers: { authorization: 'Bearer 1' }, filters: { id: { max: 3 } } };
  const { requests, download } = await open(context, properties);
  assert.equal((await download()).lines.length, 4);
  assert.deepEqual(
    requests.map(({ authorization }) => authorization),
    ['Bearer 1', 'Bearer 1'],
  );
});

test('keeps a formatter’s text while the page can fetch the rows, and says when it cannot', async (context) => {
  const { table, download } = await open(context, { filters: { id: { max: 3 } } });
  await table.evaluate((element) => {
    element.querySelector('[field=id]').formatter = (id) => `#${id}`;
    element.addEventListener('ace-error', ({ detail }) => (element.dataset.error = detail.message));
  });
  assert.equal((await download()).lines[1], '#1,Zoë Rao,1.00');
  await table.evaluate((element) => (element.filters = {}));
  assert.equal((await download()).lines[1], '1,Zoë Rao,1.00');
  assert.match(await table.getAttribute('data-error'), /column "id" has its values as they are stored/);
});

test('turns Select all, less one row, into a select on the server', async (context) => {
  const { page, table, requests } = await open(context, { filters: { id: { min: 50 } } });
  await page.getByRole('checkbox', { name: 'Select all' }).click();
  await page.getByRole('checkbox', { name: 'Select row: 50', exact: true }).click();
  const data = await table.evaluate(({ selection }) => selection);
  const reply = await page.request.post(`${page.url()}count`, { data });
  assert.deepEqual([await reply.json(), requests], [[{ count: 100_050, first: 51 }], []]);
});
