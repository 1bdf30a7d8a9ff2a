import { click, press, type } from '../../../support/user.js';

export const editor = (t) => t.$('[part=editor]');
export const button = (t, name) => t.$(`[part=${name}-button]`);

/** Types over a cell, and presses Enter. */
export async function enter(t, index, column, text) {
  await click(t.cell(index, column));
  await press('F2');
  await type(text);
  await press('Enter');
}

/** The same with no driver, for tests of what follows from many edits. */
export async function write(t, row, column, text) {
  t.table.startEdit(row, column);
  await t.set();
  editor(t).value = text;
  editor(t).dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', bubbles: true, cancelable: true }));
  await t.set();
}

/** Collects the events of edits, additions and removals, each as a line of text. */
export function log(table) {
  const lines = [];
  table.addEventListener('ace-edit', ({ detail }) =>
    lines.push(`${detail.column}: ${detail.oldValue} > ${detail.value}`),
  );
  for (const kind of ['add', 'remove'])
    table.addEventListener(`ace-${kind}`, ({ detail }) => lines.push(`${kind} ${detail.rows.map(({ id }) => id)}`));
  return lines;
}

export const sourceOf = (rows) => async (query) => ({
  rows: structuredClone(rows.slice(query.offset, query.offset + query.limit)),
  total: rows.length,
});
