import { expect } from '@open-wc/testing';
import { cdp, click, focused, itInChromium, press, record, type, until } from '../../../support/user.js';
import { columns, makeRows, mount } from '../../harness.js';

const people = [
  { first: 'Zoë', last: 'Adams' },
  { first: 'Adam', last: 'ZOE' },
  { first: 'Joe', last: 'Bell' },
];
const filterable = columns('field="first" filterable', 'field="last" filterable');

describe('table filter controls', () => {
  it('filters as the user types, and reports the count', async () => {
    const t = await mount('', columns('field="first" filter-by="first, last" filter-match-mode="startsWith"'), {
      data: people,
    });
    const events = record(t.table, 'ace-filter');
    await click(t.filterInputs()[0]);
    await type('zoe');
    expect(t.texts()).to.eql(['Zoë', 'Adam']);
    expect(events.at(-1)).to.eql({
      column: 'first',
      filters: { first: { value: 'zoe' } },
      filterValue: '',
      rowCount: 2,
    });
    await t.set({ filters: {} });
    expect([events.length, t.filterInputs()[0].value, t.rows().length]).to.eql([3, '', 3]);
  });

  it('keeps the text, the focus and the caret when rows arrive', async () => {
    const t = await mount('', filterable, { data: [] });
    await click(t.filterInputs()[0]);
    await type('am');
    await press('ArrowLeft');
    await t.set({ data: people });
    await type('da');
    expect([focused().value, focused().selectionStart, t.texts()]).to.eql(['adam', 3, ['Adam']]);
  });

  itInChromium('input method', 'does not filter in mid-composition, and takes the text once on Tab', async () => {
    const t = await mount('', filterable, { data: [{ first: '東京' }, { first: 'とう' }, { first: '大阪' }] });
    const events = record(t.table, 'ace-filter');
    await click(t.filterInputs()[0]);
    await cdp('Input.imeSetComposition', { text: 'と', selectionStart: 1, selectionEnd: 1 });
    await t.set({ data: [...t.table.data] });
    await cdp('Input.imeSetComposition', { text: '東京', selectionStart: 2, selectionEnd: 2 });
    expect([events.length, t.rows().length]).to.eql([0, 3]);
    await press('Tab');
    await until(() => events.length);
    expect([t.filterInputs()[0].value, t.texts(), events.length]).to.eql(['東京', ['東京'], 1]);
  });

  for (const [event, afterTab] of [
    ['enter', 3],
    ['change', 1],
  ]) {
    it(`waits for filter-event="${event}"`, async () => {
      const t = await mount(`filter-event="${event}"`, filterable, { data: people });
      await click(t.filterInputs()[0]);
      await type('joe');
      expect(t.table.rowCount).to.equal(3);
      await press('Tab');
      expect(t.table.rowCount).to.equal(afterTab);
      await press('Shift+Tab', 'Enter');
      expect(t.texts()).to.eql(['Joe']);
    });
  }

  it('reads a range in the language, and marks what it cannot read', async () => {
    const t = await mount('lang="de"', columns('field="n" filter-type="range"'), { data: makeRows(4) });
    const [min, max] = t.filterInputs();
    await click(min);
    await type('1,5');
    expect([min.value, t.table.filters, t.texts()]).to.eql(['1,5', { n: { min: 1.5 } }, ['2', '3']]);
    await click(max);
    await type('x');
    expect([max.ariaInvalid, max.value, t.table.rowCount]).to.eql(['true', 'x', 2]);
    await t.set({ filters: { n: { min: 0.5 } } });
    expect(min.value).to.equal('0,5');
  });

  for (const timezoneId of ['America/Los_Angeles', 'Pacific/Auckland']) {
    itInChromium('time zones', `shows and matches the 10th as the 10th in ${timezoneId}`, async () => {
      await cdp('Emulation.setTimezoneOverride', { timezoneId });
      const data = ['2024-03-09', '2024-03-10', '2024-03-11'].map((day) => ({ day }));
      const t = await mount(
        '',
        columns(
          `field="day" filter-type="range" format='{"dateStyle":"medium"}' filter-value-min="2024-03-10" filter-value-max="2024-03-10"`,
        ),
        { data },
      );
      await click(t.filterInputs()[0]);
      const shown = [t.texts(), t.$$('[part=popup] input').map(({ type, value }) => `${type} ${value}`)];
      await cdp('Emulation.setTimezoneOverride', { timezoneId: '' });
      expect(shown).to.eql([['Mar 10, 2024'], ['date 2024-03-10', 'date 2024-03-10']]);
    });
  }

  it('reads and writes its entry through a column’s own properties', async () => {
    const t = await mount('', columns(`field="team" filter-values='["red"]'`), { data: makeRows(6) });
    const column = t.table.firstChild;
    expect([t.table.filters, t.table.rowCount]).to.eql([{ team: { values: ['red'] } }, 2]);
    Object.assign(column, { filterValues: [], filterValue: 're' });
    await column.updateComplete;
    expect(t.table.rowCount).to.equal(4);
    t.table.filters = { team: { value: 'blue' } };
    expect(column.filterValue).to.equal('blue');
  });

  it('does not let an equal new model undo the user’s filter', async () => {
    const model = () => [{ field: 'team', filterable: true, filterValue: 're' }];
    const t = await mount('', '', { data: makeRows(6), columns: model() });
    await click(t.filterInputs()[0]);
    await type('d');
    await t.set({ columns: model() });
    expect(t.table.filters).to.eql({ team: { value: 'red' } });
  });

  it('searches the visible columns, templates included', async () => {
    const t = await mount(
      'searchable',
      `<ace-column><template>{first} the Great</template></ace-column>${columns('field="last" hidden')}`,
      { data: people },
    );
    const events = record(t.table, 'ace-filter');
    await click(t.$('[part=search-input]'));
    await type('zoe t');
    expect([t.texts(), t.table.filterValue, events[0].column]).to.eql([['Zoë the Great'], 'zoe t', null]);
    await t.set({ filterValue: 'bell' });
    expect(t.$('[part=empty]').textContent).to.contain('No rows match');
  });

  it('offers a select of its options, and filters by the typed value', async () => {
    const filterOptions = [{ value: 0, label: 'None' }, 1];
    const t = await mount('', '', {
      data: makeRows(11),
      columns: [{ field: 'n', filterType: 'select', filterOptions }],
    });
    const [select] = t.filterInputs();
    expect([...select.options].map(({ text }) => text)).to.eql(['All', 'None', '1']);
    select.focus();
    await press('ArrowDown');
    await until(() => t.table.rowCount === 1);
    expect(t.table.filters).to.eql({ n: { values: [0] } });
  });

  it('ticks values in a popup with counts, by pointer and by key', async () => {
    const t = await mount('', columns('field="team" filter-type="checkboxes"'), {
      data: [...makeRows(7), { team: null }],
    });
    const [opener] = t.filterInputs();
    await click(opener);
    await t.set();
    const labels = () => t.$$('[part=popup] label');
    expect(labels().map((label) => label.textContent.replace(/\s+/g, ''))).to.eql([
      'blue2',
      'green2',
      'red3',
      '(Blank)1',
    ]);
    await click(labels()[3]);
    await press('Shift+Tab', 'Space');
    expect([t.table.filters, t.table.rowCount]).to.eql([{ team: { values: [null, 'red'] } }, 4]);
    await press('Escape');
    await until(() => opener.ariaExpanded === 'false');
    expect([opener.textContent.trim(), focused() === opener]).to.eql(['2 selected', true]);
    await click(opener);
    await click(opener);
    await until(() => opener.ariaExpanded === 'false');
  });

  it('searches and scrolls 50,000 choices with few of them rendered', async () => {
    const t = await mount('', columns('field="name" filter-type="checkboxes"'), { data: makeRows(50_000) });
    await click(t.filterInputs()[0]);
    await t.set();
    t.$('.choices').scrollTop = 1e7;
    await until(() => t.$('[part=popup]').textContent.includes('row 49999'));
    expect(t.$$('[part=popup] label').length).to.be.below(40);
    await type('row 4999');
    await click(t.$('[part=popup] button'));
    await t.set();
    expect(t.table.rowCount).to.equal(11);
  });

  it('moves through 50,000 choices with the arrow keys, and ticks with Space', async () => {
    const t = await mount('', columns('field="name" filter-type="checkboxes"'), { data: makeRows(50_000) });
    await click(t.filterInputs()[0]);
    await t.set();
    const current = () => focused().closest('label')?.querySelector('span').textContent;
    const after = async (...keys) =>
      press(...keys)
        .then(() => t.set())
        .then(current);
    expect(await after('ArrowDown', 'ArrowDown')).to.equal('row 1');
    expect(await after('PageDown', 'PageDown', 'PageDown', 'PageDown', 'ArrowUp')).to.equal('row 36');
    expect(await after('End', 'Space')).to.equal('row 49999');
    const [line, list] = [focused(), t.$('.choices')].map((element) => element.getBoundingClientRect());
    expect([t.texts(), line.top >= list.top && line.bottom <= list.bottom]).to.eql([['row 49999'], true]);
    t.$('.choices').scrollTop = 0;
    await until(() => t.$('[part=popup]').textContent.includes('row 2'));
    expect(await after('ArrowUp')).to.equal('row 49998');
    await after('Home', 'ArrowUp');
    expect(focused().type).to.equal('search');
  });

  it('takes no harm from a scroll event that comes after its list has closed', async () => {
    const t = await mount('', columns('field="name" filter-type="checkboxes"'), { data: makeRows(50) });
    await click(t.filterInputs()[0]);
    await t.set();
    const list = t.$('.choices');
    await press('Escape');
    await until(() => !list.isConnected);
    // A listener that throws fails the test.
    list.dispatchEvent(new Event('scroll'));
    await t.set();
    expect([t.table.rowCount, t.messages]).to.eql([50, []]);
  });

  it('shows only the chosen value of a select whose filter is set as text', async () => {
    const data = ['Van', 'Minivan', 'Bus'].map((kind) => ({ kind }));
    const t = await mount('', columns('field="kind" filter-type="select" filter-value="Van"'), { data });
    expect([t.texts(), t.filterInputs()[0].value]).to.eql([['Van'], 'Van']);
  });

  it('shows the app’s own filter in a popup, which neither sorts nor takes the grid’s keys', async () => {
    const t = await mount(
      '',
      '<ace-column field="name" sortable><input slot="filter" aria-label="Mine"></ace-column>',
      { data: makeRows(3) },
    );
    const input = t.page.querySelector('input');
    input.oninput = () => (t.table.firstChild.filterValue = input.value);
    expect(input.checkVisibility()).to.be.false;
    await click(t.filterInputs()[0]);
    await click(input);
    await type('w 2');
    expect([t.texts(), t.table.sort]).to.eql([['row 2'], []]);
    await press('Escape');
    await until(() => !input.checkVisibility());
  });

  it('lets a filterFunction replace matching', async () => {
    const filterFunction = (row, { value }) => row.n % value === 0;
    const t = await mount('', '', {
      data: makeRows(7),
      columns: [{ field: 'n', filterFunction }],
      filters: { n: { value: 3 } },
    });
    expect(t.texts()).to.eql(['0', '3', '6']);
  });
});
