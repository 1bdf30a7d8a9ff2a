// What happens on one page. Times are in milliseconds and memory in megabytes.
import { median } from '../report.mjs';
import { SORTS, VIEWPORT } from './page/method.mjs';

export const LEAK_TABLES = 100;
export const LAZY_PANES = 200;
export const WIDE_COLUMNS = 200;

/** The JavaScript heap and array buffers, after garbage collection. */
async function memory(cdp) {
  await cdp.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await cdp.send('Runtime.getHeapUsage');
  return (usedSize + backingStorageSize) / 1e6;
}

/** The main thread's processor time for a frame of scrolling: script, style, layout and paint. */
async function scrollCost({ cdp, call }, frames) {
  const busy = async () =>
    (await cdp.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value;
  await cdp.send('Performance.enable', { timeDomain: 'threadTicks' });
  const before = await busy();
  await call('scroll', frames);
  const seconds = (await busy()) - before;
  await cdp.send('Performance.disable');
  await call('checkScroll', frames);
  return (seconds * 1000) / frames;
}

async function scrollFromTop(visit, frames) {
  await visit.call('startScrolling');
  const cost = await scrollCost(visit, frames);
  await visit.call('stopScrolling');
  return cost;
}

/** Loads, scrolls, sorts and filters any grid. */
export async function measureGrid(visit, data, frames) {
  const { cdp, call } = visit;
  await call('prepare', data);
  const dataAlone = await memory(cdp);
  const actions = { load: await call('load') };
  const scroll = await scrollFromTop(visit, frames);
  for (const [name, field] of Object.entries(SORTS)) actions[name] = await call('sort', field);
  actions.filter = await call('filter');
  const freeze = Math.max(...Object.values(actions).map((times) => times.freeze));
  return { ...actions, scroll, freeze, memory: (await memory(cdp)) - dataAlone };
}

/** Short runs in turn, with the pointer over a cell in all of them, so that drift falls on both sides alike. */
async function tooltipCost(visit, frames) {
  const { page, call } = visit;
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

/** Goes on from `measureGrid`, with new tables of ours over the same rows. */
export async function measureFeatures(visit, frames) {
  const columns = { wide: 0, narrow: 0 };
  // In turn, as for the tooltip.
  for (const side of ['wide', 'narrow', 'wide', 'narrow']) {
    await visit.call('removeTable');
    await visit.call('load', side === 'wide' ? WIDE_COLUMNS : undefined);
    columns[side] += (await scrollFromTop(visit, frames)) / 2;
  }
  const tooltip = await tooltipCost(visit, frames);
  return { columns, tooltip, group: await visit.call('group') };
}

/** What is left of many tables, beyond what was left of the first few. */
export async function measureLeak({ cdp, call }, data, tables) {
  async function churn(count) {
    await call('churn', count);
    // DOM nodes and their wrappers can take a collection each.
    await memory(cdp);
    const megabytes = await memory(cdp);
    const { nodes, jsEventListeners: listeners } = await cdp.send('Memory.getDOMCounters');
    return { megabytes, nodes, listeners, tables: await call('survivors') };
  }
  await call('prepare', data);
  const before = await churn(10);
  const after = await churn(tables);
  return { created: tables, ...Object.fromEntries(Object.keys(after).map((key) => [key, after[key] - before[key]])) };
}
