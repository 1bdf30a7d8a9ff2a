import { AceColumn, AceDataTable, h, mount, PEOPLE, React, Theme } from './harness.js';
import { expect } from '@open-wc/testing';
import { click, press, until } from '../support/user.js';

const Greeting = ({ name }) => h('b', null, `${name} (${React.useContext(Theme)})`);

async function mountGreetings(data) {
  const errors = [];
  const column = h(AceColumn, { headerText: 'Who', renderer: ({ name }) => h(Greeting, { name }) });
  const props = { data, style: { height: 300 }, onAceError: ({ detail }) => errors.push(detail.message) };
  const page = await mount(() => h('div', null, h(AceDataTable, props, column), h('textarea')));
  return { ...page, errors };
}

describe('a column of JSX that has no field', () => {
  it('is exported as its text, with context, for rows out of sight too', async () => {
    const data = Array.from({ length: 200 }, (_, id) => ({ name: `row ${id}` }));
    const { $, $$, errors } = await mountGreetings(data);
    const shown = $$('b').length;
    const csv = await $('ace-data-table').toCSV();
    expect(csv.split('\r\n')).to.eql(['Who', ...data.map(({ name }) => `${name} (light)`)]);
    expect([errors, $$('b').length]).to.eql([[], shown]);
  });

  it('is copied as its text', async () => {
    const { $, errors } = await mountGreetings(PEOPLE);
    await click($('b'));
    await press('Control+c');
    await $('ace-data-table').updateComplete;
    await click($('textarea'));
    await press('Control+v');
    expect(await until(() => $('textarea').value)).to.equal('Who\nAnn (light)\nBob (light)\nCy (light)');
    expect(errors).to.eql([]);
  });
});
