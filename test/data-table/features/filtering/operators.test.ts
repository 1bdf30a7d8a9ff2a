import { expect } from '@open-wc/testing';
import { sendMouse } from '@web/test-runner-commands';
import { isoDay } from '../../../../src/data-table/model/values/calendar.js';
import { click, focused, hover, press, record, type, until } from '../../../support/user.js';
import { columns, makeRows, mount, top } from '../../harness.js';
import { choose, labelOf, menuItems } from '../../menus.js';

const teams = [{ team: 'red' }, { team: 'green' }, { team: null }, { team: 'blue' }];
const chipsOf = (t) => t.$$('[part=filter-chip]').map(labelOf);
const erase = (count) => press(...Array(count).fill('Backspace'));

describe('a filter box’s modes', () => {
  it('keeps a mode that is picked before any text, and through an empty box', async () => {
    const t = await mount('', columns('field="team" filterable'), { data: teams });
    const events = record(t.table, 'ace-filter');
    await click(t.$('[part=filter-mode]'));
    await choose(t, 'Does not contain');
    expect([t.table.filters, events.length, focused().placeholder]).to.eql([{}, 0, 'Does not contain']);
    await type('r');
    await erase(1);
    await type('re');
    expect([t.table.filters, t.texts()]).to.eql([{ team: { value: 're', matchMode: 'notContains' } }, ['', 'blue']]);
  });

  it('filters blanks by the keyboard, until the user types a value', async () => {
    const t = await mount('', columns('field="team" filterable'), { data: teams });
    await click(t.filterInputs()[0]);
    await type('x');
    await press('Alt+ArrowDown');
    expect(
      menuItems(t)
        .filter((item) => item.ariaChecked === 'true')
        .map(labelOf),
    ).to.eql(['Contains']);
    await press('End', 'ArrowUp', 'Enter');
    expect([t.table.filters, t.texts(), focused().value]).to.eql([{ team: { matchMode: 'blank' } }, [''], '']);
    await type('gr');
    expect(t.table.filters).to.eql({ team: { value: 'gr' } });
  });

  it('compares numbers, not their formatted text, when the user picks Equals', async () => {
    const t = await mount('', columns(`field="n" filterable format='{"minimumFractionDigits":2}'`), {
      data: [{ n: 1000 }, { n: 10 }],
    });
    await click(t.$('[part=filter-mode]'));
    await choose(t, 'Equals');
    await type('1000');
    expect(t.texts()).to.eql(['1,000.00']);
  });

  it('comes back from saved state, in its box', async () => {
    const markup = columns('field="team" filterable', 'field="n" filterable');
    const filters = { team: { value: 'red', matchMode: 'notExact' }, n: { min: 1, minExclusive: true } };
    const { state } = (await mount('', markup, { filters })).table;
    const t = await mount('', markup, { data: makeRows(5), state });
    const [team, n] = t.filterInputs();
    expect([state.version, t.texts(1)]).to.eql([1, ['2', '4']]);
    expect([team.value, team.getAttribute('aria-description'), n.value]).to.eql(['red', 'Does not equal', '>1']);
  });

  it('refuses a mode that it does not know, and keeps the filters', async () => {
    const t = await mount('', columns('team'), { data: teams, filters: { team: { value: 'red' } } });
    await t.set({ filters: { team: { value: 'red', matchMode: 'not' } } });
    await until(() => t.messages.length);
    expect([t.messages[0].includes('"not" is not one of'), t.texts()]).to.eql([true, ['red']]);
  });

  it('sends a lazy table’s source the mode', async () => {
    const queries = [];
    const dataSource = (query) => (queries.push(query), { rows: teams, total: teams.length });
    const t = await mount('', columns('field="team" filterable'), { dataSource });
    await until(() => t.rows().length);
    await click(t.$('[part=filter-mode]'));
    await choose(t, 'Is not blank');
    await until(() => queries.at(-1).filters.team);
    expect(queries.at(-1).filters.team).to.eql({ matchMode: 'notBlank', type: 'text', fields: ['team'] });
  });
});

describe('a range typed in a filter box', () => {
  it('follows the text from a range to a plain match, and marks what it cannot read', async () => {
    const t = await mount('', columns('field="n" filterable'), { data: makeRows(5) });
    await click(t.filterInputs()[0]);
    await type('>2');
    expect([t.table.filters, t.texts()]).to.eql([{ n: { min: 2, minExclusive: true } }, ['3', '4']]);
    await type('x');
    expect([focused().ariaInvalid, t.table.filters]).to.eql(['true', {}]);
    await erase(3);
    await type('1..2');
    expect([t.table.filters, t.texts()]).to.eql([{ n: { min: 1, max: 2 } }, ['1', '2']]);
    await erase(3);
    expect(t.table.filters).to.eql({ n: { value: '1' } });
  });

  it('stays text in a column of text, in a saved value, and for a filterFunction', async () => {
    const t = await mount('', '', {
      data: [{ size: '>2', n: 3 }],
      columns: [
        { field: 'size', filterable: true },
        { field: 'n', filterable: true, filterFunction: () => true },
        { field: 'n', name: 'saved', filterable: true },
      ],
    });
    for (const input of t.filterInputs().slice(0, 2)) await click(input).then(() => type('>2'));
    expect([t.table.filters, t.table.rowCount]).to.eql([{ size: { value: '>2' }, n: { value: '>2' } }, 1]);
    await t.set({ filters: { saved: { value: '>2' } } });
    expect(t.table.rowCount).to.equal(0);
  });
});

