import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { accepts, Tally } from '../../src/upload/quotas.js';
import { formatSize, parseSize } from '../../src/upload/size.js';
import { anyFiles, anyQuotas, naiveStatuses } from './model.js';

function statusesOf(files, quotas) {
  const tallies = [new Tally(quotas)];
  return files.map((file) => Tally.admit(tallies, file)?.status ?? 'success');
}
const sized = (...sizes) => sizes.map((size) => ({ name: 'a.txt', contentType: 'text/plain', size }));

test('gives the statuses of the naive model', () => {
  const property = fc.property(anyFiles, anyQuotas, (files, quotas) =>
    assert.deepEqual(statusesOf(files, quotas), naiveStatuses(files, quotas)),
  );
  fc.assert(property, { seed: 4, numRuns: 2000 });
});

test('passes a size that equals the limit', () => {
  assert.deepEqual(statusesOf(sized(5, 5), { maxFileSize: 5, maxTotalSize: 10, maxFileCount: 2 }), [
    'success',
    'success',
  ]);
});

test('fails an oversized file alone, and every file from the one that passes the total', () => {
  assert.deepEqual(statusesOf(sized(4, 99, 4, 4, 1), { maxFileSize: 5, maxTotalSize: 10 }), [
    'success',
    'max-file-size-exceeded',
    'success',
    'max-total-size-exceeded',
    'max-total-size-exceeded',
  ]);
});

test('reads sizes in decimal and binary units', () => {
  const sizes = [0, 12, '12', '12 B', '10MB', '10MiB', '1.5 kb', '.5GiB', undefined, ''];
  assert.deepEqual(sizes.map(parseSize), [0, 12, 12, 12, 1e7, 10485760, 1500, 2 ** 29, Infinity, Infinity]);
  for (const size of ['lots', '10 parsecs', -1, '1,5MB', NaN]) assert.equal(parseSize(size), NaN);
});

test('writes sizes for people', () => {
  const sizes = [0, 999, 999_999, 2 ** 20, 5e9].map((size) => formatSize(size, 'en'));
  assert.deepEqual(sizes, ['0 bytes', '999 bytes', '1 MB', '1.05 MB', '5 GB']);
  assert.match(formatSize(1500, 'de'), /^1,5\skB$/);
});

test('matches accept lists as a file input does', () => {
  const file = { name: 'Backup.TAR.GZ', contentType: 'Application/Gzip', size: 1 };
  for (const list of ['', '.gz', '.tar.gz', '.pdf , application/*', 'application/gzip', '*/*'])
    assert.ok(accepts(list, file), list);
  for (const list of ['.tar', 'image/*', 'application/g']) assert.ok(!accepts(list, file), list);
});

test('accepts a file by its standard type when its system has another word for it, or none', () => {
  const passes = (accept, name, contentType) => accepts(accept, { name, contentType });
  assert.ok(passes('text/csv', 'a.CSV', 'application/vnd.ms-excel'));
  assert.ok(passes('application/zip', 'a.zip', 'application/x-zip-compressed'));
  assert.ok(passes('image/*', 'a.heic', ''));
  assert.ok(passes('text/markdown', 'a.md', 'application/octet-stream'));
  assert.ok(!passes('text/csv', 'a.xls', 'application/vnd.ms-excel'));
  assert.ok(!passes('text/csv', 'a.csv', 'application/x-msdownload'));
  assert.ok(!passes('text/csv', 'a.constructor', ''));
});
