import { it } from 'node:test';
import { allSaid, hear, open, press } from './harness.js';

it('speaks how far a range reaches, and what a paste left undone', async () => {
  await open(`
    <ace-data-table label="People" cell-selection data='[{"name":"Ann","age":31},{"name":"Bo","age":47}]'>
      <ace-column field="name" editable></ace-column><ace-column field="age"></ace-column>
    </ace-data-table>`);
  await press('Tab');
  await hear(/People/);
  await allSaid();
  await press('Down');
  await hear(/Ann/);
  await press('shift+Right');
  await hear(/1 by 2 selected, to Age 31/);
  await press('ctrl+c');
  await hear(/Cells copied: 2/);
  await press('Down', 'ctrl+v');
  await hear(/Cells written: 1. Read-only: 1/);
});
