import assert from 'node:assert/strict';
import { readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { createUploadHandler } from '../../../src/server/index.js';
import { isStoredName, safeName } from '../../../src/server/upload/names.js';
import { sweep } from '../../../src/server/upload/disk/temporary.js';
import {
  contentsOf,
  field,
  file,
  filesIn,
  FLAT,
  gate,
  md5,
  MiB,
  multipart,
  post,
  postStart,
  serve,
  serveApart,
  temporaryFolder,
  until,
} from '../harness.js';

const needsPosix = { skip: process.platform === 'win32' && 'needs a POSIX shell' };
const requestWith = (headers) => new Request('http://localhost/', { headers });

test('stores awkward names inside the root, under safe ones', async (t) => {
  const { post, root } = await serve(t, FLAT);
  const names = {
    '../../x': 'x',
    'C:\\a\\b.txt': 'b.txt',
    CON: '_CON',
    'nul.txt': '_nul.txt',
    '.env': '_env',
    'a:stream. ': 'a_stream_',
    'photo\u202egnp.exe': 'photo_gnp.exe',
    'Größe 報告 🙂.txt': 'Größe 報告 🙂.txt',
    [`${'報'.repeat(100)}.txt`]: `${'報'.repeat(78)}.txt`,
  };
  const reply = await post(Object.keys(names).map((name) => file(name, 'x', '../field')));
  assert.deepEqual(
    reply.files.map(({ id }) => id),
    Object.values(names),
  );
  assert.deepEqual(filesIn(root), Object.values(names).sort());
});

test('makes any name one short, visible file name', () => {
  const piece = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.constantFrom('.', '..', '/', '\\', ' ', 'CON', '\0', '🙂'.repeat(70)),
  );
  const property = fc.property(fc.array(piece), (pieces) => {
    const name = safeName(pieces.join(''));
    assert.ok(isStoredName(name) && Buffer.byteLength(name) <= 245 && name.isWellFormed() && !/[. ]$/.test(name), name);
  });
  fc.assert(property, { seed: 4, numRuns: 2000 });
});

test('gives unique names by default, and numbers equal names within one request', async (t) => {
  const parts = [file('a.TXT', '1'), file('a.TXT', '2')];
  const unique = await serve(t);
  await unique.post(parts);
  assert.deepEqual(
    filesIn(unique.root).map((path) => /^[\da-f]{32}.[\da-f-]{36}\.txt$/.test(path)),
    [true, true],
  );
  const original = await serve(t, FLAT);
  await original.post(parts);
  assert.deepEqual(contentsOf(original.root), { 'a.TXT': '1', 'a (2).TXT': '2' });
});

test('prefers absolutePath, and puts relativePath under the working directory', async (t) => {
  const [cwd, absolutePath] = [temporaryFolder(), temporaryFolder()];
  t.mock.method(process, 'cwd', () => cwd);
  for (const options of [
    { absolutePath: undefined },
    { absolutePath: undefined, relativePath: '/b' },
    { absolutePath, relativePath: 'c' },
  ]) {
    await (await serve(t, { ...FLAT, ...options })).post([file('a')]);
  }
  assert.deepEqual([filesIn(cwd), filesIn(absolutePath)], [[join('b', 'a'), join('uploads', 'a')], ['a']]);
});

test('keeps sessions apart, and resolves an id only for its own', async (t) => {
  const { post, handler, root } = await serve(t, { useOriginalFilename: true });
  const [ann, bob] = [await post([file('a', 'ann')]), await post([file('a', 'bob')])];
  assert.match(ann.headers.get('set-cookie'), /; HttpOnly; SameSite=Lax$/);
  assert.equal((await post([file('b')], { cookie: `other=1; ${ann.cookie}` })).cookie, undefined);
  const resolve = (id, cookie) => handler.resolve(id, requestWith({ cookie }));
  assert.equal(readFileSync(await resolve('a', ann.cookie), 'utf8'), 'ann');
  assert.equal(readFileSync(await resolve('a', bob.cookie), 'utf8'), 'bob');
  assert.ok(
    await resolve('b', `${bob.cookie}; ${ann.cookie}`),
    'a browser that was issued two cookies has both sessions',
  );

  const annsFolder = basename(dirname(await resolve('a', ann.cookie)));
  for (const id of ['b', `../${annsFolder}/b`, '..', '', 'a\0', ['a'], undefined])
    assert.equal(await resolve(id, bob.cookie), undefined);
  for (const value of ['../../..', annsFolder, '']) {
    const cookie = ann.cookie.replace(/=.*/, `=${value}`);
    assert.equal(await resolve('a', cookie), undefined);
    assert.ok((await post([file('a')], { cookie })).cookie);
  }
  assert.deepEqual(
    filesIn(root).map((path) => /^[\da-f]{32}.[ab]$/.test(path)),
    Array(6).fill(true),
  );
});

