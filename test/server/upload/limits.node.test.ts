import assert from 'node:assert/strict';
import { once } from 'node:events';
import { json } from 'node:stream/consumers';
import { test } from 'node:test';
import fc from 'fast-check';
import { createUploadHandler } from '../../../src/server/index.js';
import { anyFiles, anyQuotas, naiveStatuses } from '../../upload/model.js';
import {
  contentsOf,
  field,
  file,
  filesIn,
  FLAT,
  MiB,
  MULTIPART,
  multipart,
  postStart,
  serve,
  summaryOf,
  temporaryFolder,
} from '../harness.js';

test('gives the statuses of the naive model and exactly those files, however the body is cut', async () => {
  const chunkSizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 900 })), {
    minLength: 1,
  });
  const missingBytes = fc.oneof(fc.constant(0), fc.constant(0), fc.integer({ min: 1, max: 400 }));
  const property = fc.asyncProperty(
    anyFiles,
    anyQuotas,
    chunkSizes,
    missingBytes,
    async (files, quotas, sizes, missing) => {
      const root = temporaryFolder();
      let seen = [];
      const onUpload = (results) => (seen = results.files.map(({ status }) => status));
      const handler = createUploadHandler({
        ...FLAT,
        ...quotas,
        absolutePath: root,
        onUpload,
        onSubmit: (fields) => fields,
      });
      const whole = multipart([field('before', '1'), ...files, field('after', '2')]);
      const bytes = whole.subarray(0, Math.max(0, whole.length - missing));
      function* chunks() {
        for (let at = 0, i = 0; at < bytes.length;) yield bytes.subarray(at, (at += sizes[i++ % sizes.length]));
      }
      const init = { method: 'POST', headers: MULTIPART, body: ReadableStream.from(chunks()), duplex: 'half' };
      const reply = await summaryOf(await handler.fetch(new Request('http://localhost/', init)));

      if (missing) {
        assert.equal(reply.status, 400);
        assert.deepEqual(
          seen,
          seen.map(() => 'problem-reading-multipart'),
        );
        return assert.deepEqual(filesIn(root), []);
      }
      const expected = naiveStatuses(files, quotas);
      const saved = files.filter((_, i) => expected[i] === 'success');
      assert.deepEqual([reply.statuses, seen], [expected, expected]);
      assert.deepEqual(
        reply.files.map(({ size }) => size),
        files.map(({ size }) => size),
      );
      assert.deepEqual(
        [reply.status, reply.data],
        saved.length === files.length ? [200, { before: '1', after: '2' }] : [422, undefined],
      );
      assert.deepEqual(
        contentsOf(root),
        Object.fromEntries(saved.map(({ name, content }) => [name, `${Buffer.from(content)}`])),
      );
    },
  );
  await fc.assert(property, { seed: 4, numRuns: Number(process.env.RUNS ?? 400) });
});

test('applies each entry’s quotas beside those of the request, and refuses other names', async (t) => {
  const entries = { photo: { accept: 'image/*', maxFileCount: 1 }, notes: {}, contract: { required: true } };
  const { post, root } = await serve(t, { ...FLAT, entries, maxTotalSize: 4 });
  const photo = (name) => file(name, '12', 'photo', 'image/png');
  const others = [
    file('c', '1', 'photo'),
    file('d', '1', 'constructor'),
    file('e', '12', 'notes'),
    file('f', '1', 'notes'),
  ];
  const reply = await post([photo('a'), photo('b'), ...others]);
  assert.deepEqual(reply.statuses, [
    'success',
    'max-file-count-exceeded',
    'invalid-content-type',
    'invalid',
    'success',
    'max-total-size-exceeded',
  ]);
  assert.deepEqual(reply.errors, { contract: 'Add a file.' });
  assert.deepEqual(filesIn(root), ['a', 'e']);
});

