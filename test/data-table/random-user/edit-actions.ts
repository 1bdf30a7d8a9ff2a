// The actions that write cells, in the form of those in actions.ts.
import { click, press, type } from '../../support/user.js';
import { pickTarget } from './actions.js';

/** A data cell to click, with its row and its place among the columns. The middle of a deep node's cell may be its toggle. */
function pickCell(scene) {
  const { target, line } = pickTarget(scene, '[part~=cell]:not(:has(.toggle))') ?? {};
  const column = target && [...target.parentElement.querySelectorAll('[part~=cell]')].indexOf(target);
  return { target, row: line?.row, column };
}

/** Through a text box, since only a real copy reaches the clipboard in every browser. */
async function copy({ t }, text) {
  const box = t.page.appendChild(Object.assign(document.createElement('textarea'), { value: text }));
  box.focus({ preventScroll: true });
  box.select();
  await press('Control+c');
  box.remove();
}

async function travel(scene, direction, chord) {
  const { t, plain } = scene;
  if (!plain.history[direction].length) return undefined;
  // The keys also turn to the cell's page.
  const target = !plain.settings.pageSize && pickCell(scene).target;
  await (target ? click(target).then(() => press(chord)) : t.table[direction]());
  plain.travel(direction);
  return target ? chord : 'from code';
}

export const editing = {
  async edit(scene) {
    const { plain, dice } = scene;
    const { target, row, column } = pickCell(scene);
    const field = plain.columns[column];
    if (!target || field === 'id') return;
    const value = dice.value(field);
    await click(target);
    await (value === null ? press('Delete') : type(String(value)).then(() => press('Enter')));
    plain.write([{ id: row.id, field, value }]);
    return `${field} of row ${row.id} to ${value}`;
  },

  async paste(scene) {
    const { plain, dice } = scene;
    const { target, row: first, column } = pickCell(scene);
    if (!target) return;
    const fields = plain.columns.slice(column, column + 1 + dice.below(2));
    const block = dice.times(8, () => fields.map((field) => dice.value(field) ?? 0));
    await copy(scene, block.map((values) => values.join('\t')).join('\r\n'));
    await click(target);
    await press('Control+v');
    const inSight = plain.allLines.flatMap(({ row }) => row ?? []);
    const rows = inSight.slice(inSight.indexOf(first)).slice(0, block.length);
    const cells = rows.flatMap(({ id }, i) => fields.map((field, j) => ({ id, field, value: block[i][j] })));
    plain.write(cells.filter(({ field }) => field !== 'id'));
    return `${JSON.stringify(block)} at ${fields[0]} of row ${first.id}`;
  },

  undo: (scene) => travel(scene, 'undo', 'Control+z'),
  redo: (scene) => travel(scene, 'redo', 'Control+y'),
};
