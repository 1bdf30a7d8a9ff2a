// Times uploads to disk and to S3 beside their peers, kills a server half way, and prints Markdown tables.
//   --baseline FOLDER  also runs the build in that checkout, such as the last release's
//   --quick            only checks that it runs
//   --write            puts the results in docs/performance.md
import { parseArgs } from 'node:util';
import { onPath } from '../../scripts/chromium.mjs';
import { hardware, markdownTable, median, writeBlock } from '../report.mjs';
import { expectedChecksums } from './client.mjs';
import { measure, measureFailover, newBucket, newFolder } from './measure.mjs';

const { values: flags } = parseArgs({
  options: { baseline: { type: 'string' }, quick: { type: 'boolean' }, write: { type: 'boolean' } },
});
process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = 'true';

const UNSYNCED = { name: 'ace-elements, `durable: false`', kind: 'multipart', options: { durable: false } };
const DURABLE = { name: 'ace-elements', kind: 'multipart' };
const BASELINE = flags.baseline && { name: 'the baseline build', kind: 'multipart', project: flags.baseline };
const MULTER = { name: 'multer', kind: 'multer' };
const PIPE = { name: 'raw pipe', kind: 'pipe', takesBareBody: true };
const TO_S3 = { name: 'ace-elements, to S3', kind: 'multipart' };
const LIB_STORAGE = { name: '@aws-sdk/lib-storage alone, to S3', kind: 'lib-storage', takesBareBody: true };

async function loadOf(clients, fullSize, quickSize) {
  const mebibytes = flags.quick ? quickSize : fullSize;
  const size = mebibytes < 1 ? `${mebibytes * 1024} KiB` : `${mebibytes} MiB`;
  return { title: `${clients} × ${size}`, clients, mebibytes, checksums: await expectedChecksums(clients, mebibytes) };
}
const SMALL = await loadOf(1, 100, 2);
const LARGE = await loadOf(1, 1024, 16);
const CROWD = await loadOf(100, 10, 1 / 4);
const TINY = await loadOf(400, 1 / 16, 1 / 256);
const FAILOVER = await loadOf(100, 4, 1);

const runs = [];

/** Runs as many rounds as fit into the time, from 1 to 15. */
async function compare(contenders, loads, newPlace, seconds) {
  const start = performance.now();
  for (let round = 1; round <= (flags.quick ? 1 : 15); round++) {
    console.error(`${contenders[0].name}, and its peers: round ${round}`);
    for (const load of loads) {
      // Each round starts with another contender, so that none always inherits the same state of the disk.
      for (const i of contenders.keys()) {
        const contender = contenders[(i + round) % contenders.length];
        runs.push({ load, contender, ...(await measure(contender, load, newPlace)) });
      }
    }
    if (((performance.now() - start) / round) * (round + 1) > seconds * 1000) break;
  }
}

const ON_DISK = [UNSYNCED, DURABLE, BASELINE, MULTER, PIPE].filter(Boolean);
const DISK_LOADS = [SMALL, LARGE, CROWD, TINY];
const hasS3 = !!onPath('swift-proxy-server');
await compare(ON_DISK, DISK_LOADS, newFolder, 190);
if (hasS3) await compare([TO_S3, LIB_STORAGE], [LARGE], newBucket, 125);
const failovers = [];
for (const protocol of ['multipart', 'tus'])
  failovers.push({ protocol, ...(await measureFailover(protocol, FAILOVER)) });

const valuesOf = (load, contender, key) =>
  runs.filter((run) => run.load === load && run.contender === contender).map((run) => run[key]);
const speedRatio = (load, one, other) => median(valuesOf(load, one, 'speed')) / median(valuesOf(load, other, 'speed'));
const peakOf = (contenders) =>
  Math.max(...runs.filter((run) => contenders.includes(run.contender)).map((run) => run.memory));

