import { expect, fixture } from '@open-wc/testing';
import { click, record, until } from '../../../support/user.js';
import { columns, Harness, makeRows, mount, slowAt, textOf } from '../../harness.js';

describe('table data', () => {
  it('infers sortable, filterable columns from every row', async () => {
    const t = await mount('', '', { data: [{ firstName: 'Al' }, { firstName: 'Bo', age: 3 }] });
    expect(t.headers).to.eql(['First Name', 'Age']);
    expect(t.lines()).to.eql(['Al|', 'Bo|3']);
    expect(t.filterInputs()).to.have.length(2);
    await click(t.header('Age'));
    expect(t.texts()).to.eql(['Bo', 'Al']);
  });

  it('never writes to frozen data or columns', async () => {
    const data = Object.freeze(makeRows(3).map(Object.freeze));
    const t = await mount('', '', {
      data,
      columns: Object.freeze([Object.freeze({ field: 'n' })]),
      sort: [{ column: 'n', direction: 'desc' }],
    });
    expect(t.texts()).to.eql(['2', '1', '0']);
    expect(t.table.viewRows).to.eql(data.toReversed());
    expect(t.errors).to.eql([]);
  });

  it('rereads rows changed in place on refresh(), and when the same array is assigned', async () => {
    const data = makeRows(2);
    const t = await mount('', columns('name'), { data, sort: [{ column: 'name', direction: 'asc' }] });
    data[0].name = 'z';
    t.table.refresh();
    await t.set();
    expect(t.texts()).to.eql(['row 1', 'z']);
    data.push({ name: 'a' });
    await t.set({ data });
    expect(t.texts()).to.eql(['a', 'row 1', 'z']);
  });

  it('takes properties set before it was upgraded, and JSON for an array', async () => {
    const template = document.createElement('template');
    template.innerHTML = '<ace-data-table><ace-column></ace-column></ace-data-table>';
    const table = template.content.firstChild;
    Object.assign(table, { data: '[{"a":1},{"a":2}]', sort: [{ column: 'a', direction: 'desc' }] });
    Object.assign(table.firstChild, { field: 'a', sortable: '', filterValueMin: 0 });
    (await fixture('<div></div>')).append(table);
    await table.updateComplete;
    expect(new Harness(table).texts()).to.eql(['2', '1']);
    expect(table.filters).to.eql({ a: { min: 0 } });
  });

  it('shows the latest request, when earlier ones are still being worked out', async () => {
    const t = await mount('', columns('name', 'n'), { data: makeRows(300_000) });
    const changes = record(t.table, 'ace-view-change');
    t.table.sort = [{ column: 'name', direction: 'asc' }];
    await new Promise((resolve) => setTimeout(resolve));
    await t.set({ sort: [{ column: 'n', direction: 'desc' }], filters: { name: { value: '9999' } } });
    expect(t.texts()[0]).to.equal('row 299999');
    expect(changes.at(-1)).to.eql({ rowCount: t.table.rowCount });
    expect(t.table.rowCount).to.equal(makeRows(300_000).filter(({ name }) => name.includes('9999')).length);
  });

  it('shows a change to a few rows in one update, however long that takes', async () => {
    const t = await mount('', '', { data: makeRows(2000), columns: [{ field: 'name', formatter: slowAt('row 500') }] });
    t.table.filters = { name: { value: '1999' } };
    t.table.performUpdate();
    expect([t.texts(), t.grid.ariaBusy]).to.eql([['row 1999'], null]);
  });

  it('shows its empty message, or the empty slot', async () => {
    const t = await mount('empty-message="Nothing yet"', columns('name'), { data: [] });
    expect(textOf(t.$('[part=empty]')).trim()).to.equal('Nothing yet');
    t.table.insertAdjacentHTML('beforeend', '<b slot="empty">Add one</b>');
    await until(() => textOf(t.$('[part=empty]')).trim() === 'Add one');
    await t.set({ data: makeRows(1) });
    expect(t.$('[part=empty]').checkVisibility()).to.be.false;
  });

  it('says so when data is not an array, and recovers', async () => {
    const t = await mount('', columns('name'), { data: { rows: [] } });
    expect(t.messages).to.have.length(1);
    expect(t.messages[0]).to.match(/<ace-data-table>: data is not an array/);
    expect(t.$('[part=error]').checkVisibility()).to.be.true;
    await t.set({ data: makeRows(1) });
    expect([t.texts(), t.$('[part=error]')]).to.eql([['row 0'], null]);
  });

  it('leaves out null rows with one error, and shows missing fields and mixed types', async () => {
    const t = await mount('', columns('a', 'b.c'), {
      data: [{ a: 1, b: { c: 'x' } }, null, { a: 'two' }, undefined, { a: [1, 2], b: null }, { a: { k: 1 } }],
    });
    expect(t.lines()).to.eql(['1|x', 'two|', '1, 2|', '{"k":1}|']);
    expect(t.messages).to.have.length(1);
    expect(t.messages[0]).to.match(/data\[1\] is not an object/);
  });

  it('names a column of ambiguous dates once, and sorts it when given the order', async () => {
    const data = ['03/04/2024', '04/03/2024', '05/01/2024'].map((due) => ({ due }));
    const t = await mount('', columns('field="due" type="date"'), {
      data,
      sort: [{ column: 'due', direction: 'asc' }],
    });
    expect(t.messages).to.have.length(1);
    expect(t.messages[0]).to.match(/column "due".*date-order/);
    t.table.firstChild.dateOrder = 'dmy';
    await t.set();
    expect(t.texts()).to.eql(['05/01/2024', '04/03/2024', '03/04/2024']);
  });

  it('formats in the nearest language, and follows a change of it', async () => {
    const t = await mount('', columns(`field="n" format='{"minimumFractionDigits":1}'`, 'field="n" name="raw"'), {
      data: [{ n: 1234 }],
    });
    expect(t.lines()).to.eql(['1,234.0|1234']);
    t.page.lang = 'de';
    await until(() => t.lines()[0] === '1.234,0|1234');
  });

  it('keeps its sort when given one that is malformed', async () => {
    const t = await mount('', columns('n'), { data: makeRows(2), sort: [{ column: 'n', direction: 'desc' }] });
    await t.set({ sort: { column: 'n' }, filters: [] });
    expect(t.messages.join()).to.match(/sort is left as it was.*filters is left as it was/);
    expect(t.texts()).to.eql(['1', '0']);
  });
});

