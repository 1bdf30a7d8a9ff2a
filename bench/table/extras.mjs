// What is measured apart from the lines, at the largest size, and but for the pivot on our elements alone. Each has a page of its own.
import { median, medians } from '../report.mjs';
import { csv } from './csv.mjs';
import { dataset, FEWEST_ROWS } from './dataset.mjs';
import { EXPORT_EXTRAS } from './exports.mjs';
import { memory, prepare, processorTime, scrollCost, scrollFromTop } from './measure.mjs';
import { VIEWPORT } from './page/method.mjs';

export const LAZY_PANES = 200;
export const WIDE_COLUMNS = 200;

/** Loads a table, and gives the memory that its rows had taken before. */
async function loadTable({ cdp, call }, data) {
  const dataAlone = await prepare({ cdp, call }, data);
  await call('load');
  return dataAlone;
}

/** Both alphabets get the same steps on a page of their own, so that neither finds the code more warmed up. */
async function sortNames(visit, data) {
  await loadTable(visit, data);
  await visit.call('measure', 'cities');
  await visit.call('reach', 'load');
  await memory(visit.cdp);
  return (await visit.call('measure', 'names')).time;
}

async function feed(visit, { rows, feedSeconds, soakMinutes }) {
  const { cdp, call } = visit;
  await loadTable(visit, dataset(rows));
  await call('prepareFeed');
  const { result, milliseconds } = await processorTime(cdp, () => call('feed', feedSeconds));
  const figures = { ...result, share: milliseconds / result.milliseconds };
  if (!soakMinutes) return figures;
  const before = await memory(cdp);
  const soak = await call('feed', soakMinutes * 60);
  return { ...figures, soak: { ...soak, minutes: soakMinutes, growth: (await memory(cdp)) - before } };
}

async function abandoned(visit, { rows }) {
  const dataAlone = await loadTable(visit, dataset(rows));
  const sorts = await visit.call('abandonSorts');
  return { sorts, megabytes: (await memory(visit.cdp)) - dataAlone };
}

async function wide(visit, { rows, frames }) {
  const costs = { wide: 0, narrow: 0 };
  await visit.call('prepare', dataset(rows));
  // In turn, so that drift falls on both sides alike.
  for (const side of ['wide', 'narrow', 'wide', 'narrow']) {
    await visit.call('removeTable');
    await visit.call('load', side === 'wide' ? WIDE_COLUMNS : undefined);
    costs[side] += (await scrollFromTop(visit, frames)) / 2;
  }
  return costs;
}

/** Short runs in turn, with the pointer over a cell in all of them, so that drift falls on both sides alike. */
async function tooltip(visit, { rows, frames }) {
  const { page, call } = visit;
  await loadTable(visit, dataset(rows));
  const point = (x) => page.mouse.move(x, VIEWPORT.height / 2);
  const costs = { without: [], attached: [] };
  await call('startScrolling');
  for (const side of Array(3).fill(['without', 'attached', 'attached', 'without']).flat()) {
    if (side === 'attached') await call('attachTooltip');
    await point(180);
    costs[side].push(await scrollCost(visit, Math.ceil(frames / 2)));
    await point(300);
    if (side === 'attached') await call('detachTooltip');
  }
  await page.mouse.move(-1, -1);
  await call('stopScrolling');
  return { without: median(costs.without), attached: median(costs.attached) };
}

/** What is left of many tables, beyond what was left of the first few. */
async function leak({ cdp, call }, { leakTables: tables }) {
  async function churn(count) {
    await call('churn', count);
    // DOM nodes and their wrappers can take a collection each.
    await memory(cdp);
    const megabytes = await memory(cdp);
    const { nodes, jsEventListeners: listeners } = await cdp.send('Memory.getDOMCounters');
    return { megabytes, nodes, listeners, tables: await call('survivors') };
  }
  await call('prepare', dataset(FEWEST_ROWS));
  const before = await churn(10);
  const after = await churn(tables);
  return { created: tables, ...Object.fromEntries(Object.keys(after).map((key) => [key, after[key] - before[key]])) };
}

/** The median of some runs, each on a fresh page whose rows `reshape`, if given, has changed. */
async function reshaped(onPage, { rows, repeats }, reshape, action, grid) {
  const runs = [];
  async function run(visit) {
    await prepare(visit, dataset(rows), reshape);
    await visit.call('load');
    return visit.call(action);
  }
  while (runs.length < repeats) runs.push(await onPage(run, grid));
  return medians(runs);
}

async function pivot(onPage, options) {
  const figures = {};
  for (const grid of options.grids.filter((name) => name === 'ours' || name === 'perspective')) {
    figures[grid] = await reshaped(onPage, options, 'spreadForPivot', 'pivot', grid);
  }
  return figures;
}

/** Each takes `onPage(work, grid)`, which runs `work(visit)` on a fresh page, and the options with one size as `rows`. */
export const EXTRAS = {
  cyrillic: async (onPage, { rows }) => ({
    latin: await onPage((visit) => sortNames(visit, dataset(rows))),
    cyrillic: await onPage((visit) => sortNames(visit, dataset(rows, 'cyrillic'))),
  }),
  feed: (onPage, options) => onPage((visit) => feed(visit, options)),
  abandoned: (onPage, options) => onPage((visit) => abandoned(visit, options)),
  tree: (onPage, options) => reshaped(onPage, options, 'linkAsTree', 'tree'),
  pivot,
  csv,
  ...EXPORT_EXTRAS,
  paste: (onPage, options) => reshaped(onPage, options, undefined, 'paste'),
  wide: (onPage, options) => onPage((visit) => wide(visit, options)),
  tooltip: (onPage, options) => onPage((visit) => tooltip(visit, options)),
  leak: (onPage, options) => onPage((visit) => leak(visit, options)),
  panes: (onPage) => onPage(({ call }) => call('lazyPanes', LAZY_PANES)),
};
