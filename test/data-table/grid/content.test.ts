import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { click, focused, type, until } from '../../support/user.js';
import { columns, makeRows, mount } from '../harness.js';

const templated = (template, attributes = 'field="name"') =>
  `<ace-column ${attributes}><template>${template}</template></ace-column>`;

describe('table cell content', () => {
  it('binds text and attributes, and keeps data as text', async () => {
    const data = [{ name: '<img src=x onerror=alert(1)>', 'incl. VAT': 0, a: { b: 'deep' }, id: 7 }];
    const t = await mount(
      '',
      templated(
        '<a href="/t/{id}" data-json="{&quot;a&quot;:1}">{$value}</a> {incl. VAT} {a.b} {none}{constructor}{$lbrace}{$index}}',
      ),
      { data },
    );
    expect(t.texts()).to.eql([`${data[0].name} 0 deep {0}`]);
    expect(t.page.querySelector('a').dataset.json).to.equal('{"a":1}');
    expect([t.page.querySelector('a').getAttribute('href'), t.page.querySelector('img')]).to.eql(['/t/7', null]);
  });

  it('toggles boolean attributes, and sets live state', async () => {
    const template =
      '<input type="checkbox" checked="{on}" ?disabled="{locked}"><select value="{pick}"><option>a</option><option>b</option></select>';
    const t = await mount('row-key="id"', templated(template), { data: [{ id: 1, on: true, locked: [], pick: 'b' }] });
    const [box, select] = t.page.querySelectorAll('input, select');
    expect([box.checked, box.disabled, select.value]).to.eql([true, false, 'b']);
    await t.set({ data: [{ id: 1, on: false, locked: true, pick: 'a' }] });
    expect([box.checked, box.disabled, select.value]).to.eql([false, true, 'a']);
  });

  it('refuses bindings that would run as code, once each, and drops script URLs', async () => {
    const template = '<a onclick="go({n})" href="{url}">x</a><iframe srcdoc="{name}"></iframe><style>{name}</style>';
    const t = await mount('', templated(template), {
      data: [{ url: ' java\tscript:alert(1)' }, { url: 'https://example.com/' }],
    });
    expect(t.messages.map((message) => /binding in (\S+)/.exec(message)[1])).to.eql(['onclick', 'srcdoc', '<style>']);
    expect([...t.page.querySelectorAll('a')].map((a) => a.getAttributeNames())).to.eql([[], ['href']]);
  });

  it('says so when a framework has filled a template with live children', async () => {
    const template = document.createElement('template');
    template.appendChild(document.createElement('b'));
    const t = await mount('', '', { data: makeRows(2), columns: [{ field: 'n', template }] });
    expect(t.messages.join()).to.match(/live children/);
  });

  it('shows a renderer’s string as text, its Node, its Lit template, or nothing', async () => {
    const results = [
      '<b>x</b>',
      Object.assign(document.createElement('i'), { textContent: 'node' }),
      html`<u>lit</u>`,
      null,
    ];
    const contexts = [];
    const renderer = (row, context) => ((contexts[row.n] = context), results[row.n]);
    const t = await mount('', '', { data: makeRows(4), columns: [{ field: 'team', renderer }] });
    expect(t.texts()).to.eql(['<b>x</b>', 'node', 'lit', '']);
    expect(contexts[1]).to.eql({ index: 1, column: 'team', value: 'green' });
  });

  it('falls back to the value where a renderer or a formatter throws, with one error each', async () => {
    const picky = (n) => {
      if (n % 2) throw new Error(`odd ${n}`);
      return 'even';
    };
    const t = await mount('', '', {
      data: makeRows(4),
      columns: [
        { field: 'n', renderer: (row) => picky(row.n) },
        { field: 'id', formatter: picky },
      ],
    });
    expect(t.lines()).to.eql(['even|even', '1|1', 'even|even', '3|3']);
    expect(t.errors).to.have.length(2);
  });

  it('costs no light DOM for plain cells', async () => {
    const t = await mount('', columns('name', 'n'), { data: makeRows(100) });
    expect(t.table.children).to.have.length(2);
  });

  it('is reached by page CSS, bubbles its events, and belongs to the page’s form', async () => {
    const wrap = (table) => `<style>.mine { color: rgb(1, 2, 3) }</style><form>${table}</form>`;
    const t = await mount(
      '',
      templated('<input class="mine" name="n{id}" value="{name}">'),
      { data: makeRows(2) },
      wrap,
    );
    let context;
    t.page.addEventListener('click', (event) => (context = t.table.contextOf(event)));
    const input = t.page.querySelector('[name=n1]');
    await click(input);
    expect(context).to.eql({ row: t.table.data[1], index: 1, column: 'name', value: 'row 1' });
    expect([t.table.contextOf(input), t.table.contextOf(t.header('Name')), t.table.contextOf(t.page)]).to.eql([
      context,
      null,
      null,
    ]);
    expect(getComputedStyle(input).color).to.equal('rgb(1, 2, 3)');
    expect([...new FormData(t.page.querySelector('form'))]).to.eql([
      ['n0', 'row 0'],
      ['n1', 'row 1'],
    ]);
  });

  for (const [kind, model] of Object.entries({
    template: {},
    renderer: { renderer: () => document.createElement('input') },
  })) {
    it(`keeps what was typed in a ${kind}’s input with its own row`, async () => {
      const t = await mount('', templated('<input>') + columns('n'), { data: makeRows(1000) });
      Object.assign(t.table.firstChild, model);
      await t.set();
      const input = t.content(t.cell(0)).firstElementChild;
      await click(input);
      await type('mine');
      t.table.scrollToRow(200);
      await t.set();
      expect(
        t
          .rows()
          .map((row) => t.content(row.firstElementChild).firstElementChild.value)
          .join(''),
      ).to.equal('');
      expect(focused() === input).to.be.true;
      await click(t.cell(201, 1));
      await t.set({ filters: { n: { min: 5 } } });
      await t.set({ filters: {}, sort: [{ column: 'n', direction: 'desc' }] });
      t.table.scrollToRow(999);
      await t.set();
      expect([t.content(t.cell(999)).firstElementChild === input, input.value]).to.eql([true, 'mine']);
    });
  }

  it('finds the row of an event whose target an earlier listener has had replaced', async () => {
    const renderer = () =>
      Object.assign(document.createElement('button'), { textContent: 'Go', onclick: () => t.table.refresh() });
    const t = await mount('', '', { data: makeRows(2), columns: [{ renderer }] });
    let context;
    t.page.addEventListener('click', (event) => (context = t.table.contextOf(event)));
    await click(t.page.querySelectorAll('button')[1]);
    expect(context.index).to.equal(1);
  });

  it('brings its content back when a framework clears it', async () => {
    const t = await mount('', '', { data: makeRows(2), columns: [{ renderer: (row) => html`<b>${row.n}</b>` }] });
    t.table.replaceChildren();
    await until(() => t.texts().join() === '0,1');
  });

  it('adds no children until it is hydrated', async () => {
    const t = await mount('defer-hydration', templated('<b>{name}</b>'), { data: makeRows(1) });
    expect(t.table.children).to.have.length(1);
    t.table.removeAttribute('defer-hydration');
    await t.set();
    expect([t.texts(), t.table.firstChild.getAttributeNames()]).to.eql([['row 0'], ['field']]);
  });

  it('adds the app’s own parts to rows and cells', async () => {
    const t = await mount('', '', {
      data: makeRows(2),
      rowPart: (row) => row.team,
      columns: [{ field: 'n', cellPart: (row) => row.n > 0 && 'high' }],
    });
    expect([t.rows().map((row) => row.part.value), t.$$('[part~=cell]').map((cell) => cell.part.value)]).to.eql([
      ['row red', 'row green'],
      ['cell', 'cell high'],
    ]);
  });
});
