// Workbooks that Chromium downloads through the classic script, as openpyxl and LibreOffice read them. Without those
// the tests are skipped, unless SPREADSHEETS=1 asks for them.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { parse } from 'csv-parse/sync';
import express from 'express';
import { launchChromium } from '../../../../scripts/chromium.mjs';
import { DIST } from '../../../file-entry/built.js';
import { listen } from '../../../server/harness.js';

const PYTHON = '/usr/bin/python3';
const BUDGET = JSON.parse(readFileSync('node_modules/vega-datasets/data/budget.json', 'utf8'));
const YEARS = Object.keys(BUDGET[0]).filter((name) => /^\d{4}$/.test(name));
const amountOf = (text) => Number(String(text).replaceAll(',', ''));
const sumOf = (year) => BUDGET.reduce((sum, row) => sum + amountOf(row[year]), 0);

const TEXTS = [
  '=1+1',
  '007',
  '1234567890123456789',
  ' <a> & "b" ',
  'two\nlines',
  '_x0041_',
  'bell\x07',
  'é日本😀',
  '-5',
  'TRUE',
];
const SALES = [
  { region: 'East', item: 'a', year: 2023, cost: '$1,000.50' },
  { region: 'East', item: 'b', year: 2024, cost: '($200.00)' },
  { region: 'West', item: 'c', year: 2024, cost: '$5.00' },
];
const SALES_COLUMNS = [{ field: 'item' }, { field: 'region' }, { field: 'year' }, { field: 'cost', aggregate: 'sum' }];

/** Each table's properties, the `values` that its cells must have, and what else a reader must find. */
const TABLES = {
  texts: {
    properties: { data: TEXTS.map((text) => ({ text })) },
    values: [['Text'], ...TEXTS.map((text) => [text])],
    shown: TEXTS.map((text) => [text]),
  },
  types: {
    properties: {
      label: 'Orders: 2024',
      columns: [
        { field: 'price', width: '210px', pinned: 'start', format: { style: 'currency', currency: 'USD' } },
        { field: 'share', headerGroup: ['Facts', 'Figures'] },
        { field: 'id', headerGroup: ['Facts', 'Figures'], type: 'number' },
        { field: 'day', headerGroup: 'Facts', format: { dateStyle: 'medium' } },
        { field: 'at', epoch: 's' },
        { field: 'paid' },
      ],
      data: [
        { price: -1234.5, share: '12.5%', id: '9007199254740993', day: '2024-02-29', at: 1_720_000_000, paid: true },
        { price: 0.1, share: 'N/A', id: 123_456_789_012, day: '1850-01-01', at: null, paid: false },
      ],
    },
    values: [
      [null, 'Facts', null, null, null, null],
      [null, 'Figures', null, null, null, null],
      ['Price', 'Share', 'Id', 'Day', 'At', 'Paid'],
      [-1234.5, 0.125, '9007199254740993', { date: '2024-02-29T00:00:00' }, { date: '2024-07-03T11:46:40' }, true],
      [0.1, 'N/A', 123_456_789_012, 'Jan 1, 1850', null, false],
    ],
    layout: {
      name: 'Orders 2024',
      bold: [true, true, true, false, false],
      firstWidth: 30,
      frozenAt: 'B4',
      filters: 'A3:F5',
      merges: ['B1:D1', 'B2:C2'],
    },
    shown: [
      ['-$1,234.50', '12.5%', '9007199254740993', 'Feb 29, 2024', '2024-07-03 11:46:40', 'TRUE'],
      ['$0.10', 'N/A', '123456789012', 'Jan 1, 1850', '', 'FALSE'],
    ],
  },
  groups: {
    properties: { data: SALES, columns: SALES_COLUMNS, groupBy: ['region'], groupsCollapsed: true },
    values: [
      ['Item', 'Region', 'Year', 'Cost'],
      ['East (2)', null, null, 800.5],
      ['a', 'East', 2023, 1000.5],
      ['b', 'East', 2024, -200],
      ['West (1)', null, null, 5],
      ['c', 'West', 2024, 5],
      ['Total', null, null, 805.5],
    ],
    layout: { levels: [0, 0, 1, 1, 0, 1, 0], hidden: [false, false, true, true, false, true, false], filters: 'A1:D6' },
    shown: [
      ['b', 'East', '2024', '($200.00)'],
      ['West (1)', '', '', '$5.00'],
      ['c', 'West', '2024', '$5.00'],
      ['Total', '', '', '$805.50'],
    ],
  },
  pivot: {
    properties: { data: SALES, columns: SALES_COLUMNS, groupBy: ['region'], pivotBy: ['year'] },
    values: [
      [null, '2023', '2024', 'Total'],
      ['Region', 'Cost', 'Cost', 'Cost'],
      ['East', 1000.5, -200, 800.5],
      ['West', null, 5, 5],
      ['Total', 1000.5, -195, 805.5],
    ],
    shown: [['Total', '$1,000.50', '($195.00)', '$805.50']],
  },
  tree: {
    properties: {
      childrenKey: 'parts',
      columns: [{ field: 'name' }, { field: 'size', aggregate: 'sum' }],
      data: [
        {
          name: 'root',
          parts: [
            { name: 'inner', parts: [{ name: 'leaf', size: 2 }] },
            { name: 'other', size: 3 },
          ],
        },
      ],
    },
    values: [
      ['Name', 'Size'],
      ['root', 5],
      ['inner', 2],
      ['leaf', 2],
      ['other', 3],
      ['Total', 5],
    ],
    layout: { levels: [0, 0, 1, 2, 1, 0] },
  },
  budget: {
    properties: {
      data: BUDGET,
      columns: [{ field: 'Account name' }, ...YEARS.map((field) => ({ field, aggregate: 'sum' }))],
    },
    values: [
      ['Account name', ...YEARS],
      ...BUDGET.map((row) => [row['Account name'], ...YEARS.map((year) => amountOf(row[year]))]),
      ['Total', ...YEARS.map(sumOf)],
    ],
  },
};

