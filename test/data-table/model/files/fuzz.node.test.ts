import assert from 'node:assert/strict';
import { it } from 'node:test';
import { Worker } from 'node:worker_threads';
import { readBytes } from '../../../../src/data-table/model/files/read-bytes.js';
import { runSliced } from '../../../../src/data-table/model/tasks.js';

/** For one file. Only a hang comes near it. */
const MOST_MS = 30_000;
const MOST_HEAP_MB = 1024;

/** Runs a suite in a worker, which can be stopped in an endless loop and has a heap of its own. */
function fuzz(suite) {
  const file = JSON.stringify(new URL('fuzz-worker.ts', import.meta.url));
  const worker = new Worker(`import('tsx/esm/api').then(({ register }) => (register(), import(${file})))`, {
    eval: true,
    workerData: { suite },
    resourceLimits: { maxOldGenerationSizeMb: MOST_HEAP_MB },
  });
  let current, watchdog;
  return new Promise((resolve, reject) => {
    worker.on('message', ({ name, counts }) => {
      current = name;
      clearTimeout(watchdog);
      if (counts) resolve(counts);
      else watchdog = setTimeout(() => reject(new Error(`It hangs on ${name}`)), MOST_MS);
    });
    worker.on('error', (cause) => reject(new Error(`It fails on ${current}`, { cause })));
    worker.on('exit', () => reject(new Error(`It never finishes ${current}`)));
  }).finally(() => {
    clearTimeout(watchdog);
    return worker.terminate();
  });
}

for (const suite of ['text', 'workbooks', 'extremes']) {
  it(`gives rows or a clear error, within its time and memory: ${suite}`, async () => {
    const { read, refused } = await fuzz(suite);
    assert.ok(read > 0 && refused > 0, `${read} were read, and ${refused} refused`);
  });
}

it('refuses a file past the limit by its stated size, and a stream that has no end', async () => {
  const chunk = new Uint8Array(10_000_000);
  let pulls = 0;
  const endless = () =>
    new ReadableStream({ pull: (stream) => (pulls++, stream.enqueue(chunk)) }, { highWaterMark: 0 });
  await assert.rejects(runSliced(readBytes(endless(), 500_000_001)), /larger than 500 MB/);
  assert.equal(pulls, 0);
  await assert.rejects(runSliced(readBytes(endless(), 0)), /larger than 500 MB/);
  assert.equal(pulls, 51);
});
