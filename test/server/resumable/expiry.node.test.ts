import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { mkdirSync, readdirSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { temporaryFolder, until } from '../harness.js';
import { create, serveTus } from './harness.js';

const newId = () => randomBytes(16).toString('hex');

function storeIn() {
  const absolutePath = temporaryFolder();
  const folder = join(absolutePath, '.tus');
  mkdirSync(folder);
  function describeOld(id) {
    const upload = { id, size: 9, offset: 0, creation_date: '2020-01-01T00:00:00Z' };
    writeFileSync(join(folder, `${id}.json`), JSON.stringify(upload));
  }
  return { absolutePath, folder, describeOld };
}

test('two handlers on one root expire the same uploads, and both go on', async (t) => {
  const { absolutePath, folder, describeOld } = storeIn();
  for (const id of Array.from({ length: 100 }, newId)) {
    writeFileSync(join(folder, id), 'abc');
    describeOld(id);
  }
  const servers = await Promise.all([serveTus(t, { absolutePath }), serveTus(t, { absolutePath })]);
  await until(() => !readdirSync(folder).length);
  for (const { url, errors } of servers) assert.deepEqual([(await create(url, 1)).response.status, errors], [201, []]);
});

test('tells onError of an upload that cannot be deleted, and deletes the others', async (t) => {
  const { absolutePath, folder, describeOld } = storeIn();
  const [stuck, other] = ['0'.repeat(32), 'f'.repeat(32)];
  // Permissions would not stop root, but nobody can unlink a folder.
  mkdirSync(join(folder, stuck));
  writeFileSync(join(folder, other), 'abc');
  [stuck, other].forEach(describeOld);
  const { errors } = await serveTus(t, { absolutePath });
  await until(() => errors.length);
  assert.match(errors[0].message, new RegExp(stuck));
  assert.deepEqual(readdirSync(folder).sort(), [stuck, `${stuck}.json`]);
});

test('expires what a full disk or a crash left half made, and nothing that is fresh or another’s', async (t) => {
  const { absolutePath, folder } = storeIn();
  const [empty, fresh] = [newId(), newId()];
  for (const name of [empty, `${empty}.json`, newId(), `${newId()}.json`, 'notes.txt', fresh]) {
    writeFileSync(join(folder, name), '');
    if (name !== fresh) utimesSync(join(folder, name), 1, 1);
  }
  const { errors } = await serveTus(t, { absolutePath });
  await until(() => readdirSync(folder).length <= 2);
  assert.deepEqual([readdirSync(folder).sort(), errors], [[fresh, 'notes.txt'], []]);
});
