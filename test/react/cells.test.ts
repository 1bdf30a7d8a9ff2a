import {
  AceColumn,
  AceDataTable,
  AceRow,
  Broken,
  Counter,
  h,
  logged,
  mount,
  mounted,
  PEOPLE,
  React,
} from './harness.js';
import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { click, press, type, until } from '../support/user.js';

const counter = ({ name }) => h(Counter, { label: name });
const table = (props, ...children) => h(AceDataTable, { data: PEOPLE, rowKey: 'id', ...props }, ...children);
const many = Array.from({ length: 2000 }, (_, id) => ({ id, name: `row ${id}` }));

describe('JSX in a table', () => {
  const ways = {
    'a column': (renderer) => table({}, h(AceColumn, { field: 'name', renderer })),
    'a column model': (renderer) => table({ columns: [false, { field: 'name', renderer }] }),
    'a conditional row': (renderer) => table({}, h(AceRow, { interval: 1, renderer })),
    "a conditional row's cell": (renderer) => table({}, h(AceRow, { interval: 1 }, h(AceColumn, { renderer }))),
    "a row model's cell": (renderer) => table({ conditionalRows: [{ interval: 1, columns: [{ renderer }] }] }),
  };
  for (const [way, view] of Object.entries(ways)) {
    it(`gives ${way} context, and keeps its state through new renderers`, async () => {
      const { render, texts, $ } = await mount(({ mark = '' }) => view(({ name }) => counter({ name: name + mark })));
      expect(texts('button')).to.deep.equal(['Ann light 0', 'Bob light 0', 'Cy light 0']);
      await click($('button'));
      await render({ theme: 'dark', mark: '!' });
      expect(texts('button')).to.deep.equal(['Ann! dark 1', 'Bob! dark 0', 'Cy! dark 0']);
    });
  }

  it('keeps state with its row through new data and a sort', async () => {
    const { render, texts, $ } = await mount((props) => table(props, h(AceColumn, { field: 'id', renderer: counter })));
    await click($('button'));
    const data = PEOPLE.map((row) => ({ ...row, name: row.name.toUpperCase() }));
    await render({ data, sort: [{ column: 'id', direction: 'desc' }] });
    await until(() => mounted.size === 3);
    expect(texts('button')).to.have.members(['ANN light 1', 'BOB light 0', 'CY light 0']);
  });

  it('unmounts the rows that scroll away, and the cells of a column that goes', async () => {
    const view = ({ hidden }) =>
      table(
        { data: many, style: { height: 300 } },
        h(AceColumn, { field: 'id' }),
        h(AceColumn, { field: 'name', hidden, renderer: counter }),
      );
    const { render, $, $$ } = await mount(view);
    await until(() => mounted.has('row 0'));
    $('ace-data-table').scrollToRow(1000);
    await until(() => mounted.has('row 1000') && !mounted.has('row 0'));
    expect(mounted.size).to.equal($$('button').length).and.be.below(50);
    await render({ hidden: true });
    await until(() => !mounted.size);
  });

  it('shows the last row whole when JSX makes the rows tall', async () => {
    const renderer = ({ name }) => h('p', { style: { height: 120, margin: 0 }, title: name }, name);
    const { $ } = await mount(() => table({ data: many, style: { height: 400 } }, h(AceColumn, { renderer })));
    await click($('p'));
    await press('Control+End');
    const bottom = (element) => element?.getBoundingClientRect().bottom;
    await until(() => Math.abs(bottom($('[title="row 1999"]')) - bottom($('ace-data-table'))) < 20);
  });

  it('does not jump while scrolling up into rows that JSX makes tall', async () => {
    const renderer = ({ name }) => h('p', { style: { height: 120, margin: 0 }, title: name }, name);
    const { $ } = await mount(() => table({ data: many, style: { height: 400 } }, h(AceColumn, { renderer })));
    $('ace-data-table').scrollToRow(1000);
    await $('ace-data-table').updateComplete;
    const top = () => $('[title="row 1000"]').getBoundingClientRect().top;
    const before = top();
    $('ace-data-table').shadowRoot.querySelector('[role=grid]').scrollTop -= 250;
    await until(() => $('[title="row 998"]'));
    expect(top() - before).to.be.closeTo(250, 1);
  });

  it('shows one content in a cell that passes to another column or to a template', async () => {
    const view = ({ fields, template }) =>
      table(
        { data: PEOPLE.slice(0, 1) },
        fields.map((field, key) =>
          h(AceColumn, { key, field, template, renderer: template ? undefined : () => counter({ name: field }) }),
        ),
      );
    const { render, texts } = await mount(view, { fields: ['id', 'name'] });
    await render({ fields: ['name', 'id'] });
    expect(texts('ace-content')).to.have.members(['name light 0', 'id light 0']);
    const template = Object.assign(document.createElement('template'), { innerHTML: '{name}' });
    await render({ fields: ['name'], template });
    await until(() => !mounted.size);
    expect(texts('ace-content')).to.deep.equal(['Ann']);
  });

  it('never gives a new renderer a row that went in the same render', async () => {
    const view = ({ data }) => table({ data }, h(AceColumn, { renderer: ({ id }) => h('b', null, data[id].name) }));
    const { render, texts } = await mount(view, { data: PEOPLE });
    await render({ data: PEOPLE.slice(0, 1) });
    expect(texts('b')).to.deep.equal(['Ann']);
  });

  for (const stable of [true, false]) {
    it(`keeps the caret of a controlled input, with ${stable ? 'a stable' : 'an inline'} renderer`, async () => {
      function Editor() {
        const [data, setData] = React.useState([PEOPLE[0]]);
        const inline = (row) =>
          h('input', { value: row.name, onChange: (e) => setData([{ ...row, name: e.target.value }]) });
        const [first] = React.useState(() => inline);
        return table({ data }, h(AceColumn, { field: 'name', renderer: stable ? first : inline }));
      }
      const { $ } = await mount(Editor);
      await click($('input'));
      $('input').setSelectionRange(1, 1);
      await type('xyz');
      expect($('ace-data-table').data[0].name).to.equal('Axyznn');
    });
  }

  it('takes text, a Node and a Lit template too', async () => {
    const results = ['<i>text</i>', new Text('node'), html`<b>lit</b>`];
    const { texts } = await mount(() => table({}, h(AceColumn, { renderer: ({ id }) => results[id] })));
    expect(texts('ace-content')).to.deep.equal(['<i>text</i>', 'node', 'lit']);
  });

  it('shows the value of a cell that throws, reports it, and recovers', async () => {
    const errors = [];
    const view = ({ bad }) =>
      table(
        { onAceError: ({ detail }) => errors.push(detail.message) },
        h(AceColumn, { field: 'name', renderer: ({ id }) => (id === bad ? h(Broken) : 'fine') }),
      );
    const { render, texts } = await mount(view, { bad: 1 });
    expect(texts('ace-content')).to.deep.equal(['fine', 'Bob', 'fine']);
    expect(errors).to.have.length(1);
    expect(errors[0]).to.match(/ace-column.*no good/);
    expect(logged.splice(0).join()).to.contain('no good');
    await render();
    expect(texts('ace-content')).to.deep.equal(['fine', 'fine', 'fine']);
  });

  it('shows what an async renderer gives', async () => {
    const { texts } = await mount(() => table({}, h(AceColumn, { renderer: async ({ name }) => h('b', null, name) })));
    await until(() => texts('b').join() === 'Ann,Bob,Cy');
  });

  it('shows the other cells while one suspends', async () => {
    let resolve;
    const Late = React.lazy(() => new Promise((done) => (resolve = done)));
    const { texts } = await mount(() => table({}, h(AceColumn, { renderer: ({ id }) => (id ? 'now' : h(Late)) })));
    expect(texts('ace-content')).to.deep.equal(['', 'now', 'now']);
    resolve({ default: () => 'late' });
    await until(() => texts('ace-content')[0] === 'late');
  });
});
