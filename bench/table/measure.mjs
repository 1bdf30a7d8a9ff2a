// What happens on one grid's page. Times are in milliseconds and memory in megabytes.
import { GRIDS } from './grids.mjs';
import { LINES, LOAD } from './page/lines.mjs';

/** The JavaScript heap and array buffers, after garbage collection. */
export async function memory(cdp) {
  await cdp.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await cdp.send('Runtime.getHeapUsage');
  return (usedSize + backingStorageSize) / 1e6;
}

/** Gives a page its rows, and collects what making them has left, which would else fall on the first action. */
export async function prepare({ cdp, call }, data, reshape) {
  await call('prepare', data);
  if (reshape) await call(reshape);
  return memory(cdp);
}

/** Some work's `result`, and the main thread's processor time for it: script, style, layout and paint. */
export async function processorTime(cdp, work) {
  const busy = async () =>
    (await cdp.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value;
  await cdp.send('Performance.enable', { timeDomain: 'threadTicks' });
  const before = await busy();
  const result = await work();
  const seconds = (await busy()) - before;
  await cdp.send('Performance.disable');
  return { result, milliseconds: seconds * 1000 };
}

/** The processor time for one frame of scrolling. A grid gains nothing by leaving frames undrawn. */
export async function scrollCost({ cdp, call }, frames) {
  const { milliseconds } = await processorTime(cdp, () => call('scroll', frames));
  return milliseconds / (await call('checkScroll', frames));
}

export async function scrollFromTop(visit, frames) {
  try {
    await visit.call('startScrolling');
    return await scrollCost(visit, frames);
  } finally {
    await visit.call('stopScrolling');
  }
}

/**
 * Loads a grid and carries out the chosen lines. It gives a figure for each by its key, and `freezes` by the same
 * keys. A line that fails goes to `onFailure`, and the others go on.
 */
export async function measureGrid(grid, visit, data, { lines, frames }, onFailure) {
  const { cdp, call } = visit;
  const dataAlone = await prepare(visit, data);
  const figures = { freezes: {} };
  function record(key, { time, freeze }) {
    figures[key] = time;
    figures.freezes[key] = freeze;
  }
  async function attempt(key, work) {
    if (lines.includes(key)) await work().catch((error) => onFailure(key, error));
  }
  async function attemptLine(key) {
    if (await call('supports', key)) await attempt(key, async () => record(key, await call('measure', key)));
  }

  record(LOAD.key, await call('load'));
  await attempt('scroll', async () => (figures.scroll = await scrollFromTop(visit, frames)));
  for (const { key } of LINES.filter((line) => line !== LOAD && !line.fresh)) await attemptLine(key);
  // A worker's memory cannot be read from its page.
  if (!GRIDS[grid].inWorker) figures.memory = (await memory(cdp)) - dataAlone;
  for (const { key } of LINES.filter((line) => line.fresh)) await attemptLine(key);
  const limited = LINES.filter(({ factor, limitsFreeze }) => factor || limitsFreeze);
  figures.freeze = Math.max(...limited.map(({ key }) => figures.freezes[key] ?? 0));
  return figures;
}

/** The time of each chosen line's bare loop, on a page that has the rows. */
export async function measureBareLoops({ call }, { lines }) {
  const times = {};
  for (const { key, bare } of LINES) if (bare && lines.includes(key)) times[key] = await call('bare', key);
  return times;
}
