import { expect } from '@open-wc/testing';
import { focused, press, until } from '../../../support/user.js';
import { columns, frame, makeRows, mount } from '../../harness.js';
import { labelOf } from '../../menus.js';

const groupsOf = (t) =>
  t
    .$$('[part=header-group]')
    .map(
      (cell) => `${cell.parentElement.ariaRowIndex}: ${labelOf(cell)} ${cell.ariaColIndex}+${cell.ariaColSpan ?? 1}`,
    );
const edgesOf = (first, last = first) => [first.getBoundingClientRect().left, last.getBoundingClientRect().right];

describe('header groups', () => {
  it('span their columns, level by level, as column headers', async () => {
    const markup = columns(
      'id',
      `field="name" header-group='["Who", "Person"]'`,
      'field="team" header-group="Who"',
      `field="n" header-group='["What", "Person"]'`,
    );
    const t = await mount('selection-mode="multiple"', markup, { data: makeRows(3) });
    expect(groupsOf(t)).to.eql(['1: Who 3+2', '1: What 5+1', '2: Person 3+1', '2: Person 5+1']);
    const who = t.$('[part=header-group]');
    expect([who.role, edgesOf(who)]).to.eql(['columnheader', edgesOf(t.header('Name'), t.header('Team'))]);
    expect([t.grid.ariaRowCount, t.rowAt(0).ariaRowIndex]).to.eql(['6', '4']);
    await expect(t.page).to.be.accessible();
  });

  it('follow moving, hiding and pinning', async () => {
    const markup = columns('field="id" header-group="A"', 'field="name" header-group="A"', 'team');
    const t = await mount('reorderable-columns', markup, { data: makeRows(3) });
    t.header('Name').focus();
    await press('Shift+ArrowRight');
    expect(groupsOf(t)).to.eql(['1: A 1+1', '1: A 3+1']);
    await t.set({ state: { version: 1, columns: [{ name: 'id' }, { name: 'team', hidden: true }, { name: 'name' }] } });
    expect(groupsOf(t)).to.eql(['1: A 1+2']);
    t.table.firstChild.pinned = 'start';
    await until(() => groupsOf(t).length === 2);
  });

  it('stay over their columns, and in sight, among 200 virtual ones', async () => {
    const models = Array.from({ length: 200 }, (_, i) => ({
      name: `c${i}`,
      width: 100,
      headerGroup: `G${Math.floor(i / 10)}`,
    }));
    const t = await mount('', '', { data: makeRows(3), columns: models });
    t.grid.scrollLeft = 5500;
    await frame();
    // The first has the grid's tab stop.
    expect(groupsOf(t)).to.eql(['1: G0 1+10', '1: G5 51+10', '1: G6 61+10']);
    const [, g5, g6] = t.$$('[part=header-group]');
    expect(edgesOf(g6)[0]).to.equal(edgesOf(t.header('C60'))[0]);
    expect(edgesOf(g5.firstElementChild)[0] - edgesOf(t.grid)[0]).to.equal(12);
    t.header('C56').focus();
    await press('ArrowUp', 'ArrowRight', 'ArrowRight', 'ArrowRight');
    expect([labelOf(focused()), edgesOf(focused())[0] < edgesOf(t.grid)[1] - 90]).to.eql(['G8', true]);
    await press('ArrowDown');
    expect(labelOf(focused())).to.equal('C80');
  });

  it('widen the only column of a group to fit its name', async () => {
    const markup = columns('field="id" header-group="A rather long name for a group"', 'field="n" width="900"');
    const label = (await mount('', markup, { data: makeRows(1) })).$('[part=header-group] .label');
    expect(label.scrollWidth).to.equal(label.clientWidth);
  });

  it('take brackets in a name for text, and report a list that is not JSON', async () => {
    const t = await mount('', columns('field="id" header-group="[kg]"', `field="n" header-group="['A']"`), {
      data: makeRows(1),
    });
    expect([groupsOf(t)[0], t.messages.length]).to.eql(['1: [kg] 1+1', 1]);
  });
});
