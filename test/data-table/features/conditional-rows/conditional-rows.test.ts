import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { click, focused, press, record, type } from '../../../support/user.js';
import { columns, makeRows, mount } from '../../harness.js';

const row = (attributes, content) => `<ace-row ${attributes}><template>${content}</template></ace-row>`;
const GROUPS = row('group-by="team" pos="before" collapsible', '{$group.key} {$group.count} {$group.sum.n}');

describe('conditional rows', () => {
  it('shows interval and predicate rows in source order, counted across pages', async () => {
    const extras =
      row('interval="2"', 'after {n}') +
      row('show-when="id"', 'has {$index}') +
      row('interval="3" pos="before"', 'from {n}');
    const t = await mount('page-size="3" page="2"', columns('n') + extras, { data: makeRows(5) });
    expect(t.lines()).to.eql(['[from 3]', '3', '[after 3]', '[has 3]', '4', '[after 4]', '[has 4]']);
  });

  it('groups first and sorts within, with totals of the filtered rows', async () => {
    const t = await mount('', columns('n') + GROUPS, {
      data: makeRows(7),
      sort: [{ column: 'n', direction: 'desc' }],
      filters: { n: { min: 2 } },
    });
    expect(t.lines()).to.eql(['[blue 2 7]', '5', '2', '[green 1 4]', '4', '[red 2 9]', '6', '3']);
    expect([t.grid.ariaRowCount, t.extraRows()[1].ariaRowIndex]).to.eql(['9', '5']);
  });

  it('folds a group by pointer and by key, and keeps it folded for new data', async () => {
    const t = await mount('', columns('n') + GROUPS, { data: makeRows(4) });
    await click(t.extraRows()[0]);
    await press('ArrowDown', 'Enter');
    await t.set({ data: makeRows(5) });
    expect(t.lines()).to.eql(['[blue 1 2]', '[green 2 5]', '[red 2 3]', '0', '3']);
    expect(focused().ariaExpanded).to.equal('false');
    await press('Space');
    expect(t.lines()).to.include('4');
  });

  it('nests groups from models, and gives a renderer the group', async () => {
    const data = [
      { a: 'x', b: 1, n: 1 },
      { a: null, b: 1, n: 2 },
      { a: 'x', b: 2, n: 3 },
      { a: '', b: 1, n: 4 },
    ];
    const conditionalRows = [
      { groupBy: 'a', pos: 'before' },
      { groupBy: 'b', renderer: (_, { group }) => html`avg ${group.avg.n}` },
    ];
    const t = await mount('', columns('n'), { data, conditionalRows });
    expect(t.lines()).to.eql(['[x (2)]', '1', '[avg 1]', '3', '[avg 3]', '[(Blank) (2)]', '2', '4', '[avg 3]']);
  });

  it('keeps an aligned total beneath its column, formatted as that is, when columns move or hide', async () => {
    const cells =
      '<ace-row group-by="team"><ace-column colspan="2"><template>Total</template></ace-column><ace-column field="$group.sum.n"></ace-column></ace-row>';
    const t = await mount(
      'reorderable-columns',
      columns('name', 'team', `field="n" format='{"minimumFractionDigits":1}'`) + cells,
      { data: makeRows(6) },
    );
    const left = (cell) => cell.getBoundingClientRect().left;
    const total = () => [...t.extraRows()[0].children].find((cell) => cell.textContent === '7.0');
    expect([t.lines()[2], left(total()), t.extraRows()[0].firstChild.ariaColSpan]).to.eql([
      '[Total|7.0]',
      left(t.header('N')),
      '2',
    ]);
    await click(t.header('N'));
    await press('Shift+ArrowLeft');
    t.table.firstChild.hidden = true;
    await t.set();
    expect([t.lines()[2], left(total())]).to.eql(['[7.0|Total]', left(t.header('N'))]);
  });

  it('moves through a full-width row without losing the column', async () => {
    const t = await mount('', columns('name', 'n') + row('interval="1"', 'between'), { data: makeRows(2) });
    await click(t.cell(0, 1));
    await press('ArrowDown');
    expect(t.table.contextOf(focused())).to.eql({ row: t.table.data[0], index: 0, column: null, value: undefined });
    await press('ArrowDown');
    expect(focused().textContent).to.equal('1');
  });

  it('shows a row’s messages beneath it, one a line, until they are cleared', async () => {
    const t = await mount('row-key="id"', columns('n') + row('show-when="$messages"', '<b>{$messages}</b>'), {
      data: makeRows(3),
    });
    const messages = [
      { text: '<Too low>', column: 'n' },
      { text: 'Odd', severity: 'info' },
    ];
    t.table.setMessages({ id: 1 }, messages);
    await t.set();
    expect([t.cell(1).ariaInvalid, t.cell(0).ariaInvalid, t.$('#status').textContent]).to.eql([
      'true',
      null,
      '<Too low>\nOdd',
    ]);
    expect(t.page.querySelector('b').offsetHeight).to.be.above(30);
    await t.set({ data: makeRows(4), sort: [{ column: 'n', direction: 'desc' }] });
    expect([t.lines(), t.table.getMessages(t.table.data[1])]).to.eql([
      ['3', '2', '1', '[<Too low>\nOdd]', '0'],
      messages,
    ]);
    t.table.clearMessages();
    await t.set();
    expect([t.lines().length, t.$('[aria-invalid=true]'), t.cell(2).ariaInvalid]).to.eql([4, null, 'false']);
  });

  it('does not call a warning invalid', async () => {
    const t = await mount('', columns('n'), { data: makeRows(1) });
    t.table.setMessages(t.table.data[0], [{ text: 'High', column: 'n', severity: 'warning' }]);
    await t.set();
    expect([t.cell(0).ariaInvalid, t.cell(0).getAttribute('aria-description')]).to.eql([null, 'High']);
  });

  it('gives one error for each row that cannot work, and still shows the data', async () => {
    const predicate = (row) => row.missing.deep;
    const t = await mount('', columns('n'), {
      data: makeRows(3),
      conditionalRows: [{ interval: 0 }, { condition: 'group' }, { predicate }, {}],
    });
    await t.set({ sort: [{ column: 'n', direction: 'desc' }] });
    expect(t.lines()).to.eql(['2', '1', '0']);
    expect(t.errors).to.have.length(4);
    expect(t.messages.join('\n')).to.match(
      /interval from 1 up, not 0[^]*a group-by[^]*a predicate or[^]*predicate of conditional row 3 threw/,
    );
  });

  it('groups a million rows, and reaches the last total by keyboard', async () => {
    const t = await mount('', columns('n') + row('group-by="team"', '{$group.count}'), { data: makeRows(1_000_000) });
    await click(t.cell(0));
    await press('Control+End');
    expect([t.lines().slice(-2), t.grid.ariaRowCount]).to.eql([['999999', '[333334]'], '1000004']);
  });
});

