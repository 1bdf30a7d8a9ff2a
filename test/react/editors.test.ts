import { expect } from '@open-wc/testing';
import { press, type } from '../support/user.js';
import { AceColumn, AceDataTable, h, mount, PEOPLE, React, Theme } from './harness.js';

function Shouting({ value, setValue }) {
  const [text, setText] = React.useState(value);
  const onChange = ({ target }) => {
    setText(target.value.toUpperCase());
    setValue(target.value.toUpperCase());
  };
  return h('input', { value: text, onChange, title: React.useContext(Theme) });
}

function People({ asModel }) {
  const [rows, setRows] = React.useState(PEOPLE);
  const column = { field: 'name', editable: (row) => row.id > 0, editor: (_, context) => h(Shouting, context) };
  const onAceEdit = ({ detail }) => setRows((old) => old.map((row) => (row === detail.row ? detail.newRow : row)));
  const props = { data: rows, rowKey: 'id', onAceEdit, columns: asModel ? [column] : undefined };
  return [
    h('p', { key: 'names' }, rows.map(({ name }) => name).join()),
    h(AceDataTable, { key: 'table', ...props }, !asModel && h(AceColumn, column)),
  ];
}

describe('a React component as an editor', () => {
  for (const asModel of [false, true]) {
    it(`has state and context, outlasts a render, and is undone, in ${asModel ? 'a model' : 'a column'}`, async () => {
      const { $, render, texts } = await mount(People, { asModel });
      const table = $('ace-data-table');
      table.shadowRoot.querySelectorAll('[part~=cell]')[1].focus();
      await type('di');
      await render({ asModel });
      await type('d');
      expect([$('input').value, $('input').title]).to.eql(['DID', 'light']);
      await press('Enter');
      await table.updateComplete;
      expect([texts('p'), $('input')]).to.eql([['Ann,DID,Cy'], null]);
      await press('Control+z');
      expect(texts('p')).to.eql(['Ann,Bob,Cy']);
    });
  }
});