function rowOf(load, contender) {
  const [speeds, memories] = ['speed', 'memory'].map((key) => valuesOf(load, contender, key));
  const cell = (values) =>
    `${median(values).toFixed(0)} (${Math.min(...values).toFixed(0)}–${Math.max(...values).toFixed(0)})`;
  return [load.title, contender.name, cell(speeds), cell(memories), speeds.length];
}

function keepsUp(load, rival) {
  const ratio = speedRatio(load, UNSYNCED, rival);
  const target = `${load.title}, \`durable: false\`: at least 0.95 of the throughput of ${rival.name}`;
  return { target, measured: ratio.toFixed(2), isMet: ratio >= 0.95 };
}

function memoryTargets() {
  const peak = peakOf([UNSYNCED, DURABLE]);
  const [small, large] = [SMALL, LARGE].map((load) => median(valuesOf(load, DURABLE, 'memory')));
  return [
    { target: 'To disk: peak memory under 150 MB in every run', measured: `${peak.toFixed(0)} MB`, isMet: peak < 150 },
    {
      // Two runs of one load differ by about this much, with the timing of garbage collection.
      target: `Memory for ${LARGE.mebibytes} MiB at most 10% above that for ${SMALL.mebibytes} MiB`,
      measured: `${large.toFixed(0)} and ${small.toFixed(0)} MB`,
      isMet: large <= small * 1.1,
    },
  ];
}

function s3Targets() {
  const ratio = speedRatio(LARGE, LIB_STORAGE, TO_S3);
  const peak = peakOf([TO_S3]);
  return [
    {
      target: `${LARGE.title} to S3: within 1.1× the time of lib-storage`,
      measured: `${ratio.toFixed(2)}×`,
      isMet: ratio <= 1.1,
    },
    { target: 'To S3: peak memory under 200 MB in every run', measured: `${peak.toFixed(0)} MB`, isMet: peak < 200 },
  ];
}

const right = runs.filter(({ isRight }) => isRight).length;
const checksumTargets = [
  { target: 'Every checksum is right', measured: `${right} of ${runs.length} runs`, isMet: right === runs.length },
  ...failovers.map(({ protocol, right, retries }) => ({
    target: `${FAILOVER.title} by ${protocol} to two servers, one killed half way: every checksum is right`,
    measured: `${right} of ${FAILOVER.clients}, after ${retries} retries`,
    isMet: right === FAILOVER.clients,
  })),
];
const targets = [
  ...checksumTargets,
  ...[LARGE, CROWD].map((load) => keepsUp(load, MULTER)),
  ...(BASELINE ? [LARGE, CROWD, TINY].map((load) => keepsUp(load, BASELINE)) : []),
  ...memoryTargets(),
  ...(hasS3 ? s3Targets() : []),
];
const syncing = DISK_LOADS.map((load) => `${speedRatio(load, UNSYNCED, DURABLE).toFixed(2)}× for ${load.title}`);

const report = [
  `By \`npm run bench:upload\`: multipart uploads over loopback, each run on a new server process, with the servers taking turns. Medians, with ranges. Measured on ${hardware()}.`,
  hasS3 ? 'S3 is OpenStack Swift on the same machine.' : 'S3 was left out, since Swift is not installed.',
  markdownTable([
    ['Load', 'Server', 'MiB/s', 'Peak memory, MB', 'Runs'],
    ...DISK_LOADS.flatMap((load) => ON_DISK.map((contender) => rowOf(load, contender))),
    ...(hasS3 ? [TO_S3, LIB_STORAGE].map((contender) => rowOf(LARGE, contender)) : []),
  ]),
  `With syncing, which is the default, the time is ${syncing.join(', ')}.`,
  markdownTable([
    ['Target', 'Measured', 'Met'],
    ...targets.map(({ target, measured, isMet }) => [target, measured, isMet ? 'yes' : '**no**']),
  ]),
  ...(flags.quick ? ['These sizes are too small for the figures to mean anything.'] : []),
].join('\n\n');
console.log(report);
if (flags.write) await writeBlock('upload', report);
if (!checksumTargets.every(({ isMet }) => isMet)) process.exitCode = 1;
