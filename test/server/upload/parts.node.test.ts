import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { createUploadHandler } from '../../../src/server/index.js';
import { contentsOf, field, file, filesIn, FLAT, MULTIPART, multipart, serve, summaryOf } from '../harness.js';

/** A body with one part, whose characters each stand for one byte. */
const part = (headers, content = 'x') =>
  Buffer.from(`--BOUNDARY\r\n${headers}\r\n\r\n${content}\r\n--BOUNDARY--`, 'latin1');

const DISPOSITIONS = {
  'attachment; name="file"; filename="a.txt"': 'a.txt',
  'attachment; filename=a.txt': 'a.txt',
  'FORM-DATA;NAME=file ; FileName="a;b=c.txt"': 'a;b=c.txt',
  'form-data; name="file"; filename="say \\"hi\\".txt"': 'say "hi".txt',
  'form-data; name="file"; filename*=UTF-8\'\'a%0Ab.txt': 'a\nb.txt',
  'form-data; name="file"; filename*=windows-1251\'ru\'%DF.txt; filename="_.txt"': 'Я.txt',
};
for (const [disposition, name] of Object.entries(DISPOSITIONS)) {
  test(`stores a part with the disposition ${disposition}`, async (t) => {
    const { post, root } = await serve(t, FLAT);
    const { status, files } = await post(part(`Content-Disposition: ${disposition}`));
    assert.deepEqual([status, files[0].name, contentsOf(root)], [200, name, { [files[0].id]: 'x' }]);
  });
}

test('refuses a request with a part that it cannot read, and never passes over one', async (t) => {
  const { post, root } = await serve(t, FLAT);
  const first = multipart([file('a')]).subarray(0, -'--BOUNDARY--'.length);
  for (const unreadable of [
    part('Content-Type: text/plain'),
    part('Content-Disposition: form-data'),
    part('Content-Disposition: form-data; name="file"; filename="a\nb"'),
    part('Content-Disposition: form-data; name="a"\r\nContent-Type: multipart/mixed; boundary=inner'),
    part('Content-Disposition: form-data; name="a"\r\nContent-Type: text/plain; charset=unheard-of', '\xff'),
    Buffer.from('--BOUNDARY\r\nContent-Disposition: form-data; name="file"; filename="b"\r\n--BOUNDARY--'),
  ]) {
    const { status, error } = await post(Buffer.concat([first, unreadable]));
    assert.equal(status, 400, `${unreadable}`);
    assert.match(error, /cannot be read: (a part|the part|the charset)/);
  }
  assert.deepEqual(filesIn(root), []);
});

test('decodes a field in the charset that it declares', async (t) => {
  const { post } = await serve(t, { onSubmit: ({ text }) => text });
  for (const [charset, bytes, text] of [
    ['windows-1251', '\xcf\xf0\xe8\xe2\xe5\xf2', 'Привет'],
    ['Shift_JIS', '\x93\xfa\x96\x7b', '日本'],
    ['"windows-1252"', '\x80 \xe9', '€ é'],
    ['utf-16le', 'h\0i\0', 'hi'],
  ]) {
    const headers = `Content-Disposition: form-data; name="text"\r\nContent-Type: text/plain; charset=${charset}`;
    assert.equal((await post(part(headers, bytes))).data, text);
  }
});

test('reads parts that are larger than its buffers, however the body is cut', async () => {
  const parts = fc.array(fc.record({ isFile: fc.boolean(), size: fc.constantFrom(0, 1, 16_384, 70_000) }));
  const cuts = fc.array(fc.integer({ min: -14, max: 14 }), { minLength: 1 });
  const property = fc.asyncProperty(parts, cuts, async (parts, cuts) => {
    const body = multipart(parts.map(({ isFile, size }, i) => (isFile ? file : field)(`${i}`, '\r'.repeat(size))));
    const boundaries = Array.from(body.toString().matchAll(/BOUNDARY/g), ({ index }) => index);
    const ends = [...boundaries.map((index, i) => Math.max(1, index + cuts[i % cuts.length])), body.length];
    const chunks = ends.map((end, i) => body.subarray(ends[i - 1] ?? 0, end));
    const handler = createUploadHandler({
      callback: { write: () => new Promise(setImmediate) },
      onSubmit: (fields, { files }) =>
        parts.map((_, i) => fields[i]?.length ?? files.find(({ name }) => name === `${i}`).size),
    });
    const init = { method: 'POST', headers: MULTIPART, body: ReadableStream.from(chunks), duplex: 'half' };
    const { data } = await summaryOf(await handler.fetch(new Request('http://localhost/', init)));
    assert.deepEqual(
      data,
      parts.map(({ size }) => size),
    );
  });
  await fc.assert(property, { seed: 4, numRuns: Number(process.env.RUNS ?? 200) });
});

test('gives a file its sanitised relativePath, which is none of the form’s fields', async (t) => {
  const { post, root } = await serve(t, { ...FLAT, limits: { fields: 0 }, onSubmit: (fields) => fields });
  const inFolder = (path, name) => [field('ace-relative-path', path), file(name)];
  const { files, data } = await post([
    ...inFolder('trip/day 1/a', 'a'),
    file('b'),
    ...inFolder('/../../etc/c', 'c'),
    file('picked/d'),
    file('C:\\Users\\ann\\e'),
  ]);
  assert.deepEqual(
    files.map(({ relativePath }) => relativePath),
    ['trip/day 1/a', undefined, 'etc/c', 'picked/d', undefined],
  );
  assert.deepEqual([data, filesIn(root)], [{}, [...'abcde']]);
});
