// A table in Chromium, with a real mouse and keys, on the handler and a database.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import express from 'express';
import { launchChromium } from '../../../scripts/chromium.mjs';
import { openDatabase, serve } from './harness.js';

const DIST = process.env.ACE_DIST ?? join(import.meta.dirname, '../../../dist');
const PAGE = `<!doctype html><html lang="en"><meta charset="utf-8"><script src="ace-elements.min.js"></script>
  <ace-data-table src="rows" lazy row-key="id" label="Orders" searchable style="height: 400px">
    <ace-column field="id" type="number" sortable></ace-column>
    <ace-column name="who" filter-by="{first} {last}"><template>{first} {last}</template></ace-column>
    <ace-column field="amount" type="number" filter-type="range"></ace-column>
    <ace-column field="due" type="date" format='{"dateStyle": "medium"}' sortable></ace-column>
    <ace-column field="secret" hidden></ace-column>
  </ace-data-table>`;

const { run, handlerFor } = await openDatabase();

test('scrolls, sorts, filters and exports rows from SQL, and shows a refusal', async (context) => {
  await run(`create table orders as select id,
      case when id % 100 = 0 then 'Zoë' else 'Joe' end as first, 'Rao' as last,
      (id / 10.0)::numeric(8, 2) as amount, date '2024-03-10' - id / 1000 as due
    from generate_series(1, 5000) as id`);
  const handler = handlerFor('orders', { id: 'number', first: 'text', last: 'text', amount: 'number', due: 'date' });
  const app = express()
    .get('/', (_, response) => response.send(PAGE))
    .use('/rows', handler)
    .use(express.static(DIST));
  const browser = await launchChromium();
  context.after(() => browser.close());
  const page = await browser.newPage({ timezoneId: 'America/Los_Angeles' });
  await page.goto(await serve(context, app));

  const table = page.locator('ace-data-table');
  const cell = (name) => page.getByRole('gridcell', { name, exact: true }).first();
  /** Waits for the table to have this many rows, and for the first to have this id. */
  const shows = (count, id) =>
    page.waitForFunction(
      ([count, id]) => {
        const { rowCount, viewRows } = document.querySelector('ace-data-table');
        return rowCount === count && viewRows[0]?.id === id;
      },
      [count, id],
    );

  await shows(5000, 1);
  await cell('Mar 10, 2024').waitFor();
  await cell('0.10').click();
  await page.keyboard.press('Control+End');
  await cell('500.00').waitFor();

  await page.getByRole('columnheader', { name: 'Due' }).first().click();
  await shows(5000, 5000);

  await page.getByLabel('Filter Who').click();
  await page.keyboard.type('ZOE r');
  await shows(50, 5000);
  await page.getByLabel('Amount, up to').click();
  await page.keyboard.type('110');
  await shows(11, 1000);
  await page.getByLabel('Search').click();
  await page.keyboard.type('03-09');
  await shows(2, 1000);

  const csv = await table.evaluate((element) => element.toCSV());
  assert.deepEqual(
    csv
      .trim()
      .split('\r\n')
      .slice(1)
      .map((line) => line.split(',').slice(0, 3)),
    [
      ['1000', 'Zoë Rao', '100.00'],
      ['1100', 'Zoë Rao', '110.00'],
    ],
  );

  await table.evaluate((element) => (element.sort = [{ column: 'secret', direction: 'asc' }]));
  assert.match(await page.getByRole('alert').textContent(), /Unknown column "secret" in the sort/);
});