describe('table src', () => {
  it('loads a JSON array, keeping a long id whole', async () => {
    const t = await mount('src="/api/table/array.json"', '');
    expect(t.lines()).to.eql(['Zoë|12345678901234567890', 'Al|2']);
  });

  it('loads JSON Lines in UTF-16', async () => {
    expect((await mount('src="/api/table/lines.jsonl"', '')).texts()).to.eql(['Zoë', 'Al']);
  });

  for (const [file, cause] of [
    ['missing.json', '404'],
    ['page.html', 'HTML'],
    ['broken.json', 'not valid JSON'],
  ]) {
    it(`tells the app and the user why ${file} cannot be read`, async () => {
      const t = await mount(`src="/api/table/${file}"`, columns('name'));
      expect(t.messages).to.have.length(1);
      expect(t.messages[0]).to.contain(file).and.contain(cause);
      expect(t.$('[part=error]').textContent).to.contain(cause);
      await t.set({ src: '/api/table/array.json' });
      expect([t.texts(), t.$('[part=error]')]).to.eql([['Zoë', 'Al'], null]);
    });
  }

  it('loads again on Retry', async () => {
    const t = await mount(`src="/api/table/array.json?${Math.random()}"`, '');
    await click(t.$('[part=error] button'));
    await until(() => t.rows().length === 2);
  });

  it('gives up a slow file for rows that the app assigns, and when it is removed', async () => {
    const t = await mount('', '');
    t.table.src = '/api/table/never';
    await until(() => t.grid.ariaBusy);
    await t.set({ data: [{ a: 1 }] });
    expect(t.texts()).to.eql(['1']);
    t.table.src = '/api/table/never/never';
    await until(() => t.grid.ariaBusy);
    t.table.remove();
    await t.set();
    expect(t.errors).to.eql([]);
  });
});
