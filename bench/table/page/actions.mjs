// The actions that are timed on every grid. Node calls them as `bench.NAME(…)`.
import { frame, frameWhere, watchFreezes } from './clock.mjs';
import { comparing, FILTER, ROW_HEIGHT, SCROLL_STEP, VIEWPORT } from './method.mjs';
import { holds, mismatch, showsFirst, visibleRows } from './screen.mjs';

/** `adapter`, `rows`, `expected` and, once loaded, `grid`. */
export const state = {};
export const container = document.querySelector('#grid');

/** Times an action until its rows are painted (`shown`) and, for our table, until `updateComplete` (`complete`). */
export async function timed(action, ids) {
  if (state.grid && holds(state.grid, ids)) throw new Error(`rows ${ids} were there before the action`);
  await frame();
  const stopWatching = watchFreezes();
  const start = performance.now();
  action();
  const { grid } = state;
  const completing = grid.table?.updateComplete.then(() => performance.now() - start);
  await frameWhere(() => holds(grid, ids), mismatch(grid, ids));
  const shown = performance.now() - start;
  const complete = await completing;
  await frame();
  const freeze = await stopWatching();
  await showsFirst(grid, ids);
  return { shown, complete, freeze };
}

export async function prepare({ file, expected }) {
  Object.assign(state, { expected, rows: await (await fetch(file)).json() });
}

export const load = (columnCount) =>
  timed(() => (state.grid = state.adapter.create(container, state.rows, columnCount)), state.expected.loaded);

/** Our table may show its first rows before it has ordered the rest, so the rest is sampled too. */
function checkOrder(view, compare) {
  if (view.length !== state.rows.length) throw new Error(`the sorted view has ${view.length} rows`);
  for (let i = 97; i < view.length; i += 97) {
    if (compare(view[i - 97], view[i]) > 0 || compare(view[i - 1], view[i]) > 0) {
      throw new Error(`the sorted view is out of order at index ${i}`);
    }
  }
}

export async function sort(field) {
  const { grid, adapter, expected } = state;
  const times = await timed(() => grid.sort(field), expected.sorted[adapter.textOrder][field]);
  if (grid.table) checkOrder(grid.table.viewRows, comparing(field, adapter.textOrder));
  // Every action starts from the rows as they were loaded.
  await timed(() => grid.sort(null), expected.loaded);
  return times;
}

export async function filter() {
  const { grid, adapter, expected } = state;
  const { ids, count } = expected.filtered[adapter.matching];
  const times = await timed(() => grid.filter(FILTER.field, FILTER.text), ids);
  if (grid.table && grid.table.rowCount !== count) throw new Error(`${grid.table.rowCount} rows match, not ${count}`);
  return times;
}

/** How far the unsorted rows have scrolled, in pixels, once consecutive rows fill the window. */
async function restingOffset() {
  let rows = [];
  let offset;
  await frameWhere(
    () => {
      const before = offset;
      rows = visibleRows(state.grid).slice(-15);
      const last = rows.at(-1);
      offset = last && last.id * ROW_HEIGHT - last.top;
      const filled = rows.length === 15 && last.top > VIEWPORT.height - 3 * ROW_HEIGHT;
      return filled && offset === before && rows.every(({ id }, i) => id === rows[0].id + i);
    },
    () => `scrolling left the window unfilled, with rows ${rows.map(({ id }) => id)}`,
  );
  return offset;
}

const scrolling = {};

/** Warms scrolling up. A grid whose scrollbar is not to scale gets the step that moves its rows by the agreed one. */
export async function startScrolling() {
  const scroller = state.grid.scroller();
  const frames = 10;
  async function advance() {
    // RevoGrid puts the position back for a frame, so steps are counted from the start, and the last is held.
    const top = scroller.scrollTop;
    for (let i = 1; i <= frames + 3; i++) {
      scroller.scrollTop = top + Math.min(i, frames) * SCROLL_STEP;
      await frame();
    }
    return restingOffset();
  }
  // Some grids shift their rows once, on leaving the top.
  const start = await advance();
  const offset = await advance();
  if (offset === start) throw new Error('the rows did not scroll');
  Object.assign(scrolling, { scroller, offset, step: (SCROLL_STEP * SCROLL_STEP * frames) / (offset - start) });
}

/** Scrolls one step a frame, and counts the frames that had the row in the middle of the window drawn. */
export async function scroll(frames) {
  const { scroller, offset, step } = scrolling;
  const top = scroller.scrollTop;
  scrolling.drawn = 0;
  for (let i = 1; i <= frames; i++) {
    scroller.scrollTop = top + i * step;
    const middle = Math.round((offset + i * SCROLL_STEP + VIEWPORT.height / 2) / ROW_HEIGHT);
    if (await frame(() => holds(state.grid, [middle]))) scrolling.drawn++;
  }
}

/** Fails unless the last `scroll` went the whole way and drew rows as it went. */
export async function checkScroll(frames) {
  const offset = await restingOffset();
  const step = (offset - scrolling.offset) / frames;
  if (Math.abs(step / SCROLL_STEP - 1) > 0.05) throw new Error(`the rows moved ${step} px a frame`);
  if (scrolling.drawn < 0.9 * frames) throw new Error(`only ${scrolling.drawn} of ${frames} frames had their rows`);
  scrolling.offset = offset;
}

export async function stopScrolling() {
  scrolling.scroller.scrollTop = 0;
  await showsFirst(state.grid, state.expected.loaded);
}
