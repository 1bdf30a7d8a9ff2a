import { describe, it } from 'node:test';
import { hear, open, press } from './harness.js';

const STAFF = [
  { name: 'Ann', team: 'Sales', year: 2025, pay: 40 },
  { name: 'Bob', team: 'Support', year: 2025, pay: 30, boss: 'Ann' },
  { name: 'Cy', team: 'Sales', year: 2026, pay: 25, boss: 'Ann' },
];

/** Opens a table, and tabs to the first thing in it. */
async function enter(attributes: string, first: RegExp) {
  await open(`
    <ace-data-table label="Staff" row-key="name" data='${JSON.stringify(STAFF)}' ${attributes}>
      <ace-column field="name"></ace-column><ace-column field="pay" aggregate="sum"></ace-column>
      <ace-column field="team"></ace-column><ace-column field="year"></ace-column>
    </ace-data-table>`);
  await press('Tab');
  await hear(first);
}

/** Presses a key, and waits to hear each of these. */
async function after(key: string, ...patterns: RegExp[]) {
  await press(key);
  await hear(...patterns);
}

describe('groups and trees, as Orca speaks them', () => {
  it('gives a group’s key and state, says when it folds, and gives its total with the column', async () => {
    await enter('group-by="team"', /Expand all/);
    await after('Tab', /Collapse all/);
    await after('Tab', /Staff/);
    await after('Down', /Sales \(2\)/, /expanded/);
    await after('Return', /collapsed/);
    await after('Right', /Pay/, /65/);
    await after('Down', /30/);
  });

  it('says that a node is folded and that it opens, and leads from a child to its parent', async () => {
    await enter('parent-key="boss"', /Name column header/);
    await after('Down', /Ann/, /collapsed/);
    await after('Right', /expanded/);
    await after('Down', /Bob/);
    await after('Left', /Ann/, /expanded/);
  });

  it('gives a pivot’s figure with its column, and says when the rows behind it show', async () => {
    await enter('group-by="team" pivot-by="year"', /Staff/);
    await after('Down', /Team/);
    await after('Down', /Sales/);
    await after('Right', /2025/, /40/);
    await after('Return', /Rows behind Sales · 2025/, /Ann/);
  });
});
