// Measures a CSV download's peak memory at two sizes, and its time beside PostgreSQL's own COPY.
import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { markdownTable } from '../report.mjs';
import { COLUMNS } from './orders.mjs';
import { timed, verdict } from './timing.mjs';

const csv = { columns: Object.keys(COLUMNS).map((field) => ({ header: field, fields: [field] })) };
const NEWLINE = 10;

async function countLines(body) {
  let lines = 1;
  for await (const chunk of body) {
    for (let at = chunk.indexOf(NEWLINE); at >= 0; at = chunk.indexOf(NEWLINE, at + 1)) lines++;
  }
  return lines;
}

async function measure({ pool, address }, rows) {
  console.error(`A download of ${rows.toLocaleString('en')} rows`);
  const copying = await timed(() =>
    pool.query(`copy (select * from orders where id <= ${rows} order by id) to stdout csv`),
  );
  const server = fork(new URL('download-server.mjs', import.meta.url), {
    env: { ...process.env, DATABASE_URL: address },
  });
  try {
    const [{ url }] = await once(server, 'message');
    const body = new URLSearchParams({
      query: JSON.stringify({ ask: 'download', csv, filters: { id: { max: rows } } }),
    });
    const time = await timed(async () =>
      assert.equal(await countLines((await fetch(url, { method: 'POST', body })).body), rows + 1),
    );
    server.send('peak');
    const [{ peakBytes }] = await once(server, 'message');
    return { rows, copying, time, peakBytes };
  } finally {
    server.disconnect();
  }
}

export async function downloadsReport(bench) {
  const [small, large] = [await measure(bench, Math.floor(bench.size / 10)), await measure(bench, bench.size)];
  const seconds = (time) => `${(time / 1000).toFixed(1)} s`;
  const lines = [small, large].map(({ rows, copying, time, peakBytes }) => [
    rows.toLocaleString('en'),
    `${Math.round(peakBytes / 2 ** 20)} MiB`,
    seconds(time),
    seconds(copying),
    verdict(time <= copying * 1.1),
  ]);
  return `A CSV download of ${csv.columns.length} columns, once each, from a new process whose peak resident memory is given. \`COPY\` is
PostgreSQL's own CSV, which neither formats values nor guards against formulas, read and dropped.

${markdownTable([['Rows', 'Peak memory', 'Handler', '`COPY`', 'At most 10% more than `COPY`'], ...lines])}

The same memory for both, within 10%: ${verdict(large.peakBytes <= small.peakBytes * 1.1)}.`;
}
