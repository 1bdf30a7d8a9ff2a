// What is measured on our elements alone.
import { container, state, timed } from './actions.mjs';
import { frame, frameWhere } from './clock.mjs';
import { FILTER, GROUP, SORTS } from './method.mjs';

export function removeTable() {
  container.replaceChildren();
  state.grid = undefined;
}

export async function group() {
  const { table } = state.grid;
  const { ids, heading } = state.expected.grouped;
  const renderer = (row, { group }) => `${group.key} ${group.count} ${group.sum[GROUP.total]}`;
  const times = await timed(() => (table.conditionalRows = [{ groupBy: GROUP.field, pos: 'before', renderer }]), ids);
  const text = table.textContent + table.shadowRoot.textContent;
  if (!text.includes(heading)) throw new Error(`the first group's heading is not "${heading}"`);
  return times;
}

export async function attachTooltip() {
  const tooltip = document.createElement('ace-tooltip');
  Object.assign(tooltip, { forElement: state.grid.table, renderer: (row) => `${row.name}, ${row.town}` });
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
    sort(SORTS.sortRepeated);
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
