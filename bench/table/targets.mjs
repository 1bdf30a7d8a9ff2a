// The figures that are compared, and the targets that they are held to.
import { exportTargets } from './exports.mjs';
import { csvTarget } from './csv.mjs';
import { LAZY_PANES, WIDE_COLUMNS } from './extras.mjs';
import { isPeer } from './grids.mjs';
import { LINES } from './page/lines.mjs';
import { FEED, PIVOT } from './page/method.mjs';
import { pasteTarget } from './paste.mjs';

const MOST_MEGABYTES = 64;
/** How much slower than an earlier build counts as slower. */
const TOLERANCE = 1.1;

/** `factor` is how many times better than the best peer ours has to be. */
export const MEASURES = [
  ...LINES.map(({ key, title, factor }) => ({ key, title, factor, unit: 'ms' })),
  { key: 'scroll', title: 'Main thread per scrolled frame', factor: 1.2, unit: 'ms' },
  { key: 'freeze', title: 'Longest freeze', factor: 40, unit: 'ms' },
  { key: 'memory', title: 'Memory beyond the data', unit: 'MB' },
];

export function number(value) {
  const digits = Math.abs(value) < 20 ? 1 : 0;
  return value.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits });
}

/** The peer with the lowest figure, if any has one. */
export function bestPeer(grids, key) {
  const peers = Object.keys(grids).filter((grid) => isPeer(grid) && key in grids[grid]);
  return peers.map((grid) => ({ grid, value: grids[grid][key] })).sort((a, b) => a.value - b.value)[0];
}

/** Each measure that ours and a peer both have, with `ours`, the best `peer`, and our `lead` as a factor. */
export function comparisons(grids) {
  return MEASURES.flatMap((measure) => {
    const ours = grids.ours?.[measure.key];
    const peer = bestPeer(grids, measure.key);
    return ours !== undefined && peer ? { ...measure, ours, peer, lead: peer.value / ours } : [];
  });
}

/** The times in which ours is slower than the earlier build, with both figures. */
export function slowerThanBefore({ ours, before }) {
  return MEASURES.filter(({ key, unit }) => unit === 'ms' && ours[key] > before[key] * TOLERANCE).map((measure) => ({
    ...measure,
    ours: ours[measure.key],
    before: before[measure.key],
  }));
}

function atMost(title, value, limit, unit) {
  const found = unit === '×' ? value.toFixed(2) : number(value);
  return { title, target: `at most ${limit}${unit}`, found: found + unit, met: value <= limit };
}

function* againstPeers(grids) {
  for (const { title, factor, lead } of comparisons(grids).filter(({ factor }) => factor)) {
    yield { title, target: `${factor}× better than the best peer`, found: `${lead.toFixed(2)}×`, met: lead >= factor };
  }
}

function* aheadAt({ rows, grids }) {
  const [closest] = comparisons(grids)
    .filter(({ factor }) => factor)
    .sort((a, b) => a.lead - b.lead);
  if (!closest) return;
  yield {
    title: `Smallest lead at ${rows.toLocaleString('en')} rows (${closest.title})`,
    target: 'ahead of every peer',
    found: `${closest.lead.toFixed(2)}×`,
    met: closest.lead > 1,
  };
}

function* growth(small, large) {
  if (large.rows !== small.rows * 10 || !small.grids.ours) return;
  const ratios = MEASURES.filter(({ unit }) => unit === 'ms')
    .map(({ key, title }) => ({ title, ratio: large.grids.ours[key] / small.grids.ours[key] }))
    .filter(({ ratio }) => ratio);
  const [worst] = ratios.sort((a, b) => b.ratio - a.ratio);
  yield atMost(`Worst growth with ten times the rows (${worst.title})`, worst.ratio, 15, '×');
}

const everyTick = (title, { ticks, shown }) => ({
  title,
  target: 'every tick',
  found: `${shown} of ${ticks}`,
  met: shown === ticks,
});

