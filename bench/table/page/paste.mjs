// A large paste into sorted rows, beside the sort itself.
import { state } from './actions.mjs';
import { frame, watchFreezes } from './clock.mjs';
import { FIELDS, PASTE } from './method.mjs';

async function timed(action) {
  await frame();
  const stopWatching = watchFreezes();
  const start = performance.now();
  await action();
  await frame();
  return { time: performance.now() - start, freeze: await stopWatching() };
}

/** Gives the first rows of the view the values of others, all but the id, so that each moves to a new place. */
export async function paste() {
  const { grid, rows } = state;
  const { table } = grid;
  const columns = table.columns.map((column) => ({ ...column, editable: true }));
  await Object.assign(table, { columns, cellSelection: true }).updateComplete;
  const sort = await timed(() => grid.sort([PASTE.sortedBy]));

  const targets = table.viewRows.slice(0, Math.min(PASTE.rows, rows.length / 10));
  const pasted = targets.map(({ id }, i) => ({ ...rows.at(-1 - i), id }));
  const clipboardData = new DataTransfer();
  clipboardData.setData(
    'text/plain',
    pasted.map((row) => `${FIELDS.map((name) => row[name]).join('\t')}\r\n`).join(''),
  );
  const cell = [...grid.idCells()].find(({ textContent }) => textContent === String(targets[0].id));
  let updates = 0;
  table.addEventListener('ace-view-change', () => updates++);
  cell.focus();
  await table.updateComplete;
  const times = await timed(() => {
    cell.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, composed: true, cancelable: true }));
    return table.updateComplete;
  });

  const { data } = table;
  const wrong = pasted.find((row) => FIELDS.some((name) => data[row.id - 1][name] !== row[name]));
  if (wrong) throw new Error(`${JSON.stringify(wrong)} was pasted as ${JSON.stringify(data[wrong.id - 1])}`);
  return { ...times, sort: sort.time, updates, rows: pasted.length };
}
