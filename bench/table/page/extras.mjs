// What is measured on our elements alone.
import { container, state } from './actions.mjs';
import { frame, frameWhere } from './clock.mjs';
import { FILTER } from './method.mjs';

/** Starts sorts and drops each for the next after a wait. Gives how many were dropped before they had finished. */
export async function abandonSorts() {
  const { grid, rows } = state;
  let abandoned = 0;
  for (const share of [0.5, 1, 2]) {
    for (const field of ['name', 'email', 'code', 'ordered', 'price']) {
      const finished = grid.sort([field]).then(() => true);
      // About a tenth of a second for a million rows.
      const wait = new Promise((resolve) => setTimeout(resolve, (share * rows.length) / 10_000, false));
      if (!(await Promise.race([finished, wait]))) abandoned++;
    }
  }
  await grid.sort([]);
  return abandoned;
}

export async function attachTooltip() {
  const tooltip = document.createElement('ace-tooltip');
  Object.assign(tooltip, { forElement: state.grid.table, renderer: (row) => `${row.name}, ${row.city}` });
  await document.body.appendChild(tooltip).updateComplete;
}

/** Removes the tooltip, after it has shown that it was at work. */
export async function detachTooltip() {
  const tooltip = document.querySelector('ace-tooltip');
  await frameWhere(
    () => tooltip.open,
    () => 'the tooltip did not open over a cell',
  );
  tooltip.remove();
}

const removed = [];

/** Creates, sorts, filters and removes this many tables. */
export async function churn(count) {
  for (let i = 0; i < count; i++) {
    const { table, sort, filter } = state.adapter.create(container, state.rows);
    await table.updateComplete;
    sort(['city']);
    filter(FILTER.field, FILTER.text);
    await table.updateComplete;
    await frame();
    table.remove();
    removed.push(new WeakRef(table));
  }
  await frame();
}

/** How many removed tables are still in memory. */
export const survivors = () => removed.filter((table) => table.deref()).length;

/** How many contents a tab set with this many lazy panes creates at the start. */
export async function lazyPanes(count) {
  let created = 0;
  customElements.define(
    'pane-content',
    class extends HTMLElement {
      constructor() {
        super();
        created++;
      }
    },
  );
  const pane = (_, i) =>
    `<ace-tab-pane label="Pane ${i}"><template><pane-content></pane-content></template></ace-tab-pane>`;
  container.innerHTML = `<ace-tab-set>${Array.from({ length: count }, pane).join('')}</ace-tab-set>`;
  await Promise.all(Array.from(container.querySelectorAll('*'), (element) => element.updateComplete));
  await frame();
  return created;
}
