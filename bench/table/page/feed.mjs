// A feed of new prices into a sorted, filtered table of ours.
import { randomPrice, seeded } from '../rows.mjs';
import { state } from './actions.mjs';
import { frame } from './clock.mjs';
import { FEED } from './method.mjs';
import { visibleRows } from './screen.mjs';

const TICK_MS = 1000 / FEED.ticksPerSecond;
/** The same rows change again and again, since each row that is replaced for the first time takes memory. */
const CHANGING_ROWS = 4000;
const LETTER = 'a';
const below = seeded(1);
let changing;
let tickCount = 0;

/** The next rows with new prices. The first gets the lowest price so far, so it has to come to the top. */
function nextTick() {
  const first = tickCount++ * FEED.rowsPerTick;
  return Array.from({ length: FEED.rowsPerTick }, (_, i) => ({
    ...changing[(first + i) % changing.length],
    price: i === 0 ? -tickCount : randomPrice(below),
  }));
}

export async function prepareFeed() {
  const { grid, rows } = state;
  const matching = rows.filter((row) => row.name.includes(LETTER));
  const step = Math.max(1, Math.floor(matching.length / CHANGING_ROWS));
  changing = matching.filter((_, i) => i % step === 0).slice(0, CHANGING_ROWS);
  grid.filter('name', LETTER);
  await grid.sort(['price']);
  await grid.update(nextTick());
  await frame();
}

/** Sends ticks on time, whatever the table is doing. A tick is shown if some painted frame has its row at the top. */
export async function feed(seconds) {
  const { grid } = state;
  const ticks = Math.round(seconds * FEED.ticksPerSecond);
  const start = performance.now();
  const awaited = new Set();
  let shown = 0;
  let watching;

  async function watch() {
    while (awaited.size && performance.now() < start + ticks * TICK_MS + 1000) {
      const top = await frame(() => visibleRows(grid)[0]?.id);
      if (!awaited.has(top)) continue;
      shown++;
      // The ticks before it have missed their turn.
      for (const id of awaited) {
        awaited.delete(id);
        if (id === top) break;
      }
    }
    watching = undefined;
  }

  const waitFor = (tick) => new Promise((resolve) => setTimeout(resolve, start + tick * TICK_MS - performance.now()));
  for (let tick = 0; tick < ticks; tick++) {
    if (performance.now() < start + tick * TICK_MS) await waitFor(tick);
    const changed = nextTick();
    awaited.add(changed[0].id);
    grid.update(changed);
    watching ??= watch();
  }
  await Promise.all([watching, waitFor(ticks)]);
  return { ticks, shown, milliseconds: performance.now() - start };
}