test('takes an empty file input for no file, an empty file for a file, and refuses bytes with no name', async (t) => {
  const { post, root } = await serve(t, { ...FLAT, required: true });
  const none = await post([file('', '', 'cv', 'application/octet-stream')]);
  assert.deepEqual([none.status, none.files, none.errors], [422, [], { cv: 'Add a file.' }]);
  const some = await post([file('', 'bytes'), file('empty', '')]);
  assert.deepEqual([some.statuses, some.errors], [['unspecified-name', 'success'], undefined]);
  assert.deepEqual(contentsOf(root), { empty: '' });
});

const many = (count, make) => Array.from({ length: count }, (_, i) => make(`n${i}`, 'x'));
const CEILINGS = {
  files: [{ files: 3 }, many(4, file)],
  fields: [{}, many(1001, field)],
  fieldSize: [{}, [field('long', Buffer.alloc(4 * MiB, 'x'))]],
  totalFieldSize: [{ totalFieldSize: 10 }, [field('a', '123456'), field('b', '123456'), field('c', '')]],
  requestSize: [{ requestSize: '100kB' }, [file('b', Buffer.alloc(MiB))]],
  idleTimeout: [{ idleTimeout: 50 }, []],
};
for (const [name, [limits, parts]] of Object.entries(CEILINGS)) {
  test(`refuses a request past limits.${name} without waiting for its end, and keeps none of it`, async (t) => {
    const { url, root, post, errors } = await serve(t, { ...FLAT, limits });
    const [response] = await once(postStart(url, multipart([file('first'), ...parts]).subarray(0, -14)), 'response');
    assert.equal(response.statusCode, 413);
    assert.doesNotMatch((await json(response)).error, /limits|server/, 'the user can do nothing about those');
    assert.ok(errors[0].message.includes(`raise limits.${name}`));
    assert.deepEqual(filesIn(root), []);
    if (name !== 'idleTimeout') assert.equal((await post([file('a')])).status, 200);
  });
}

test('passes a request that is exactly at the ceilings', async (t) => {
  const { post, root } = await serve(t, FLAT);
  const reply = await post([...many(999, field), field('long', Buffer.alloc(MiB, 'x')), ...many(1000, file)]);
  assert.deepEqual([reply.status, filesIn(root).length], [200, 1000]);
});

test('answers every malformed body, and stays up', async (t) => {
  const { post, root } = await serve(t, FLAT);
  const part = (headers) => `--BOUNDARY\r\n${headers}\r\n\r\nx\r\n--BOUNDARY--\r\n`;
  for (const body of ['', 'not multipart', '--BOUNDARY', '--BOUNDARY\r\nContent-Dispo', '--BOUNDARY\r\n\r\n\r\nx']) {
    assert.equal((await post(body)).status, 400, body);
  }
  for (const type of ['multipart/form-data', `multipart/form-data; boundary=${'b'.repeat(300)}`]) {
    assert.equal((await post([], { 'content-type': type })).status, 400, type);
  }
  const odd = [
    part(' folded: header'),
    part('Content-Disposition: form-data'),
    part('Content-Disposition: form-data; name'),
    part('Content-Disposition: form-data; name="a"\r\nContent-Type: text/plain; charset=unheard-of'),
    part('Content-Disposition: form-data; name="a"\r\nContent-Type: text/plain; charset'),
    `${part('Content-Disposition: form-data; name="a"')}--BOUNDARY\r\n--BOUNDARY--`,
  ];
  for (const body of odd) assert.match(`${(await post(body)).status}`, /^(200|400)$/, body);
  assert.deepEqual(filesIn(root), []);
});

test('throws for options that cannot be read, naming them', () => {
  const wrong = [
    [{ maxFileSize: '10 megs' }, /maxFileSize cannot be "10 megs"/],
    [{ entries: { cv: { maxFileCount: -1 } } }, /entries\.cv\.maxFileCount/],
    [{ accept: 'pdf' }, /accept cannot be "pdf"/],
    [{ limits: { fileSize: 1 } }, /limits\.fileSize is unknown/],
    [{ absolutePath: 'uploads' }, /not absolute/],
    [{ callback() {} }, /no write method/],
    [{ allowedOrigins: ['https://example.com/'] }, /not an origin/],
  ];
  for (const [options, message] of wrong) assert.throws(() => createUploadHandler(options), message);
});
