import { expect } from '@open-wc/testing';
import { cdp, centerOf, click, drag, focused, itInChromium, press, record, until } from '../../../support/user.js';
import { makeRows, mount, top } from '../../harness.js';

const COLUMNS = [
  { field: 'name' },
  { field: 'team', sortable: true },
  { field: 'n', sortable: true, aggregate: 'sum' },
];
const mountGrouped = (attributes, count = 6, more = {}) =>
  mount(`row-key="id" ${attributes}`, '', { data: makeRows(count), columns: COLUMNS, ...more });
const groupLines = (t) => t.lines().filter((line) => line.startsWith('['));
const button = (t, label) => t.$(`button[aria-label="${label}"]`);
const stuck = (t) => t.$$('.stuck-groups .lead').map((cell) => cell.textContent.trim());

describe('groups that columns make', () => {
  it('shows each group’s key and count, with each total under its own column', async () => {
    const t = await mountGrouped('group-by="team"');
    expect(t.lines().slice(0, 4)).to.eql(['[blue (2)|7]', 'row 2|blue|2', 'row 5|blue|5', '[green (2)|5]']);
    const left = (element) => element.getBoundingClientRect().left;
    expect([left(t.extraRows()[0].lastElementChild), t.table.groupBy, t.messages]).to.eql([
      left(t.header('N')),
      ['team'],
      [],
    ]);
  });

  it('folds by mouse and by key, and all at once', async () => {
    const t = await mountGrouped('group-by="team" groups-collapsed');
    expect(t.lines()).to.have.length(3);
    await click(t.extraRows()[1].firstElementChild);
    expect([t.texts(), focused().ariaExpanded]).to.eql([['row 1', 'row 4'], 'true']);
    await press('Enter');
    expect(t.texts()).to.eql([]);
    await click(button(t, 'Expand all'));
    expect(t.texts()).to.have.length(6);
    await click(button(t, 'Collapse all'));
    expect(t.texts()).to.eql([]);
    t.table.expandAll();
    await t.set();
    expect(t.texts()).to.have.length(6);
  });

  it('orders the groups by a totalled column that is sorted, and follows live rows', async () => {
    const t = await mountGrouped('group-by="team"');
    await click(t.header('N'));
    expect(groupLines(t)).to.eql(['[red (2)|3]', '[green (2)|5]', '[blue (2)|7]']);
    t.table.updateRows([
      { id: 0, name: 'row 0', team: 'red', n: 100 },
      { id: 9, name: 'new', team: null, n: 1 },
    ]);
    await t.set();
    expect(groupLines(t)).to.eql(['[(Blank) (1)|1]', '[green (2)|5]', '[blue (2)|7]', '[red (2)|103]']);
  });

  it('keeps groups in the order of the data when asked to, those of a conditional row too', async () => {
    const t = await mountGrouped('group-by="team" group-order="data"');
    expect(groupLines(t)).to.eql(['[red (2)|3]', '[green (2)|5]', '[blue (2)|7]']);
    await t.set({ groupBy: [], conditionalRows: [{ groupBy: 'team', pos: 'before' }] });
    expect(groupLines(t)).to.eql(['[red (2)]', '[green (2)]', '[blue (2)]']);
  });

  it('selects a group’s rows from its checkbox, folded or not', async () => {
    const t = await mountGrouped('group-by="team" selection-mode="multiple" groups-collapsed');
    const box = () => t.extraRows()[0].querySelector('input');
    await click(box());
    expect([t.table.selectedRows.map(({ id }) => id), box().checked, t.texts()]).to.eql([[2, 5], true, []]);
    await t.set({ selectedRows: [{ id: 2 }] });
    expect([box().indeterminate, box().ariaLabel]).to.eql([true, 'Select all: blue']);
    await press('Space', 'Space');
    expect(t.table.selectedRows).to.eql([]);
  });

  it('counts the lines in sight for its pages', async () => {
    const t = await mountGrouped('group-by="team" page-size="5"', 30);
    await click(t.extraRows()[0].firstElementChild);
    expect(t.lines()).to.eql([
      '[blue (10)|155]',
      '[green (10)|145]',
      'row 1|green|1',
      'row 4|green|4',
      'row 7|green|7',
    ]);
    await click(button(t, 'Next page'));
    expect(t.lines().slice(0, 2)).to.eql(['[green (10)|145]', 'row 10|green|10']);
  });

  it('keeps the rows of the open groups under the header, clear of the focus', async () => {
    const columns = [...COLUMNS, { name: 'half', field: 'id', groupKey: ({ id }) => (id < 150 ? 'early' : 'late') }];
    const t = await mountGrouped('group-by="team, half"', 300, { columns });
    await t.scrollTo(36 * 170);
    expect(stuck(t)).to.eql(['green (100)', 'late (50)']);
    const [outer, inner] = t.$$('.stuck-groups .row');
    expect(top(outer)).to.be.closeTo(t.$('#head').getBoundingClientRect().bottom, 1);
    await click(t.rows().find((row) => top(row) > top(inner) + 30).firstElementChild);
    await press('ArrowUp', 'ArrowUp');
    expect(top(focused())).to.be.at.least(inner.getBoundingClientRect().bottom - 1);
    await click(outer);
    await t.set();
    const own = t.extraRows().find((row) => row.textContent.includes('green'));
    expect([own.firstElementChild.ariaExpanded, t.inSight(own)]).to.eql(['false', true]);
  });

  it('groups by a header that is dragged into the bar, or picked there, and stops from its chip', async () => {
    const t = await mountGrouped('group-bar reorderable-columns');
    const events = record(t.table, 'ace-group');
    await drag(centerOf(t.header('Team')), centerOf(t.$('[part=group-bar]')));
    expect([groupLines(t).length, t.table.sort, t.headers]).to.eql([3, [], ['Name', 'Team', 'N']]);
    await drag(centerOf(t.header('N')), centerOf(t.$('[part=group-bar] .hint')));
    await click(button(t, 'Stop grouping by N'));
    await press('ArrowDown');
    await until(() => events.length === 4);
    expect(events.map(({ groupBy }) => groupBy.join())).to.eql(['team', 'n,team', 'team', 'team,name']);
  });

  itInChromium('touch', 'takes a header that a finger drags into the bar', async () => {
    const t = await mountGrouped('group-bar');
    const [x, y] = centerOf(t.header('Team'));
    const touch = (type, at) => cdp('Input.dispatchTouchEvent', { type, touchPoints: at ? [{ x, y: at }] : [] });
    await touch('touchStart', y);
    for (const at of [y - 20, centerOf(t.$('[part=group-bar]'))[1]]) await touch('touchMove', at);
    await touch('touchEnd');
    await until(() => t.table.groupBy[0] === 'team');
  });

  it('saves its groups and folds, and goes back to how it began for state that has none', async () => {
    const t = await mountGrouped('');
    const before = t.table.state;
    await t.set({ groupBy: 'team' });
    await click(t.extraRows()[0].firstElementChild);
    const { state } = t.table;
    expect([before.groupBy, state.groupBy, state.folds]).to.eql([
      undefined,
      ['team'],
      { collapsed: false, except: [['blue']] },
    ]);
    await t.set({ state: before });
    expect(groupLines(t)).to.eql([]);
    await t.set({ state });
    expect([groupLines(t).length, t.texts()]).to.eql([3, ['row 1', 'row 4', 'row 0', 'row 3']]);
  });

  it('says so when it cannot group', async () => {
    const t = await mountGrouped('group-by="teem"');
    await t.set({ groupBy: 5 });
    await t.set({ groupBy: ['team'], dataSource: () => ({ rows: makeRows(3), total: 3 }) });
    const expected = [
      'group-by names "teem"',
      'groupBy is left as it was',
      'a lazy table cannot be grouped',
      'cannot total column "n"',
    ];
    expect(expected.filter((text) => !t.messages.some((message) => message.includes(text)))).to.eql([]);
    expect(t.lines()).to.have.length(3);
  });
});
