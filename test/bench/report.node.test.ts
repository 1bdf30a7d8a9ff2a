import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, it } from 'node:test';
import { median, medians, writeBlock } from '../../bench/report.mjs';

const folder = mkdtempSync(join(tmpdir(), 'ace-report-'));
const file = join(folder, 'page.md');
after(() => rmSync(folder, { recursive: true }));

it('takes the median by value', () => {
  assert.deepEqual([median([7]), median([100, 9, 20]), median([4, 1, 2, 30])], [7, 20, 3]);
});

it('takes the median of each figure over the runs that have it', () => {
  const runs = [{ load: 1, freezes: { load: 5 } }, { load: 3, sort: 8, freezes: { load: 7 } }, { load: 9 }];
  assert.deepEqual(medians(runs), { load: 3, sort: 8, freezes: { load: 6 } });
});

it('rewrites its own block, adds a missing one, and leaves the rest of the page', async () => {
  writeFileSync(file, 'Before\n\n<!-- a -->\nold\n<!-- /a -->\n\nAfter\n');
  await writeBlock('b', 'second', file);
  await writeBlock('a', 'first $&', file);
  const paragraphs = [
    'Before',
    '<!-- a -->',
    'first $&',
    '<!-- /a -->',
    'After',
    '<!-- b -->',
    'second',
    '<!-- /b -->',
  ];
  assert.deepEqual(readFileSync(file, 'utf8').trim().split('\n\n'), paragraphs);
});

it('refuses a page with half a pair of marks, and loses nothing', async () => {
  writeFileSync(file, '<!-- a -->\nProse\n');
  await assert.rejects(writeBlock('a', 'new', file), /needs <!-- a --> and then <!-- \/a -->/);
  assert.equal(readFileSync(file, 'utf8'), '<!-- a -->\nProse\n');
});
