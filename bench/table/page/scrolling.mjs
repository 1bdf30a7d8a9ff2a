// Scrolls any grid at one speed, and checks that it draws its rows as it goes.
import { state } from './actions.mjs';
import { frame, frameWhere } from './clock.mjs';
import { ROW_HEIGHT, SCROLL_STEP, VIEWPORT } from './method.mjs';
import { holds, showsFirst, visibleRows } from './screen.mjs';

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

/** Fails unless the last `scroll` went the whole way and drew rows as it went. Gives the frames that had theirs. */
export async function checkScroll(frames) {
  const offset = await restingOffset();
  const step = (offset - scrolling.offset) / frames;
  if (Math.abs(step / SCROLL_STEP - 1) > 0.05) throw new Error(`the rows moved ${step} px a frame`);
  if (scrolling.drawn < frames / 4) throw new Error(`only ${scrolling.drawn} of ${frames} frames had their rows`);
  scrolling.offset = offset;
  return scrolling.drawn;
}

export async function stopScrolling() {
  state.grid.scroller().scrollTop = 0;
  await showsFirst(state.grid, state.expected.load.ids);
}
