// Uploads to ace-elements, multer and a raw pipe to disk, and prints a Markdown table. `--quick` only checks that it runs,
// and `--write` puts the results in docs/performance.md.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { hardware, writeBlock } from '../report.mjs';
import { expectedChecksums, storedChecksums, upload } from './client.mjs';

const report = [];
const print = (line) => report.push(line);
const isQuick = process.argv.includes('--quick');
const REPEATS = isQuick ? 1 : 15;
const CONTENDERS = ['ace-elements', 'multer', 'raw pipe'];
const [OURS, RIVAL] = CONTENDERS;
const [SMALL, LARGE, CROWD] = isQuick
  ? [
      { clients: 1, mebibytes: 2 },
      { clients: 1, mebibytes: 16 },
      { clients: 10, mebibytes: 1 },
    ]
  : [
      { clients: 1, mebibytes: 100 },
      { clients: 1, mebibytes: 1024 },
      { clients: 100, mebibytes: 10 },
    ];
const LOADS = [SMALL, LARGE, CROWD];

// Beside the project, because the system's temporary folder may be in memory.
const cache = join(import.meta.dirname, '../.cache');
mkdirSync(cache, { recursive: true });

/** One run, on a new process and an empty folder. */
async function measure(contender, { clients, mebibytes, checksums }) {
  const folder = mkdtempSync(join(cache, 'upload-'));
  const server = fork(join(import.meta.dirname, 'server.mjs'), [contender, folder]);
  const exited = once(server, 'exit');
  const died = exited.then(() => Promise.reject(new Error(`The ${contender} server stopped.`)));
  const message = async () => (await Promise.race([once(server, 'message'), died]))[0];
  try {
    const port = await message();
    const start = performance.now();
    await Promise.all(
      Array.from({ length: clients }, (_, client) => upload(port, client, mebibytes, contender !== 'raw pipe')),
    );
    const speed = (clients * mebibytes * 1000) / (performance.now() - start);
    server.send('memory');
    const memory = (await message()) / 1e6;
    return { speed, memory, isRight: isDeepStrictEqual(await storedChecksums(folder), checksums) };
  } finally {
    server.kill();
    await exited;
    rmSync(folder, { recursive: true, force: true });
  }
}

const runs = [];
for (const load of LOADS) load.checksums = await expectedChecksums(load.clients, load.mebibytes);
for (let repeat = 0; repeat < REPEATS; repeat++) {
  console.error(`Round ${repeat + 1} of ${REPEATS}`);
  for (const load of LOADS) {
    // Each round starts with another contender, so that none always inherits the same state of the disk.
    for (const i of CONTENDERS.keys()) {
      const contender = CONTENDERS[(i + repeat) % CONTENDERS.length];
      runs.push({ load, contender, ...(await measure(contender, load)) });
    }
  }
}

function statsOf(load, contender, key) {
  const values = runs.filter((run) => run.load === load && run.contender === contender).map((run) => run[key]);
  values.sort((a, b) => a - b);
  return { median: values[values.length >> 1], min: values[0], max: values.at(-1) };
}
const cell = ({ median, min, max }) => `${median.toFixed(0)} (${min.toFixed(0)}–${max.toFixed(0)})`;
const titleOf = ({ clients, mebibytes }) => `${clients} × ${mebibytes} MiB`;

print(
  `By \`npm run bench:upload\`: multipart uploads over loopback to disk, each run on a new server process, with the servers taking turns. Medians of ${REPEATS}, with ranges. Measured on ${hardware()}.\n`,
);
print('| Load | Server | MiB/s | Peak memory, MB |\n|---|---|--:|--:|');
for (const load of LOADS) {
  for (const name of CONTENDERS) {
    print(
      `| ${titleOf(load)} | ${name} | ${cell(statsOf(load, name, 'speed'))} | ${cell(statsOf(load, name, 'memory'))} |`,
    );
  }
}

/** Two runs of one load differ by about this much, with the timing of garbage collection. */
const NOISE = 0.1;
const peak = Math.max(...LOADS.map((load) => statsOf(load, OURS, 'memory').max));
const [small, large] = [SMALL, LARGE].map((load) => statsOf(load, OURS, 'memory').median);
const right = runs.filter(({ isRight }) => isRight).length;
const targets = [
  ['Every checksum is right', `${right} of ${runs.length} runs`, right === runs.length],
  ...[LARGE, CROWD].map((load) => {
    const ratio = statsOf(load, OURS, 'speed').median / statsOf(load, RIVAL, 'speed').median;
    return [`${titleOf(load)}: at least 0.95 of multer's throughput`, ratio.toFixed(2), ratio >= 0.95];
  }),
  ['Peak memory under 150 MB in every run', `${peak.toFixed(0)} MB`, peak < 150],
  [
    `Memory for ${LARGE.mebibytes} MiB at most ${NOISE * 100}% above that for ${SMALL.mebibytes} MiB`,
    `${large.toFixed(0)} and ${small.toFixed(0)} MB`,
    large <= small * (1 + NOISE),
  ],
];
print('\n| Target | Measured | Met |\n|---|---|---|');
for (const [target, measured, isMet] of targets) print(`| ${target} | ${measured} | ${isMet ? 'yes' : '**no**'} |`);
if (isQuick) print('\nThese sizes are too small for the figures to mean anything.');
console.log(report.join('\n'));
if (process.argv.includes('--write')) await writeBlock('upload', report.join('\n'));
if (right < runs.length) process.exitCode = 1;