test('takes the session from sessionId, and refuses one that is an object', async (t) => {
  const { post, handler, root } = await serve(t, { sessionId: async (request) => request.headers.get('x-user') });
  const { files, cookie } = await post([file('a')], { 'x-user': '../ann' });
  assert.equal(cookie, undefined);
  assert.equal(await handler.resolve(files[0].id, requestWith({ 'x-user': '../ann' })), join(root, filesIn(root)[0]));
  assert.equal(await handler.resolve(files[0].id, requestWith({ 'x-user': 'bob' })), undefined);
  const wrong = await serve(t, { sessionId: () => ({ id: 1 }) });
  assert.equal((await wrong.post([file('a')])).status, 500);
  assert.match(wrong.errors[0].message, /Return a string or a number/);
});

test('replaces an older file only on success', async (t) => {
  const { post, root } = await serve(t, { ...FLAT, maxFileSize: 3 });
  for (const content of ['old', 'new', 'too long']) await post([file('a', content)]);
  assert.deepEqual(contentsOf(root), { a: 'new' });
});

test('gives one whole file for many uploads of one name at once', async (t) => {
  const { post, root } = await serve(t, FLAT);
  const contents = [...'abcdefgh'].map((letter) => Buffer.alloc(MiB, letter));
  const replies = await Promise.all(contents.map((content) => post([file('a', content)])));
  assert.deepEqual(
    replies.map(({ status }) => status),
    Array(8).fill(200),
  );
  assert.deepEqual(filesIn(root), ['a']);
  assert.ok(contents.map(md5).includes(md5(readFileSync(join(root, 'a')))));
});

for (const order of [
  ['first', 'second'],
  ['second', 'first'],
]) {
  for (const [kept, expected] of [
    [[], 'old'],
    [['first'], 'first'],
    [['second'], 'second'],
    [order, 'second'],
  ]) {
    test(`leaves "${expected}" when two uploads of a name overlap, end as ${order} and keep [${kept}]`, async (t) => {
      const gates = { first: gate(), second: gate() };
      async function onUpload({ files }, { who }) {
        await gates[who]?.wait();
        if (who && !kept.includes(who)) files[0].updateStatus('invalid', { deleteFile: true });
      }
      const { post, root } = await serve(t, { ...FLAT, onUpload });
      await post([file('a', 'old')]);
      const replies = {};
      for (const who of ['first', 'second']) {
        replies[who] = post([field('who', who), file('a', who)]);
        await until(() => gates[who].waiting);
      }
      for (const who of order) await Promise.all([gates[who].open(), replies[who]]);
      assert.deepEqual(contentsOf(root), { a: expected });
    });
  }
}

test('reports a file that the disk has no room for, and keeps the older one', needsPosix, async (t) => {
  const root = temporaryFolder();
  // Writes past 1 or 2 MiB, by the shell, fail part-way through, as on a full disk.
  const { url } = await serveApart(t, 'upload', { ...FLAT, absolutePath: root }, { shell: 'ulimit -f 2048' });
  await post(url, [file('a', 'old')]);
  for (const size of [2 * MiB + 1, 8 * MiB]) {
    const reply = await post(url, [file('a', Buffer.alloc(size)), file('b')]);
    assert.deepEqual([reply.status, reply.statuses, reply.files[0].saved], [422, ['failed', 'success'], false]);
    assert.deepEqual(contentsOf(root), { a: 'old', b: 'b' });
  }
});

test('reports a root that cannot be written to the app, and no path to the client', async (t) => {
  const blocker = join(temporaryFolder(), 'a-file');
  writeFileSync(blocker, '');
  const { post, errors } = await serve(t, { absolutePath: join(blocker, 'uploads') });
  const reply = await post([file('a')]);
  assert.deepEqual([reply.statuses, errors.length], [['failed'], 1]);
  assert.doesNotMatch(JSON.stringify(reply), /a-file/);
});

test('clears what a killed process left, once that is stale, and nothing else', needsPosix, async (t) => {
  const root = temporaryFolder();
  const { url, kill } = await serveApart(t, 'upload', { ...FLAT, absolutePath: root });
  await post(url, [file('kept.part')]);
  postStart(url, multipart([file('a', Buffer.alloc(MiB))]).subarray(0, 1000));
  await until(() => filesIn(root).length === 2);
  await kill();
  await sweep(root);
  assert.equal(filesIn(root).length, 2, 'a fresh one may be another process’s');
  for (const name of filesIn(root)) utimesSync(join(root, name), 1, 1);
  createUploadHandler({ absolutePath: root });
  await until(() => filesIn(root).length < 2);
  assert.deepEqual(filesIn(root), ['kept.part']);
});
