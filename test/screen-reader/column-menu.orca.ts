import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { allSaid, hear, open, press } from './harness.js';

const table = (attributes: string, columns: string) => `
  <ace-data-table label="People" ${attributes} data='[{"first":"Ann","last":"Lee","age":31}]'>${columns}</ace-data-table>`;

describe('a table’s headers, as Orca speaks them', () => {
  it('names a column’s menu and its items, and keeps the button out of the header’s name', async () => {
    await open(
      table('column-menu', '<ace-column field="first" sortable></ace-column><ace-column field="age"></ace-column>'),
    );
    await press('Tab');
    await hear(/First column header/);
    assert.doesNotMatch(await allSaid(), /Menu of/);
    await press('alt+Down');
    await hear(/Menu of First.*Sort ascending/s);
    await press('Down');
    await hear(/Sort descending/);
    await press('Return');
    await hear(/Sorted by First, descending/);
  });

  it('says both a cell’s column and the group that it is in', async () => {
    const named = ['first', 'last'].map((field) => `<ace-column field="${field}" header-group="Name"></ace-column>`);
    await open(table('', `<ace-column field="age"></ace-column>${named.join('')}`));
    await press('Tab');
    await hear(/People/);
    await allSaid();
    await press('Down', 'Down');
    await hear(/31/);
    await press('Right');
    await hear(/Name.*Ann.*First/s);
    await press('Right');
    await hear(/Lee.*Last/s);
  });
});