describe('a date range', () => {
  const daysAgo = (days) => isoDay(new Date().setDate(new Date().getDate() - days));

  it('is one narrow control, with presets', async () => {
    const data = [-1, 0, 29, 30].map((days) => ({ day: daysAgo(days) }));
    const t = await mount('', columns('field="day" filter-type="range"', 'field="x" width="900"'), { data });
    const [opener, ...others] = t.filterInputs();
    expect([others.length, t.header('Day').offsetWidth <= 140]).to.eql([0, true]);
    t.header('Day').focus();
    await press('ArrowDown', 'Enter');
    await expect(t.page).to.be.accessible();
    await press('Tab', 'Tab', 'Tab', 'Enter');
    expect([t.texts(), labelOf(opener), focused() === opener]).to.eql([
      [daysAgo(0), daysAgo(29)],
      'Last 30 days',
      true,
    ]);
    await click(opener);
    const [from] = t.$$('[part=popup] input');
    expect(from.value).to.equal(daysAgo(29));
    from.value = daysAgo(30);
    from.dispatchEvent(new Event('input'));
    await t.set();
    expect(t.table.rowCount).to.equal(3);
    await click(t.$$('[part=popup] button').at(-1));
    expect([t.table.filters, labelOf(opener)]).to.eql([{}, 'All']);
  });
});

describe('a checkbox list’s counts', () => {
  const countsOf = (t) => t.$$('[part=popup] label').map(labelOf);

  it('follow the other filters, the search and live rows, but not its own ticks', async () => {
    const t = await mount('row-key="id"', columns('field="team" filter-type="checkboxes"', 'n', 'name'), {
      data: makeRows(9),
      filters: { n: { max: 3 }, team: { values: ['red'] } },
    });
    await click(t.filterInputs()[0]);
    await t.set();
    expect(countsOf(t)).to.eql(['blue 1', 'green 1', 'red 2']);
    t.table.updateRows([{ id: 8, team: ['green', 'pink'], n: 0, name: 'new' }]);
    await t.set();
    expect(countsOf(t)).to.eql(['blue 1', 'green 2', 'pink 1', 'red 2']);
    await t.set({ filterValue: 'new' });
    expect(countsOf(t)).to.eql(['blue 0', 'green 1', 'pink 1', 'red 0']);
  });
});

describe('filter chips', () => {
  it('say what each filter is, a hidden column’s too, and go one by one or all at once', async () => {
    const t = await mount('searchable', columns('field="team" hidden', 'name', 'n'), {
      data: makeRows(9),
      filters: {
        team: { values: ['red', null] },
        name: { value: '6', matchMode: 'notContains' },
        n: { min: 1, max: 7 },
      },
      filterValue: 'row',
    });
    const events = record(t.table, 'ace-filter');
    expect(chipsOf(t)).to.eql(['Team red, (Blank)', 'Name Does not contain “6”', 'N 1 – 7', 'Search row']);
    await expect(t.page).to.be.accessible();
    await click(t.$('[part=filter-chip] button'));
    expect([events.map(({ column }) => column), t.table.rowCount]).to.eql([['team'], 6]);
    t.$$('[part=filter-chip] button').at(-1).focus();
    await press('Enter');
    expect(focused().ariaLabel).to.equal('Remove the filter N: 1 – 7');
    await press('Tab', 'Enter');
    expect([t.table.filters, t.$('[part=filter-chips]'), focused().role]).to.eql([{}, null, 'columnheader']);
  });

  it('leave alone the filter of a locked column that has no control', async () => {
    const t = await mount(
      '',
      columns('field="team" hidden locked filter-value="red"', 'field="n" filter-value-min="1"'),
      {
        data: makeRows(9),
      },
    );
    expect(chipsOf(t)).to.eql(['N ≥ 1']);
    await click(t.$('.clear-all'));
    expect(t.table.filters).to.eql({ team: { value: 'red' } });
  });

  it('list the filters of the rows beneath a pivot', async () => {
    const t = await mount('group-by="team" pivot-by="name"', columns('team', 'name', 'field="n" aggregate="sum"'), {
      data: makeRows(4),
      filters: { n: { max: 2 } },
    });
    expect([t.headers.includes('Name'), chipsOf(t)]).to.eql([false, ['N ≤ 2']]);
  });

  it('move no box, and wait for a press to end', async () => {
    const t = await mount('filter-event="change"', columns('field="name" filterable'), { data: makeRows(50) });
    const [input] = t.filterInputs();
    const before = top(input);
    await click(input);
    await type('row');
    await hover(t.cell(8));
    await sendMouse({ type: 'down' });
    await until(() => t.table.filters.name);
    await t.set();
    const whilePressed = chipsOf(t);
    await sendMouse({ type: 'up' });
    await until(() => chipsOf(t).length);
    expect([whilePressed, chipsOf(t), top(input)]).to.eql([[], ['Name row'], before]);
  });
});
