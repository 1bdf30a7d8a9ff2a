import assert from 'node:assert/strict';
import { statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { contentsOf, file, FLAT, serve, temporaryFolder } from '../harness.js';
import { create, serveTus } from '../resumable/harness.js';

const needsPosix = { skip: process.platform === 'win32' && 'cannot sync a folder' };

/** Has `before(stats)` run whenever a file or a folder is synced. */
async function watchSyncs(t, before) {
  const handle = await open(import.meta.filename);
  await handle.close();
  const prototype = Object.getPrototypeOf(handle);
  const { sync } = prototype;
  t.mock.method(prototype, 'sync', async function () {
    before(await this.stat());
    return sync.call(this);
  });
}

const SENDERS = {
  'an upload': async (t, options) => (await serve(t, options)).post([file('a')]),
  'a resumable upload': async (t, options) => (await create((await serveTus(t, options)).url, 1)).patch('a'),
};
for (const [kind, send] of Object.entries(SENDERS)) {
  test(`syncs ${kind}, and each folder on the way to it, before the hooks`, needsPosix, async (t) => {
    const synced = new Set();
    await watchSyncs(t, ({ ino }) => synced.add(ino));
    const top = temporaryFolder();
    let unsynced;
    function onUpload({ files: [{ path }] }) {
      unsynced = [];
      for (let step = path; step.startsWith(top); step = dirname(step)) {
        if (!synced.has(statSync(step).ino)) unsynced.push(step);
      }
    }
    await send(t, { absolutePath: join(top, 'new/root'), onUpload });
    assert.deepEqual(unsynced, []);
  });

  test(`syncs nothing of ${kind} with durable: false`, async (t) => {
    let count = 0;
    await watchSyncs(t, () => count++);
    assert.deepEqual([(await send(t, { durable: false })).status < 300, count], [true, 0]);
  });
}

for (const what of ['isFile', 'isDirectory']) {
  test(`fails an upload, and keeps the older file, when a sync fails for what ${what}`, needsPosix, async (t) => {
    const { post, root, errors } = await serve(t, FLAT);
    await post([file('a', 'old')]);
    await watchSyncs(t, (stats) => assert.ok(!stats[what](), 'the disk has failed'));
    const { status, files } = await post([file('a', 'new')]);
    assert.deepEqual([status, files[0].status, files[0].saved, contentsOf(root)], [422, 'failed', false, { a: 'old' }]);
    assert.equal(errors[0].message, 'the disk has failed');
  });
}
