import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { allSaid, hear, open, press, timesSaid, type } from './harness.js';

const STAFF = [
  { name: 'Ann', team: 'Sales', age: 41 },
  { name: 'Bob', team: 'Support', age: 29 },
  { name: 'Cy', team: 'Sales', age: 35 },
];

/** Opens a table, and tabs to its first header. `each` is the attributes of every column. */
async function enter(attributes = '', each = '', firstHeader = /Name column header/) {
  const columns = ['name', 'team', 'age'].map((field) => `<ace-column field="${field}" ${each}></ace-column>`);
  await open(
    `<ace-data-table label="Staff" data='${JSON.stringify(STAFF)}' ${attributes}>${columns.join('')}</ace-data-table>`,
  );
  await press('Tab');
  await hear(firstHeader);
}

/** Presses a key, and waits to hear each of these. */
async function after(key: string, ...patterns: RegExp[]) {
  await press(key);
  await hear(...patterns);
}

describe('a table, as Orca speaks it', () => {
  it('gives its name and size, then each cell that the keys reach, with its header in a new column', async () => {
    await enter();
    await hear(/Staff/, /4 rows 3 columns/);
    await after('Down', /Ann/);
    await after('Right', /Team column header/, /Sales/);
    await after('ctrl+End', /Age column header/, /35/);
  });

  it('says how it is sorted', async () => {
    await enter('', 'sortable');
    await after('Return', /ascending/i);
    await after('Return', /descending/i);
    await after('Down', /Cy/);
  });

  it('names a filter, and says how many rows it leaves', async () => {
    await enter('', 'filterable');
    await after('Down', /Filter/);
    await after('Return', /Filter.*Name.* entry/);
    await type('b');
    await hear(/Rows: 1/);
  });

  it('speaks the selection as it changes, and on coming to a selected row', async () => {
    await enter('selection-mode="multiple"', '', /Select all/);
    await after('Right', /Name/);
    await after('Down', /Ann/);
    await after('space', /(?<!not )selected/);
    await after('Down', /Bob/);
    assert.doesNotMatch(await allSaid(), /selected/i);
    await after('Up', /Ann/, /Selected/);
    await after('space', /not selected|unselected/);
    await after('ctrl+a', /3 selected/);
  });

  it('gives the selection column one name, and each box its row and its state', async () => {
    await enter('selection-mode="multiple"', '', /Select all/);
    assert.doesNotMatch(await allSaid(), /Select row/);
    await after('Down', /Select row: Ann/, /Not selected/);
    await after('space', /(?<!not )(checked|selected)/);
    await after('Down', /Select row: Bob/, /Not selected/);
    await after('Up', /Select row: Ann/, /Selected/);
  });

  it('says once why an edit is refused, and no longer calls the cell invalid when it is mended', async () => {
    await enter('', 'editable required');
    await after('Down', /Ann/);
    await after('F2', /Name entry/, /required/);
    await press('BackSpace');
    await after('Return', /Enter a value/);
    assert.equal(await timesSaid(/Enter a value/), 1);
    await type('Amy');
    await after('Return', /Amy/);
    assert.doesNotMatch(await allSaid(), /invalid/);
    await after('Down', /Bob/);
    await after('Up', /Amy/);
    assert.doesNotMatch(await allSaid(), /invalid|Enter a value/);
  });
});
