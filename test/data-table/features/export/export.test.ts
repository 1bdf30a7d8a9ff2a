import { expect } from '@open-wc/testing';
import { parse } from 'csv-parse/browser/esm/sync';
import { click, press, until } from '../../../support/user.js';
import { columns, makeRows, mount } from '../../harness.js';

describe('table export', () => {
  it('gives CSV that an independent parser reads back as the view', async () => {
    const data = makeRows(8).map((row) => ({ ...row, name: `"${row.name}", é\nmore` }));
    const children = `${columns('name', 'field="id" hidden', `field="n" format='{"style":"currency","currency":"USD"}'`)}
      <ace-column header-text="Who"><template><b>{team}</b> team</template></ace-column>`;
    const t = await mount('reorderable-columns', children, {
      data,
      sort: [{ column: 'n', direction: 'desc' }],
      filters: { n: { min: 2 } },
    });
    await click(t.header('Name'));
    await press('Shift+ArrowRight');
    const view = [t.headers, ...t.lines().map((line) => line.split('|'))];
    await t.set({ pageSize: 2 });
    expect(view).to.have.length(7);
    expect(parse(await t.table.toCSV())).to.eql(view);
    expect(parse(await t.table.toCSV({ separator: ';' }), { delimiter: ';' })).to.eql(view);
  });

  it('keeps formulas as text and a negative number as a number, and leaves out columns of buttons', async () => {
    const children = `${columns('v')}<ace-column><template><button>Delete</button></template></ace-column>`;
    const t = await mount('', children, { data: ['=1+1', '@a', -5, 'a"b', 'a\nb', 'é'].map((v) => ({ v })) });
    expect(await t.table.toCSV()).to.equal(`V\r\n'=1+1\r\n'@a\r\n-5\r\n"a""b"\r\n"a\nb"\r\né`);
  });

  it('downloads a file that starts with a byte-order mark', async () => {
    const t = await mount('csv-separator=";"', columns('name', 'n'), { data: makeRows(1) });
    const { click } = HTMLElement.prototype;
    let link;
    HTMLElement.prototype.click = function () {
      link = { href: this.href, download: this.download };
    };
    await t.table.downloadCSV('rows.csv');
    HTMLElement.prototype.click = click;
    const bytes = await (await fetch(link.href)).arrayBuffer();
    expect([link.download, new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes)]).to.eql([
      'rows.csv',
      '\ufeffName;N\r\nrow 0;0',
    ]);
  });

  it('copies the view, or else the selected rows, for a spreadsheet', async () => {
    const t = await mount('', columns('name', 'n'), { data: makeRows(3) }, (table) => `${table}<textarea></textarea>`);
    const area = t.page.querySelector('textarea');
    const copied = async () => {
      area.value = '';
      await click(t.cell(1));
      await press('Control+c');
      await t.set();
      await click(area);
      await press('Control+v');
      return until(() => area.value);
    };
    expect(await copied()).to.equal('Name\tN\nrow 0\t0\nrow 1\t1\nrow 2\t2');
    await t.set({ selectionMode: 'multiple' });
    expect(await copied()).to.equal('Name\tN\nrow 1\t1');
  });
});
