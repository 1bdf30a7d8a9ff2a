// The figures that are compared, and the targets that they are held to.
import { LAZY_PANES, WIDE_COLUMNS } from './measure.mjs';

const action = (key, title, factor) => ({ key, title, factor, unit: 'ms', read: (figures) => figures[key].shown });
const figure = (key, title, factor, unit) => ({ key, title, factor, unit, read: (figures) => figures[key] });

/** `factor` is how many times better than the best peer ours has to be. */
export const MEASURES = [
  action('load', 'First rows shown', 2),
  action('sortNumbers', 'Sort numbers', 4),
  action('sortRepeated', 'Sort text, 5,000 distinct values', 4),
  action('sortDistinct', 'Sort text, nearly all distinct', 2),
  action('filter', 'Filter a name, contains', 3),
  figure('scroll', 'Main-thread time per frame, scrolling', 1.5, 'ms'),
  figure('freeze', 'Longest freeze in a load, sort or filter', 40, 'ms'),
  figure('memory', 'Memory beyond the data', undefined, 'MB'),
];

export function number(value) {
  const digits = Math.abs(value) < 20 ? 1 : 0;
  return value.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits });
}

/** The peer with the lowest figure, if any was measured. */
export function bestPeer(grids, { read }) {
  const peers = Object.entries(grids).filter(([grid]) => grid !== 'ours');
  return peers.map(([grid, figures]) => ({ grid, value: read(figures) })).sort((a, b) => a.value - b.value)[0];
}

function atMost(title, value, limit, unit) {
  const found = unit === '×' ? value.toFixed(2) : number(value);
  return { title, target: `at most ${limit}${unit}`, found: found + unit, met: value <= limit };
}

function* againstPeers(grids) {
  for (const measure of MEASURES) {
    const peer = bestPeer(grids, measure);
    if (!peer || !measure.factor) continue;
    const factor = peer.value / measure.read(grids.ours);
    const target = `${measure.factor}× better than the best peer`;
    yield { title: measure.title, target, found: `${factor.toFixed(2)}×`, met: factor >= measure.factor };
  }
}

function growth(small, large) {
  const ratios = MEASURES.filter(({ key }) => large[key].shown).flatMap(({ key, title }) => [
    [title, large[key].shown / small[key].shown],
    [`${title}, to updateComplete`, large[key].complete / small[key].complete],
  ]);
  const [title, worst] = [...ratios, ['Scrolling', large.scroll / small.scroll]].sort((a, b) => b[1] - a[1])[0];
  return atMost(`Worst growth with ten times the rows (${title})`, worst, 15, '×');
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

/** `{title, target, found, met}` for each target that this run has the figures for. */
export function* targetsOf({ sizes, features, leak, panes }) {
  const { grids } = sizes.at(-1);
  if (grids.ours) {
    yield* againstPeers(grids);
    yield atMost('Longest freeze in a load, sort or filter', grids.ours.freeze, 200, ' ms');
    yield atMost('Memory beyond the data', grids.ours.memory, 64, ' MB');
    if (sizes.length > 1 && sizes[0].grids.ours) yield growth(sizes[0].grids.ours, grids.ours);
  }
  if (features) {
    const { columns, tooltip, group } = features;
    yield atMost(`Scrolling ${WIDE_COLUMNS} columns against ten`, columns.wide / columns.narrow, 1.5, '×');
    yield atMost('Scrolling with a tooltip against without', tooltip.attached / tooltip.without, 1.05, '×');
    yield atMost(`Longest freeze in grouping (done in ${number(group.complete)} ms)`, group.freeze, 200, ' ms');
  }
  if (leak) yield leakTarget(leak);
  if (panes !== undefined) {
    yield {
      title: `Contents created by ${LAZY_PANES} lazy panes`,
      target: '1',
      found: String(panes),
      met: panes === 1,
    };
  }
}
