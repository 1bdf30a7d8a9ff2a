import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { allSaid, hear, open, press, timesSaid } from './harness.js';

describe('a tooltip, as Orca speaks it', () => {
  it('is spoken after its button, and not for the next', async () => {
    await open(`<button id="save">Save</button><button>Next</button>
      <ace-tooltip for="save">Keeps a draft</ace-tooltip>`);
    await press('Tab');
    await hear(/Save push button.*Keeps a draft/);
    await allSaid();
    await press('Tab');
    await hear(/Next push button/);
    assert.doesNotMatch(await allSaid(), /draft/);
  });

  it('leaves an icon button the name that its title gave, and does not repeat it', async () => {
    const page = await open(`<button title="Delete order"><svg width="9" height="9"></svg></button>
      <ace-tooltip global></ace-tooltip>`);
    await press('Tab');
    await hear(/Delete order push button/);
    await page.getByRole('tooltip').waitFor();
    assert.equal(await timesSaid(/Delete order/), 1);
  });

  it('speaks each row’s own content as the arrow keys move through a table', async () => {
    await open(`<ace-data-table id="staff" label="Staff" data='[{"name":"Ann","room":"12"},{"name":"Bob","room":"34"}]'>
        <ace-column field="name"></ace-column>
      </ace-data-table>
      <ace-tooltip for="staff"><template>Room {room}</template></ace-tooltip>`);
    await press('Tab');
    await hear(/Staff/);
    await press('ctrl+End');
    await hear(/Bob.*Room 34/);
    await allSaid();
    await press('Up');
    await hear(/Ann.*Room 12/);
    assert.doesNotMatch(await allSaid(), /Room 34/);
  });
});
