import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, test } from 'node:test';
import { sweepDescriptions } from '../../../src/server/upload/disk/descriptions.js';
import { needsS3, openBucket } from '../bucket.js';
import { field, file, filesIn, FLAT, serve, temporaryFolder } from '../harness.js';
import { BYTES, resultsOf, serveTus } from '../resumable/harness.js';

const asking = (headers, method) => new Request('http://localhost/', { headers, method });

const PLACES = [
  { place: 'on disk', when: {}, optionsFor: async () => ({}) },
  { place: 'in a bucket', when: needsS3, optionsFor: async (t) => ({ s3: (await openBucket(t, 'files')).s3 }) },
];
for (const { place, when, optionsFor } of PLACES) {
  describe(`earlier files ${place}`, when, () => {
    const serveThere = async (t, options) => serve(t, { ...(await optionsFor(t)), ...options });

    test('are listed, sent and removed for their own session, and for no other', async (t) => {
      const { post, handler } = await serveThere(t);
      const name = 'Größe "報告" 100%.txt';
      const ann = await post([field('ace-relative-path', 'trip/a.txt'), file(name.replaceAll('"', '%22'), 'ann')]);
      const bob = await post([file('b')]);
      const [{ id }] = ann.files;
      const [asAnn, asBob] = [ann, bob].map(({ cookie }) => asking({ cookie }));
      const saved = { id, name, size: 3, contentType: 'text/plain', relativePath: 'trip/a.txt' };
      assert.deepEqual([await handler.list(asAnn), await handler.list(asking())], [[saved], []]);

      const reply = await handler.download(id, asAnn);
      assert.deepEqual([reply.status, await reply.text()], [200, 'ann']);
      assert.deepEqual(
        ['content-disposition', 'x-content-type-options', 'content-type', 'content-length'].map((each) =>
          reply.headers.get(each),
        ),
        [
          `attachment; filename="Gr__e ____ 100_.txt"; filename*=UTF-8''Gr%C3%B6%C3%9Fe%20%22%E5%A0%B1%E5%91%8A%22%20100%25.txt`,
          'nosniff',
          'text/plain',
          '3',
        ],
      );

      const wrongIds = ['', '.', `../${id}`, '.ace-names', 'a\0', '\ud800', 'x'.repeat(2000), [id], undefined];
      for (const method of ['download', 'remove']) {
        for (const other of [asBob, asking()]) assert.equal((await handler[method](id, other)).status, 404);
        for (const wrong of wrongIds) assert.equal((await handler[method](wrong, asAnn)).status, 404);
      }
      assert.equal((await handler.remove(id, asAnn)).status, 204);
      assert.deepEqual([await handler.list(asAnn), (await handler.list(asBob)).length], [[], 1]);
      assert.equal((await handler.download(id, asAnn)).status, 404);
    });

    test('are sent in ranges', async (t) => {
      const { post, handler } = await serveThere(t, FLAT);
      await post([file('a', '0123456789'), file('empty', '')]);
      const get = async (headers, id = 'a', method = 'GET') => {
        const reply = await handler.download(id, asking(headers, method));
        return [reply.status, reply.headers.get('content-range'), await reply.text()];
      };
      const whole = [200, null, '0123456789'];
      assert.deepEqual(await get({ range: 'bytes=2-4' }), [206, 'bytes 2-4/10', '234']);
      assert.deepEqual(await get({ range: 'bytes=8-' }), [206, 'bytes 8-9/10', '89']);
      assert.deepEqual(await get({ range: 'bytes=8-99' }), [206, 'bytes 8-9/10', '89']);
      assert.deepEqual(await get({ range: 'bytes=-3' }), [206, 'bytes 7-9/10', '789']);
      for (const range of ['bytes=10-', 'bytes=-0']) assert.deepEqual(await get({ range }), [416, 'bytes */10', '']);
      for (const range of ['bytes=4-2', 'bytes=0-1,4-5', 'lines=1-2', 'bytes=-'])
        assert.deepEqual(await get({ range }), whole);
      assert.deepEqual([await get({}, 'empty'), await get({}, 'a', 'HEAD')], Array(2).fill([200, null, '']));

      const etag = (await handler.download('a', asking({}, 'HEAD'))).headers.get('etag');
      assert.equal((await get({ 'if-none-match': etag }))[0], 304);
      assert.equal((await get({ range: 'bytes=8-', 'if-range': etag }))[0], 206);
      await post([file('a', 'abcdefghij')]);
      assert.deepEqual(await get({ range: 'bytes=8-', 'if-range': etag }), [200, null, 'abcdefghij']);
    });

    test('come back under their own name and type when the file that replaced them is deleted', async (t) => {
      const onUpload = ({ files: [sent] }) => sent.size > 3 && sent.updateStatus('invalid', { deleteFile: true });
      const { post, handler } = await serveThere(t, { ...FLAT, onUpload });
      await post([file('a?', 'old')]);
      await post([file('a*', 'newer', 'file', 'image/png')]);
      assert.deepEqual(await handler.list(asking()), [{ id: 'a_', name: 'a?', size: 3, contentType: 'text/plain' }]);
    });

    test('satisfy required, when they are the session’s own', async (t) => {
      for (const options of [{ required: true }, { entries: { cv: { required: true } } }]) {
        const { post } = await serveThere(t, options);
        const { files, cookie } = await post([file('a', 'a', 'cv')]);
        const kept = [field('cv', 'gone.txt'), field('cv', files[0].id)];
        assert.deepEqual([(await post(kept, { cookie })).status, (await post(kept)).status], [200, 422]);
      }
    });
  });
}

