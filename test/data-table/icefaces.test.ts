// What docs/icefaces.md promises of the table, where no other test holds it.
import { expect } from '@open-wc/testing';
import { click, press, record, type } from '../support/user.js';
import { columns, makeRows, mount, textOf } from './harness.js';

const data = makeRows(6);
const names = (...all) => all.map((name) => ({ name }));
const inCell = (template) => `<ace-column><template>${template}</template></ace-column>`;

describe('a table for someone who comes from ICEfaces', () => {
  it('takes "false" as off, even for a column’s hidden', async () => {
    const t = await mount('searchable="false"', columns('field="n" sortable="false"', 'field="id" hidden="false"'), {
      data,
    });
    await click(t.header('N'));
    expect([t.headers, t.table.sort, t.$('[part~=search-input]')]).to.eql([['N', 'Id'], [], null]);
  });

  it('leaves out a hidden row, and offers a hidden column unless it is locked', async () => {
    const row = '<ace-row interval="1" hidden><template>extra</template></ace-row>';
    const t = await mount('column-chooser', columns('n', 'field="id" hidden', 'field="team" hidden locked') + row, {
      data,
    });
    await click(t.$('.chooser'));
    expect([t.$$('[part=popup] label').map((label) => label.textContent.trim()), t.extraRows()]).to.eql([
      ['N', 'Id'],
      [],
    ]);
  });

  it('matches anywhere in a text, ignoring case and accents, unless told to match its start', async () => {
    const t = await mount('', columns('field="name" filterable'), { data: names('Zoë', 'Chloe', 'Oona', 'OEDIPUS') });
    await click(t.filterInputs()[0]);
    await type('oe');
    await t.set();
    expect(t.texts()).to.eql(['Zoë', 'Chloe', 'OEDIPUS']);
    t.table.firstElementChild.filterMatchMode = 'startsWith';
    await t.set();
    expect(t.texts()).to.eql(['OEDIPUS']);
  });

  it('puts an interval row after each run of the view, and after a last partial one', async () => {
    const t = await mount('', `${columns('n')}<ace-row interval="2"><template>-</template></ace-row>`, {
      data,
      filters: { n: { min: 1 } },
    });
    expect(t.lines().join(' ')).to.equal('1 2 [-] 3 4 [-] 5 [-]');
  });

  it('names the table by its label without showing it, and takes a template for the page report', async () => {
    const strings = { pageRange: 'Records {from} to {to}, {count} in all' };
    const t = await mount('page-size="4" page="2" page-size-options="4,10"', inCell('{$index}:{name}'), {
      data,
      strings,
    });
    expect([t.grid.ariaLabel, textOf(t.table).includes('Test')]).to.eql(['Test', false]);
    expect(t.$('[part=paginator]').textContent).to.contain('Records 5 to 6, 6 in all');
    expect(t.texts()).to.eql(['4:row 4', '5:row 5']);
    const pages = record(t.table, 'ace-page');
    t.$('[part=paginator] select').focus();
    await press('ArrowDown');
    expect(pages).to.eql([{ page: 1, pageSize: 10 }]);
  });

  it('sorts by a column that has no sort controls, and by one column only with single-sort', async () => {
    const t = await mount('single-sort', columns('n', 'field="team" sortable', 'field="name" sortable'), {
      data,
      sort: [{ column: 'n', direction: 'desc' }],
    });
    expect(t.table.viewRows).to.eql(data.toReversed());
    await click(t.header('Team'));
    await click(t.header('Name'), 'Shift');
    expect(t.table.sort).to.eql([{ column: 'name', direction: 'asc' }]);
  });

  it('takes a SelectItem as a value and a label', async () => {
    const filterOptions = [{ value: 'red', label: 'The reds' }];
    const t = await mount('', '', { data, columns: [{ field: 'team', filterType: 'select', filterOptions }] });
    t.filterInputs()[0].focus();
    await press('ArrowDown');
    expect([t.filterInputs()[0].selectedOptions[0].text, t.texts()]).to.eql(['The reds', ['red', 'red']]);
  });

  it('holds a table in an expanded row, which keeps its clicks to itself', async () => {
    const inner = Object.assign(document.createElement('ace-data-table'), { data: names('child'), label: 'Inner' });
    const conditionalRows = [{ condition: 'expanded', renderer: () => inner }];
    const t = await mount('selection-mode="single"', columns('name'), { data, conditionalRows });
    const expansions = record(t.table, 'ace-expand');
    await click(t.rowAt(0).querySelector('button'));
    await inner.updateComplete;
    const cell = inner.shadowRoot.querySelector('[part~=cell]');
    await click(cell);
    expect([expansions, cell.textContent, t.table.selectedRows]).to.eql([
      [{ row: data[0], expanded: true }],
      'child',
      [],
    ]);
  });

  it('lets the page style rows, cells, filters and conditional rows as parts', async () => {
    const parts = ['odd', 'big', 'filter-input', 'conditional-row'];
    const style = `<style>${parts.map((part) => `ace-data-table::part(${part})`)} { color: rgb(1, 2, 3) }</style>`;
    const properties = {
      data,
      rowPart: ({ n }) => n % 2 && 'odd',
      columns: [{ field: 'n', filterable: true, cellPart: ({ n }) => n > 3 && 'big' }],
      conditionalRows: [{ predicate: (_, index) => index === 0, renderer: () => 'first' }],
    };
    const t = await mount('', '', properties, (table) => style + table);
    const colours = parts.map((part) => getComputedStyle(t.$(`[part~=${part}]`)).color);
    expect(colours).to.eql(parts.map(() => 'rgb(1, 2, 3)'));
  });
});
