import assert from 'node:assert/strict';
import { it } from 'node:test';
import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { tableOf } from '../harness.js';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

it('lets go of the rows that its columns were inferred from', async () => {
  const rowsFrom = (first) => Array.from({ length: 5000 }, (_, i) => ({ id: first + i, due: '2024-03-10', n: '1,5' }));
  const table = tableOf(rowsFrom(0), [
    { field: 'id' },
    { field: 'due', format: { dateStyle: 'long' }, sortBy: 'id' },
    { field: 'n', formatter: String, filterBy: '{id} {n}' },
  ]);
  // A row that waits to be used again keeps its columns in this way.
  const { columns, rows } = (({ columns, store }) => ({ columns, rows: new WeakRef(store.rows) }))(table.show());
  table.show({ data: rowsFrom(10_000) });
  await setImmediate();
  collectGarbage();
  assert.equal(rows.deref()?.length, undefined);
  assert.equal(columns[0].key.text({ id: 7 }), '7');
});
