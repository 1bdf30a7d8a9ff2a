// Measures our table beside its peers. It fails when a grid shows the wrong rows, not when a target is missed.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { hardware, medians, PERFORMANCE_PAGE, writeBlock } from '../report.mjs';
import { chart } from './chart.mjs';
import { CACHE, dataset } from './dataset.mjs';
import { EXTRAS } from './extras.mjs';
import { GRIDS, isPeer, versionOf } from './grids.mjs';
import { measureBareLoops, measureGrid } from './measure.mjs';
import { readOptions } from './options.mjs';
import { openStage } from './stage.mjs';
import { documentation, figures } from './summary.mjs';

const options = readOptions();
const { grids, sizes, repeats } = options;
const failures = [];

function fail(title, error) {
  failures.push(`${title}: ${error.message}`);
  console.error(failures.at(-1));
}

/** Gives the work's `result`, unless it fails, and the `seconds` that it took. */
async function attempt(title, work) {
  const start = performance.now();
  const result = await work().catch((error) => fail(title, error));
  const seconds = (performance.now() - start) / 1000;
  console.error(`${title}: ${seconds.toFixed(1)} s`);
  return { result, seconds };
}

/** Whether a grid has time for another run, after these. */
function hasTime(grid, attempts) {
  if (!isPeer(grid) || !attempts.length) return true;
  const spent = attempts.reduce((sum, { seconds }) => sum + seconds, 0);
  return spent + spent / attempts.length <= options.secondsForAPeer;
}

async function measureSize(stage, rows) {
  const data = dataset(rows);
  const attempts = Object.fromEntries(grids.map((grid) => [grid, []]));
  let bare;
  // The grids take turns, so that a slow spell of the machine does not fall on one of them.
  for (let repeat = 1; repeat <= repeats; repeat++) {
    for (const grid of grids.filter((grid) => hasTime(grid, attempts[grid]))) {
      const title = `${GRIDS[grid].title}, ${rows.toLocaleString('en')} rows, run ${repeat}`;
      async function run(visit) {
        const found = await measureGrid(grid, visit, data, options, (key, error) => fail(`${title}, ${key}`, error));
        if (grid === 'ours') bare ??= await measureBareLoops(visit, options);
        return found;
      }
      attempts[grid].push(await attempt(title, () => stage.visit(grid, run)));
    }
  }
  const runs = grids
    .map((grid) => [grid, attempts[grid].flatMap(({ result }) => result ?? [])])
    .filter(([, results]) => results.length);
  const summaries = runs.map(([grid, results]) => [grid, medians(results)]);
  return { rows, grids: Object.fromEntries(summaries), bare, runs: Object.fromEntries(runs) };
}

async function measureAll(stage) {
  const results = { sizes: [], extras: {} };
  for (const rows of sizes) results.sizes.push(await measureSize(stage, rows));
  const onPage = (work, grid = 'ours') => stage.visit(grid, work);
  for (const [key, measure] of Object.entries(EXTRAS)) {
    if (!grids.includes('ours') || !options.lines.includes(key)) continue;
    const { result } = await attempt(key, () => measure(onPage, { ...options, rows: sizes.at(-1) }));
    results.extras[key] = result;
  }
  return results;
}

function save(folder, name, text) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(resolve(folder, name), text);
  console.log(`Saved ${relative('.', resolve(folder, name))}`);
}

/** The command, for the docs: the folder of an earlier build means nothing on another machine. */
function commandLine() {
  const flags = process.argv.slice(2).join(' ');
  return `npm run bench${flags && ' -- '}${flags.replace(/--before[ =].+?(?= --|$)/, '--before DIR')}`;
}

if (grids.some(isPeer)) {
  execFileSync(process.execPath, [resolve(import.meta.dirname, '../../scripts/install.mjs'), 'bench'], {
    stdio: 'inherit',
  });
}
const stage = await openStage(grids, options.builds);
const results = {
  date: new Date().toISOString().slice(0, 10),
  command: commandLine(),
  hardware: hardware(),
  browser: stage.browserVersion,
  versions: Object.fromEntries(grids.filter(versionOf).map((grid) => [grid, versionOf(grid)])),
  ...(await measureAll(stage).finally(stage.close)),
  failures,
};

console.log(`\n${figures(results)}\n`);
save(CACHE, 'results.json', JSON.stringify(results, null, 2));
save(options.write ? resolve(PERFORMANCE_PAGE, '..') : CACHE, 'performance.svg', chart(results.sizes.at(-1)));
if (options.write) await writeBlock('table', documentation(results));
process.exitCode = failures.length ? 1 : 0;
