// Builds the Next.js back office in examples/next against the packed library, and does a clerk's work in it.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { launchChromium } from '../../scripts/chromium.mjs';
import { pack, QUIETLY, root, run } from '../../scripts/pack.mjs';

const folder = join(root, 'examples/next');
const temporary = mkdtempSync(join(tmpdir(), 'ace-back-office-'));
const ENV = { NEXT_TELEMETRY_DISABLED: '1', DATA_FOLDER: join(temporary, 'data') };
const COLUMNS = ['Order', 'Product', 'Status', 'Tonnes', 'Price'];
const FIRST_TONNES = 14_950;

describe('the Next.js back office', () => {
  const complaints = [];
  let server, browser, page;
  const button = (name) => page.getByRole('button', { name, exact: true });
  const row = (id) => page.locator('[part~=row]', { hasText: id });
  const cell = (id, column) => row(id).locator('[part~=cell]').nth(COLUMNS.indexOf(column));
  const shows = (locator, text) => locator.filter({ hasText: text }).waitFor();
  const totals = (tonnes) => shows(page.locator('[part=footer]'), tonnes.toLocaleString('en'));
  const storedOrders = () => JSON.parse(readFileSync(join(ENV.DATA_FOLDER, 'orders.json'), 'utf8'));

  async function nextPriceOf(id) {
    const price = await cell(id, 'Price').innerText();
    await cell(id, 'Price').filter({ hasNotText: price }).waitFor();
  }

  async function download(control) {
    const [file] = await Promise.all([page.waitForEvent('download'), control.click()]);
    return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
  }

  before(async () => {
    const tarball = await pack(temporary);
    await run(root, process.execPath, ['scripts/install.mjs', folder]);
    await run(folder, 'npm', ['install', '--no-save', '--ignore-scripts', ...QUIETLY, tarball]);
    await run(folder, 'npm', ['run', 'build'], ENV);
    const start = ['node_modules/next/dist/bin/next', 'start', '--hostname', '127.0.0.1', '--port', '0'];
    server = spawn(process.execPath, start, { cwd: folder, env: { ...process.env, ...ENV } });
    server.stderr.on('data', (text) => complaints.push(`Server: ${text}`));
    let output = '';
    while (!/Ready/.test(output)) {
      output += (await Promise.race([once(server.stdout, 'data'), once(server, 'close')]))[0];
      assert.equal(server.exitCode, null, complaints.join());
    }
    browser = await launchChromium();
    page = await browser.newPage();
    page.on('pageerror', (error) => complaints.push(error.stack));
    page.on('console', (message) => /warning|error/.test(message.type()) && complaints.push(message.text()));
    await page.goto(/http:\S+\d/.exec(output)[0]);
  });

  after(async () => {
    await browser?.close();
    server?.kill();
    rmSync(temporary, { recursive: true });
  });

  it('totals the orders, and shows prices as they change', async () => {
    await totals(FIRST_TONNES);
    await nextPriceOf('PO-1001');
  });

  it('keeps a status from the drop-down, and a typed amount, through new prices', async () => {
    await cell('PO-1001', 'Status').dblclick();
    await nextPriceOf('PO-1001');
    await page.keyboard.type('Sh');
    await page.keyboard.press('Enter');
    await cell('PO-1001', 'Tonnes').click();
    await page.keyboard.type('110');
    await page.keyboard.press('Enter');
    await nextPriceOf('PO-1001');
    await shows(cell('PO-1001', 'Status'), 'Shipped');
    await totals(FIRST_TONNES + 100);
  });

  it('deletes an order, adds one, and saves all that the user did and nothing else', async () => {
    await row('PO-1002').getByRole('checkbox').click();
    await page.getByRole('button', { name: /^Delete/ }).click();
    await button('Add row').click();
    await totals(FIRST_TONNES + 100 - 15 + 1);
    await button('Save').click();
    await shows(page.locator('output'), 'Saved 1 new, 1 changed, 1 deleted.');
    const [first, second] = storedOrders();
    assert.deepEqual([first.status, first.tonnes, second.id], ['shipped', 110, 'PO-1003']);
    assert.equal(storedOrders().length, 500);
    await page.reload();
    await totals(FIRST_TONNES + 86);
  });

  it('exports a workbook', async () => {
    const { name, bytes } = await download(button('Export'));
    assert.deepEqual([name, bytes.toString('latin1', 0, 2)], ['orders.xlsx', 'PK']);
    assert.ok(bytes.includes('xl/worksheets/sheet1.xml'));
  });

  it('lists an attachment on a later visit, sends it back, and deletes it', async () => {
    const buffer = Buffer.from('Forty tonnes of barley');
    const openOrder = () => row('PO-1001').getByRole('button').click();
    const listed = async () => (await page.request.get(`${page.url()}api/orders/PO-1001/files`)).json();
    await openOrder();
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button('Add files').click()]);
    const uploaded = page.waitForResponse((reply) => reply.request().method() === 'POST');
    await chooser.setFiles({ name: 'contract.txt', mimeType: 'text/plain', buffer });
    await uploaded;
    await page.reload();
    await openOrder();
    await nextPriceOf('PO-1001');
    assert.deepEqual((await download(page.getByRole('link', { name: 'contract.txt' }))).bytes, buffer);
    const deleted = page.waitForResponse((reply) => reply.request().method() === 'DELETE');
    await button('Remove contract.txt').click();
    await deleted;
    assert.deepEqual(await listed(), []);
  });

  it('has had no warning, in the browser or on the server', () => assert.deepEqual(complaints, []));
});
