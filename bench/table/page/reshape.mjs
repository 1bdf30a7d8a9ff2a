// Trees and pivots, which need rows of their own shape.
import { seeded } from '../rows.mjs';
import { state } from './actions.mjs';
import { frame, frameWhere, watchFreezes } from './clock.mjs';
import { PIVOT, TREE_ROOTS } from './method.mjs';

/** Times an action until the promise that it returns has resolved and a frame in which `isShown` holds is painted. */
async function timed(action, isShown, what) {
  await frame();
  const stopWatching = watchFreezes();
  const start = performance.now();
  await action();
  await frameWhere(isShown, () => `${what} was not shown`);
  return { time: performance.now() - start, freeze: await stopWatching() };
}

/** Gives each row one of 50 countries and one of 20 statuses. Call it before the rows are loaded. */
export function spreadForPivot() {
  const below = seeded(7);
  const namesOf = (word, count) => Array.from({ length: count }, (_, i) => `${word} ${String(i).padStart(2, '0')}`);
  const lines = namesOf('Country', PIVOT.lines);
  const values = namesOf('Status', PIVOT.values);
  for (const row of state.rows) {
    row[PIVOT.groupBy] = lines[below(lines.length)];
    row[PIVOT.pivotBy] = values[below(values.length)];
  }
}

export function pivot() {
  const { grid, rows } = state;
  const isFirst = (row) => row[PIVOT.groupBy].endsWith('00') && row[PIVOT.pivotBy].endsWith('00');
  const figure = rows.filter(isFirst).reduce((sum, row) => sum + row[PIVOT.total], 0);
  const isShown = () => grid.text().includes('Country 01') && grid.text().replaceAll(',', '').includes(figure);
  return timed(() => grid.pivot(PIVOT), isShown, `the first figure, ${figure},`);
}

/** Makes the rows a random tree whose order has nothing to do with theirs. Call it before the rows are loaded. */
export function linkAsTree() {
  const below = seeded(8);
  const shuffled = state.rows.slice();
  for (let i = shuffled.length - 1; i > 0; i--) {
    const other = below(i + 1);
    [shuffled[i], shuffled[other]] = [shuffled[other], shuffled[i]];
  }
  shuffled.forEach((row, i) => (row.parentId = i < TREE_ROOTS ? null : shuffled[below(i)].id));
}

export async function tree() {
  const { table } = state.grid;
  const set = () => Object.assign(table, { parentKey: 'parentId' }).updateComplete;
  const build = await timed(set, () => table.rowCount === TREE_ROOTS, 'the tree');
  const toggle = table.shadowRoot.querySelector('.toggle');
  const { id } = table.contextOf(toggle).row;
  const children = state.rows.filter(({ parentId }) => parentId === id).length;
  function openNode() {
    toggle.click();
    return table.updateComplete;
  }
  return { build, open: await timed(openNode, () => table.rowCount === TREE_ROOTS + children, 'the branch') };
}
