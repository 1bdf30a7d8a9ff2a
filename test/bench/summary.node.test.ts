import assert from 'node:assert/strict';
import { it } from 'node:test';
import { documentation, figures } from '../../bench/table/summary.mjs';
import { targetsOf } from '../../bench/table/targets.mjs';

const grids = {
  ours: { load: 100, filter: 100, group: 50, memory: 10, freezes: { load: 20 } },
  before: { load: 20, filter: 95, group: 60, memory: 1, freezes: {} },
  slickgrid: { load: 250, filter: 80, memory: 30, freezes: {} },
  perspective: { load: 900, freezes: {} },
};
const runs = Object.fromEntries(Object.entries(grids).map(([grid, run]) => [grid, [run]]));
const results = { sizes: [{ rows: 5000, grids, runs, bare: {} }], extras: {}, failures: [], versions: {} };

it('holds ours against the best peer that has the figure, and an earlier build is no peer', () => {
  const [load, filter] = targetsOf(results);
  assert.deepEqual([load.found, load.met, filter.found, filter.met], ['2.50×', true, '0.80×', false]);
});

it('says where a peer wins, and which times are over a tenth slower than before', () => {
  const items = figures(results).match(/^- .*/gm);
  assert.deepEqual(items, [
    '- Filter a name, 5,000 rows: SlickGrid, 80 ms against our 100 ms.',
    '- Load, 5,000 rows: 100 ms, from 20 ms.',
  ]);
});

it('leaves the earlier build out of the docs', () => {
  assert.doesNotMatch(documentation(results), /before/i);
});