const runs = (command, ...args) => spawnSync(command, args).status === 0;
const isAskedFor = !!process.env.SPREADSHEETS;
const lacksOpenpyxl = !isAskedFor && !runs(PYTHON, '-c', 'import openpyxl') && 'needs python3-openpyxl';
const lacksLibreOffice = !isAskedFor && !runs('soffice', '--version') && 'needs libreoffice-calc';

describe('an exported workbook', { skip: lacksOpenpyxl }, () => {
  let folder;
  const fileOf = (name, subfolder = '', extension = 'xlsx') => join(folder, subfolder, `${name}.${extension}`);
  const read = (file) =>
    JSON.parse(execFileSync(PYTHON, [join(import.meta.dirname, 'read-workbook.py'), file], { encoding: 'utf8' }));

  /** Has LibreOffice open each workbook, and save it in a subfolder. */
  function convert(filter, subfolder) {
    const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
    const files = Object.keys(TABLES).map((name) => fileOf(name));
    const env = { ...process.env, LC_ALL: 'C.UTF-8' };
    execFileSync(
      'soffice',
      [profile, '--headless', '--convert-to', filter, '--outdir', join(folder, subfolder), ...files],
      { env, stdio: 'ignore' },
    );
  }

  before(() => (folder = mkdtempSync(join(tmpdir(), 'ace-workbooks-'))));
  after(() => rmSync(folder, { recursive: true }));

  it('is downloaded, under a strict content security policy', async (t) => {
    const app = express().use(express.static(DIST));
    app.get('/', (_, response) => {
      response.set('content-security-policy', "script-src 'self'; require-trusted-types-for 'script'");
      response.send('<!doctype html><html lang="en"><script src="ace-elements.min.js"></script><body>');
    });
    const { origin } = new URL(await listen(t, app));
    const browser = await launchChromium();
    t.after(() => browser.close());
    const page = await browser.newPage({ timezoneId: 'Europe/Berlin' });
    await page.goto(origin);
    for (const [name, { properties }] of Object.entries(TABLES)) {
      const saving = page.waitForEvent('download');
      await page.evaluate(
        async ({ name, properties }) => {
          const table = Object.assign(document.createElement('ace-data-table'), properties);
          document.body.replaceChildren(table);
          await table.updateComplete;
          if (properties.childrenKey) table.expandAll();
          await table.downloadXLSX(`${name}.xlsx`);
        },
        { name, properties },
      );
      const download = await saving;
      assert.equal(download.suggestedFilename(), `${name}.xlsx`);
      await download.saveAs(fileOf(name));
    }
  });

  it('has every value, and its layout, for openpyxl', () => {
    for (const [name, { values, layout }] of Object.entries(TABLES)) {
      const sheet = read(fileOf(name));
      assert.deepEqual(sheet, { ...sheet, values, ...layout });
    }
  });

  it('has every value for LibreOffice', { skip: lacksLibreOffice }, () => {
    convert('xlsx', 'saved');
    // It saves a boolean as the formula that gives it.
    const plain = (value) => ({ '=TRUE()': true, '=FALSE()': false })[value?.formula] ?? value;
    for (const [name, { values }] of Object.entries(TABLES)) {
      assert.deepEqual(
        read(fileOf(name, 'saved')).values.map((row) => row.map(plain)),
        values,
      );
    }
  });

  it('shows its values in LibreOffice as the table does', { skip: lacksLibreOffice }, () => {
    // Commas, double quotes and UTF-8.
    convert('csv:Text - txt - csv (StarCalc):44,34,76', 'shown');
    for (const [name, { shown }] of Object.entries(TABLES).filter(([, table]) => table.shown)) {
      assert.deepEqual(parse(readFileSync(fileOf(name, 'shown', 'csv'))).slice(-shown.length), shown);
    }
  });
});
