import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, describe, it } from 'node:test';
import type { Page } from 'playwright-core';
import { createUploadHandler } from '../../src/server/index.js';
import { app, hear, open, press, timesSaid } from './harness.js';

const folder = mkdtempSync(join(tmpdir(), 'ace-orca-uploads-'));
app.use('/upload', createUploadHandler({ absolutePath: folder }));
after(() => rmSync(folder, { recursive: true }));

/** Shows an entry, and tabs to its first button. */
async function openEntry(): Promise<Page> {
  const page = await open('<ace-file-entry label="Receipts" action="/upload" accept=".txt" multiple></ace-file-entry>');
  await press('Tab');
  await hear(/Receipts.*Add files push button/);
  return page;
}

async function pick(page: Page, ...names: string[]): Promise<void> {
  const chooser = page.waitForEvent('filechooser');
  // The browser has to hear of that listener before the key opens a real chooser.
  await page.evaluate(() => {});
  await press('Return');
  await (await chooser).setFiles(names.map((name) => ({ name, mimeType: '', buffer: Buffer.from('text') })));
}

async function startUpload(): Promise<void> {
  await press('Tab');
  await hear(/Start upload push button/);
  await press('Return');
}

describe('a file entry, as Orca speaks it', () => {
  it('tells of the files that were added, and of the end of their upload', async () => {
    const page = await openEntry();
    await pick(page, 'taxi.txt', 'hotel.txt');
    await hear(/Files: 2/);
    await startUpload();
    await hear(/Uploaded/);
  });

  it('says once why a file was refused', async () => {
    const page = await openEntry();
    await pick(page, 'photo.png');
    await hear(/photo.png/);
    assert.equal(await timesSaid(/photo.png/), 1);
  });

  it('tells of the end of an upload while a refused file is listed', async () => {
    const page = await openEntry();
    await pick(page, 'taxi.txt', 'photo.png');
    await hear(/photo.png/);
    await startUpload();
    await hear(/Upload ended. Files saved: 1 of 2/);
  });
});
