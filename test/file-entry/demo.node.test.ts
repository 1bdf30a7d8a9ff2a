// The demo's pages that keep files beyond one request, used as a visitor would.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { after, before, test } from 'node:test';
import { launchChromium } from '../../scripts/chromium.mjs';

let server, origin, browser;

before(async () => {
  const env = { ...process.env, PORT: '0' };
  server = spawn(process.execPath, ['demo/server.mjs'], { env, stdio: ['ignore', 'pipe', 'inherit'] });
  [origin] = /http:\S+\d/.exec(await once(server.stdout, 'data'));
  browser = await launchChromium();
});

after(async () => {
  server.kill();
  await browser?.close();
});

async function visit(t, name) {
  const page = await browser.newPage();
  t.after(() => page.close());
  await page.goto(`${origin}/${name}`, { waitUntil: 'networkidle' });
  await page.setInputFiles('ace-file-entry input', { name: 'Größe.txt', mimeType: '', buffer: Buffer.from('Hello') });
  return page;
}

test('the edit form lists an upload after a reload, serves it, and deletes it on Save', async (t) => {
  const page = await visit(t, 'upload-saved.html');
  await page.waitForSelector('[part~=done]');
  await page.reload();
  const url = `${origin}/${await page.getByRole('link', { name: 'Größe.txt' }).getAttribute('href')}`;
  assert.equal(await (await page.request.get(url)).text(), 'Hello');
  await page.click('[part=remove-button]');
  await page.getByRole('button', { name: 'Reset' }).click();
  await page.click('[part=remove-button]');
  await page.getByRole('button', { name: 'Save' }).click();
  await page.getByText('Saved. Files kept: 0.').waitFor();
  assert.equal((await page.request.get(url)).status(), 404);
});

test('the direct upload reaches the bucket, or says how to start one', async (t) => {
  const page = await visit(t, 'upload-direct.html');
  await page.click('[part=start-button]');
  await page.waitForSelector('[part~=done], [part~=failed]');
  assert.match(await page.textContent('[part=file-status]'), process.env.S3_ENDPOINT ? /Uploaded/ : /no bucket/);
});
