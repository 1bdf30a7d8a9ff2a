import { expect } from '@open-wc/testing';
import { click, focused, press, record, type, until } from '../../../support/user.js';
import { columns, frame, makeRows, mount } from '../../harness.js';

const rowOf = (n) => ({ id: n, n, team: `team ${Math.floor(n / 100)}` });

/** A source of numbered rows, which records its calls. `most` caps a reply, and `hold` delays it. */
function source(total, most = Infinity) {
  const state = { total, calls: [], hold: undefined };
  state.dataSource = async (query, signal) => {
    state.calls.push({ ...query, signal });
    await state.hold?.(query);
    const length = Math.max(0, Math.min(query.limit, most, state.total - query.offset));
    return { rows: Array.from({ length }, (_, i) => rowOf(query.offset + i)), total: state.total };
  };
  return state;
}

describe('lazy table', () => {
  it('fetches only what is in view, with placeholders until it comes', async () => {
    const s = source(5_000_000);
    const t = await mount('', '', { dataSource: s.dataSource });
    expect([t.headers, t.table.rowCount, s.calls.length]).to.eql([['Id', 'N', 'Team'], 5_000_000, 1]);
    let release;
    s.hold = () => new Promise((resolve) => (release = resolve));
    t.grid.scrollTop = t.grid.scrollHeight;
    await until(() => release);
    expect([t.rows().length, t.$$('[part=placeholder-row]').length > 9, t.grid.ariaBusy]).to.eql([0, true, 'true']);
    const hasBar = (cell) => getComputedStyle(cell, '::after').content !== 'none';
    expect(t.$$('#body [role=gridcell]').every(hasBar)).to.equal(true);
    release();
    await t.set();
    expect(t.$$('#body [role=gridcell]').some(hasBar)).to.equal(false);
    expect([t.texts().at(-1), s.calls.map(({ offset }) => offset), t.grid.ariaBusy]).to.eql([
      '4999999',
      [0, 4_999_900],
      null,
    ]);
  });

  it('describes its sort, groups and filters to the source', async () => {
    const s = source(10);
    const children = `${columns('field="n" type="number"', 'name="who" filter-by="{first} {last}"', 'name="place" filter-by="city, state" filter-match-mode="startsWith"')}<ace-row group-by="team"></ace-row>`;
    const filters = { n: { min: 1 }, who: { value: 'a' }, place: { values: ['x'] }, later: { value: 'waits' } };
    await mount('', children, {
      dataSource: s.dataSource,
      sort: [{ column: 'n', direction: 'desc' }],
      filters,
      filterValue: 'q',
    });
    expect(s.calls).to.have.length(1);
    expect({ ...s.calls[0], signal: 0 }).to.eql({
      offset: 0,
      limit: 100,
      sort: [
        { column: 'team', direction: 'asc', field: 'team', type: 'text' },
        { column: 'n', direction: 'desc', field: 'n', type: 'number' },
      ],
      filters: {
        n: { min: 1, type: 'number', matchMode: 'contains', fields: ['n'] },
        who: {
          value: 'a',
          type: 'text',
          matchMode: 'contains',
          parts: [{ field: 'first' }, { text: ' ' }, { field: 'last' }],
        },
        place: { values: ['x'], type: 'text', matchMode: 'startsWith', fields: ['city', 'state'] },
      },
      filterValue: 'q',
      searchFields: ['n', 'first', 'last', 'city', 'state'],
      signal: 0,
    });
  });

  it('sends the range of a date that is counted from the epoch as counts', async () => {
    const s = source(1);
    const filters = { n: { min: '2024-03-10T00:00:00Z', max: '2024-03-11' } };
    await mount('', columns('field="n" epoch="s"'), { dataSource: s.dataSource, filters });
    const max = (new Date(2024, 2, 12).getTime() - 1) / 1000;
    expect(s.calls[0].filters.n).to.include({ type: 'number', min: 1_710_028_800, max });
  });

  it('shows the rows and total of the latest filter, though an earlier one answers later', async () => {
    const late = [];
    const dataSource = ({ filters }, signal) => {
      const value = filters.name?.value ?? '';
      const reply = { rows: [{ name: `for ${value}` }], total: 1 };
      return value === 'a'
        ? new Promise((resolve) => late.push({ signal, answer: () => resolve({ ...reply, total: 99 }) }))
        : reply;
    };
    const t = await mount('', columns('field="name" filterable'), { dataSource });
    const events = record(t.table, 'ace-filter');
    await click(t.filterInputs()[0]);
    await type('ab');
    late[0].answer();
    await frame();
    expect([t.texts(), t.table.rowCount, late[0].signal.aborted, events.map(({ rowCount }) => rowCount)]).to.eql([
      ['for ab'],
      1,
      true,
      [1],
    ]);
  });

  it('skips the blocks that a fast drag passes over', async () => {
    const s = source(100_000);
    const t = await mount('', columns('n'), { dataSource: s.dataSource });
    for (let step = 1; step <= 30; step++) {
      t.grid.scrollTop = step * 36 * 1000 + 720;
      t.grid.dispatchEvent(new Event('scroll'));
    }
    await t.set();
    expect(s.calls.length).to.be.below(5);
    expect(t.firstInSight().textContent).to.equal('30020');
  });

  it('keeps a bounded cache', async () => {
    const s = source(100_000);
    const t = await mount('', columns('n'), { dataSource: s.dataSource });
    for (let index = 95; index < 7000; index += 100) {
      t.table.scrollToRow(index);
      await t.set();
    }
    expect([t.table.viewRows.length, s.calls.length]).to.eql([5000, 71]);
  });

  it('shows a failure in the middle, with a retry that works', async () => {
    const s = source(1000);
    const t = await mount('', columns('n'), { dataSource: s.dataSource });
    s.hold = () => Promise.reject(new Error('Timed out'));
    await t.scrollTo(36 * 520);
    expect([t.$('[part=error]').textContent.includes('Timed out'), t.errors.length, s.calls.length]).to.eql([
      true,
      1,
      2,
    ]);
    s.hold = undefined;
    await click(t.$('[part=error] button'));
    await until(() => t.firstInSight()?.textContent === '520');
    expect(t.$('[part=error]')).to.equal(null);
  });

  it('posts its query to src, and recovers from a first request that fails', async () => {
    const t = await mount(`lazy src="/api/table/lazy?${Math.random()}"`, columns('field="n" sortable'));
    expect(t.$('[part=error]').textContent).to.contain('503. Down for a moment');
    await click(t.$('[part=error] button'));
    await until(() => t.rows().length);
    await click(t.header('N'));
    await press('Enter');
    await until(() => t.texts()[0] === '999');
  });

  it('names a reply of the wrong shape', async () => {
    const t = await mount('', columns('n'), { dataSource: async () => makeRows(3) });
    expect(t.messages.join()).to.contain('not {rows, total}');
  });

  it('asks for the rest when a server gives fewer rows, and follows a total that changes', async () => {
    const s = source(1000, 30);
    const t = await mount('', columns('n'), { dataSource: s.dataSource });
    expect(s.calls.map(({ offset }) => offset)).to.eql([0, 30, 60, 90]);
    s.total = 450;
    await t.scrollTo(t.grid.scrollHeight);
    expect([t.table.rowCount, t.texts().at(-1)]).to.eql([450, '449']);
  });

  it('fetches a page at a time, and fetches again on refresh() where it is', async () => {
    const s = source(1000);
    const t = await mount('page-size="10" page="51"', columns('n'), { dataSource: s.dataSource });
    t.table.refresh();
    await t.set();
    expect([s.calls.map(({ offset }) => offset), t.texts()[0]]).to.eql([[500, 500], '500']);
  });

  it('shows messages, groups and details, and keeps the focus as rows arrive', async () => {
    const children = `${columns('n')}<ace-row group-by="team" pos="before"></ace-row><ace-row show-when="$messages"></ace-row>`;
    const t = await mount('row-key="id"', children, { dataSource: source(1000).dataSource });
    t.table.setMessages({ id: 500 }, [{ text: 'Look' }]);
    await click(t.cell(0));
    t.table.scrollToRow(498);
    await t.set();
    expect(t.lines().join()).to.contain('499,[team 5],500,[Look],501');
    expect([t.firstInSight().textContent, t.errors]).to.eql(['498', []]);
    await press('Control+End');
    await until(() => focused().textContent === '999');
  });

  it('selects, edits and exports rows that it has to fetch', async () => {
    const t = await mount('row-key="id" selection-mode="multiple"', columns('n', 'field="team" editable'), {
      dataSource: source(2500).dataSource,
    });
    await click(t.$('[role=columnheader] input'));
    await t.set();
    await click(t.cell(1, 1));
    expect([t.table.selectedRows.length, t.$('[role=columnheader] input').indeterminate]).to.eql([2499, true]);
    await press('F2', 'x', 'Enter');
    expect(t.lines()[1]).to.equal('1|x');
    const lines = (await t.table.toCSV()).split('\r\n');
    expect([lines.length, lines.at(-1)]).to.eql([2501, '2499,team 24']);
  });

  it('says what it cannot do without all the rows', async () => {
    const s = source(200_000);
    const children = `${columns('field="n" filter-type="checkboxes"')}<ace-row group-by="team" pos="before" collapsible><template>{$group.sum.n}</template></ace-row>`;
    const t = await mount('', children + columns('id'), { dataSource: s.dataSource });
    t.table.querySelector('[field=id]').sortBy = (row) => row.id;
    await t.set({ sort: [{ column: 'id', direction: 'asc' }] });
    const refusal = await t.table.toCSV().catch((error) => error);
    expect([refusal.name, s.calls.length]).to.eql(['RangeError', 1]);
    for (const words of [
      'filterOptions',
      'cannot fold',
      'cannot count or total',
      'function cannot be sent',
      'at most 100000',
    ]) {
      expect(
        t.messages.filter((message) => message.includes(words)),
        words,
      ).to.have.length(1);
    }
  });

  it('selects more rows than it would fetch as a query, and refuses a range of as many', async () => {
    const s = source(200_000);
    const t = await mount('row-key="id" selection-mode="multiple"', columns('n'), { dataSource: s.dataSource });
    await click(t.$('[role=columnheader] input'));
    await t.set();
    expect([t.$('[role=columnheader] input').checked, !!t.table.selection.query, s.calls.length]).to.eql([
      true,
      true,
      1,
    ]);
    await click(t.$('[role=columnheader] input'));
    await click(t.cell(0));
    await press('Control+Shift+End');
    await t.set();
    expect([t.table.selection.keys, t.$('[part=error]').textContent.includes('at most 100000')]).to.eql([[0], true]);
  });

  it('aborts its requests when it is removed', async () => {
    const s = source(10);
    s.hold = () => new Promise(() => {});
    const t = await mount('', columns('n'));
    t.table.dataSource = s.dataSource;
    await until(() => s.calls.length);
    t.table.remove();
    await t.set();
    expect(s.calls[0].signal.aborted).to.be.true;
  });
});