describe('row details', () => {
  const DETAILS = row('condition="expanded"', '<input aria-label="Note on {name}">');

  it('opens by pointer and by key, and follows the row’s key', async () => {
    const t = await mount('row-key="id"', columns('n') + DETAILS, { data: makeRows(3) });
    const events = record(t.table, 'ace-expand');
    await click(t.rowAt(0).querySelector('button'));
    await press('Enter', 'ArrowDown', 'Enter');
    expect(events.map(({ row, expanded }) => [row.n, expanded])).to.eql([
      [0, true],
      [0, false],
      [1, true],
    ]);
    const data = makeRows(3).reverse();
    await t.set({ data });
    expect([t.lines(), t.table.expandedRows[0] === data[1]]).to.eql([['2', '1', '[]', '0'], true]);
    await t.set({ expandedRows: [{ id: 2 }] });
    expect([t.lines(), events.length]).to.eql([['2', '[]', '1', '0'], 3]);
  });

  it('keeps a detail that the user has worked in, through scrolling and paging', async () => {
    const data = makeRows(1000);
    const t = await mount('page-size="500"', columns('n') + DETAILS, { data, expandedRows: [data[0]] });
    const input = t.page.querySelector('input');
    await click(input);
    await type('kept');
    await t.scrollTo(9000);
    await t.set({ page: 2 });
    expect(input.checkVisibility()).to.be.false;
    await t.set({ page: 1 });
    expect([t.inSight(input), input.value]).to.eql([true, 'kept']);
  });
});
