// Builds each app under examples/ against the packed library, and uses it in Chromium. Arguments pick apps by name.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { launchChromium } from '../../scripts/chromium.mjs';
import { pack, QUIETLY, root, run } from '../../scripts/pack.mjs';
import { checkTypes, CHECKS } from '../types/check.mjs';

const APPS = ['react', 'vue', 'svelte', 'angular'];
const SERVER_RENDERED = ['react', 'vue'];
// The frameworks warn only in their development builds.
const ENV = { NODE_ENV: 'development', NG_CLI_ANALYTICS: 'false' };

const names = process.argv.length > 2 ? process.argv.slice(2) : APPS;
for (const name of names) assert(APPS.includes(name), `There is no example "${name}". Use ${APPS.join(', ')}.`);

const temporary = mkdtempSync(join(tmpdir(), 'ace-examples-'));
const tarball = await pack(temporary);
const browser = await launchChromium();

describe('examples', () => {
  after(async () => {
    await browser.close();
    rmSync(temporary, { recursive: true });
  });

  for (const name of names) {
    describe(name, () => {
      const folder = join(root, 'examples', name);
      const complaints = [];
      let server, url, page;
      const reads = (id, text) => page.locator(`output#${id}:text-is("${text}")`).waitFor();
      const headers = async () => {
        await page.locator('#staff').evaluate((table) => table.updateComplete);
        return (await page.locator('[part~=header-cell]').allInnerTexts()).map((text) => text.trim());
      };

      before(async () => {
        await run(root, process.execPath, ['scripts/install.mjs', folder]);
        await run(folder, 'npm', ['install', '--no-save', '--ignore-scripts', ...QUIETLY, tarball], ENV);
        await run(folder, 'npm', ['run', 'build'], ENV);
        server = spawn(process.execPath, ['examples/serve.mjs', name], { cwd: root, env: { ...process.env, ...ENV } });
        server.stderr.on('data', (text) => complaints.push(`Server: ${text}`));
        url = String((await Promise.race([once(server.stdout, 'data'), once(server, 'close')]))[0]).trim();
        assert.match(url, /^http/, complaints.join());
        server.stdout.on('data', (text) => complaints.push(`Server: ${text}`));
        page = await browser.newPage();
        page.on('pageerror', (error) => complaints.push(error.stack));
        page.on('console', (message) => {
          const isLitsNotice = message.text().startsWith('Lit is in dev mode');
          if (/warning|error/.test(message.type()) && !isLitsNotice) complaints.push(message.text());
        });
        // Module scripts run after this, so these are the server's own elements.
        await page.addInitScript(() => {
          const remember = () => (window.served = document.querySelector('ace-data-table'));
          document.addEventListener('readystatechange', remember, { once: true });
        });
        await page.goto(url);
        await page.getByRole('button', { name: 'Pick Ada' }).waitFor();
      });

      after(async () => {
        await page?.close();
        server?.kill();
      });

      if (SERVER_RENDERED.includes(name)) {
        it("keeps the server's elements when it hydrates", async () => {
          assert.match(
            await (await fetch(url)).text(),
            /<ace-data-table[^>]* defer-hydration.*<ace-column[^>]* field="team"/,
          );
          assert(await page.evaluate(() => window.served.isConnected && !document.querySelector('[defer-hydration]')));
        });
      }

      if (name in CHECKS) it('has types that refuse wrong props', () => checkTypes(name));

      it('calls the app from a custom cell', async () => {
        await page.getByRole('button', { name: 'Pick Bram' }).click();
        await reads('picked', 'Bram');
      });

      it("shows a row's tooltip", async () => {
        await page.getByRole('gridcell', { name: 'Dara', exact: true }).hover();
        await page.locator('ace-tooltip').getByText('Works in Support').waitFor();
        await page.keyboard.press('Escape');
      });

      it('hears of a filter', async () => {
        await page.getByLabel('Filter Team').pressSequentially('design');
        await reads('count', '2');
      });

      it('adds and removes a column in a loop, and keeps the filter', async () => {
        await page.getByLabel('Show salary').check();
        await page.getByRole('gridcell', { name: '72000' }).waitFor();
        assert.deepEqual(await headers(), ['Name', 'Team', 'Salary', 'Action']);
        await page.getByLabel('Show salary').uncheck();
        await page.getByRole('gridcell', { name: '72000' }).waitFor({ state: 'detached' });
        assert.deepEqual(await headers(), ['Name', 'Team', 'Action']);
        assert.deepEqual((await page.locator('#staff > ace-content').allInnerTexts()).sort(), [
          'Pick Ada',
          'Pick Chloé',
        ]);
      });

      it('binds the tab both ways', async () => {
        await page.getByRole('button', { name: 'New claim' }).click();
        await page.getByRole('tab', { name: 'Claim', selected: true }).waitFor();
        for (const tab of ['Staff', 'Claim']) {
          await page.getByRole('tab', { name: tab }).click();
          await reads('tab', tab.toLowerCase());
        }
      });

      it('uploads a file with its form', async () => {
        const buffer = Buffer.from(`Taxi ${Math.random()}`);
        await page.getByLabel('Purpose').fill('Travel');
        const [chooser] = await Promise.all([
          page.waitForEvent('filechooser'),
          page.locator('[part~=add-button]').click(),
        ]);
        await chooser.setFiles({ name: 'taxi.txt', mimeType: 'text/plain', buffer });
        await page.getByRole('button', { name: 'Send' }).click();
        await reads('receipt', 'Filed taxi.txt under Travel');
        const uploads = join(folder, 'dist/uploads');
        const inSessions = readdirSync(uploads, { recursive: true }).filter((file) => !file.startsWith('.'));
        const saved = inSessions.filter((file) => file.endsWith('.txt'));
        assert.deepEqual(
          saved.map((file) => readFileSync(join(uploads, file))),
          [buffer],
        );
      });

      it('has had no warning, in the browser or on the server', () => assert.deepEqual(complaints, []));
    });
  }
});
