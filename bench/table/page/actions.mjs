// Carries out the lines on any grid. Node calls these as `bench.NAME(…)`.
import { frame, frameWhere, watchFreezes } from './clock.mjs';
import { lineOf, LOAD } from './lines.mjs';
import { comparing, TEXT_RULES } from './method.mjs';
import { holds, mismatch, showsFirst } from './screen.mjs';

/** `adapter`, `rows`, `expected` and, once loaded, `grid` and the `line` whose result it shows. */
export const state = {};
export const container = document.querySelector('#grid');

/** Times an action until these rows have been painted and the promise that it returns, if any, has resolved. */
async function timed(action, ids) {
  await frame();
  const stopWatching = watchFreezes();
  const start = performance.now();
  const elapsed = () => performance.now() - start;
  let busy = true;
  const finished = Promise.resolve(action())
    .then(elapsed)
    .finally(() => (busy = false));
  const isShown = () => holds(state.grid, ids);
  const shown = frameWhere(isShown, mismatch(state.grid, ids), () => busy).then(elapsed);
  const time = Math.max(...(await Promise.all([shown, finished])));
  await frame();
  const freeze = await stopWatching();
  await showsFirst(state.grid, ids);
  return { time, freeze };
}

/** Samples the order of the rows that are off screen. */
function checkOrder(view, compare) {
  for (let i = 97; i < view.length; i += 97) {
    if (compare(view[i - 97], view[i]) > 0 || compare(view[i - 1], view[i]) > 0) {
      throw new Error(`the sorted view is out of order at index ${i}`);
    }
  }
}

async function checkResult({ key, sortedBy }) {
  const { grid, adapter } = state;
  const { count, text } = state.expected[key];
  const found = await grid.count();
  if (count !== undefined && found !== count) throw new Error(`there are ${found} rows, not ${count}`);
  if (text && !grid.text().includes(text)) throw new Error(`"${text}" is not shown`);
  if (sortedBy && grid.table) checkOrder(grid.table.viewRows, comparing(sortedBy, TEXT_RULES[adapter.textRules]));
}

export async function prepare({ file, expected }) {
  await state.adapter.start?.();
  state.expected = expected[state.adapter.textRules];
  state.rows = await (await fetch(file)).json();
}

export async function load(columnCount) {
  function create() {
    state.grid = state.adapter.create(container, state.rows, columnCount);
    return state.grid.loaded;
  }
  const times = await timed(create, state.expected.load.ids);
  state.line = LOAD;
  await checkResult(LOAD);
  return times;
}

export function removeTable() {
  container.replaceChildren();
  state.grid = undefined;
}

export const supports = (key) => lineOf(key).needs in state.grid;

/** Brings the grid to the result of a line. */
export async function reach(key = LOAD.key) {
  const { grid, line, expected } = state;
  if (line.key === key) return;
  if (key === LOAD.key) {
    await timed(() => line.undo(grid), expected.load.ids);
    state.line = LOAD;
    await checkResult(LOAD);
  } else {
    await measure(key);
  }
}

/** Carries out a line, and gives its `time` and its longest `freeze`. */
export async function measure(key) {
  const line = lineOf(key);
  const { ids } = state.expected[key];
  if (line.fresh) {
    removeTable();
    await load();
  }
  await reach(line.after);
  const { grid, rows } = state;
  if (holds(grid, ids)) throw new Error(`rows ${ids} were there before the action`);
  const input = line.input?.(rows);
  state.line = line;
  const times = await timed(() => line.act(grid, input), ids);
  await checkResult(line);
  return times;
}

export function bare(key) {
  const start = performance.now();
  lineOf(key).bare(state.rows);
  return performance.now() - start;
}
