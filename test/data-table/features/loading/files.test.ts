import { expect } from '@open-wc/testing';
import { click, type, until } from '../../../support/user.js';
import { columns, mount } from '../../harness.js';

const fileOf = (text) => new File([text], 'sales.csv');
const SALES = 'name;2024;zip\nZoë;10;00501\nAl;9;90210\n';
const failureOf = (promise) => promise.then(() => undefined).catch((error) => error);

async function loaded(text, attributes = '', children = '') {
  const t = await mount(attributes, children);
  await t.table.load(fileOf(text));
  return t;
}

describe('a file in the table', () => {
  it("is on screen when load() resolves, with the file's columns in its order", async () => {
    const t = await loaded(SALES);
    expect(t.headers).to.eql(['name', '2024', 'zip']);
    expect(t.lines()).to.eql(['Zoë|10|00501', 'Al|9|90210']);
    await click(t.header('2024'));
    expect([t.texts(), t.errors]).to.eql([['Al', 'Zoë'], []]);
  });

  for (const name of ['a.b', '__proto__', 'constructor', '2024']) {
    it(`has an ordinary column named ${name}, which sorts, filters and is saved`, async () => {
      const t = await loaded(`a,${name}\n1,pear\n2,fig\n3,peach\n`);
      expect(t.headers).to.eql(['a', name]);
      await click(t.header(name));
      expect(t.texts(1)).to.eql(['fig', 'peach', 'pear']);
      await click(t.filterInputs()[1]);
      await type('pe');
      await until(() => t.rows().length === 2);
      const { state } = t.table;
      await t.set({ sort: [], filters: {} });
      await t.set({ state });
      expect([t.texts(1), t.errors]).to.eql([['peach', 'pear'], []]);
    });
  }

  it("keeps its columns for rows made from its own, and drops them for others'", async () => {
    const t = await loaded(SALES);
    await t.set({ data: t.table.data.slice(1) });
    expect(t.lines()).to.eql(['Al|9|90210']);
    await t.set({ data: [{ fruit: 'fig' }] });
    expect(t.headers).to.eql(['Fruit']);
  });

  it('fills the columns that the page declares', async () => {
    expect((await loaded(SALES, '', columns('zip', 'name'))).lines()).to.eql(['00501|Zoë', '90210|Al']);
  });

  it('says what is ambiguous, and is read again when the attribute settles it', async () => {
    const t = await loaded(SALES);
    const error = await failureOf(t.table.load(fileOf('Al,41\nBo,7\nCy,9')));
    expect(error.message).to.contain('header-row');
    await t.set();
    expect(t.messages).to.have.length(1);
    expect(t.messages[0]).to.match(/"sales.csv" cannot be read: row 1 looks like data/);
    expect([t.headers, t.lines()]).to.eql([[], []]);
    expect(t.$('[part=error]').textContent).to.contain('header-row');
    t.table.setAttribute('header-row', '0');
    await t.set();
    expect([t.texts(), t.$('[part=error]')]).to.eql([['Al', 'Bo', 'Cy'], null]);
  });

  it('gives way to a later file, or to rows, and rejects as aborted', async () => {
    const t = await mount('', '');
    const first = t.table.load(fileOf(SALES));
    await t.table.load(fileOf('a,b\nlater,1'));
    expect([(await failureOf(first)).name, t.texts()]).to.eql(['AbortError', ['later']]);
    const second = t.table.load(fileOf(SALES));
    await t.set({ data: [{ a: 'assigned' }] });
    expect([(await failureOf(second)).name, t.texts(), t.errors]).to.eql(['AbortError', ['assigned'], []]);
  });

  it('wins over a src that is on its way, and loads before the table is on a page', async () => {
    const { page } = await mount('', '');
    const table = Object.assign(document.createElement('ace-data-table'), { src: '/api/table/never', data: [{}] });
    await table.load(fileOf(SALES));
    await page.appendChild(table).updateComplete;
    expect(table.viewRows.map(({ name }) => name)).to.eql(['Zoë', 'Al']);
  });

  it('is refused by its size, unread', async () => {
    const t = await mount('', '');
    const huge = Object.defineProperty(fileOf(SALES), 'size', { value: 500_000_001 });
    expect((await failureOf(t.table.load(huge))).message).to.contain('larger than 500 MB');
  });

  it('is refused where it is no file, or the table is lazy, and the rows stay', async () => {
    const t = await loaded(SALES);
    expect((await failureOf(t.table.load(undefined))).message).to.contain('File or a Blob');
    expect(t.rows()).to.have.length(2);
    await t.set({ dataSource: () => ({ rows: [], total: 0 }) });
    expect((await failureOf(t.table.load(fileOf(SALES)))).message).to.contain('lazy');
  });
});

describe('a file from src', () => {
  it('may be a workbook, whose sheet can be changed', async () => {
    const t = await mount('src="/api/files/orders.xlsx"', '');
    expect(t.headers.slice(0, 3)).to.eql(['Name', '2024', 'Zip']);
    expect([t.texts(2), t.texts(3)].flat()).to.eql(['00501', '90210', '2024-03-10', '1999-12-31']);
    await t.set({ sheet: 'R&D' });
    expect([t.headers, t.lines(), t.errors]).to.eql([['Who', 'Age'], ['Al|41'], []]);
  });

  it('is in the encoding that its server names', async () => {
    expect((await mount('src="/api/files/cyrillic.csv"', '')).texts()).to.eql(['Москва']);
  });

  it('shows how much of it has come', async () => {
    const t = await mount('', '');
    const query = `?${Math.random()}`;
    t.table.src = `/api/files/half${query}`;
    await until(() => t.$('[part=progress]')?.value > 0);
    const progress = t.$('[part=progress]');
    expect([progress.value <= 0.25, progress.ariaLabel]).to.eql([true, 'Loading…']);
    await fetch(`/api/files/rest${query}`);
    await t.set();
    expect([t.table.rowCount, t.$('[part=progress]')]).to.eql([4001, null]);
  });

  it('is refused by its size before it has come', async () => {
    expect((await mount('src="/api/files/huge.csv"', '')).messages.join()).to.contain('larger than 500 MB');
  });

  it('is asked for again when headers come late, but not for each new function', async () => {
    const t = await mount('src="/api/files/private"', '');
    expect(t.messages.join()).to.contain('401');
    await t.set({ headers: async () => ({ authorization: 'first' }) });
    expect([t.texts(), t.$('[part=error]')]).to.eql([['first'], null]);
    await t.set({ headers: () => ({ authorization: 'second' }) });
    expect(t.texts()).to.eql(['first']);
  });

  it("has the attribute's headers, as a lazy table's queries do", async () => {
    for (const lazy of ['', 'lazy']) {
      const t = await mount(`src="/api/files/private" headers='{"authorization":"key"}' ${lazy}`, columns('token'));
      expect(t.texts()).to.eql(['key']);
    }
  });
});
