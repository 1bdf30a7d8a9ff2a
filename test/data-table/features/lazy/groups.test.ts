import { expect } from '@open-wc/testing';
import { click, focused, press, until } from '../../../support/user.js';
import { columns, frame, mount } from '../../harness.js';
import { holdBack, numbered, summing } from './sources.js';

const TEAMS = ['red', 'green', 'blue', null];
const COLUMNS = columns(
  'field="team" sortable',
  'field="day" type="date" group-key="year"',
  'field="n" type="number" aggregate="sum" sortable',
);
const makeRows = (count) =>
  numbered(count).map((row) => ({ ...row, team: TEAMS[row.id % 4], day: `${2020 + (row.id % 3)}-06-15` }));
const mountOver = ({ dataSource }, attributes, children = COLUMNS) =>
  mount(`row-key="id" ${attributes}`, children, { dataSource });
const groupRow = (t, name) => t.extraRows().find((row) => row.textContent.includes(name));
const keysOf = ({ within = [] }) => within.map(({ key }) => key).join(' ');

async function toggle(t, name) {
  await click(groupRow(t, name).querySelector('.lead'));
  await t.set();
}

describe('groups of a lazy table', () => {
  it('come as rows, and fetch what is in them when they open', async () => {
    const source = summing(makeRows(1200));
    const t = await mountOver(source, 'group-by="team, day" groups-collapsed');
    expect(t.lines()).to.eql([
      '[blue (300)|180000]',
      '[green (300)|179700]',
      '[red (300)|179400]',
      '[(Blank) (300)|180300]',
    ]);
    expect([t.table.rowCount, t.table.totals, source.asked('groups').length]).to.eql([1200, { n: 719_400 }, 1]);
    source.queries.length = 0;
    await toggle(t, 'green');
    await toggle(t, '2021');
    expect(t.lines().slice(1, 5)).to.eql([
      '[green (300)|179700]',
      '[2020 (100)|60300]',
      '[2021 (100)|59500]',
      'green|2021-06-15|1',
    ]);
    expect(source.queries.map((query) => `${query.ask}: ${keysOf(query)}`)).to.eql([
      'groups: green',
      'undefined: green 2021-01-01',
    ]);
    expect(t.errors).to.eql([]);
  });

  it('show the same lines as in memory, page by page, however they are sorted and folded', async () => {
    const rows = makeRows(23);
    const children = `${COLUMNS}<ace-row interval="5"><template>five</template></ace-row>`;
    const attributes = 'group-by="team, day" page-size="7" render-all';
    const lazy = await mountOver(summing(rows), attributes, children);
    const memory = await mount(`row-key="id" ${attributes}`, children, { data: rows });
    const folds = { collapsed: false, except: [['green'], ['red', new Date(2021, 0).getTime()]] };
    for (const column of ['team', 'n']) {
      const state = { ...memory.table.state, sort: [{ column, direction: 'desc' }], folds };
      for (let page = 1; page <= 5; page++) {
        for (const t of [lazy, memory]) await t.set({ state: { ...state, page } });
        expect([lazy.table.page, lazy.lines()], `page ${page}`).to.eql([memory.table.page, memory.lines()]);
      }
    }
    expect(lazy.errors).to.eql([]);
  });

  it('fetch only the open groups in sight, and stay under the header', async () => {
    const source = summing(makeRows(12_000));
    const t = await mountOver(source, 'group-by="team, day"');
    source.queries.length = 0;
    t.table.scrollToRow(7550);
    await t.set();
    expect(source.queries.map((query) => `${keysOf(query)} @${query.offset}`)).to.eql([
      'red @0',
      'red 2021-01-01 @500',
    ]);
    const stuck = t.$$('.stuck-groups .lead').map((cell) => cell.textContent.trim());
    expect(stuck).to.eql(['red (3,000)', '2021 (1,000)']);
  });

  it('keep the focus as the keyboard opens one and moves into its rows', async () => {
    const source = summing(makeRows(40));
    const t = await mountOver(source, 'group-by="team" groups-collapsed');
    await click(t.header('Day'));
    const release = holdBack(source);
    await press('Home', 'ArrowDown', 'Enter');
    await until(() => t.$('[part=placeholder-row]'));
    expect([focused().textContent, focused().ariaExpanded]).to.eql(['blue (10)', 'true']);
    await press('ArrowDown');
    release();
    await t.set();
    expect(focused().textContent).to.equal('blue');
  });

  it('come a thousand at a time, with the count of all rows', async () => {
    const source = summing(makeRows(2500));
    const t = await mountOver(source, 'group-by="n" groups-collapsed status-bar', columns('field="n" type="number"'));
    expect([t.$('[part=status-bar]').textContent, source.asked('groups').length]).to.eql(['2,500 rows', 1]);
    while (t.grid.ariaRowCount === '-1') await t.scrollTo(t.grid.scrollHeight);
    await t.scrollTo(t.grid.scrollHeight);
    expect([t.lines().at(-1), source.asked('groups').length]).to.eql(['[2499 (1)]', 3]);
  });

  it('stay open through a refresh, with no placeholders', async () => {
    const rows = makeRows(24);
    const source = summing(rows);
    const t = await mountOver(source, 'group-by="team, day" groups-collapsed');
    await toggle(t, 'blue');
    await toggle(t, '2022');
    const before = t.lines();
    rows[2].n = 1002;
    source.queries.length = 0;
    const release = holdBack(source, ({ ask }) => !ask);
    t.table.refresh();
    await until(() => source.asked(undefined).length);
    await frame();
    expect(t.lines()).to.eql(before);
    release();
    await t.set();
    expect([t.lines()[0], t.lines()[4], t.table.totals.n]).to.eql(['[blue (6)|1072]', 'blue|2022-06-15|1002', 1276]);
  });

  it('follow a group whose rows have changed since it was counted, and rows that the app removes', async () => {
    const rows = makeRows(12);
    const t = await mountOver(summing(rows), 'group-by="team" groups-collapsed');
    rows.splice(2, 1);
    await toggle(t, 'blue');
    t.table.removeRows([6]);
    await t.set();
    expect([t.lines()[0].split('|')[0], t.texts(2), t.table.rowCount]).to.eql(['[blue (1)', ['10'], 10]);
  });

  it('are selected by their checkbox while folded, and left out of a Shift range', async () => {
    const t = await mountOver(summing(makeRows(8)), 'group-by="team" groups-collapsed selection-mode="multiple"');
    const box = (name) => groupRow(t, name).querySelector('input');
    await click(box('Blank'));
    await t.set();
    expect([t.table.selection.keys, box('Blank').checked, box('red').checked]).to.eql([[3, 7], true, false]);
    await toggle(t, 'blue');
    await toggle(t, 'red');
    await click(t.cell(1));
    await click(t.cell(4), 'Shift');
    await t.set();
    expect([t.table.selection.keys, box('red').indeterminate]).to.eql([[3, 7, 6, 0], true]);
  });

  it('are exported in their order, folded or not', async () => {
    const t = await mountOver(summing(makeRows(6)), 'group-by="team" groups-collapsed', columns('team', 'n'));
    expect((await t.table.toCSV()).split('\r\n')).to.eql([
      'Team,N',
      'blue,2',
      'green,1',
      'green,5',
      'red,0',
      'red,4',
      ',3',
    ]);
  });

  it('show a failure with a retry that works', async () => {
    const source = summing(makeRows(8));
    source.hold = ({ ask }) => ask === 'groups' && Promise.reject(new Error('Shard 2 is down'));
    const t = await mountOver(source, 'group-by="team" groups-collapsed');
    expect(t.$('[part=error]').textContent).to.contain('Shard 2 is down');
    source.hold = undefined;
    await click(t.$('[part=error] button'));
    await until(() => t.lines().length === 4 && t.table.totals.n === 28);
  });

  it('are left out, with an error, where a function makes them', async () => {
    const source = summing(makeRows(3));
    const t = await mount('group-by="n"', '', {
      dataSource: source.dataSource,
      columns: [{ field: 'n', groupKey: ({ n }) => n > 1 }],
    });
    expect([t.lines(), t.messages.length, source.asked('groups')]).to.eql([['0', '1', '2'], 1, []]);
    expect(t.messages[0]).to.contain('cannot be grouped by column "n"');
  });
});
