// The pairs that docs/table.md says do not combine.
import { expect } from '@open-wc/testing';
import { columns, mount } from '../harness.js';

const ROWS = [
  { id: 1, name: 'root', n: 1 },
  { id: 2, name: 'leaf', n: 2, parent: 1 },
];
const COLUMNS = columns('name', 'n');
const TREE = { data: ROWS, parentKey: 'parent' };
const LAZY = { dataSource: () => ({ rows: ROWS, total: 2, offers: ['totals'], totals: {} }) };
const withN = (model) => ({ columns: [{ field: 'name' }, { field: 'n', ...model }] });

describe('features that do not combine', () => {
  for (const [first, second, said] of [
    [TREE, { groupBy: 'name' }, 'a tree cannot be grouped'],
    [TREE, { pivotBy: 'name' }, 'a tree cannot be pivoted'],
    [TREE, { conditionalRows: [{ condition: 'expanded' }] }, 'a tree has no detail rows'],
    [LAZY, { parentKey: 'parent' }, 'a lazy table cannot be a tree'],
    [LAZY, { pivotBy: 'name' }, 'a lazy table cannot be pivoted'],
    [LAZY, { ...withN({ sortBy: ({ n }) => -n }), sort: [{ column: 'n', direction: 'asc' }] }, 'no field to sort by'],
    [LAZY, { ...withN({ filterBy: ({ n }) => n }), filters: { n: { value: '2' } } }, 'no field to filter by'],
    [LAZY, withN({ aggregate: (values) => values.length }), 'cannot total column "n" by a function'],
  ]) {
    it(`says "${said}", and carries on`, async () => {
      const t = await mount('row-key="id"', COLUMNS, { ...first, ...second });
      expect(t.messages).to.have.length(1);
      expect(t.messages[0]).to.contain(said);
      expect(t.lines()).to.eql(first === TREE ? ['root|1'] : ['root|1', 'leaf|2']);
    });
  }
});
