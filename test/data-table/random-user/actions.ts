// What the user and the app do. Each does it to the real table and to the plain one, and says what it did. One that
// cannot be done now gives nothing.
import { centerOf, click, drag, press, type } from '../../support/user.js';
import { frame } from '../harness.js';
import { choose } from '../menus.js';
import { LETTERS } from './dice.js';
import { HEADERS } from './plain-table.js';
import { isInReach, lineElements, lineNumberOf } from './screen.js';

/** One of the things in the body that the pointer can reach, with its line. */
export function pickTarget({ t, plain, dice }, selector) {
  const targets = lineElements(t).flatMap((element) => [...element.querySelectorAll(selector)]);
  const target = dice.pick(targets.filter((element) => isInReach(t, element)));
  return target && { target, line: plain.lines[lineNumberOf(t, target.closest('[role=row]'))] };
}

const nameOf = ({ row, group }) => (row ? `row ${row.id}` : `group ${group.team}`);

async function fromMenu({ t }, name, label) {
  await click(t.header(HEADERS[name]).querySelector('[part~=menu-button]'));
  await choose(t, label);
}

export const viewing = {
  async sort({ t, plain, dice }) {
    const name = dice.pick(plain.columns);
    const adds = dice.oneIn(3);
    await click(t.header(HEADERS[name]).querySelector('.label'), ...(adds ? ['Shift'] : []));
    plain.cycleSort(name, adds);
    return `${name}${adds ? ', with Shift' : ''}`;
  },

  async filter({ t, plain, dice }) {
    if (!plain.columns.includes('name')) return;
    const old = plain.settings.filter;
    const letter = dice.below(3) < old.length * 2 + 1 && old ? '' : dice.pick(LETTERS);
    await click(t.filterInputs()[0]);
    await press('End');
    await (letter ? type(letter) : press('Backspace'));
    plain.adopt({ filter: letter ? old + letter : old.slice(0, -1), page: 1 });
    return `"${plain.settings.filter}"`;
  },

  async group(scene) {
    const { plain } = scene;
    if (plain.isTree || !plain.columns.includes('team')) return;
    await fromMenu(scene, 'team', 'Group by this column');
    plain.adopt({ isGrouped: !plain.settings.isGrouped, foldedGroups: new Set(), page: 1 });
    return plain.settings.isGrouped ? 'on' : 'off';
  },

  async fold(scene) {
    const picked = pickTarget(scene, '.toggle');
    if (!picked) return;
    await click(picked.target);
    scene.plain.toggleFold(picked.line);
    return nameOf(picked.line);
  },

  async page({ t, plain, dice }) {
    if (!plain.settings.pageSize || !plain.lines.length) return;
    const step = dice.pick([1, 1, -1]);
    await click(t.$(`[aria-label="${step > 0 ? 'Next' : 'Previous'} page"]`));
    plain.settings.page += step;
    return `by ${step}`;
  },

  async scroll({ t, plain, dice }) {
    if (plain.settings.pageSize) return;
    t.$('#grid').scrollTop = dice.below(t.$('#grid').scrollHeight);
    await frame();
    return `to ${t.$('#grid').scrollTop}`;
  },

  async select(scene) {
    const picked = pickTarget(scene, 'input[type=checkbox]');
    if (!picked) return;
    await click(picked.target);
    scene.plain.toggleBox(picked.line);
    return nameOf(picked.line);
  },

  async selectAll({ t, plain, dice }) {
    if (!dice.oneIn(3)) return;
    await click(t.$('[role=columnheader] input'));
    plain.toggleAll();
    return 'toggled';
  },

  async move({ t, plain, dice }) {
    const [name, onto] = [dice.pick(plain.columns), dice.pick(plain.columns)];
    // A hidden column's place among those that pass it is not for the manual to say.
    if (name === onto || plain.settings.hidden.size) return;
    await drag(centerOf(t.header(HEADERS[name])), centerOf(t.header(HEADERS[onto])));
    const { order } = plain.settings;
    plain.adopt({ order: order.filter((other) => other !== name).toSpliced(order.indexOf(onto), 0, name) });
    return `${name} onto ${onto}`;
  },

  async hide(scene) {
    const { plain, dice } = scene;
    const name = dice.pick(plain.columns);
    if (plain.settings.hidden.size && dice.oneIn(2)) {
      await fromMenu(scene, name, 'Reset columns');
      plain.adopt({ order: Object.keys(HEADERS), hidden: new Set() });
      return 'none';
    }
    if (plain.columns.length < 3 || !dice.oneIn(3)) return;
    await fromMenu(scene, name, 'Hide column');
    plain.settings.hidden.add(name);
    return name;
  },
};

export const app = {
  async pages({ t, plain, dice }) {
    if (!dice.oneIn(2)) return;
    const paging = { pageSize: plain.settings.pageSize ? 0 : 5, page: 1 };
    await t.set(paging);
    plain.adopt(paging);
    return `of ${paging.pageSize}`;
  },

  update({ t, plain, dice }) {
    const rows = dice.times(4, () => dice.row());
    const gone = plain.data.length > 10 ? dice.times(2, () => dice.pick(plain.data).id) : [];
    t.table.updateRows(rows);
    t.table.removeRows(gone);
    plain.put(rows);
    plain.data = plain.data.filter(({ id }) => !gone.includes(id));
    return `${JSON.stringify(rows)}, and removes ${gone}`;
  },

  async newData({ t, plain, dice }) {
    const isAllNew = dice.oneIn(2);
    const data = isAllNew ? dice.rows() : t.table.data.map((row) => (dice.oneIn(8) ? dice.row(row.id) : row));
    await t.set({ data });
    plain.data = structuredClone(data);
    return isAllNew ? 'all new' : 'mostly the same';
  },

  async state(scene) {
    const { t, plain, dice, saved } = scene;
    if (!saved || dice.oneIn(2)) {
      scene.saved = { json: JSON.stringify(t.table.state), settings: structuredClone(plain.settings) };
      return `saved ${scene.saved.json}`;
    }
    t.table.state = JSON.parse(saved.json);
    plain.adopt(saved.settings);
    return 'restored';
  },

  async reattach({ t, dice }) {
    const { parentNode } = t.table;
    const waits = dice.oneIn(2);
    t.table.remove();
    if (waits) await frame();
    parentNode.append(t.table);
    return waits ? 'later' : 'at once';
  },

  async resize({ t, dice }) {
    const size = `width: ${660 + dice.below(120)}px; height: ${380 + dice.below(180)}px`;
    t.table.style.cssText = size;
    await frame();
    return size;
  },
};
