import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { contentMatches, SAMPLE_SIZE } from '../../../src/server/upload/content-check.js';
import { contentsOf, file, filesIn, FLAT, serve } from '../harness.js';
import { create, resultsOf, serveTus, storedIn } from '../resumable/harness.js';

const padded = (start) => Buffer.concat([Buffer.from(start, 'latin1'), Buffer.alloc(600)]);
const CONTENTS = {
  PNG: readFileSync('docs/screenshot.png'),
  JPEG: padded('\xff\xd8\xff\xe0\0\x10JFIF\0'),
  PDF: Buffer.from('%PDF-1.7\n1 0 obj\n'),
  'a program': padded('MZ\x90\0'),
  'a zip archive': padded('PK\x03\x04'),
  'an old Office file': padded('\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1'),
  gzip: gzipSync('text'),
  HTML: Buffer.from('<html><script>alert(1)</script>'),
  SVG: Buffer.from('<?xml version="1.0"?><svg xmlns="http://www.w3.org/2000/svg"/>'),
  CSV: Buffer.from('make,count\nAudi,3\n'),
  'CSV that starts like a bitmap': Buffer.from('BMW,3\nAudi,4\nSkoda,5\nSeat,6\n'),
  'CSV in UTF-16': Buffer.from('\ufeffmake\tcount\n', 'utf16le'),
  nothing: Buffer.alloc(0),
};

// accept, the name and type that are declared, what passes, and what does not
const CASES = [
  ['.png', 'a.png', 'image/png', ['PNG'], ['JPEG', 'HTML', 'a program', 'nothing']],
  ['.jpeg', 'a.JPEG', 'image/jpeg', ['JPEG'], ['PNG', 'CSV']],
  ['image/*', 'a.png', 'image/png', ['PNG', 'JPEG'], ['HTML', 'PDF', 'CSV that starts like a bitmap']],
  ['image/*', 'a.txt', 'image/made-up', ['PNG'], ['HTML']],
  ['image/*', 'a.svg', 'image/svg+xml', ['SVG'], ['a program']],
  ['application/pdf', 'a.pdf', 'application/pdf', ['PDF'], ['HTML', 'a zip archive']],
  ['.pdf, .txt', 'a.pdf', 'application/pdf', ['PDF'], ['HTML']],
  [
    '.csv',
    'a.csv',
    'text/csv',
    ['CSV', 'CSV that starts like a bitmap', 'CSV in UTF-16', 'nothing'],
    ['PDF', 'a program', 'a zip archive'],
  ],
  ['text/csv', 'a.csv', 'application/vnd.ms-excel', ['CSV'], ['an old Office file']],
  ['application/vnd.ms-excel', 'a.csv', 'application/vnd.ms-excel', ['CSV', 'an old Office file'], ['PNG']],
  ['text/*', 'a', 'text/plain', ['CSV'], ['PNG']],
  ['.docx', 'a.docx', '', ['a zip archive', 'an old Office file'], ['HTML', 'PDF']],
  ['.doc', 'a.doc', '', ['an old Office file'], ['a program']],
  ['.tar.gz', 'a.tar.gz', '', ['gzip'], ['HTML']],
  ['.kmz', 'a.kmz', '', ['a zip archive', 'CSV'], ['a program']],
];
for (const [accept, name, contentType, passing, failing] of CASES) {
  test(`holds ${name}, declared as "${contentType}", to ${accept}`, async () => {
    const passed = [];
    for (const kind of [...passing, ...failing]) {
      if (await contentMatches(accept, { name, contentType }, CONTENTS[kind].subarray(0, SAMPLE_SIZE)))
        passed.push(kind);
    }
    assert.deepEqual(passed, passing);
  });
}

test('refuses a disguised file before any of it is stored, and it uses no quota up', async (t) => {
  const options = { ...FLAT, checkContent: true, entries: { file: { accept: '.png, .txt' } }, maxFileCount: 2 };
  const parts = [file('fake.png', CONTENTS.HTML), file('real.png', CONTENTS.PNG), file('a.txt')];
  const { post, root } = await serve(t, options);
  assert.deepEqual((await post(parts)).statuses, ['invalid-content-type', 'success', 'success']);
  assert.deepEqual([filesIn(root), contentsOf(root)['real.png']], [['a.txt', 'real.png'], `${CONTENTS.PNG}`]);

  const written = new Set();
  const callback = { write: (_, { name }) => written.add(name), end: (sent) => sent.updateStatus('success') };
  const taken = await (await serve(t, { ...options, callback })).post(parts);
  assert.deepEqual([taken.statuses[0], [...written]], ['invalid-content-type', ['real.png', 'a.txt']]);
});

test('refuses a disguised resumable upload once it is whole', async (t) => {
  const { url, root } = await serveTus(t, { ...FLAT, checkContent: true, accept: '.pdf' });
  const send = async (filename, content) =>
    resultsOf(await (await create(url, content.length, { filename })).patch(content)).files[0].status;
  assert.deepEqual(
    [await send('fake.pdf', CONTENTS.HTML), await send('a.pdf', CONTENTS.PDF)],
    ['invalid-content-type', 'success'],
  );
  assert.deepEqual(Object.keys(storedIn(root)), ['a.pdf']);
  assert.ok(!Object.values(contentsOf(root)).includes(`${CONTENTS.HTML}`));
});
