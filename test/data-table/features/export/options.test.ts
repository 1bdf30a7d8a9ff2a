import { expect } from '@open-wc/testing';
import { click, until } from '../../../support/user.js';
import { columns, makeRows, mount } from '../../harness.js';
import { sheetOf } from './workbook.js';

const FORMATS = {
  toCSV: (text) => text.split('\r\n'),
  toXLSX: async (blob) => (await sheetOf(blob)).values.map((row) => row.join()),
};

for (const [method, linesOf] of Object.entries(FORMATS)) {
  const exported = async ({ table }, options) => linesOf(await table[method](options));

  describe(`the options of ${method}`, () => {
    it('export the page or the selected rows, in the order of the view, without a no-export column', async () => {
      const data = makeRows(5);
      const t = await mount('page-size="2" selection-mode="multiple"', columns('field="name" no-export', 'n'), {
        data,
        sort: [{ column: 'n', direction: 'desc' }],
      });
      expect(await exported(t, { rows: 'selected' })).to.eql(['N']);
      await t.set({ page: 2, selectedRows: [data[0], data[4]] });
      expect(await exported(t, { rows: 'page' })).to.eql(['N', '2', '1']);
      expect(await exported(t, { rows: 'selected' })).to.eql(['N', '4', '0']);
      expect(await exported(t, { rows: 'view' })).to.have.length(6);
    });

    it('fetch the page, or all the rows, of a lazy table', async () => {
      const data = makeRows(250);
      const dataSource = ({ offset, limit }) => ({ rows: data.slice(offset, offset + limit), total: data.length });
      const t = await mount('page-size="2" row-key="id"', columns('n'), { dataSource });
      await t.set({ page: 100 });
      expect(await exported(t, { rows: 'page' })).to.eql(['N', '198', '199']);
      expect(await exported(t)).to.eql(['N', ...data.map(({ n }) => String(n))]);
    });

    it('refuse other rows, by name', async () => {
      const t = await mount('', columns('n'), { data: makeRows(1) });
      const error = await t.table[method]({ rows: 'all' }).catch((cause) => cause);
      expect([error.name, t.messages.length]).to.eql(['TypeError', 1]);
      expect(t.messages[0]).to.contain('rows is "all"');
    });

    it('tell of progress, and keep to the rows that there were at the start', async () => {
      const data = makeRows(3000).map((row) => ({ ...row, name: row.name.padEnd(300, '.') }));
      const t = await mount('row-key="id"', columns('name'), { data });
      const steps = [];
      const onProgress = (done) => steps.push(done) === 1 && t.set({ data: [] });
      expect(await exported(t, { onProgress })).to.eql(['Name', ...data.map(({ name }) => name)]);
      expect([steps.length > 2, steps.at(-1), steps]).to.eql([true, 1, steps.toSorted((a, b) => a - b)]);
    });

    it('cancel through a signal, with no error on show', async () => {
      const t = await mount('', columns('name'), { data: makeRows(50_000) });
      const controller = new AbortController();
      const options = { signal: controller.signal, onProgress: () => controller.abort('enough') };
      expect([await t.table[method](options).catch((cause) => cause), t.messages]).to.eql(['enough', []]);
    });

    it('show a bar while it takes long, with which the user cancels it', async () => {
      const t = await mount('', columns('name'), { data: makeRows(100_000) });
      let isSlow = false;
      const formatter = (name) => {
        for (const end = performance.now() + 1; isSlow && performance.now() < end;);
        return name;
      };
      await t.set({ columns: [{ field: 'name', formatter }] });
      isSlow = true;
      const outcome = t.table[method]().catch((cause) => cause.name);
      await click(await until(() => t.$('[part=export-progress] button')));
      expect([await outcome, t.messages]).to.eql(['AbortError', []]);
      await until(() => !t.$('[part=export-progress]'));
    });
  });
}