test('clears the descriptions of files that the app has deleted by itself', async (t) => {
  const { post, root } = await serve(t, { useOriginalFilename: true });
  await post([file('gone'), file('kept')]);
  const [gone] = filesIn(root);
  const descriptions = join(root, '.ace-names', dirname(gone));
  rmSync(join(root, gone));
  for (const name of ['gone', 'kept']) utimesSync(join(descriptions, name), 1, 1);
  await sweepDescriptions(root);
  assert.deepEqual(readdirSync(descriptions), ['kept']);
});

test('opens a folder that release 0.1.0 wrote, unfinished uploads included', async (t) => {
  const old = JSON.parse(readFileSync(join(import.meta.dirname, 'folder-of-0.1.0.json'), 'utf8'));
  const absolutePath = temporaryFolder();
  for (const [path, content] of Object.entries(old.files)) {
    mkdirSync(dirname(join(absolutePath, path)), { recursive: true });
    writeFileSync(join(absolutePath, path), content);
  }
  const seen = [];
  const options = { absolutePath, sessionId: (request) => request.headers.get('x-user') };
  const { handler } = await serve(t, options);
  const onUpload = ({ files }) => seen.push(files[0].name);
  const { url } = await serveTus(t, { ...options, onUpload, expiresAfter: 1e13 });
  const { cookie } = old;
  const ask = (path, method, headers, body) =>
    fetch(new URL(path, url), { method, headers: { ...BYTES, cookie, ...headers }, body });

  assert.equal((await ask(old.unfinished, 'HEAD')).headers.get('upload-offset'), '5');
  await ask(old.unfinished, 'PATCH', { 'upload-offset': 5 }, '56789');
  const [done] = resultsOf(await ask(old.finished, 'HEAD')).files;
  assert.deepEqual(seen, ['digits.txt']);

  const found = {};
  for (const request of [asking({ cookie }), asking({ 'x-user': 'ann' })]) {
    for (const { id, name, contentType } of await handler.list(request)) {
      found[name] = [contentType, await (await handler.download(id, request)).text()];
    }
  }
  assert.deepEqual(found, {
    [old.uniqueId]: ['application/pdf', '%PDF-1.4 report'],
    [done.id]: ['text/plain', 'done'],
    'Größe 報告.txt': ['text/plain', 'sizes'],
    'digits.txt': ['text/plain', '0123456789'],
    'cv.txt': ['text/plain', 'ann’s'],
  });
  assert.equal((await handler.remove(old.uniqueId, asking({ cookie }))).status, 204);
});
