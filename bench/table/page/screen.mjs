// What a grid has drawn. Only its `idCells` are the grid's own word; the rest is read from the DOM.
import { frameWhere } from './clock.mjs';
import { ROW_HEIGHT, VIEWPORT } from './method.mjs';

// Some grids group the digits.
const idOf = (cell) => Number(cell.textContent.replaceAll(',', ''));

/** Whether these rows are in the DOM. It forces no layout, so it can run inside a timing. */
export function holds(grid, ids) {
  const drawn = new Set(Array.from(grid.idCells(), (cell) => idOf(cell)));
  return ids.every((id) => drawn.has(id));
}

/** The rows inside the window, from the top down. */
export function visibleRows(grid) {
  return Array.from(grid.idCells(), (cell) => ({ id: idOf(cell), box: cell.getBoundingClientRect() }))
    .filter(({ id, box }) => id && box.height && box.top >= 0 && box.top < VIEWPORT.height)
    .map(({ id, box }) => ({ id, top: box.top }))
    .sort((a, b) => a.top - b.top);
}

export const mismatch = (grid, ids) => () =>
  `expected rows ${ids} at ${ROW_HEIGHT} px each, but found ${visibleRows(grid).map(({ id, top }) => `${id} at ${top}`)}`;

/** Waits until these rows are the first on screen, in order and at the agreed height. */
export function showsFirst(grid, ids) {
  return frameWhere(
    () => {
      const rows = visibleRows(grid);
      return ids.every((id, i) => rows[i]?.id === id && Math.abs(rows[i].top - rows[0].top - i * ROW_HEIGHT) < 2);
    },
    mismatch(grid, ids),
  );
}
