import { expect } from '@open-wc/testing';
import { columns, mount } from '../../harness.js';

const data = ['Van', 'Minivan', 'Bus'].map((kind) => ({ kind }));

describe('a filter in the markup', () => {
  it('lists only the choice that a select shows', async () => {
    const t = await mount('', columns('field="kind" filter-type="select" filter-value="Van"'), { data });
    expect([t.filterInputs()[0].selectedOptions[0].text.trim(), t.texts()]).to.eql(['Van', ['Van']]);
  });

  it('gives an error where it should be JSON and is not', async () => {
    const t = await mount('sort="kind"', columns('field="kind" filter-values="Van,Bus" format="currency"'), { data });
    const unread = t.messages.map((message) => /: (\S+) cannot be read/.exec(message)?.[1]);
    expect(unread).to.have.members(['sort', 'filter-values', 'format']);
    expect(t.table.rowCount).to.equal(3);
  });
});
