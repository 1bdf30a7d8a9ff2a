import { expect } from '@open-wc/testing';
import { makeRows, mount } from '../../harness.js';

// It rejects, since a failure that nobody catches would fail the test.
const late = () => Promise.reject(new Error('offline'));
const column = (model) => ({ columns: [{ field: 'n', ...model }] });
const sort = [{ column: 'n', direction: 'desc' }];
const filters = { n: { value: '1' } };

const USES = {
  formatter: column({ formatter: late }),
  cellPart: column({ cellPart: late }),
  sortBy: { ...column({ sortBy: late }), sort },
  sortFunction: { ...column({ sortFunction: late }), sort },
  filterFunction: { ...column({ filterFunction: late }), filters },
  filterBy: column({ filterBy: late }),
  rowKey: { ...column(), rowKey: late },
  rowPart: { ...column(), rowPart: late },
  predicate: { ...column(), conditionalRows: [{ predicate: late, renderer: () => 'extra' }] },
  groupBy: { ...column(), conditionalRows: [{ groupBy: late, renderer: () => 'extra' }] },
};

describe('a callback that returns a promise', () => {
  for (const [name, properties] of Object.entries(USES)) {
    it(`is reported once as ${name}, and the rows still show`, async () => {
      const t = await mount('', '', { data: makeRows(3), ...properties });
      expect(t.messages).to.have.length(1);
      expect(t.messages[0]).to.contain('returned a promise');
      expect(t.texts()).to.have.members(['0', '1', '2']);
      expect(t.$$('[part*=Promise]')).to.eql([]);
      expect(t.extraRows()).to.have.length(name === 'groupBy' ? 1 : 0);
    });
  }
});
