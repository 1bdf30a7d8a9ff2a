// Measures our table beside its peers. It fails when a grid shows the wrong rows, not when a target is missed.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { hardware, median, PERFORMANCE_PAGE, writeBlock } from '../report.mjs';
import { chart } from './chart.mjs';
import { CACHE, dataset } from './dataset.mjs';
import { LAZY_PANES, measureFeatures, measureGrid, measureLeak } from './measure.mjs';
import { FEWEST_ROWS, readOptions } from './options.mjs';
import { GRIDS, openStage, versionOf } from './stage.mjs';
import { documentation, figures } from './summary.mjs';

const { grids, sizes, repeats, frames, leakTables, extras, write } = readOptions();
const failures = [];

/** The median of each figure, over runs of the same shape. */
function medians(runs) {
  if (typeof runs[0] !== 'object') return runs[0] === undefined ? undefined : median(runs);
  return Object.fromEntries(Object.keys(runs[0]).map((key) => [key, medians(runs.map((run) => run[key]))]));
}

/** Adds the work's result to `runs`, or notes why there is none. */
async function attempt(title, runs, work) {
  const start = performance.now();
  try {
    runs.push(await work());
    console.error(`${title}: ${((performance.now() - start) / 1000).toFixed(1)} s`);
  } catch (error) {
    failures.push(`${title}: ${error.message}`);
    console.error(failures.at(-1));
  }
}

async function measureAll(stage) {
  const results = { sizes: [] };
  const [features, leaks, panes] = [[], [], []];
  for (const rows of sizes) {
    const data = dataset(rows);
    const runs = Object.fromEntries(grids.map((grid) => [grid, []]));
    // The grids take turns, so that a slow spell of the machine does not fall on one of them.
    for (let repeat = 1; repeat <= repeats; repeat++) {
      for (const grid of grids) {
        await stage.visit(grid, async (visit) => {
          const title = `${GRIDS[grid].title}, ${rows.toLocaleString('en')} rows, run ${repeat}`;
          await attempt(title, runs[grid], () => measureGrid(visit, data, frames));
          if (!extras || grid !== 'ours' || rows !== sizes.at(-1)) return;
          await attempt('Wide table, tooltip and groups', features, () => measureFeatures(visit, frames));
        });
      }
    }
    const measured = grids.filter((grid) => runs[grid].length);
    results.sizes.push({ rows, grids: Object.fromEntries(measured.map((grid) => [grid, medians(runs[grid])])), runs });
  }
  if (extras) {
    const data = dataset(FEWEST_ROWS);
    await attempt('Leak check', leaks, () => stage.visit('ours', (visit) => measureLeak(visit, data, leakTables)));
    await attempt('Lazy panes', panes, () => stage.visit('ours', ({ call }) => call('lazyPanes', LAZY_PANES)));
  }
  return { ...results, features: medians(features), leak: leaks[0], panes: panes[0] };
}

function save(file, text) {
  writeFileSync(file, text);
  console.log(`Saved ${relative('.', file)}`);
}

if (grids.some((grid) => grid !== 'ours')) {
  execFileSync(process.execPath, [resolve(import.meta.dirname, '../../scripts/install.mjs'), 'bench'], {
    stdio: 'inherit',
  });
}
const stage = await openStage(grids);
const flags = process.argv.slice(2);
const results = {
  date: new Date().toISOString().slice(0, 10),
  command: ['npm run bench', ...(flags.length ? ['--', ...flags] : [])].join(' '),
  hardware: hardware(),
  browser: stage.browserVersion,
  versions: Object.fromEntries(grids.map((grid) => [grid, versionOf(grid)])),
  repeats,
  ...(await measureAll(stage).finally(stage.close)),
  failures,
};

console.log(`\n${figures(results)}\n`);
save(resolve(CACHE, 'results.json'), JSON.stringify(results, null, 2));
save(resolve(write ? resolve(PERFORMANCE_PAGE, '..') : CACHE, 'performance.svg'), chart(results.sizes.at(-1)));
if (write) await writeBlock('table', documentation(results));
process.exitCode = failures.length ? 1 : 0;