function* feedTargets({ share, soak, ...ticks }) {
  const rate = (FEED.ticksPerSecond * FEED.rowsPerTick).toLocaleString('en');
  yield everyTick(`Ticks shown, of a feed of ${rate} changed rows a second`, ticks);
  yield atMost('Share of the main thread that the feed takes', share * 100, 33, '%');
  if (!soak) return;
  yield everyTick(`Ticks shown in ${soak.minutes} min of the feed`, soak);
  yield atMost(`Growth of memory in ${soak.minutes} min of the feed`, soak.growth, 1, ' MB');
}

function leakTarget({ created, tables, nodes, listeners, megabytes }) {
  return {
    title: `Left behind by ${created} removed tables`,
    // Compiled code grows the heap a little however cleanly the tables go.
    target: 'nothing; heap within 1 MB',
    found: `${tables} tables, ${nodes} nodes, ${listeners} listeners, ${number(megabytes)} MB`,
    met: tables <= 0 && nodes <= 0 && listeners <= 0 && megabytes <= 1,
  };
}

const withFreeze = ({ time, freeze }) => `${number(time)} ms, longest freeze ${number(freeze)} ms`;

function* treeTargets({ build, open }) {
  const title = 'Opening a node, after building the tree from a shuffled flat list';
  const found = `${number(open.time)} ms, after ${withFreeze(build)}`;
  yield { title, target: 'at most a tenth of that', found, met: open.time <= build.time / 10 };
}

function pivotTarget({ ours, perspective }) {
  const title = `A ${PIVOT.lines} × ${PIVOT.values} pivot`;
  const beside = perspective ? `Perspective ${number(perspective.time)} ms` : 'Perspective not measured';
  return {
    title,
    target: 'ahead of Perspective',
    found: `${withFreeze(ours)}; ${beside}`,
    met: ours.time < perspective?.time,
  };
}

function* extraTargets({ cyrillic, feed, abandoned, tree, pivot, csv, paste, wide, tooltip, leak, panes }) {
  if (cyrillic) yield atMost('Sorting Cyrillic names against Latin', cyrillic.cyrillic / cyrillic.latin, 1.5, '×');
  if (feed) yield* feedTargets(feed);
  if (abandoned) {
    yield atMost(`Memory after ${abandoned.sorts} abandoned sorts`, abandoned.megabytes, MOST_MEGABYTES, ' MB');
  }
  if (tree) yield* treeTargets(tree);
  if (pivot) yield pivotTarget(pivot);
  if (csv) yield csvTarget(csv, number);
  if (paste) yield pasteTarget(paste, number);
  if (wide) yield atMost(`Scrolling ${WIDE_COLUMNS} columns against ten`, wide.wide / wide.narrow, 1.5, '×');
  if (tooltip) yield atMost('Scrolling with a tooltip against without', tooltip.attached / tooltip.without, 1.05, '×');
  if (leak) yield leakTarget(leak);
  if (panes !== undefined) {
    yield { title: `Contents created by ${LAZY_PANES} lazy panes`, target: '1', found: `${panes}`, met: panes === 1 };
  }
}

/** `{title, target, found, met}` for each target that this run has the figures for. */
export function* targetsOf({ sizes, extras }) {
  const largest = sizes.at(-1);
  const { ours } = largest.grids;
  if (ours) {
    yield* againstPeers(largest.grids);
    yield atMost('Longest freeze in any line', Math.max(...Object.values(ours.freezes)), 200, ' ms');
    yield atMost('Memory beyond the data', ours.memory, MOST_MEGABYTES, ' MB');
    if (ours.grouped && ours.ungrouped) {
      yield atMost('Grouping with totals against sorting by the same columns', ours.grouped / ours.ungrouped, 2, '×');
    }
    for (const size of sizes.slice(0, -1)) {
      yield* aheadAt(size);
      yield* growth(size, largest);
    }
  }
  yield* extraTargets(extras);
  yield* exportTargets(extras, number);
}
