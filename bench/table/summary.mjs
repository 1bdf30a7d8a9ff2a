// The results as Markdown, for the terminal and for docs/performance.md.
import { markdownTable } from '../report.mjs';
import { GRIDS } from './grids.mjs';
import { comparisons, MEASURES, number, slowerThanBefore, targetsOf } from './targets.mjs';

const rowsOf = ({ rows }) => `${rows.toLocaleString('en')} rows`;
const cell = (value, unit) => (value === undefined ? '' : `${number(value)} ${unit}`);
const list = (heading, items) => `${heading}\n\n${items.map((item) => `- ${item}`).join('\n')}`;

function comparison(size) {
  const { grids, bare, runs } = size;
  const columns = Object.keys(grids).map((grid) => ({
    title: GRIDS[grid].title,
    figures: grids[grid],
    runs: runs[grid].length,
  }));
  if (grids.ours) {
    columns.push({ title: 'Bare loop', figures: bare, runs: 1 });
    columns.push({ title: 'Our freeze', figures: grids.ours.freezes, runs: runs.ours.length });
  }
  const measured = MEASURES.filter(({ key }) => columns.some(({ figures }) => key in figures));
  return markdownTable([
    [rowsOf(size), ...columns.map(({ title }) => title)],
    ...measured.map(({ key, title, unit }) => [title, ...columns.map(({ figures }) => cell(figures[key], unit))]),
    ['Runs', ...columns.map(({ runs }) => runs)],
  ]);
}

function targetTable(results) {
  const rows = Array.from(targetsOf(results), ({ title, target, found, met }) => [
    title,
    target,
    found,
    met ? 'met' : '**missed**',
  ]);
  if (!rows.length) return '';
  return markdownTable([[`Ours at ${rowsOf(results.sizes.at(-1))}`, 'Target', 'Measured', 'Result'], ...rows]);
}

function peerWins(sizes) {
  const compared = sizes.flatMap((size) => comparisons(size.grids).map((found) => ({ ...found, size })));
  if (!compared.length) return '';
  const wins = compared
    .filter(({ ours, peer }) => peer.value < ours)
    .map(({ title, unit, size, ours, peer }) => {
      const winner = `${GRIDS[peer.grid].title}, ${cell(peer.value, unit)}`;
      return `${title}, ${rowsOf(size)}: ${winner} against our ${cell(ours, unit)}.`;
    });
  return wins.length ? list('Where a peer wins:', wins) : 'No peer won a measure in this run.';
}

function slowdowns(sizes) {
  const compared = sizes.filter(({ grids }) => grids.ours && grids.before);
  if (!compared.length) return '';
  const slower = compared.flatMap((size) =>
    slowerThanBefore(size.grids).map(
      ({ title, unit, ours, before }) => `${title}, ${rowsOf(size)}: ${cell(ours, unit)}, from ${cell(before, unit)}.`,
    ),
  );
  return slower.length ? list('Over 10% slower than before:', slower) : 'Nothing is over 10% slower than before.';
}

/** The figures, the targets and the failures. */
export function figures(results) {
  const { sizes, failures } = results;
  const measured = sizes.filter(({ grids }) => Object.keys(grids).length);
  return [
    ...measured.toReversed().map(comparison),
    targetTable(results),
    peerWins(sizes),
    slowdowns(sizes),
    failures.length && list('Not measured:', failures),
  ]
    .filter(Boolean)
    .join('\n\n');
}

/** The figures with their chart, and what they were measured on. The docs tell of one build, so no earlier one is in. */
export function documentation(results) {
  const { hardware, browser, versions, date, command } = results;
  const titles = Object.entries(versions).map(([grid, version]) => `${GRIDS[grid].title} ${version}`);
  const sizes = results.sizes.map((size) => ({
    ...size,
    grids: Object.fromEntries(Object.entries(size.grids).filter(([grid]) => grid !== 'before')),
  }));
  return `![Bar charts of the figures in the table below](performance.svg)

${figures({ ...results, sizes })}

Measured on ${date} with \`${command}\`: ${hardware}, headless Chromium ${browser}. ${titles.join(', ')}.`;
}
