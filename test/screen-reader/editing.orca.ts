import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { allSaid, hear, open, press } from './harness.js';

describe('editing, as Orca speaks it', () => {
  it('reads an editable cell as a cell, names its list, and tells of an undo', async () => {
    await open(`
      <ace-data-table label="Orders" mark-changes data='[{"item":"Bolt","state":"Open"}]'>
        <ace-column field="item" editable></ace-column>
        <ace-column field="state" editable edit-options='["Open","Shipped"]'></ace-column>
      </ace-data-table>`);
    await press('Tab');
    await hear(/Orders/);
    await press('Down');
    await hear(/Bolt/);
    assert.doesNotMatch(await allSaid(), /entry|Open/);
    await press('Right');
    await hear(/State/, /Open/);
    await press('Left');
    await hear(/Item/, /Bolt/);
    await press('Right');
    await hear(/State/, /Open/);
    await press('s');
    await hear(/State combo box/, /Shipped/);
    await press('Return');
    await hear(/Changed/);
    await press('ctrl+z');
    await hear(/Undone/);
  });
});
