import { expect } from '@open-wc/testing';
import { click, focused, press, type, until } from '../../../support/user.js';
import { columns, mount, textOf } from '../../harness.js';
import { numbered, recorded, withCursors, withoutTotal } from './sources.js';

const mountOver = ({ dataSource }, attributes = '') =>
  mount(`row-key="id" status-bar ${attributes}`, columns('field="n" type="number"'), { dataSource });
const status = (t) => t.$('[part=status-bar]').textContent;
const pageButton = (t, label) => t.$(`[aria-label="${label}"]`);
const range = (t) => textOf(t.$('[part=paginator] [role=status]'));
const offsets = ({ queries }) => queries.map(({ offset }) => offset);

async function scrollToEnd(t) {
  while (t.grid.ariaRowCount === '-1') await t.scrollTo(t.grid.scrollHeight);
  await t.scrollTo(t.grid.scrollHeight);
}

describe('a source that gives no total', () => {
  it('grows as the user scrolls, until a reply is empty', async () => {
    const source = withoutTotal(numbered(300));
    const t = await mountOver(source);
    expect([status(t), t.table.rowCount, t.grid.ariaRowCount]).to.eql(['100+ rows', 100, '-1']);
    await t.scrollTo(t.grid.scrollHeight);
    expect([status(t), t.texts().includes('99')]).to.eql(['200+ rows', true]);
    await scrollToEnd(t);
    expect([status(t), t.texts().at(-1), t.grid.ariaRowCount]).to.eql(['300 rows', '299', '301']);
    expect([offsets(source), t.$('[part=placeholder-row]'), t.errors]).to.eql([[0, 100, 200, 300], null, []]);
  });

  it('ends at hasMore: false, with no further request', async () => {
    const source = recorded(({ offset }) => ({ rows: numbered(130).slice(offset, offset + 100), hasMore: !offset }));
    const t = await mountOver(source);
    await click(t.cell(0));
    await press('Control+End');
    await until(() => status(t) === '130 rows');
    await press('Control+End');
    expect([focused().textContent, offsets(source)]).to.eql(['129', [0, 100]]);
  });

  it('reaches a row that it has yet to hear of', async () => {
    const t = await mountOver(withoutTotal(numbered(5000)));
    t.table.scrollToRow(1095);
    await t.set();
    expect([t.firstInSight().textContent, status(t)]).to.eql(['1095', '1,200+ rows']);
  });

  it('has no last page until it is known', async () => {
    const t = await mountOver(withoutTotal(numbered(200)), 'page-size="100"');
    expect([range(t), pageButton(t, 'Last page').ariaDisabled]).to.eql(['1–100 of 100+', 'true']);
    await click(pageButton(t, 'Next page'));
    await until(() => range(t) === '101–200 of 200+');
    await click(pageButton(t, 'Next page'));
    await until(() => range(t) === '101–200 of 200');
    expect([t.table.page, t.texts()[0], pageButton(t, 'Next page').ariaDisabled]).to.eql([2, '100', 'true']);
    await click(pageButton(t, 'First page'));
    await until(() => pageButton(t, 'Last page').ariaDisabled === 'false');
  });

  it('fills a page that ends past the known rows, and finds the last from a page far beyond', async () => {
    const source = withoutTotal(numbered(1234));
    const t = await mountOver(source, 'page-size="30" page="4"');
    expect(range(t)).to.equal('91–120 of 200+');
    await click(t.$('[aria-label=Page]'));
    await press('Control+a');
    await type('99999');
    await press('Enter');
    await until(() => range(t) === '1,231–1,234 of 1,234' && t.rows().length);
    expect([t.table.page, t.texts().at(-1), source.queries.length < 30]).to.eql([42, '1233', true]);
  });

  it('exports every row, not only those known so far', async () => {
    const t = await mountOver(withoutTotal(numbered(2345)));
    expect((await t.table.toCSV()).split('\r\n')).to.have.length(2346);
  });

  it('says so when the source ignores offset, in place of repeating its rows', async () => {
    const t = await mountOver(recorded(() => ({ rows: numbered(7) })));
    expect([t.texts(), t.messages.length]).to.eql([[], 1]);
    expect(t.messages[0]).to.contain('gave its first rows again');
  });
});

describe('a source that gives cursors', () => {
  it('gets each back, and ends at next: null', async () => {
    const source = withCursors(numbered(250), 100);
    const t = await mountOver(source);
    await scrollToEnd(t);
    expect(source.queries.map(({ cursor }) => cursor)).to.eql([undefined, 'after 100', 'after 200']);
    expect([status(t), t.texts().at(-1)]).to.eql(['250 rows', '249']);
  });

  it('is followed from the start to a later page', async () => {
    const t = await mountOver(withCursors(numbered(900), 70), 'page-size="10" page="51"');
    expect([t.texts()[0], t.errors]).to.eql(['500', []]);
  });

  it('shows the right rows after a jump, though it has a total and ignores offset', async () => {
    const t = await mountOver(withCursors(numbered(900), 100, { total: 900 }));
    await t.scrollTo(t.grid.scrollHeight);
    expect([status(t), t.texts().at(-1)]).to.eql(['900 rows', '899']);
  });

  it('jumps by offset where it can, and goes on by cursor, keeping the first total', async () => {
    const rows = numbered(90_000);
    const source = recorded(({ offset, limit, cursor }) => ({
      rows: rows.slice(offset, offset + limit),
      next: `after ${offset + limit}`,
      total: cursor ? undefined : rows.length,
    }));
    const t = await mountOver(source);
    t.table.scrollToRow(50_095);
    await t.set();
    expect(source.queries.map(({ offset, cursor }) => `${offset} ${cursor}`)).to.eql([
      '0 undefined',
      '50000 undefined',
      '50100 after 50100',
    ]);
    expect([status(t), t.texts().includes('50101')]).to.eql(['90,000 rows', true]);
  });
});
