import { expect } from '@open-wc/testing';
import { click, press, type, until } from '../../../support/user.js';
import { columns, makeRows, mount } from '../../harness.js';

const COLUMNS = columns('field="name" sortable filterable', 'field="team" filterable', 'field="n" sortable');
const { href: START, search: RUNNER } = location;

/** What the address has beside the test runner's own parameter. */
const query = () => location.search.slice(RUNNER.length + 1);

function open(parameters, attributes = '', children = COLUMNS, properties = { data: makeRows(30) }) {
  history.replaceState({ router: 1 }, '', `${START}${parameters && '&'}${parameters}`);
  return mount(`persist="t" persist-in="url" page-size="5" ${attributes}`, children, properties);
}

async function go(t, step) {
  await new Promise((resolve) => {
    addEventListener('popstate', resolve, { once: true });
    history.go(step);
  });
  await t.table.updateComplete;
}

describe('a view that is kept in the address', () => {
  afterEach(() => history.replaceState(null, '', START));

  it('is written readably, beside the page’s own parameters, and a pasted link gives it again', async () => {
    const t = await open('q=a%20b&t.other=1#part');
    await t.set({
      sort: [{ column: 'n', direction: 'desc' }],
      filters: { team: { values: ['red', 'blue'] }, n: { min: 3 } },
      filterValue: 'row 1',
      groupBy: 'team',
      page: 2,
    });
    const written = 't.sort=n:desc&t.search=row+1&t.in.team=red&t.in.team=blue&t.min.n=3&t.group=team&t.page=2';
    expect([query(), location.hash, localStorage.getItem('t')]).to.eql([`q=a%20b&t.other=1&${written}`, '#part', null]);
    const pasted = await open(written);
    expect([pasted.lines(), pasted.table.state, pasted.errors]).to.eql([t.lines(), t.table.state, []]);
  });

  it('goes Back and Forward a step for each thing that the user did, and one for all that was typed', async () => {
    const t = await open('');
    await click(t.header('N'));
    await click(t.filterInputs()[0]);
    await type('row 2');
    await click(t.$('[aria-label="Next page"]'));
    await until(() => query() === 't.sort=n:asc&t.filter.name=row+2&t.page=2');
    expect(history.state).to.eql({ router: 1 });
    await go(t, -1);
    expect([t.table.page, t.texts()[0]]).to.eql([1, 'row 2']);
    await go(t, -1);
    expect([query(), t.filterInputs()[0].value, t.texts()[0]]).to.eql(['t.sort=n:asc', '', 'row 0']);
    await go(t, -1);
    expect([query(), t.table.sort]).to.eql(['', []]);
    await go(t, 3);
    expect([t.table.page, t.texts()[0]]).to.eql([2, 'row 24']);
  });

  it('says only how it differs from the markup, whose sort and filter the user can take off', async () => {
    const markup = columns('field="name" filterable filter-value="1"', 'field="n" sortable');
    const sorted = `sort='[{"column":"n","direction":"desc"}]'`;
    const t = await open('', sorted, markup);
    expect([query(), t.texts()[0]]).to.eql(['', 'row 21']);
    await click(t.header('N'));
    await click(t.filterInputs()[0]);
    await press('End', 'Backspace');
    await until(() => query() === 't.sort=&t.filter.name=');
    await go(t, -2);
    expect(t.texts()[0]).to.equal('row 21');
    t.table.remove();
    expect((await open('t.sort=&t.filter.name=', sorted, markup)).texts()[0]).to.equal('row 0');
  });

  it('waits for columns and rows that come later', async () => {
    const t = await open('t.filter.name=2&t.page=2', '', '', {});
    await t.set({
      columns: [
        { field: 'name', filterValue: '1' },
        { field: 'n', filterValueMax: 27 },
      ],
    });
    await t.set({ data: makeRows(30) });
    expect([t.texts()[0], t.table.rowCount, query()]).to.eql(['row 23', 10, 't.filter.name=2&t.page=2']);
  });

  it('asks a lazy source for the linked view alone', async () => {
    const queries = [];
    const dataSource = async (asked) => (queries.push(asked), { rows: makeRows(3), total: 3 });
    await open('t.sort=n:desc&t.filter.name=x', '', COLUMNS, { dataSource });
    const views = queries.map(({ sort, filters }) => `${sort[0]?.direction} ${filters.name?.value}`);
    expect([...new Set(views)]).to.eql(['desc x']);
  });

  for (const [link, cause] of [
    ['t.sort=n&t.page=two', /page is "two"/],
    ['t.sort=n&t.filter.name=a&t.match.name=like', /matchMode "like"/],
  ]) {
    it(`reports ${link}, and shows the markup’s view`, async () => {
      const t = await open(link);
      expect([t.table.sort, t.table.rowCount, t.messages.length, query()]).to.eql([[], 30, 1, link]);
      expect(t.messages[0]).to.match(cause);
    });
  }

  it('refuses to write an address that a server would refuse', async () => {
    const t = await open('');
    await t.set({ filters: { name: { values: makeRows(1000).map(({ name }) => name) } } });
    expect([query(), t.table.rowCount]).to.eql(['', 30]);
    expect(t.messages.join()).to.match(/longer than 8000/);
  });
});
